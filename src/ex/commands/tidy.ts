// Everyday work on lines for which Vim has only a long or a slow command line.
import { command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import type { Steps } from "../run/steps";
import { editEachLine } from "./region";

function* reverse({ buffer, clock, cursor, report }: Context, { first, last }: Invocation): Steps {
  for (let number = first + 1; number <= last; number++) {
    if (clock.isPauseDue()) yield clock.pause(number - first, last - first);
    buffer.move(number, first - 1);
  }
  report.countLines("reversed", last - first + 1);
  cursor.moveTo(first);
}

function* dedupe(context: Context, { first, last, argument }: Invocation<boolean>): Steps {
  const { buffer, clock, cursor } = context;
  const ignoresCase = argument;
  const seen = new Set<string>();
  for (let index = 0; index <= last - first; index++) {
    if (clock.isPauseDue()) yield clock.pause(index, last - first + 1);
    // Of the lines so far, one of each text is left.
    const number = first + seen.size;
    const text = ignoresCase ? buffer.text(number).toLowerCase() : buffer.text(number);
    if (seen.has(text)) buffer.remove(number, number);
    else seen.add(text);
  }
  cursor.moveTo(first);
}

function* enumerate(context: Context, invocation: Invocation<number>): Steps {
  const { first, last, argument: start } = invocation;
  yield* editEachLine(context, invocation, (_text, number) => [
    { from: 0, to: 0, insert: `${start + number - first}. ` },
  ]);
  context.report.countLines("numbered", last - first + 1);
}

export const tidyCommands = [
  command({
    name: "reverse",
    abbreviation: "rev",
    yieldsToHost: true,
    title: "Reverse lines",
    synonyms: ["flip", "invert", "order"],
    description: "Put lines in the opposite order",
    examples: { "1,3reverse": "Swap lines 1 and 3" },
    defaultRange: "all",
    edits: "whole",
    run: reverse,
  }),
  command({
    name: "dedupe",
    abbreviation: "dedup",
    yieldsToHost: true,
    title: "Remove duplicate lines",
    synonyms: ["duplicates", "deduplicate", "unique", "distinct", "repeated", "repeats"],
    usage: "[i]",
    description: "Delete each line that repeats an earlier one, near or far",
    examples: { dedupe: "Keep the first of each set of equal lines, in their order" },
    flags: { i: "Ignore case" },
    flagExamples: { i: "dedupe i" },
    defaultRange: "all",
    edits: "deleted-lines",
    parse: (parser) => parser.token(/i/y) !== "",
    run: dedupe,
  }),
  command({
    name: "enumerate",
    yieldsToHost: true,
    title: "Number lines",
    synonyms: ["numbers", "numbering"],
    usage: "[start]",
    description: "Put a number and a dot before each line, from 1 by default",
    examples: { "1,3enumerate 10": "Number the first three lines 10, 11 and 12" },
    defaultRange: "all",
    edits: "replacements",
    parse: (parser) => parser.number() ?? 1,
    run: enumerate,
  }),
];
