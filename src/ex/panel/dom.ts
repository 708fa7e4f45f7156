import type { EditorView } from "@codemirror/view";
import { alphabet, keyOf, letterIndex } from "../../toolbar/keys";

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

/** A key as the command line names it: "Tab", "Shift-Tab", "Ctrl-r", "a". Undefined with other modifiers. */
export function chordOf(event: KeyboardEvent): string | undefined {
  const { ctrlKey, altKey, metaKey, shiftKey, code } = event;
  const key = keyOf(event);
  if (metaKey || (ctrlKey && (altKey || shiftKey))) return undefined;
  if (altKey) return `Alt-${key}`;
  if (!ctrlKey) return shiftKey && key.length > 1 ? `Shift-${key}` : key;
  // On a layout such as the Russian one, a key counts by its place.
  if (code === "BracketLeft" && /\P{ASCII}/u.test(key)) return "Ctrl-[";
  return `Ctrl-${alphabet[letterIndex(event)]?.toLowerCase() ?? key}`;
}
