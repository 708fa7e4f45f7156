import { redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { iconButton } from "./icons";
import { isEditable, type ToolbarItem } from "./item";

/** Undo and Redo. They need the `history` extension. */
export const historyItems: readonly ToolbarItem[] = [
  {
    ...iconButton("undo", "Undo", "Mod-z"),
    command: undo,
    enabled: (state) => isEditable(state) && undoDepth(state) > 0,
  },
  {
    ...iconButton("redo", "Redo", "Mod-Shift-z"),
    command: redo,
    enabled: (state) => isEditable(state) && redoDepth(state) > 0,
  },
];
