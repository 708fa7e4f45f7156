// Keeps a call to one undo step even when it has to dispatch more than once, as it does around a
// host's command or a save. The history always joins a composition to the event before it.
import { Annotation, EditorState, Prec, StateField, Transaction } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { trial } from "../core/trial";

/** The calls of ex that are running, outermost first, each with the `lastEdit` that it found. */
type Calls = { found: object | null }[];

function isUndoable(transaction: Transaction): boolean {
  return transaction.docChanged && transaction.annotation(Transaction.addToHistory) !== false;
}

const lastEditField = StateField.define<object | null>({
  create: () => null,
  update(last, transaction) {
    if (transaction.isUserEvent("undo") || transaction.isUserEvent("redo")) return null;
    return isUndoable(transaction) ? {} : last;
  },
});

/** Stands for the edit on top of the history. Null after an undo or redo, which nothing may join. */
export function lastEdit(state: EditorState): object | null {
  return state.field(lastEditField, false) ?? null;
}

const joined = Annotation.define<true>();

/** Autocompletion takes a composition for typing, and gives up again when the selection is set. */
const endOfTyping = ViewPlugin.define((view) => {
  let due = false;
  const end = (): void => {
    if (!due) return;
    due = false;
    const { selection } = view.state;
    view.dispatch({ selection, annotations: Transaction.addToHistory.of(false), filter: false });
  };
  return {
    update({ transactions }) {
      if (!transactions.some((transaction) => transaction.annotation(joined))) return;
      due = true;
      queueMicrotask(end);
    },
    destroy: () => (due = false),
  };
});

export const undoStep: StateField<Calls> = StateField.define<Calls>({
  create: () => [],
  update: (calls) => calls,
  provide: (field) => [
    lastEditField,
    endOfTyping,
    // The highest filter runs last, so the others do not take the edit for typing.
    Prec.highest(
      EditorState.transactionFilter.of((transaction) => {
        const [open] = transaction.startState.field(field);
        const last = lastEdit(transaction.startState);
        if (!open || !last || last === open.found) return transaction;
        if (!isUndoable(transaction) || transaction.annotation(trial)) return transaction;
        return [{ userEvent: "input.type.compose", annotations: joined.of(true) }, transaction];
      }),
    ),
  ],
});
