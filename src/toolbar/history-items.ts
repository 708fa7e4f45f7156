import { isEditable } from "../core/editor";
import { canMoveInHistory, moveInHistory } from "../core/undo";
import type { Direction } from "../core/undo-host";
import { itemsWithFallbackKey } from "./config";
import { iconButton } from "./icons";
import type { ToolbarControl, ToolbarItem } from "./item";

function historyButton(direction: Direction, title: string, key: string): ToolbarControl {
  const item: ToolbarControl = {
    ...iconButton(direction, title, key),
    command: (view) => moveInHistory(view, direction),
    enabled: (state) => isEditable(state) && canMoveInHistory(state, direction),
  };
  itemsWithFallbackKey.add(item);
  return item;
}

/** Undo and Redo. They need CodeMirror's `history()`, or the host's own through `undoHistory`. */
export const historyItems: readonly ToolbarItem[] = [
  historyButton("undo", "Undo", "Mod-z"),
  historyButton("redo", "Redo", "Mod-Shift-z"),
];
