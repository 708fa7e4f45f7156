import { message } from "../../core/phrase";
import { ExError } from "../error";
import { command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import type { Steps } from "../run/steps";
import type { Scanner } from "../syntax/scanner";
import { asPart, mapItems, type Work } from "../work";
import {
  collatorFor,
  comparisonFlags,
  equalityFor,
  parseComparison,
  partsToCompare,
  textReader,
  type Comparison,
} from "./comparison";
import { longestRise, sortedOrder, type SortKey } from "./sort-order";

const flags = {
  ...comparisonFlags,
  u: "Keep one of each run of equal lines",
  n: "By the first decimal integer",
  x: "By the first hexadecimal integer",
  o: "By the first octal integer",
  b: "By the first binary integer",
  f: "By the decimal fraction that the line starts with",
};

type KeyReader = (text: string) => SortKey;

/** `syntax` has a group for the sign and one for the digits, which `prefix` makes a literal of. */
function integerReader(syntax: RegExp, prefix: string): KeyReader {
  return (text) => {
    const [, minus, digits] = syntax.exec(text) ?? [];
    if (digits === undefined) return -Infinity;
    const literal = prefix + digits;
    const value = Number.isSafeInteger(Number(literal)) ? Number(literal) : BigInt(literal);
    return minus ? -value : value;
  };
}

/** By their flags. A line without a number comes first. */
const numberReaders: Record<string, KeyReader> = {
  n: integerReader(/(-?)(\d+)/, ""),
  x: integerReader(/(-?)(?:0x)?([\da-f]+)/i, "0x"),
  o: integerReader(/(-?)(?=\d)(?:0o)?([0-7]*)/i, "0o0"),
  b: integerReader(/(-?)(?:0b)?([01]+)/i, "0b"),
  f: (text) => (text.trim() ? parseFloat(text) || 0 : -Infinity),
};

function numberFlags(given: string): string[] {
  return Object.keys(numberReaders).filter((flag) => given.includes(flag));
}

function parse(scanner: Scanner): Comparison {
  const comparison = parseComparison(scanner, Object.keys(flags).join(""));
  if (numberFlags(comparison.flags).length > 1) {
    throw new ExError("bad-argument", message`Sort takes only one of the flags b, f, n, o and x`);
  }
  return comparison;
}

/** `order`, less each line that is equal to the one before it. */
function* withoutRepeats(order: number[], texts: string[], comparison: Comparison): Work<number[]> {
  const areEqual = equalityFor(comparison);
  const isNew = yield* mapItems(
    order,
    (index, place) => !place || !areEqual(texts[index], texts[order[place - 1]]),
  );
  return order.filter((_, place) => isNew[place]);
}

/** Puts the `texts` of the lines from `first` in `order`. As many as can stay are not touched. */
function* arrange(context: Context, first: number, texts: string[], order: number[]): Work {
  const { buffer, nesting } = context;
  const stayingPlaces = yield* asPart(0, 0.5, longestRise(order));
  // From the bottom up, the lines between two that stay give way to those that belong there.
  let end = order.length;
  let last = first + texts.length - 1;
  for (const place of [...stayingPlaces, -1]) {
    yield 1 - end / order.length / 2;
    const staying = place < 0 ? first - 1 : first + order[place];
    const arriving = order.slice(place + 1, end).map((index) => texts[index]);
    buffer.insert(last, arriving);
    buffer.remove(staying + 1, last);
    if (nesting.global && place >= 0) context.skipVisit(staying);
    end = place;
    last = staying - 1;
  }
}

function* run(context: Context, invocation: Invocation<Comparison>): Steps {
  const { buffer, clock, cursor, marks } = context;
  const { first, last, bang, argument } = invocation;
  if (first === last) return;
  const texts = buffer.slice(first, last);
  const parts = yield* partsToCompare(context, invocation, argument, texts);
  const [numberFlag] = numberFlags(argument.flags);
  const readKey = numberFlag ? numberReaders[numberFlag] : textReader(argument);
  const collator = numberFlag ? undefined : collatorFor(argument);

  const keys = yield* clock.pace(mapItems(parts, readKey), 0, 0.1);
  let order = yield* clock.pace(sortedOrder(keys, clock.runsInSlices, collator), 0.1, 0.8);
  if (bang) order.reverse();
  if (argument.flags.includes("u")) {
    order = yield* clock.pace(withoutRepeats(order, texts, argument), 0.8, 0.8);
  }
  const restoreMarks = marks.holdNumbers(first, last);
  yield* clock.pace(arrange(context, first, texts, order), 0.8, 1);
  restoreMarks();
  context.report.countLines("sorted", texts.length);
  cursor.moveTo(first);
}

export const sortCommand = command({
  name: "sort",
  abbreviation: "sor",
  title: "Sort lines",
  synonyms: ["order", "alphabetical", "arrange"],
  usage: "[!] [b f i l n o r u x] [/pattern/]",
  description: "Sort lines; ! reverses",
  examples: {
    sort: "Sort all lines from A to Z",
    "sort!": "Sort all lines from Z to A",
    "sort /,/": "Sort by what follows the first comma",
  },
  flagExamples: {
    i: "sort i",
    l: "sort l",
    u: "sort u",
    n: "sort n",
    x: "sort x",
    o: "sort o",
    b: "sort b",
    f: "sort f",
    r: "sort r /[0-9]/",
  },
  flags,
  defaultRange: "all",
  takesBang: true,
  edits: "whole",
  parse,
  run,
});
