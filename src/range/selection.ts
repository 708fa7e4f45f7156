// The selection as ranges see it: the main one, or inside `rangeCommand` the one whose turn it is.
import { perEditor, type Editor } from "../core/editor";
import { apply, selectionOf } from "../core/pending";

/** Stands in for the editor's selection. */
export interface Turn {
  get(): [anchor: number, head: number];
  set(anchor: number, head: number): void;
}

export const turnOf = perEditor((): { current?: Turn } => ({}));

export function mainSelection(editor: Editor): [anchor: number, head: number] {
  const { current } = turnOf(editor);
  if (current) return current.get();
  const { anchor, head } = selectionOf(editor).main;
  return [anchor, head];
}

export function setSelection(editor: Editor, anchor: number, head: number): void {
  const { current } = turnOf(editor);
  if (current) current.set(anchor, head);
  else apply(editor, { selection: { anchor, head }, userEvent: "select" });
}
