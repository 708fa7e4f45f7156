// As in a word processor, Bold, some typing and Bold again ends the bold text and keeps it. A plain
// toggle would take the bold off what was just typed.
//
//     a ‸     Bold     a **‸**     typing     a **b ‸**     Bold     a **b** ‸
import type { StateCommand, Transaction } from "@codemirror/state";
import type { Command, EditorView } from "@codemirror/view";
import { keepsAll } from "../core/filters";

/** Empty markers around the cursor, in terms that typing between them does not change. */
interface OpenPair {
  /** Where the text between the markers starts. */
  start: number;
  closingMarker: string;
  lengthAfterCursor: number;
}

/** The pair, if all that a toggle did was to insert one around the cursor. */
function pairOpenedBy(transaction: Transaction): OpenPair | undefined {
  const { startState, changes, newDoc, newSelection } = transaction;
  const { head } = startState.selection.main;
  const start = newSelection.main.head;
  const end = head + changes.newLength - changes.length;
  const insertsOnlyAtCursor = changes.mapPos(head, -1) === head && changes.mapPos(head, 1) === end;
  if (!insertsOnlyAtCursor || start >= end) return undefined;
  const closingMarker = newDoc.sliceString(start, end);
  return { start, closingMarker, lengthAfterCursor: newDoc.length - start };
}

/** Moves the cursor, and any spaces typed last, past the closing marker. False if it has left. */
function leavePair(view: EditorView, pair: OpenPair): boolean {
  const { state } = view;
  const { start, closingMarker, lengthAfterCursor } = pair;
  const { from: cursor, empty } = state.selection.main;
  const end = cursor + closingMarker.length;
  const isBeforeMarker =
    empty &&
    state.doc.length - cursor === lengthAfterCursor &&
    state.doc.sliceString(cursor, end) === closingMarker;
  const typed = state.doc.sliceString(start, cursor).trimEnd();
  if (!isBeforeMarker || !typed) return false;

  const textEnd = start + typed.length;
  const moveMarker = [
    { from: textEnd, insert: closingMarker },
    { from: cursor, to: end },
  ];
  const changes = state.changes(textEnd < cursor ? moveMarker : []);
  const selection = { anchor: end };
  const transaction = state.update({ changes, selection, userEvent: "input.markup" });
  // A marker that is protected stays where it is.
  view.dispatch(keepsAll(changes, transaction) ? transaction : state.update({ selection }));
  return true;
}

/** `toggle`, but right after typing into the markers that it inserted, it steps out of them. */
export function endingAfterTyping(toggle: StateCommand): Command {
  const openPairs = new WeakMap<EditorView, OpenPair | undefined>();
  return (view) => {
    const pair = openPairs.get(view);
    openPairs.delete(view);
    if (pair && leavePair(view, pair)) return true;
    return toggle({
      state: view.state,
      dispatch(transaction) {
        openPairs.set(view, pairOpenedBy(transaction));
        view.dispatch(transaction);
      },
    });
  };
}
