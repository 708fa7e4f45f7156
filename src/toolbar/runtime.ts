// Adding and removing items while the editor runs. They live in its state.
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { append } from "../core/append";
import type { Editor } from "../core/editor";
import { install } from "../core/install";
import { apply, configOf } from "../core/pending";
import { amendments, toolbars, type ToolbarSpec } from "./config";
import { controlsIn, entriesOf, isControl, type ToolbarControl, type ToolbarItem } from "./item";
import { prepareItem, toolbarSupport } from "./state";

/** By name, the item that was added, or null for one that was removed. */
type Overrides = ReadonlyMap<string, ToolbarControl | null>;

const setOverride = StateEffect.define<{ name: string; item: ToolbarControl | null }>();

/** A new name goes to the first toolbar, which is made for it if need be. */
function withOverrides(all: readonly ToolbarSpec[], overrides: Overrides): ToolbarSpec[] {
  const unplaced = new Map(overrides);
  const override = (item: ToolbarItem): ToolbarItem[] => {
    if (!isControl(item)) return [item];
    if (!overrides.has(item.name)) return [withinMenu(item)];
    unplaced.delete(item.name);
    const replacement = overrides.get(item.name);
    return replacement ? [replacement] : [];
  };
  const withinMenu = (item: ToolbarControl): ToolbarControl =>
    item.menu
      ? { ...item, menu: entriesOf(item).flatMap(override) as ToolbarControl["menu"] }
      : item;
  const result = all.map((spec) => ({ ...spec, items: spec.items.flatMap(override) }));
  const added = [...unplaced.values()].filter((item) => item !== null);
  if (!added.length) return result;
  const [first = { items: [] }, ...others] = result;
  return [{ ...first, items: [...first.items, ...added] }, ...others];
}

const overridesField = StateField.define<Overrides>({
  create: () => new Map(),
  update(before, { effects }) {
    let overrides = before;
    for (const effect of effects) {
      if (!effect.is(setOverride)) continue;
      overrides = new Map(overrides).set(effect.value.name, effect.value.item);
    }
    return overrides;
  },
  provide: (field) => [
    toolbarSupport,
    amendments.from(field, (overrides) => (all) => withOverrides(all, overrides)),
  ],
});

/** The named items of all the editor's toolbars, those in menus included. */
export function toolbarItems(state: EditorState): ToolbarControl[] {
  return state.facet(toolbars).flatMap(({ items }) => controlsIn(items));
}

/** `addToolbarItem`, for an item that has no names in its menu. */
export function setToolbarItem(editor: Editor, item: ToolbarControl): void {
  const extension = prepareItem(item);
  install(editor, overridesField);
  const needs = controlsIn([item]).some((each) => each.option ?? each.extension)
    ? [append(extension)]
    : [];
  apply(editor, { effects: [setOverride.of({ name: item.name, item }), ...needs] });
}

/** Removes the item called `name`, whether configured or added. False if there is none. */
export function removeToolbarItem(editor: Editor, name: string): boolean {
  if (!toolbarItems(configOf(editor)).some((item) => item.name === name)) return false;
  install(editor, overridesField);
  apply(editor, { effects: setOverride.of({ name, item: null }) });
  return true;
}
