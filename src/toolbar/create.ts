// The functions that take names of ready-made items. They are apart from the rest, so that ex can add
// a button without bringing all those items into a bundle.
import type { Extension } from "@codemirror/state";
import type { Editor } from "../core/editor";
import { configuredToolbars, type ToolbarConfig } from "./config";
import type { ToolbarControl } from "./item";
import { checkKeyName } from "./keys";
import { resolveMenu, resolveNames } from "./names";
import { setToolbarItem } from "./runtime";
import { prepareItem, toolbarSupport } from "./state";

/** A toolbar, as a panel of the editor. An editor may have several. */
export function toolbar(config: ToolbarConfig = {}): Extension {
  const { focusKeys, overflow = "wrap" } = config;
  focusKeys?.forEach(checkKeyName);
  if (overflow !== "menu" && overflow !== "wrap") {
    throw new RangeError(`A toolbar's overflow is "menu" or "wrap", not "${overflow}"`);
  }
  const items = resolveNames(config.items ?? []);
  const keys = resolveNames(config.keys ?? []);
  return [
    configuredToolbars.of({ ...config, items, keys }),
    toolbarSupport,
    [...items, ...keys].map(prepareItem),
  ];
}

/**
 * Replaces the item of the same name, or else appends `item` to the first toolbar. An editor with
 * no toolbar gets one. The item outlives a reconfiguration.
 */
export function addToolbarItem(editor: Editor, item: ToolbarControl): void {
  setToolbarItem(editor, resolveMenu(item));
}
