// The commands that run other commands on each line that matches, or that does not.
import { message } from "../../core/phrase";
import type { Region } from "../buffer/buffer";
import { ExError, LineError } from "../error";
import { command, type ExParser, type ExStatement, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import type { Replacing } from "../run/match-walk";
import type { Search } from "../run/search";
import type { Steps } from "../run/steps";
import type { SearchStep } from "../syntax/address";
import { emptyStatement } from "../syntax/statement";

interface Global {
  pattern: string;
  /** Which earlier pattern an empty one stands for. */
  recalls: SearchStep["recalls"];
  body: ExStatement[];
}

/** Finding the lines counts as the first of this many parts of the work. */
const parts = 4;

function parsePattern(parser: ExParser): Omit<Global, "body"> {
  const repeat = parser.token(/\\[/?&]/y);
  if (repeat) return { pattern: "", recalls: repeat === "\\&" ? "substitute" : "search" };
  const delimiter = parser.token(/[^a-z\\|"]/iuy);
  if (!delimiter)
    throw new ExError("syntax", message`A pattern in delimiters must follow, as in g/a/p`);
  return { pattern: parser.pattern(delimiter).source, recalls: "latest" };
}

function parse(parser: ExParser): Global {
  const sought = parsePattern(parser);
  // The preview shows the pattern while the commands after it are still half typed.
  parser.showUnfinished({ ...sought, body: [] });
  const body = parser.statements();
  return { ...sought, body: body.length ? body : [parser.orPrint(emptyStatement())] };
}

function* searchFor(context: Context, argument: Global, region: Region): Steps<Search> {
  const { dialects, searches } = context;
  const recalled = searches.recall(argument.pattern, argument.recalls);
  const usage = { pattern: recalled, region, takesAll: false, needs: "lines" } as const;
  const { pattern } = yield* dialects.choose(usage);
  return searches.use(pattern, ["search", "substitute"]);
}

/** Gives the first failure that concerned one line alone, and so did not stop the rest. */
function* visitAll(
  context: Context,
  numbers: number[],
  body: ExStatement[],
): Steps<LineError | undefined> {
  const skippedParts = numbers.length / (parts - 1);
  const progress = context.clock.divide(skippedParts + numbers.length);
  const visits = context.visit(numbers);
  let failure: LineError | undefined;
  try {
    for (let index = 0; index < numbers.length; index++) {
      const number = visits.next();
      if (!number) continue;
      progress.enter(skippedParts + index);
      context.cursor.moveTo(number, 0);
      try {
        yield* context.runStatements(body);
      } catch (error) {
        if (!(error instanceof LineError)) throw error;
        failure ??= error;
      }
    }
  } finally {
    visits.close();
    progress.leave();
  }
  return failure;
}

/** Inside another, a global only tests the line that is being visited. */
function* runNested(context: Context, invocation: Invocation<Global>, wanted: boolean): Steps {
  const { first, last, argument } = invocation;
  const { line } = context.cursor;
  const search = yield* searchFor(context, argument, { first: line, last: line });
  if (first > 1 || last < context.buffer.count) {
    throw new ExError("bad-range", message`A global inside another takes no address`);
  }
  const found = yield* search.linesWithMatch(line, line, wanted);
  if (found.length) yield* context.runStatements(argument.body);
}

/** `wanted` says whether the lines to visit are those with a match. */
function* run(context: Context, invocation: Invocation<Global>, wanted: boolean): Steps {
  const { clock, nesting, report, selection } = context;
  if (nesting.global) return yield* runNested(context, invocation, wanted);
  const { first, last, argument } = invocation;
  const search = yield* searchFor(context, argument, { first, last });
  const progress = clock.divide(parts);
  progress.enter(0);
  const numbers = yield* search.linesWithMatch(first, last, wanted);
  progress.leave();
  if (!numbers.length) {
    report.notice(wanted ? search.notFound().text : message`Every line has a match`);
    return;
  }
  selection.dismiss();
  const failure = yield* nesting.inGlobal(visitAll(context, numbers, argument.body));
  report.printMatches();
  if (failure) throw failure;
}

function* preview(context: Context, argument: Global, region: Region): Steps<Replacing> {
  return { search: yield* searchFor(context, argument, region), takesAll: true };
}

export const globalCommands = [
  command({
    name: "global",
    abbreviation: "g",
    title: "Run a command on matching lines",
    synonyms: ["grep", "filter", "each"],
    prompt: "Type a pattern between slashes and then a command, as in /todo/d.",
    usage: "[!]/pattern/[commands]",
    description: "Run commands on each line that matches, or with ! that does not",
    examples: {
      "g/TODO/d": "Delete each line that has “TODO”",
      "g/^$/d": "Delete the empty lines",
      "g/TODO/m0": "Move each line that has “TODO” to the top",
    },
    seeAlso: { patterns: "How to say what to search for" },
    defaultRange: "all",
    takesBang: true,
    parse,
    run: (context, invocation) => run(context, invocation, !invocation.bang),
    preview,
  }),
  command({
    name: "vglobal",
    abbreviation: "v",
    title: "Run a command on lines that do not match",
    synonyms: ["filter", "invert"],
    prompt: "Type a pattern between slashes and then a command, as in /todo/d.",
    usage: "/pattern/[commands]",
    description: "Run commands on each line that does not match",
    examples: { "v/TODO/d": "Keep only the lines that have “TODO”" },
    seeAlso: { patterns: "How to say what to search for" },
    defaultRange: "all",
    parse,
    run: (context, invocation) => run(context, invocation, false),
    preview,
  }),
];
