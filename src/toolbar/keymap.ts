// The keys of an editor's toolbar items.
import { Prec, type EditorState, type Extension } from "@codemirror/state";
import type { EditorView, KeyBinding } from "@codemirror/view";
import { isBoundByHost, keymapWithoutClashes } from "../core/chords";
import { itemsWithFallbackKey, keyCommands, toolbars, type ToolbarSpec } from "./config";
import {
  controlsIn,
  entriesOf,
  isControl,
  type ToolbarChoice,
  type ToolbarControl,
  type ToolbarItem,
} from "./item";
import { keysOnAnyLayout } from "./layouts";
import { isAvailable, runItem } from "./run";

/** The key of an item, or of one of its choices. */
interface ItemKey {
  key: string;
  item: ToolbarControl;
  run(view: EditorView): boolean;
}

/** `item` with the command that its key runs. */
function forKey(item: ToolbarControl): ToolbarControl {
  const command = typeof item.command === "function" && keyCommands.get(item.command);
  return command ? { ...item, command } : item;
}

/** `menus` are those that the items are in, which have to be available too. */
function keysOf(
  config: ToolbarSpec,
  items: readonly ToolbarItem[],
  menus: ToolbarControl[] = [],
): ItemKey[] {
  return items.filter(isControl).flatMap((item) => {
    if (item.menu) return keysOf(config, entriesOf(item), [...menus, item]);
    const bind = (key: string | undefined, choice?: ToolbarChoice): ItemKey[] => {
      const run = (view: EditorView): boolean => {
        if (!menus.every((menu) => isAvailable(menu, view.state))) return false;
        if (runItem(view, config, forKey(item), choice)) return true;
        return item.keepsKey === true && isAvailable(item, view.state);
      };
      return key ? [{ key, item, run }] : [];
    };
    return [
      ...bind(item.key),
      ...(item.choices ?? []).flatMap((choice) => bind(choice.key, choice)),
    ];
  });
}

/** The keys of the items that are shown, and then those that have no button. */
function allKeys(state: EditorState): ItemKey[] {
  const all = state.facet(toolbars);
  const shownNames = new Set(all.flatMap(({ items }) => controlsIn(items).map(({ name }) => name)));
  const withoutButton = all
    .flatMap((config) => keysOf(config, config.keys ?? []))
    .filter(({ item }) => !shownNames.has(item.name))
    .map(({ key, item, run }) => ({
      key,
      item,
      run: (view: EditorView) => !isBoundByHost(view.state, key) && run(view),
    }));
  return [...all.flatMap((config) => keysOf(config, config.items)), ...withoutButton];
}

function keymapOf(test: (item: ToolbarControl) => boolean): Extension {
  const bindings = (state: EditorState): KeyBinding[] =>
    allKeys(state).flatMap(({ key, item, run }) => (test(item) ? [{ key, run }] : []));
  return keymapWithoutClashes(bindings, [toolbars]);
}

export const itemKeymaps: Extension = [
  Prec.high([keysOnAnyLayout, keymapOf((item) => !itemsWithFallbackKey.has(item))]),
  Prec.low(keymapOf((item) => itemsWithFallbackKey.has(item))),
];
