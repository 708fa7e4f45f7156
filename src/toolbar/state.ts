// Which toolbars an editor has, and their keys.
import { Prec, type Extension } from "@codemirror/state";
import { EditorView, keymap, showPanel } from "@codemirror/view";
import { amendments, configs, toolbars, yielding, type ToolbarConfig } from "./config";
import { isControl, type ToolbarItem } from "./item";
import { ariaKey } from "./keys";
import { panelFor } from "./panel";
import { runItem } from "./run";

function keys(yields: boolean): Extension {
  return keymap.compute([toolbars], (state) =>
    state.facet(toolbars).flatMap((config) =>
      config
        .items!.filter(isControl)
        .filter((item) => yielding.has(item) === yields)
        .flatMap((item) =>
          [undefined, ...(item.choices ?? [])].map((choice) => ({
            key: (choice ?? item).key,
            run: (view) => runItem(view, config, item, choice),
            // This tells our bindings from the host's, for the Undo and Redo buttons.
            item,
          })),
        ),
    ),
  );
}

/** All that toolbars need, once for an editor. */
export const support: Extension = Prec.high([
  toolbars.computeN([configs, amendments], (state) =>
    state.facet(amendments).reduce((all, amend) => amend(all), state.facet(configs)),
  ),
  showPanel.computeN([toolbars], (state) => state.facet(toolbars).map(panelFor)),
  keys(false),
  Prec.low(keys(true)),
  EditorView.baseTheme({
    "&dark .cm-toolbar": { "--cm-toolbar-theme": "#8ab8ff", colorScheme: "dark" },
  }),
]);

/** Throws if `item` is none. Gives the extension that it needs. */
export function prepare(item: ToolbarItem): Extension {
  if (!isControl(item)) return [];
  if (!item?.name) throw new TypeError("A toolbar item needs a name");
  // CodeMirror would find a wrong key only at the next keystroke, and then lose all its keys.
  for (const { key } of [item, ...(item.choices ?? [])]) ariaKey(key ?? "");
  return [typeof item.option === "object" ? item.option : [], item.support ?? []];
}

/** A toolbar, as a panel of the editor. An editor may have several. */
export function toolbar(config: ToolbarConfig = {}): Extension {
  const { items = [], focusKeys } = config;
  focusKeys?.forEach(ariaKey);
  return [configs.of({ ...config, items }), support, items.map(prepare)];
}
