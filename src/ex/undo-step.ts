import { Annotation, EditorState, Prec, StateField, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Editor } from "../core/editor";
import { trial } from "../core/trial";

/** A call of ex that is running. Its undo step has begun once the editor has had more `edits`. */
interface OpenCall {
  editor: Editor;
  edits: number;
}

function isUndoable(transaction: Transaction): boolean {
  return transaction.docChanged && transaction.annotation(Transaction.addToHistory) !== false;
}

const editCount = StateField.define<number>({
  create: () => 0,
  update: (count, transaction) => count + +isUndoable(transaction),
});

export function editsIn(state: EditorState): number {
  return state.field(editCount, false) ?? 0;
}

/** The call that is running in the editor whose state this is, and not inside another. */
export function outermostCall(state: EditorState): OpenCall | undefined {
  return state.field(undoStep).find(({ editor }) => editor.state === state);
}

const joined = Annotation.define<true>();

/** Autocompletion takes a composition for typing, and gives up again when the selection is set. */
const endOfTyping = EditorView.updateListener.of(({ view, transactions }) => {
  if (!transactions.some((transaction) => transaction.annotation(joined))) return;
  const { selection } = view.state;
  view.dispatch({ selection, annotations: Transaction.addToHistory.of(false), filter: false });
});

/**
 * Keeps a call to one undo step even when it has to dispatch more than once, as it does around a
 * host's command or a save. The history always joins a composition to the event before it. It holds
 * the running calls, outermost first.
 */
export const undoStep: StateField<OpenCall[]> = StateField.define<OpenCall[]>({
  create: () => [],
  update: (calls) => calls,
  provide: () => [
    editCount,
    endOfTyping,
    // The highest filter runs last, so the others do not take the edit for typing.
    Prec.highest(
      EditorState.transactionFilter.of((transaction) => {
        const { startState } = transaction;
        const open = outermostCall(startState);
        const hasBegun = open && editsIn(startState) > open.edits;
        if (!hasBegun || !isUndoable(transaction) || transaction.annotation(trial))
          return transaction;
        return [{ userEvent: "input.type.compose", annotations: joined.of(true) }, transaction];
      }),
    ),
  ],
});
