// What an item shows and does in a given state. A host's callback that throws is logged.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { runCommandString } from "../core/command-string";
import { guarded, logError } from "../core/guard";
import type { AnyOption } from "../options/types";
import type { ToolbarConfig } from "./config";
import { optionOf, type ToolbarChoice, type ToolbarControl } from "./item";

export function isVisible(item: ToolbarControl, state: EditorState): boolean {
  if (!item.visible) return true;
  return Boolean(guarded(state, item.name, () => item.visible!(state)));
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
  const applied = guarded(state, item.name, () => {
    if (typeof command === "function") return command(view);
    if (option && command === undefined) {
      const value = choice ? optionValue(option, choice, state) : !option.get(state);
      view.dispatch({ effects: option.set(value) });
    } else {
      runString(view, config, command ?? choice?.value ?? item.name);
    }
    return true;
  });
  return Boolean(applied);
}
