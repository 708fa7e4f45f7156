import { Annotation, EditorState, Prec, StateField, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { trial } from "../core/trial";

/** The calls of ex that are running, outermost first. `edited` says that its undo step has begun. */
type Calls = { edited: boolean }[];

const joined = Annotation.define<true>();

/** Autocompletion takes a composition for typing, and gives up again when the selection is set. */
const endOfTyping = EditorView.updateListener.of(({ view, transactions }) => {
  if (!transactions.some((transaction) => transaction.annotation(joined))) return;
  const { selection } = view.state;
  view.dispatch({ selection, annotations: Transaction.addToHistory.of(false), filter: false });
});

/**
 * Keeps a call to one undo step even when it has to dispatch more than once, as it does around a
 * host's command or a save. The history always joins a composition to the event before it.
 */
export const undoStep: StateField<Calls> = StateField.define<Calls>({
  create: () => [],
  update: (calls) => calls,
  provide: (field) => [
    endOfTyping,
    // The highest filter runs last, so the others do not take the edit for typing.
    Prec.highest(
      EditorState.transactionFilter.of((transaction) => {
        const [open] = transaction.startState.field(field);
        if (!open || !transaction.docChanged || transaction.annotation(trial)) return transaction;
        if (transaction.annotation(Transaction.addToHistory) === false) return transaction;
        if (open.edited)
          return [{ userEvent: "input.type.compose", annotations: joined.of(true) }, transaction];
        open.edited = true;
        return transaction;
      }),
    ),
  ],
});
