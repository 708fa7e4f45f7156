// The command that hands work to the host's `shell` hook.
import { message, type Message } from "../../core/phrase";
import { splitLines } from "../../core/text";
import { ExError } from "../error";
import { exHooks } from "../hooks";
import { maxNesting } from "../limits";
import { command } from "../run/command";
import type { Context } from "../run/context";
import { printText } from "../run/print";
import type { Steps } from "../run/steps";
import { replaceRegion } from "./region";

/** The filters that people reach for, and our own commands for their jobs. */
const ownCommands = new Map<string, string | Message>([
  ["sort", message`:sort, with n for numbers, u to drop repeats and ! to reverse`],
  ["uniq", ":uniq"],
  ["tac", message`:reverse, or g/^/m0`],
  ["tail -r", ":reverse"],
]);

/** Without a hook, names our own command if there is one for what `source` does. */
function assertNotOurJob({ state }: Context, source: string): void {
  if (state.facet(exHooks).shell) return;
  const programs = source.split("|").map((part) => /^\s*(tail -r|\S*)/.exec(part)![1]);
  const own = programs.flatMap((program) => ownCommands.get(program) ?? []);
  // A longer pipe is no everyday job, and each step nests the message once more.
  if (own.length < programs.length || own.length > maxNesting) return;
  const advice = own.reduce((before, step) => message`${before}, and then ${step}`);
  throw new ExError(
    "no-hook",
    message`The editor has no "shell" hook. For this job, use ${advice}`,
  );
}

/** Runs `source` through the hook, and gives its output. */
export function* runInShell(context: Context, source: string, input: string | null): Steps<string> {
  const { host } = context;
  const shell = host.hook("shell");
  const output = yield* host.ask(() => shell(host.editor, source, input));
  return splitLines(`${output ?? ""}`, context.state).join("\n");
}

export const shellCommand = command({
  name: "!",
  title: "Run a shell command",
  synonyms: ["external", "filter", "pipe"],
  usage: "command",
  description: "Run a command through the host's hook, or with an address filter lines",
  examples: { "%!fmt": "Pass the whole text through the host's “fmt”" },
  defaultRange: "line",
  parse: (parser) => parser.requiredRest(),
  *run(context, invocation) {
    const { addressCount, argument: source, first, last } = invocation;
    // A selection that only stands in for the current line is not one to filter.
    const isFilter = addressCount > 0 && !context.selection.standsIn;
    if (!isFilter) return printText(context, yield* runInShell(context, source, null));
    assertNotOurJob(context, source);
    context.beginEdit("whole");
    const output = yield* runInShell(context, source, context.buffer.textOf(invocation));
    const restoreMarks = context.marks.holdNumbers(first, last);
    replaceRegion(context, invocation, output);
    restoreMarks();
    context.cursor.moveNear(first);
  },
});
