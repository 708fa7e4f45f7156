// Which toolbars an editor has.
import { Prec, type Extension } from "@codemirror/state";
import { EditorView, showPanel } from "@codemirror/view";
import { amendments, configuredToolbars, toolbars } from "./config";
import { entriesOf, isControl, type ToolbarItem } from "./item";
import { itemKeymaps } from "./keymap";
import { checkKeyName } from "./keys";
import { panelFor } from "./panel";

/** All that toolbars need, once for an editor. */
export const toolbarSupport: Extension = Prec.high([
  toolbars.computeN([configuredToolbars, amendments], (state) =>
    state.facet(amendments).reduce((all, amend) => amend(all), state.facet(configuredToolbars)),
  ),
  showPanel.computeN([toolbars], (state) => state.facet(toolbars).map(panelFor)),
  itemKeymaps,
  EditorView.baseTheme({
    "&dark .cm-toolbar": {
      "--cm-toolbar-theme": "#8ab8ff",
      "--cm-toolbar-menu-theme": "#2b2f36",
      colorScheme: "dark",
    },
  }),
]);

/** Checks an item, and gives the extensions that it needs, such as its option. */
export function prepareItem(item: ToolbarItem): Extension {
  if (!isControl(item)) return [];
  if (!item?.name) throw new TypeError("A toolbar item needs a name");
  if (item.menu && item.key) {
    throw new TypeError(`The menu "${item.name}" cannot have a key. Give keys to its entries`);
  }
  for (const { key } of [item, ...(item.choices ?? [])]) if (key) checkKeyName(key);
  const option = typeof item.option === "object" ? item.option : [];
  return [option, item.extension ?? [], entriesOf(item).map(prepareItem)];
}
