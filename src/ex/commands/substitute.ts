// Substitute, the commands that repeat it, and the one that ends its highlight.
import type { Edit, Region } from "../buffer/buffer";
import { completeAfter } from "../expression";
import type { ExAnswer } from "../hooks";
import { unfinished } from "../pattern";
import { command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import { MatchWalk, type Replacing } from "../run/match-walk";
import { printAsFlagsAsk } from "../run/print";
import type { Steps } from "../run/steps";
import type { Scanner } from "../syntax/scanner";
import { itemsPerStep } from "../work";
import { makePlan, reusablePlan, type Substitution } from "./substitute-plan";

const flags = {
  g: "Every match in a line; with `gdefault` on, only the first",
  i: "Ignore case",
  I: "Do not ignore case",
  e: "Finding nothing is no error",
  n: "Count the matches and change nothing",
  c: "Ask: `y` yes, `n` no, `a` all the rest, `q` quit, `l` this one and then quit",
  "&": "As the first flag, keep the last substitution's flags",
  r: "When repeating, take the last pattern used rather than the last `substitute`'s",
};

const flagLetters = Object.keys(flags).join("").replace("&", "");
const flagsAndPrintFlags = new RegExp(`&?[${flagLetters}p#l]*`, "y");

function parseReplacement(scanner: Scanner, delimiter: string): string {
  let replacement = "";
  for (;;) {
    const token = scanner.take(/\\?./suy);
    if (!token && scanner.joinLines()) continue;
    if (!token || token === delimiter) return replacement;
    replacement += token;
  }
}

function parseSubstitution(scanner: Scanner, magic?: boolean): Substitution {
  const delimiter = scanner.token(/[^\w\\|"]|_/uy);
  const pattern = delimiter ? scanner.pattern(delimiter, magic) : undefined;
  const replacement = pattern?.isClosed ? parseReplacement(scanner, delimiter) : undefined;
  return { pattern: pattern?.source, replacement, magic, flags: scanner.token(flagsAndPrintFlags) };
}

/** Asks about the last of `edits`, which are for line `number` and have not been made yet. */
function* ask({ host, nesting }: Context, number: number, edits: Edit[]): Steps<ExAnswer> {
  const { global } = nesting;
  if (global?.answer) return global.answer;
  const confirm = host.hook("confirm");
  const question = host.questionAbout(number, edits);
  const answer = yield* host.ask(() => confirm(host.editor, question));
  if (answer !== "y" && answer !== "n") global?.answerAll(answer === "a" ? "a" : "q");
  return answer;
}

function* substitute(context: Context, invocation: Invocation<Substitution>): Steps {
  const { budget, clock, nesting, report } = context;
  const typed = invocation.argument;
  const plan = reusablePlan(context, typed) ?? (yield* makePlan(context, typed, invocation));
  const onlyCounts = plan.flags.includes("n");
  if (!onlyCounts) context.beginEdit("replacements");

  const { first, columns } = invocation;
  if (plan.search.readsAll) yield* plan.search.readAhead(first);
  const region = { first, last: invocation.last, columns };
  const walk = new MatchWalk(plan);
  let asks = !onlyCounts && plan.flags.includes("c");
  let hasFound = false;
  let hasQuit = false;

  for (let number = first; number <= region.last && !hasQuit; number++) {
    const edits: Edit[] = [];
    let inserted = 0;
    walk.enter(number, region);
    while (!hasQuit) {
      const edit = walk.next();
      if (edit === unfinished) {
        yield clock.pause(number - first, region.last - first + 1);
        continue;
      }
      if (!edit) break;
      hasFound = true;
      edits.push(edit);
      inserted += edit.insert.length;
      budget.checkRoomFor(inserted);
      let isReplaced = !onlyCounts;
      if (asks) {
        const answer = yield* ask(context, number, edits);
        asks = answer !== "a";
        hasQuit = answer !== "y" && answer !== "n" && answer !== "a";
        isReplaced = answer === "y" || answer === "a" || answer === "l";
        if (!isReplaced) edits.pop();
      }
      // The next line was not joined to this one after all, and gets a walk of its own.
      if (!isReplaced && walk.crossedBreak) break;
    }
    if (!edits.length) continue;
    if (onlyCounts) {
      report.countMatches(edits.length);
      continue;
    }
    const { buffer, cursor } = context;
    const countBefore = buffer.count;
    report.countEdits("substituted", number, edits);
    if (edits.length < itemsPerStep) number = buffer.edit(number, edits);
    else number = yield* clock.pace(buffer.editGradually(number, edits));
    cursor.moveTo(number);
    region.last += buffer.count - countBefore;
  }

  if (!hasFound) {
    if (!plan.flags.includes("e") && !nesting.global) throw plan.search.notFound();
  } else if (!onlyCounts) {
    context.marks.enclose(first, region.last);
    printAsFlagsAsk(context, plan.flags);
  } else if (!nesting.global) {
    report.printMatches();
  }
}

/** Until the pattern is closed, only its matches are shown. */
function* preview(context: Context, typed: Substitution, region: Region): Steps<Replacing> {
  const { search, replacer, takesAll, flags } = yield* makePlan(context, typed, region);
  const isOpen = typed.pattern !== undefined && typed.replacement === undefined;
  return { search, takesAll, replacer: isOpen || flags.includes("n") ? undefined : replacer };
}

const substituting = {
  usage: "/pattern/replacement/[flags] [count]",
  defaultRange: "line",
  takesCount: true,
  run: substitute,
  complete: completeAfter("\\="),
  preview,
  previewShowsEdits: true,
} as const;

export const substituteCommands = [
  command({
    ...substituting,
    name: "substitute",
    abbreviation: "s",
    title: "Replace matches of a pattern",
    synonyms: ["find", "search", "regex", "regexp"],
    description: "Replace matches of a pattern",
    examples: {
      "s/old/new/": "Replace the first “old” in the cursor's line",
      "%s/old/new/g": "Replace each “old” in the whole text",
      "%s/\\s\\s*$//": "Remove the blanks at the ends of lines",
    },
    flagExamples: {
      g: "%s/old/new/g",
      i: "%s/old/new/gi",
      I: "%s/old/new/gI",
      e: "%s/old/new/ge",
      n: "%s/old//gn",
      c: "%s/old/new/gc",
      "&": "%s/old/new/&",
      r: "/old/&r",
    },
    seeAlso: {
      patterns: "How to say what to search for",
      expressions: "How to work out each replacement",
    },
    flags,
    parse: (parser) => parseSubstitution(parser),
  }),
  command({
    ...substituting,
    name: "smagic",
    abbreviation: "sm",
    description: "Substitute as if magic were on",
    examples: { "%smagic/o.d/new/": "The dot matches any character, whatever the options say" },
    parse: (parser) => parseSubstitution(parser, true),
  }),
  command({
    ...substituting,
    name: "snomagic",
    abbreviation: "sno",
    description: "Substitute as if magic were off",
    examples: { "%snomagic/./!/g": "Replace each full stop with “!”" },
    parse: (parser) => parseSubstitution(parser, false),
  }),
  command<Substitution>({
    ...substituting,
    name: "&",
    title: "Repeat the last substitution",
    synonyms: ["again"],
    usage: "[flags] [count]",
    description: "Repeat the last substitution; && keeps its flags",
    examples: { "%&&": "Do the last substitution again, on all lines" },
    parse: (parser) => ({ flags: parser.token(flagsAndPrintFlags) }),
  }),
  command<Substitution>({
    ...substituting,
    name: "~",
    usage: "[flags] [count]",
    description: "Repeat the last substitution with the last pattern used",
    examples: { "/old/~": "Replace the next “old” with the last replacement" },
    parse: (parser) => ({ flags: `r${parser.token(flagsAndPrintFlags)}` }),
  }),
  command({
    name: "nohlsearch",
    abbreviation: "noh",
    title: "Clear the search highlight",
    synonyms: ["unhighlight"],
    description: "Stop highlighting the last pattern",
    examples: { noh: "Take the colour off the matches" },
    run: ({ searches }) => searches.stopHighlighting(),
  }),
];
