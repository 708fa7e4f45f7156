// Adding and removing items while the editor runs. They live in its state.
import type { EditorState } from "@codemirror/state";
import { append } from "../core/append";
import type { Editor } from "../core/editor";
import { install } from "../core/install";
import { apply, configOf } from "../core/pending";
import { isControl, type ToolbarControl } from "./item";
import { toolbars } from "./panel";
import { overrides, prepare, putItem } from "./state";

/** The named items of all the editor's toolbars. */
export function toolbarItems(state: EditorState): ToolbarControl[] {
  return state.facet(toolbars).flatMap(({ items }) => items!.filter(isControl));
}

/**
 * Replaces the item of the same name, or else appends `item` to the first toolbar. An editor with
 * no toolbar gets one. The item outlives a reconfiguration.
 */
export function addToolbarItem(editor: Editor, item: ToolbarControl): void {
  const extension = prepare(item);
  install(editor, overrides);
  const effects = [putItem.of([item.name, item])];
  apply(editor, {
    effects: typeof item.option === "object" ? [...effects, append(extension)] : effects,
  });
}

/** Removes the item called `name`, whether configured or added. False if there is none. */
export function removeToolbarItem(editor: Editor, name: string): boolean {
  const found = toolbarItems(configOf(editor)).some((item) => item.name === name);
  if (found) apply(editor, { effects: putItem.of([name, null]) });
  return found;
}
