import { redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { keymap, type Command, type EditorView, type KeyBinding } from "@codemirror/view";
import { isEditable } from "../core/editor";
import { yielding } from "./config";
import { iconButton } from "./icons";
import type { ToolbarControl, ToolbarItem } from "./item";

/** The host's own command for the key comes first: Yjs's undo, for one, spares others' edits. */
function button(
  name: "undo" | "redo",
  title: string,
  key: string,
  step: Command,
  depth: typeof undoDepth,
): ToolbarControl {
  // The key may be bound to this very command.
  const running = new WeakSet<EditorView>();
  const command: Command = (view) => {
    if (running.has(view)) return step(view);
    const bindings = view.state.facet(keymap).flat();
    const isHosts = (binding: KeyBinding): boolean =>
      binding.key === key && !("item" in binding) && /\beditor\b/.test(binding.scope ?? "editor");
    running.add(view);
    try {
      return bindings.filter(isHosts).some(({ run }) => run?.(view)) || step(view);
    } finally {
      running.delete(view);
    }
  };
  const item: ToolbarControl = {
    ...iconButton(name, title, key),
    command,
    enabled: (state) => isEditable(state) && depth(state) > 0,
  };
  yielding.add(item);
  return item;
}

/** Undo and Redo. They need the `history` extension. */
export const historyItems: readonly ToolbarItem[] = [
  button("undo", "Undo", "Mod-z", undo, undoDepth),
  button("redo", "Redo", "Mod-Shift-z", redo, redoDepth),
];
