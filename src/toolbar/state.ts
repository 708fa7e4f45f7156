// Which toolbars an editor has, and what they hold.
import { Facet, Prec, StateEffect, StateField, type Extension } from "@codemirror/state";
import { EditorView, keymap, showPanel, type KeyBinding } from "@codemirror/view";
import { isControl, type ToolbarControl, type ToolbarItem } from "./item";
import { ariaKey } from "./keys";
import { panelFor, toolbars, type ToolbarConfig } from "./panel";
import { runItem } from "./run";

const configs = Facet.define<ToolbarConfig>();

/** Puts an item under a name, or with null takes away what has that name. */
export const putItem = StateEffect.define<[name: string, item: ToolbarControl | null]>();

type Overrides = ReadonlyMap<string, ToolbarControl | null>;

/** The toolbars with the run-time items in. A new name goes to the first, made for it if need be. */
function withOverrides(all: readonly ToolbarConfig[], overrides: Overrides): ToolbarConfig[] {
  const unused = new Map(overrides);
  const replace = (item: ToolbarItem): ToolbarItem | [] => {
    if (!isControl(item) || !overrides.has(item.name)) return item;
    unused.delete(item.name);
    return overrides.get(item.name) ?? [];
  };
  const result = all.map((config) => ({ ...config, items: (config.items ?? []).flatMap(replace) }));
  for (const item of unused.values()) if (item) (result[0] ??= { items: [] }).items.push(item);
  return result;
}

function bindings(config: ToolbarConfig): KeyBinding[] {
  return config.items!.filter(isControl).flatMap((item) =>
    [undefined, ...(item.choices ?? [])].map((choice) => ({
      key: (choice ?? item).key,
      scope: "editor toolbar",
      run: (view) => runItem(view, config, item, choice),
    })),
  );
}

/** What was added and removed at run time. All that toolbars need hangs from this field. */
export const overrides: StateField<Overrides> = StateField.define<Overrides>({
  create: () => new Map(),
  update: (before, { effects }) =>
    effects.reduce(
      (map, effect) => (effect.is(putItem) ? new Map(map).set(...effect.value) : map),
      before,
    ),
  provide: (field) => [
    toolbars.computeN([configs, field], (state) =>
      withOverrides(state.facet(configs), state.field(field)),
    ),
    Prec.high([
      showPanel.computeN([toolbars], (state) => state.facet(toolbars).map(panelFor)),
      keymap.computeN([toolbars], (state) => state.facet(toolbars).map(bindings)),
    ]),
    EditorView.baseTheme({
      "&dark .cm-toolbar": { "--cm-toolbar-theme": "#8ab8ff", colorScheme: "dark" },
    }),
  ],
});

/** Throws if `item` is none. Gives the extension that it needs. */
export function prepare(item: ToolbarItem): Extension {
  if (item === "|" || (item as Element)?.nodeType) return [];
  const { name, option, choices = [] } = (item ?? {}) as ToolbarControl;
  if (!name || typeof name !== "string") {
    throw new TypeError('A toolbar item is "|", an element, or an object with a name');
  }
  // CodeMirror would find a wrong key only at the next keystroke, and then lose all its keys.
  for (const { key } of [item as ToolbarControl, ...choices]) ariaKey(key ?? "");
  return typeof option === "object" ? option : [];
}

/** A toolbar, as a panel of the editor. An editor may have several. */
export function toolbar(config: ToolbarConfig = {}): Extension {
  config.focusKeys?.forEach(ariaKey);
  return [configs.of(config), overrides, config.items?.map(prepare) ?? []];
}
