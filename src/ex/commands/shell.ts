// The command that hands work to the host's `shell` hook.
import { splitLines } from "../../core/text";
import { command } from "../run/command";
import type { Context } from "../run/context";
import { printText } from "../run/print";
import type { Steps } from "../run/steps";
import { replaceRegion } from "./region";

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
    const { addressCount, argument: source, first } = invocation;
    // A selection that only stands in for the current line is not one to filter.
    const isFilter = addressCount > 0 && !context.selection.standsIn;
    if (!isFilter) return printText(context, yield* runInShell(context, source, null));
    context.beginEdit("whole");
    const output = yield* runInShell(context, source, context.buffer.textOf(invocation));
    replaceRegion(context, invocation, output);
    context.cursor.moveNear(first);
  },
});
