import type { EditorView } from "@codemirror/view";

/** An element in the editor's document. Strings among its `children` stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  view: EditorView,
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = view.dom.ownerDocument.createElement(tag);
  for (const entry of Object.entries(attributes)) made.setAttribute(...entry);
  made.append(...children);
  return made;
}

/** Whether a key belongs to an input method. Safari's last such key has only its code to show it. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}
