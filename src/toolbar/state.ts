// Which toolbars an editor has, and their keys.
import { Prec, type EditorState, type Extension } from "@codemirror/state";
import { EditorView, showPanel, type KeyBinding } from "@codemirror/view";
import { keymapWithoutClashes } from "../core/chords";
import {
  amendments,
  configuredToolbars,
  toolbars,
  itemsWithFallbackKey,
  type ToolbarConfig,
} from "./config";
import {
  entriesOf,
  isControl,
  type ToolbarChoice,
  type ToolbarControl,
  type ToolbarItem,
} from "./item";
import { checkKeyName } from "./keys";
import { panelFor } from "./panel";
import { isAvailable, runItem } from "./run";

/** The keys of an item. `menus` are those that it is in, which have to be available too. */
function bindingsOf(
  config: ToolbarConfig,
  item: ToolbarControl,
  menus: readonly ToolbarControl[],
): KeyBinding[] {
  const bind = (key: string | undefined, choice?: ToolbarChoice): KeyBinding[] => {
    const run = (view: EditorView): boolean => {
      if (!menus.every((menu) => isAvailable(menu, view.state))) return false;
      if (runItem(view, config, item, choice)) return true;
      return item.keepsKey === true && isAvailable(item, view.state);
    };
    return key ? [{ key, run }] : [];
  };
  return [...bind(item.key), ...(item.choices ?? []).flatMap((choice) => bind(choice.key, choice))];
}

/** The keys of those items, in all toolbars, that pass `test`. */
function itemKeymap(test: (item: ToolbarControl) => boolean): Extension {
  const bindings = (state: EditorState): KeyBinding[] =>
    state.facet(toolbars).flatMap((config) => {
      const walk = (items: readonly ToolbarItem[], menus: ToolbarControl[]): KeyBinding[] =>
        items.filter(isControl).flatMap((item) => {
          if (item.menu) return walk(entriesOf(item), [...menus, item]);
          return test(item) ? bindingsOf(config, item, menus) : [];
        });
      return walk(config.items, []);
    });
  return keymapWithoutClashes(bindings, [toolbars]);
}

/** All that toolbars need, once for an editor. */
export const toolbarSupport: Extension = Prec.high([
  toolbars.computeN([configuredToolbars, amendments], (state) =>
    state.facet(amendments).reduce((all, amend) => amend(all), state.facet(configuredToolbars)),
  ),
  showPanel.computeN([toolbars], (state) => state.facet(toolbars).map(panelFor)),
  itemKeymap((item) => !itemsWithFallbackKey.has(item)),
  Prec.low(itemKeymap((item) => itemsWithFallbackKey.has(item))),
  EditorView.baseTheme({
    "&dark .cm-toolbar": {
      "--cm-toolbar-theme": "#8ab8ff",
      "--cm-toolbar-menu-theme": "#2b2f36",
      colorScheme: "dark",
    },
  }),
]);

/** Checks an item, and gives the extension that it needs: its option, if it has one. */
export function prepareItem(item: ToolbarItem): Extension {
  if (!isControl(item)) return [];
  if (!item?.name) throw new TypeError("A toolbar item needs a name");
  for (const { key } of [item, ...(item.choices ?? [])]) if (key) checkKeyName(key);
  return [typeof item.option === "object" ? item.option : [], entriesOf(item).map(prepareItem)];
}

/** A toolbar, as a panel of the editor. An editor may have several. */
export function toolbar(config: ToolbarConfig = {}): Extension {
  const { items = [], focusKeys } = config;
  focusKeys?.forEach(checkKeyName);
  return [configuredToolbars.of({ ...config, items }), toolbarSupport, items.map(prepareItem)];
}
