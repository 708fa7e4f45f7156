import { StateField, type Extension } from "@codemirror/state";
import { append } from "./append";
import type { Editor } from "./editor";
import { apply, configOf } from "./pending";

/**
 * Appends `field`, with all that it provides, unless the editor has it. In a batch it goes out with
 * the batch. During a view update, when nothing can be dispatched, it follows in a microtask.
 */
export function install<T>(editor: Editor, field: StateField<T>): void {
  if (configOf(editor).field(field, false) !== undefined) return;
  try {
    apply(editor, { effects: append(field), filter: false });
  } catch (error) {
    if (!/update is in progress/.test(`${error}`)) throw error;
    queueMicrotask(() => install(editor, field));
  }
}

/** A field that only carries `extensions`, so that `install` can add them and tell that it has. */
export function installable(extensions: () => Extension): StateField<true> {
  return StateField.define<true>({ create: () => true, update: () => true, provide: extensions });
}
