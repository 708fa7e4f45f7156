import { Prec, type Extension } from "@codemirror/state";
import { batch } from "../core/batch";
import { commandRunner, type CommandOrigin, type ExResult } from "../core/command-string";
import type { Editor } from "../core/editor";
import { guarded, logError } from "../core/guard";
import { install, installable } from "../core/install";
import { configOf, docOf } from "../core/pending";
import { tracking } from "../core/tracker";
import { openUndoStep, undoSteps, type UndoStep } from "../core/undo-step";
import { builtinsField } from "../options/builtin";
import { stderr, stdout } from "../options/builtin/files";
import { commands, type Steps } from "./command";
import { builtinCommands } from "./commands/table";
import { Context } from "./context";
import { ExError, toExError } from "./error";
import { runScript } from "./execute";
import { undoOfLoad } from "./files/load";
import { originFields } from "./files/origin";
import { checkLimit, maxNesting } from "./limits";
import { marksField } from "./marks";
import { copyMemory, storeOf } from "./memory";
import { summary } from "./report";
import { undoStep } from "./undo-step";

/** All that ex needs in an editor. */
export const exField = installable((): Extension => [
  [builtinsField, tracking, marksField, undoStep, undoSteps, undoOfLoad, originFields],
  Prec.lowest([commands.of(builtinCommands), commandRunner.of(run)]),
]);

/** Runs the script and dispatches what it did. Past a limit it throws, so that a batch rolls back. */
function* perform(context: Context, source: string): Steps<ExError | undefined> {
  const { editor, output } = context;
  const { lines } = docOf(editor);
  let error;
  try {
    yield* runScript(context, source);
  } catch (thrown) {
    error = toExError(thrown);
    if (error.code === "limit") throw error;
    if (error.code === "failed") logError(context.state, thrown, "ex");
  }
  if (!context.repeats && source.trim()) context.memory.registers[":"] = source;
  context.finish();
  if (context.summarizes && !error && !output.length) {
    output.push(...summary(context.tally, docOf(editor).lines - lines));
  }
  return error;
}

/** Like `ex`, with a selection or a range in the place of the current line. */
export async function run(
  editor: Editor,
  source: string,
  origin?: Partial<CommandOrigin>,
): Promise<ExResult> {
  let output: string[] = [];
  let error: ExError | undefined;
  let open: UndoStep | undefined;
  let restore: (() => void) | undefined;
  try {
    if (typeof source !== "string") throw new ExError("syntax", "The commands must be a string");
    install(editor, exField);
    if (!configOf(editor).field(exField, false)) await Promise.resolve();
    const store = storeOf(editor);
    const before = copyMemory(store.memory);
    restore = () => (store.memory = before);
    const context = new Context(editor, store.memory, origin);
    const steps = perform(context, source);
    open = openUndoStep(editor);
    output = context.output;
    for (;;) {
      const calls = configOf(editor).field(undoStep, false) ?? [];
      let step;
      try {
        checkLimit(calls.push(open), maxNesting, "calls inside each other");
        step = open.run(() => proceed(context, steps));
      } finally {
        calls.pop();
      }
      if (step.done) {
        error = step.value;
        break;
      }
      await step.value;
    }
  } catch (thrown) {
    error = toExError(thrown);
    if (error.code === "limit") {
      output = [];
      restore?.();
    }
  }
  open?.close();
  if (restore) announce(editor, output, error);
  if (!error) return { ok: true, output };
  return { ok: false, output, error: { code: error.code, message: error.message } };
}

/** Goes on until the end or a promise, in and out of a batch as the steps ask. */
function proceed<T>(context: Context, steps: Steps<T>): ReturnType<Steps<T>["next"]> {
  let step = steps.next();
  while (typeof step.value === "boolean") {
    if (!step.value) step = steps.next();
    else {
      batch(context.editor, () => {
        while (step.value === true) step = steps.next();
        if (!step.done) context.flush();
      });
      context.afterBatch();
    }
  }
  return step;
}

function announce(editor: Editor, output: string[], error?: ExError): void {
  const state = configOf(editor);
  const print = stdout.get(state);
  if (print) for (const line of output) guarded(state, "stdout", () => print(line));
  if (error) guarded(state, "stderr", () => stderr.get(state)?.(error.message));
}

/**
 * Runs a line or a script of ex commands, as one undo step. The edits are done by the time it
 * returns, unless it waits for a file or an answer. The promise never rejects.
 */
export function ex(editor: Editor, source: string): Promise<ExResult> {
  return run(editor, source);
}
