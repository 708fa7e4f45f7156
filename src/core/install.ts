// Adds the extensions that a function needs to an editor, on that function's first use.
import { StateField, type Extension } from "@codemirror/state";
import { append } from "./append";
import type { Editor } from "./editor";
import { guarded } from "./guard";
import { apply, configOf } from "./pending";

/**
 * Appends `field`, with all that it provides, unless the editor has it. In a batch it goes out with
 * the batch. During a view update, when nothing can be dispatched, it follows in a microtask.
 */
export function install<T>(editor: Editor, field: StateField<T>): void {
  if (has(editor, field)) return;
  const before = editor.state;
  try {
    appendField(editor, field);
  } catch (error) {
    if (editor.state !== before || acceptsTransactions(editor)) throw error;
    queueMicrotask(() => {
      if (has(editor, field)) return;
      guarded(editor.state, "adding an extension", () => appendField(editor, field));
    });
  }
}

function has<T>(editor: Editor, field: StateField<T>): boolean {
  return configOf(editor).field(field, false) !== undefined;
}

function appendField<T>(editor: Editor, field: StateField<T>): void {
  apply(editor, { effects: append(field), filter: false });
}

/** A view cannot be asked whether it is updating, but it refuses even an empty transaction then. */
function acceptsTransactions(editor: Editor): boolean {
  const empty = editor.state.update({ filter: false });
  try {
    editor.dispatch(empty);
    return true;
  } catch {
    return false;
  }
}

/** A field that only carries `extensions`, so that `install` can add them and tell that it has. */
export function installable(extensions: () => Extension): StateField<true> {
  return StateField.define<true>({ create: () => true, update: () => true, provide: extensions });
}
