// What an item shows and does in a given state. A host's callback that throws is logged.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { runCommandString } from "../core/command-string";
import { guarded, logError } from "../core/guard";
import type { ToolbarConfig } from "./config";
import { optionOf, type ToolbarChoice, type ToolbarControl } from "./item";

export function isVisible(item: ToolbarControl, state: EditorState): boolean {
  return !item.visible || !!guarded(state, item.name, () => item.visible!(state));
}

export function isEnabled(item: ToolbarControl, state: EditorState): boolean {
  if (item.option && !item.command) {
    const option = optionOf(item, state);
    if (!option || option.spec.writable === false) return false;
  }
  return !item.enabled || !!guarded(state, item.name, () => item.enabled!(state));
}

export function runString(view: EditorView, { run }: ToolbarConfig, command: string): void {
  if (run) return void run.call(view, command, view);
  const { from, to } = view.state.selection.main;
  runCommandString(view, command, { from, to, interactive: true }).then(({ error }) => {
    // Ex shows its own errors.
    if (error?.code === "no-ex") logError(view.state, new Error(error.message), "toolbar");
  });
}

/** Runs a button, or one choice of a select. False if it does not apply. */
export function runItem(
  view: EditorView,
  config: ToolbarConfig,
  item: ToolbarControl,
  choice?: ToolbarChoice,
): boolean {
  const { state } = view;
  if (!isVisible(item, state) || !isEnabled(item, state)) return false;
  const { command } = choice ?? item;
  const option = optionOf(item, state);
  return !!guarded(state, item.name, () => {
    if (typeof command === "function") return command(view);
    if (command !== undefined || !option) {
      runString(view, config, command ?? choice?.value ?? item.name);
      return true;
    }
    const current = option.get(state);
    const known = option.spec.choices?.find((value) => `${value}` === choice?.value);
    const typed = typeof current === "number" ? Number(choice?.value) : choice?.value;
    view.dispatch({ effects: option.set(choice ? (known ?? typed) : !current) });
    return true;
  });
}
