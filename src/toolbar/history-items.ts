import { redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { icons } from "./icons";
import { isEditable, type ToolbarItem } from "./item";

/** Undo and Redo. They need the `history` extension. */
export const historyItems: readonly ToolbarItem[] = [
  {
    name: "undo",
    title: "Undo",
    icon: icons.undo,
    key: "Mod-z",
    command: undo,
    enabled: (state) => isEditable(state) && undoDepth(state) > 0,
  },
  {
    name: "redo",
    title: "Redo",
    icon: icons.redo,
    key: "Mod-Shift-z",
    command: redo,
    enabled: (state) => isEditable(state) && redoDepth(state) > 0,
  },
];
