// The selection as ranges see it: the main one, or inside `rangeCommand` the one whose turn it is.
import { perEditor, type Editor } from "../core/editor";
import { apply, selectionOf } from "../core/pending";

/** Two offsets in either order. The anchor is the larger one in a backward selection. */
export interface Ends {
  readonly anchor: number;
  readonly head: number;
}

/** Stands in for the editor's selection. */
interface SelectionOverride {
  get(): Ends;
  set(ends: Ends): void;
}

const overrideOf = perEditor((): { current?: SelectionOverride } => ({}));

/** Runs `action`, in which ranges read and set `override` instead of the editor's selection. */
export function withSelection(
  editor: Editor,
  override: SelectionOverride,
  action: () => void,
): void {
  const slot = overrideOf(editor);
  const outer = slot.current;
  slot.current = override;
  try {
    action();
  } finally {
    slot.current = outer;
  }
}

export function mainSelection(editor: Editor): Ends {
  return overrideOf(editor).current?.get() ?? selectionOf(editor).main;
}

export function setSelection(editor: Editor, anchor: number, head: number): void {
  const { current } = overrideOf(editor);
  if (current) current.set({ anchor, head });
  else apply(editor, { selection: { anchor, head }, userEvent: "select" });
}
