import { StateField, Transaction, type ChangeDesc } from "@codemirror/state";
import type { Extent } from "../../core/edits";

/** The text that an edit put in. That of a command, which may be huge, is worked out when asked for. */
type LastEdit = () => Extent;

function extentOf(changes: ChangeDesc): Extent {
  let from = Infinity;
  let to = 0;
  changes.iterChangedRanges((_oldFrom, _oldTo, newFrom, newTo) => {
    from = Math.min(from, newFrom);
    to = newTo;
  });
  return { from, to };
}

function lazily(changes: ChangeDesc): LastEdit {
  return () => extentOf(changes);
}

function known(extent: Extent): LastEdit {
  return () => extent;
}

/** The latest edit of this user's. Typing that goes on from its end adds to it. */
export const lastEdit = StateField.define<LastEdit | null>({
  create: () => null,
  update(before, transaction) {
    if (!transaction.docChanged) return before;
    const changes = transaction.changes.desc;
    if (transaction.isUserEvent("input.ex")) return lazily(changes);
    const previous = before?.();
    if (transaction.annotation(Transaction.remote)) {
      if (!previous) return null;
      return known({ from: changes.mapPos(previous.from), to: changes.mapPos(previous.to) });
    }
    const { from, to } = extentOf(changes);
    const isTyping = transaction.isUserEvent("input") && !transaction.isUserEvent("input.paste");
    return known({ from: isTyping && previous?.to === from ? previous.from : from, to });
  },
});
