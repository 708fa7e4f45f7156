// Adding and removing items while the editor runs. They live in its state.
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { append } from "../core/append";
import type { Editor } from "../core/editor";
import { install } from "../core/install";
import { apply, configOf } from "../core/pending";
import { amendments, toolbars, type ToolbarConfig } from "./config";
import { isControl, type ToolbarControl, type ToolbarItem } from "./item";
import { prepare, support } from "./state";

/** By name, the item that was added, or null for one that was removed. */
type Overrides = ReadonlyMap<string, ToolbarControl | null>;

const putItem = StateEffect.define<[name: string, item: ToolbarControl | null]>();

/** A new name goes to the first toolbar, which is made for it if need be. */
function withOverrides(all: readonly ToolbarConfig[], overrides: Overrides): ToolbarConfig[] {
  const unused = new Map(overrides);
  const replace = (item: ToolbarItem): ToolbarItem | [] => {
    if (!isControl(item) || !overrides.has(item.name)) return item;
    unused.delete(item.name);
    return overrides.get(item.name) ?? [];
  };
  const result = all.map((config) => ({ ...config, items: config.items!.flatMap(replace) }));
  for (const item of unused.values()) if (item) (result[0] ??= { items: [] }).items.push(item);
  return result;
}

const overridesField = StateField.define<Overrides>({
  create: () => new Map(),
  update: (before, { effects }) =>
    effects.reduce(
      (map, effect) => (effect.is(putItem) ? new Map(map).set(...effect.value) : map),
      before,
    ),
  provide: (field) => [
    support,
    amendments.from(field, (overrides) => (all) => withOverrides(all, overrides)),
  ],
});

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
  install(editor, overridesField);
  const needs = item.option ? [append(extension)] : [];
  apply(editor, { effects: [putItem.of([item.name, item]), ...needs] });
}

/** Removes the item called `name`, whether configured or added. False if there is none. */
export function removeToolbarItem(editor: Editor, name: string): boolean {
  if (!toolbarItems(configOf(editor)).some((item) => item.name === name)) return false;
  install(editor, overridesField);
  apply(editor, { effects: putItem.of([name, null]) });
  return true;
}
