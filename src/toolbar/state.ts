// Which toolbars an editor has, and their keys.
import { Prec, type EditorState, type Extension } from "@codemirror/state";
import { EditorView, showPanel, type KeyBinding } from "@codemirror/view";
import { keymapWithoutClashes } from "../core/chords";
import { amendments, configs, toolbars, yielding, type ToolbarConfig } from "./config";
import { isControl, type ToolbarChoice, type ToolbarControl, type ToolbarItem } from "./item";
import { checkKeyName } from "./keys";
import { panelFor } from "./panel";
import { isAvailable, runItem } from "./run";

function bindingsOf(config: ToolbarConfig, item: ToolbarControl): KeyBinding[] {
  const bind = (key: string | undefined, choice?: ToolbarChoice): KeyBinding[] => {
    const run = (view: EditorView): boolean => {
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
      const items = config.items!.filter(isControl).filter(test);
      return items.flatMap((item) => bindingsOf(config, item));
    });
  return keymapWithoutClashes(bindings, [toolbars]);
}

/** All that toolbars need, once for an editor. */
export const support: Extension = Prec.high([
  toolbars.computeN([configs, amendments], (state) =>
    state.facet(amendments).reduce((all, amend) => amend(all), state.facet(configs)),
  ),
  showPanel.computeN([toolbars], (state) => state.facet(toolbars).map(panelFor)),
  itemKeymap((item) => !yielding.has(item)),
  Prec.low(itemKeymap((item) => yielding.has(item))),
  EditorView.baseTheme({
    "&dark .cm-toolbar": { "--cm-toolbar-theme": "#8ab8ff", colorScheme: "dark" },
  }),
]);

/** Throws if `item` is none. Gives the extension that it needs. */
export function prepare(item: ToolbarItem): Extension {
  if (!isControl(item)) return [];
  if (!item?.name) throw new TypeError("A toolbar item needs a name");
  for (const { key } of [item, ...(item.choices ?? [])]) if (key) checkKeyName(key);
  return typeof item.option === "object" ? item.option : [];
}

/** A toolbar, as a panel of the editor. An editor may have several. */
export function toolbar(config: ToolbarConfig = {}): Extension {
  const { items = [], focusKeys } = config;
  focusKeys?.forEach(checkKeyName);
  return [configs.of({ ...config, items }), support, items.map(prepare)];
}
