import type { Editor } from "../core/editor";
import { docOf } from "../core/pending";
import type { Addressed, Entry } from "./command";
import { Global } from "./commands/global";
import { Context } from "./context";
import { resolve, settle } from "./execute";
import { Budget, maxScriptLength } from "./limits";
import { copyMemory, storeOf } from "./memory";
import { parseLine } from "./parse";
import type { Pattern } from "./pattern";
import { Scanner } from "./scanner";
import { recall, useSearch } from "./search";
import { currentPlan, Substitution } from "./substitution";
import type { Replacing } from "./walk";

/** What can be told about the last command of a half-typed line. */
export interface Inspection {
  command?: Entry;
  nameFrom: number;
  argumentFrom: number;
  addressed: boolean;
  /** Missing if its addresses fail. */
  lines?: Addressed;
  /** That of `:s` or `:g`, or else of the last search in an address. */
  pattern?: Pattern;
  /** `replacer` is missing until the pattern is closed. */
  substitution?: Omit<Replacing, "search">;
}

function attempt(action: () => unknown): void {
  try {
    action();
  } catch {
    // Half-typed lines are wrong most of the time.
  }
}

/** Looks at a line without running it. A pattern that `allow` refuses is neither run nor given. */
export function inspect(
  editor: Editor,
  source: string,
  allow: (pattern: Pattern) => boolean = () => true,
): Inspection {
  const memory = copyMemory(storeOf(editor).memory);
  const context = new Context(editor, memory, undefined, new Budget(docOf(editor), 20));
  const scanner = new Scanner(context.state, source.slice(0, maxScriptLength));
  context.allow = allow;
  scanner.nextLine();
  attempt(() => parseLine(scanner));
  // Inside `:g` and the like, completion is about the inner command and the preview about the outer.
  const { latest, outermost, nameFrom, argumentFrom } = scanner;
  const statement = outermost!;
  const addressed = !!outermost?.addresses.length;
  const result: Inspection = { command: latest?.command, nameFrom, argumentFrom, addressed };
  attempt(() => {
    const call = resolve(context, statement);
    settle(context, call, statement);
    result.lines = call;
  });
  attempt(() => {
    const { argument } = statement;
    if (argument instanceof Global) {
      useSearch(context, recall(context, argument.pattern, "latest"), ["search"]);
    } else if (argument instanceof Substitution) {
      const { replacer, all } = currentPlan(context, argument);
      const open = argument.pattern !== undefined && argument.replacement === undefined;
      result.substitution = { replacer: open ? undefined : replacer, all };
    }
  });
  result.pattern = context.highlight ?? undefined;
  return result;
}
