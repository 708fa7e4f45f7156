// Ex's functions for the lazy entry. Each fetches ex if it has to, and then calls the real one.
import type { Extension } from "@codemirror/state";
import { ViewPlugin, type Command, type KeyBinding } from "@codemirror/view";
import { keymapWithoutClashes } from "../core/chords";
import {
  commandRunner,
  runCommandString,
  type CommandOrigin,
  type ExResult,
} from "../core/command-string";
import type { Editor } from "../core/editor";
import { Span } from "../core/span";
import { exHooks } from "../ex/hooks";
import type { ExPanelConfig } from "../ex/panel";
import { exKeymapOf } from "../ex/panel/keymap";
import { closeWaitingLine, isWaitingLineOpen, openWaitingLine } from "./line";
import { exPart } from "./ex-part";

function loadFailure({ state }: Editor): ExResult {
  const message = exPart.status.failureText(state);
  return { ok: false, output: [], error: { code: "load-failed", message } };
}

export async function ex(editor: Editor, source: string): Promise<ExResult> {
  const real = exPart.in(editor.state) ?? (await exPart.load(editor));
  return real ? real.ex(editor, source) : loadFailure(editor);
}

/** Runs a button's or a range's command on the text that it was meant for, wherever that is by then. */
function runWhenLoaded(editor: Editor, source: string, origin: CommandOrigin): Promise<ExResult> {
  const { interactive } = origin;
  const span = new Span(editor, origin.from, origin.to);
  const attempt = async (): Promise<ExResult> => {
    // A program has been told that its command failed, so Retry runs only a user's again.
    if (!(await exPart.load(editor, interactive ? attempt : undefined))) return loadFailure(editor);
    return runCommandString(editor, source, { from: span.from, to: span.to, interactive });
  };
  if (interactive) exPart.status.showLoading(editor);
  return attempt();
}

export const openExPanel: Command = (view) => {
  const real = exPart.in(view.state);
  return real && !isWaitingLineOpen(view) ? real.openExPanel(view) : openWaitingLine(view);
};

export const closeExPanel: Command = (view) =>
  closeWaitingLine(view) || (exPart.in(view.state)?.closeExPanel(view) ?? false);

export const exKeymap: readonly KeyBinding[] = exKeymapOf(openExPanel, closeExPanel);

const standIn = [keymapWithoutClashes(exKeymap), commandRunner.of(runWhenLoaded)];

const loadAtOnce = ViewPlugin.define((view) => {
  void exPart.load(view);
  return {};
});

export function exPanel(config: ExPanelConfig = {}): Extension {
  const { exrc, recovery, confirm, shell, normal, quit } = config;
  return exPart.extension(
    (real) => real.exPanel(config),
    // The hooks are for the main entry's `ex()`, which does not wait for this part.
    [standIn, exHooks.of({ confirm, shell, normal, quit }), exrc || recovery ? loadAtOnce : []],
  );
}
