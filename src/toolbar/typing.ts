import type { StateCommand, Transaction } from "@codemirror/state";
import type { Command, EditorView } from "@codemirror/view";

/** Empty markers around the cursor, in terms that typing between them does not change. */
interface Opening {
  start: number;
  close: string;
  /** The length of the text after the cursor. */
  rest: number;
}

function openedBy({ startState, changes, newDoc, newSelection }: Transaction): Opening | undefined {
  const { head } = startState.selection.main;
  const start = newSelection.main.head;
  const end = head + changes.newLength - changes.length;
  if (changes.mapPos(head) !== head || changes.mapPos(head, 1) !== end || start >= end) return;
  return { start, close: newDoc.sliceString(start, end), rest: newDoc.length - start };
}

/** Moves the cursor, and any spaces typed last, past the closing marker. */
function leave(view: EditorView, { start, close, rest }: Opening): boolean {
  const { doc, selection } = view.state;
  const { from, empty } = selection.main;
  const end = from + close.length;
  const typed = doc.sliceString(start, from).trimEnd();
  const inPlace = empty && doc.length - from === rest && doc.sliceString(from, end) === close;
  if (!inPlace || !typed) return false;
  const last = start + typed.length;
  view.dispatch({
    changes:
      last < from
        ? [
            { from: last, insert: close },
            { from, to: end },
          ]
        : [],
    selection: { anchor: end },
    userEvent: "input.markup",
  });
  return true;
}

/** As in a word processor, Bold, some typing and Bold again ends the bold text and keeps it. */
export function endingAfterTyping(toggle: StateCommand): Command {
  const openings = new WeakMap<EditorView, Opening | undefined>();
  return (view) => {
    const opening = openings.get(view);
    openings.delete(view);
    if (opening && leave(view, opening)) return true;
    return toggle({
      state: view.state,
      dispatch(transaction) {
        openings.set(view, openedBy(transaction));
        view.dispatch(transaction);
      },
    });
  };
}
