import { perEditor, viewOf, type Editor } from "./editor";

/** Where an editor's events go: `view.dom`, or a stand-in when it is headless. */
export const eventTarget = perEditor<EventTarget>(
  (editor) => viewOf(editor)?.dom ?? new EventTarget(),
);

/** Fires a `CustomEvent` at the editor. */
export function fire(editor: Editor, type: string, init: CustomEventInit): void {
  const scope = viewOf(editor)?.dom.ownerDocument.defaultView ?? globalThis;
  eventTarget(editor).dispatchEvent(new scope.CustomEvent(type, init));
}
