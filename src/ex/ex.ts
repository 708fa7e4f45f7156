import { EditorState, Prec, type Extension } from "@codemirror/state";
import { commandRunner, type ExResult } from "../core/command-string";
import type { Editor } from "../core/editor";
import { install, installable } from "../core/install";
import { configOf } from "../core/pending";
import { message } from "../core/phrase";
import { tracking } from "../core/tracker";
import { undoSteps } from "../core/undo-step";
import { builtinsField } from "../options/builtin";
import { hostCommands } from "./commands/hosted";
import { builtinCommands } from "./commands/table";
import { ExError, toExError } from "./error";
import { undoOfLoad } from "./files/load";
import { originFields } from "./files/origin";
import type { Origin } from "./run/call";
import { commands } from "./run/command";
import { drive, toResult, type Watcher } from "./run/driver";
import { lastEdit } from "./state/last-edit";
import { marksField } from "./state/marks";
import { runningCalls } from "./state/running-calls";
import { timeline } from "./state/timeline";

/** All that ex needs in an editor. */
export const exField = installable((): Extension => [
  [builtinsField, tracking, marksField, runningCalls, undoSteps, undoOfLoad, originFields],
  [hostCommands, lastEdit, timeline],
  Prec.lowest([commands.of(builtinCommands), commandRunner.of(run)]),
]);

/** Like `ex`, for a call that comes from a range, a button or a person. */
export async function run(
  editor: Editor,
  source: string,
  origin: Origin = {},
  watcher?: Watcher,
): Promise<ExResult> {
  try {
    if (typeof source !== "string")
      throw new ExError("syntax", message`The commands must be a string`);
    install(editor, exField);
    // During a view's update nothing can be installed, and that follows in a microtask.
    if (!configOf(editor).field(exField, false)) await Promise.resolve();
    return await drive(editor, source, origin, watcher);
  } catch (thrown) {
    // What was passed may be no editor at all, and even then the promise does not reject.
    const state = editor?.state instanceof EditorState ? editor.state : undefined;
    return toResult(state, { output: [], error: toExError(thrown) });
  }
}

/**
 * Runs a line or a script of ex commands, as one undo step. The edits are done by the time it
 * returns, unless it waits for a file or an answer. The promise never rejects.
 */
export function ex(editor: Editor, source: string): Promise<ExResult> {
  return run(editor, source);
}
