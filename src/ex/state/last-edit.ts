import { StateField, Transaction } from "@codemirror/state";
import type { Extent } from "../../core/edits";

/** The text that the latest edit put in. Typing that goes on from there adds to it. */
export const lastEdit = StateField.define<Extent | null>({
  create: () => null,
  update(before, transaction) {
    if (!transaction.docChanged) return before;
    const changes = transaction.changes.desc;
    if (transaction.annotation(Transaction.remote)) {
      return before && { from: changes.mapPos(before.from), to: changes.mapPos(before.to) };
    }
    let from = Infinity;
    let to = 0;
    changes.iterChangedRanges((_oldFrom, _oldTo, newFrom, newTo) => {
      from = Math.min(from, newFrom);
      to = newTo;
    });
    const goesOn = before?.to === from && transaction.isUserEvent("input");
    return { from: goesOn && !transaction.isUserEvent("input.paste") ? before.from : from, to };
  },
});
