// What the items can do in the present state, as plain data for a menu or the command palette.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { toolbars, type ToolbarConfig } from "./config";
import {
  choicesOf,
  entriesOf,
  isControl,
  labelOf,
  optionOf,
  type ToolbarChoice,
  type ToolbarControl,
  type ToolbarIcon,
  type ToolbarItem,
} from "./item";
import { workingKey } from "./keys";
import { chosenValue, isEnabled, isVisible, pressedState, runItem } from "./run";

/** A button, an entry of a menu, or a choice of a select. */
export interface ToolbarAction {
  /** The item's name. That of a choice is its select's name and its value, as in "heading-2". */
  name: string;
  /** Translated. */
  title: string;
  /** The translated title of the menu or select that it is in. */
  group?: string;
  icon?: ToolbarIcon;
  /** As a keymap writes it. `keyLabel` spells it for people. */
  key?: string;
  enabled: boolean;
  /** Undefined unless it is a toggle or a choice. */
  active?: boolean | "mixed";
  /** Whether it is one of several, of which at most one is active. */
  isChoice?: boolean;
  /** What it runs, if that is a string. */
  command?: string;
  /** The name of the option that it toggles. */
  option?: string;
  /** What it opens, if it is a menu or a select. */
  entries?: MenuEntry[];
  /** False if it does not apply. */
  run(): boolean;
}

export type MenuEntry = ToolbarAction | "|";

/** The string that running an item, or one of its choices, hands to `run` or ex. */
function commandString(item: ToolbarControl, choice?: ToolbarChoice): string | undefined {
  const { command } = choice ?? item;
  if (command === undefined && !item.option) return choice?.value ?? item.name;
  return typeof command === "string" ? command : undefined;
}

function titleOf({ name, title = name }: ToolbarControl, state: EditorState): string {
  return state.phrase(title);
}

/** What a menu or a select offers now. Undefined for any other item. */
export function menuEntries(
  view: EditorView,
  config: ToolbarConfig,
  item: ToolbarControl,
  isMenuEnabled = true,
): MenuEntry[] | undefined {
  const { state } = view;
  const group = titleOf(item, state);
  const enabled = isMenuEnabled && isEnabled(item, state);
  if (item.menu) return actionsOf(view, config, entriesOf(item), { group, enabled });
  const chosen = chosenValue(item, state);
  return choicesOf(item, state)?.map((choice) => ({
    name: `${item.name}-${choice.value}`,
    title: labelOf(choice, state),
    group,
    key: workingKey(state, choice.key),
    enabled,
    active: chosen === undefined ? undefined : choice.value === chosen,
    isChoice: true,
    command: commandString(item, choice),
    run: () => runItem(view, config, item, choice),
  }));
}

/** The visible ones of `items`, with the separators that are between two of them. */
export function actionsOf(
  view: EditorView,
  config: ToolbarConfig,
  items: readonly ToolbarItem[],
  parent: Pick<ToolbarAction, "group" | "enabled"> = { enabled: true },
): MenuEntry[] {
  const { state } = view;
  const actions: MenuEntry[] = [];
  for (const item of items) {
    if (item === "|" && actions.length && actions.at(-1) !== "|") actions.push("|");
    if (!isControl(item) || item.element || !isVisible(item, state)) continue;
    const entries = menuEntries(view, config, item, parent.enabled);
    actions.push({
      name: item.name,
      title: titleOf(item, state),
      group: parent.group,
      icon: item.icon,
      key: workingKey(state, item.key),
      enabled: parent.enabled && isEnabled(item, state),
      active: entries ? undefined : pressedState(item, state),
      command: commandString(item),
      option: item.command ? undefined : optionOf(item, state)?.name,
      entries,
      run: () => parent.enabled && runItem(view, config, item),
    });
  }
  if (actions.at(-1) === "|") actions.pop();
  return actions;
}

function flatten(entries: readonly MenuEntry[]): ToolbarAction[] {
  return entries.flatMap((entry) => {
    if (entry === "|") return [];
    return entry.entries ? flatten(entry.entries) : [entry];
  });
}

/** Every visible button, menu entry and choice of the editor's toolbars, whether it fits or not. */
export function toolbarActions(view: EditorView): ToolbarAction[] {
  return view.state
    .facet(toolbars)
    .flatMap((config) => flatten(actionsOf(view, config, config.items)));
}
