// What an item shows and does in a given state. A host's callback that throws is logged.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { runCommandString } from "../core/command-string";
import { guarded, logError } from "../core/guard";
import type { AnyOption } from "../options/types";
import type { ToolbarConfig } from "./config";
import { entriesOf, isControl, optionOf, type ToolbarChoice, type ToolbarControl } from "./item";

/** A menu is absent when all of its entries are. */
export function isVisible(item: ToolbarControl, state: EditorState): boolean {
  if (item.visible && !guarded(state, item.name, () => item.visible!(state))) return false;
  return !item.menu || entriesOf(item).some((entry) => isControl(entry) && isVisible(entry, state));
}

export function isEnabled(item: ToolbarControl, state: EditorState): boolean {
  const setsOption = item.option && !item.command;
  if (setsOption) {
    const option = optionOf(item, state);
    if (!option || option.spec.writable === false) return false;
  }
  if (!item.enabled) return true;
  return Boolean(guarded(state, item.name, () => item.enabled!(state)));
}

export function isAvailable(item: ToolbarControl, state: EditorState): boolean {
  return isVisible(item, state) && isEnabled(item, state);
}

/** Whether a toggle is on. Undefined for any other button. */
export function pressedState(
  item: ToolbarControl,
  state: EditorState,
): boolean | "mixed" | undefined {
  if (item.active) {
    const active = guarded(state, item.name, () => item.active!(state));
    return active === "mixed" ? active : Boolean(active);
  }
  const setting = optionOf(item, state)?.get(state);
  return typeof setting === "boolean" ? setting : undefined;
}

/** The value of a select, if the state tells it. */
export function chosenValue(item: ToolbarControl, state: EditorState): string | undefined {
  const own = guarded(state, item.name, () => item.value?.(state));
  const value = own ?? optionOf(item, state)?.get(state);
  return value === undefined ? undefined : `${value}`;
}

/** Hands a command that is a string to the toolbar's `run`, or else to ex. */
export function runString(view: EditorView, { run }: ToolbarConfig, command: string): void {
  if (run) {
    run.call(view, command, view);
    return;
  }
  const { from, to } = view.state.selection.main;
  runCommandString(view, command, { from, to, interactive: true }).then(({ error }) => {
    // Ex shows its own errors.
    if (error?.code === "no-ex") logError(view.state, new Error(error.message), "toolbar");
  });
}

/** What a choice sets an option to. A select's values are strings, and an option's need not be. */
function optionValue(option: AnyOption, { value }: ToolbarChoice, state: EditorState): unknown {
  const listed = option.spec.choices?.find((each) => `${each}` === value);
  return listed ?? (typeof option.get(state) === "number" ? Number(value) : value);
}

/** Runs a button, or one choice of a select. False if it does not apply. */
export function runItem(
  view: EditorView,
  config: ToolbarConfig,
  item: ToolbarControl,
  choice?: ToolbarChoice,
): boolean {
  const { state } = view;
  if (!isAvailable(item, state)) return false;
  const { command } = choice ?? item;
  const option = optionOf(item, state);
  // A command that throws has not applied. Its result is returned for `guarded` to watch a promise.
  let applied = false;
  guarded(state, item.name, () => {
    let result: unknown;
    if (typeof command === "function") {
      result = command(view);
    } else if (option && command === undefined) {
      const value = choice ? optionValue(option, choice, state) : !option.get(state);
      view.dispatch({ effects: option.set(value) });
    } else {
      runString(view, config, command ?? choice?.value ?? item.name);
    }
    applied = result !== false;
    return result;
  });
  return applied;
}
