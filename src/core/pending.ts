// Reading and changing an editor in a way that takes part in its open batch, if it has one.
import {
  Transaction,
  type EditorSelection,
  type EditorState,
  type StateCommand,
  type Text,
  type TransactionSpec,
} from "@codemirror/state";
import { asOwnUndoStep } from "./batch";
import type { Editor } from "./editor";
import { trackerOf } from "./tracker";

/** The pending text. Reading it costs nothing. */
export function docOf(editor: Editor): Text {
  return trackerOf(editor).doc;
}

/** The pending selection. */
export function selectionOf(editor: Editor): EditorSelection {
  return trackerOf(editor).draft?.selection ?? editor.state.selection;
}

/** The whole pending state. In a batch, each call after an edit costs a state update. */
export function stateOf(editor: Editor): EditorState {
  return trackerOf(editor).draft?.state() ?? editor.state;
}

/** A state to read facets and options from. In a batch, its text and selection may lag behind. */
export function configOf(editor: Editor): EditorState {
  return trackerOf(editor).draft?.configuration() ?? editor.state;
}

/** Whether a batch is open. */
export function inBatch(editor: Editor): boolean {
  return trackerOf(editor).draft !== null;
}

/** Throws `NoModificationAllowedError` if the editor is read-only. */
export function assertWritable(editor: Editor): void {
  if (configOf(editor).readOnly) {
    throw new DOMException("The editor is read-only", "NoModificationAllowedError");
  }
}

/**
 * Dispatches `spec`, its changes as an undo step of their own, or adds it to the open batch.
 * Inserted text should be a `Text`. The caller checks `assertWritable`.
 */
export function apply(editor: Editor, spec: TransactionSpec): void {
  const { draft } = trackerOf(editor);
  if (draft) return draft.add(spec);
  editor.dispatch(editor.state.update(spec.changes ? asOwnUndoStep(spec) : spec));
}

/** Runs a command on the pending state. Undo and redo cannot be part of a batch, and throw there. */
export function runCommand(editor: Editor, command: StateCommand): boolean {
  const { draft } = trackerOf(editor);
  return command({
    state: stateOf(editor),
    dispatch(transaction) {
      if (!draft) return editor.dispatch(transaction);
      if (transaction.isUserEvent("undo") || transaction.isUserEvent("redo")) {
        throw new DOMException("Undo and redo cannot be part of a batch", "InvalidStateError");
      }
      const { changes, selection, effects, scrollIntoView } = transaction;
      const userEvent = transaction.annotation(Transaction.userEvent);
      draft.add({ changes, selection, effects, scrollIntoView, userEvent });
    },
  });
}
