// The functions that take names of ready-made items. They are apart from the rest, so that ex and the
// lazy entry can make buttons without bringing the markup commands into a bundle.
import type { Extension } from "@codemirror/state";
import type { Editor } from "../core/editor";
import type { ToolbarConfig } from "./config";
import { toolbarWith } from "./create";
import type { ToolbarControl } from "./item";
import { defaultItems } from "./items";
import { markdownItems } from "./markdown-items";
import { resolveMenu } from "./names";
import { setToolbarItem } from "./runtime";

/** A toolbar, as a panel of the editor. An editor may have several. */
export function toolbar(config: ToolbarConfig = {}): Extension {
  return toolbarWith(defaultItems(markdownItems), config);
}

/**
 * Replaces the item of the same name, or else appends `item` to the first toolbar. An editor with
 * no toolbar gets one. The item outlives a reconfiguration.
 */
export function addToolbarItem(editor: Editor, item: ToolbarControl): void {
  setToolbarItem(editor, resolveMenu(item, defaultItems(markdownItems)));
}
