import { ignorecase } from "../../options/builtin/searching";
import type { Region } from "../buffer/buffer";
import { ExError } from "../error";
import { unfinished } from "../pattern";
import { command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import type { Steps } from "../run/steps";
import type { Scanner } from "../syntax/scanner";
import { asPart, mapItems, type Work } from "../work";
import { longestRise, sortedOrder, type SortKey } from "./sort-order";

const flags = {
  i: "Ignore case",
  u: "Keep one of each run of equal lines",
  n: "By the first decimal integer",
  x: "By the first hexadecimal integer",
  o: "By the first octal integer",
  b: "By the first binary integer",
  f: "By the decimal fraction that the line starts with",
  r: "By the pattern's first match, rather than by what follows it",
};

interface Sorting {
  flags: string;
  pattern?: string;
}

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

function textReader(given: string): KeyReader {
  return given.includes("i") ? (text) => text.toLowerCase() : (text) => text;
}

const flagsAndBlanks = new RegExp(`[${Object.keys(flags).join("")}\\s]*`, "y");

function parse(scanner: Scanner): Sorting {
  const before = scanner.take(flagsAndBlanks);
  const delimiter = scanner.take(/[^a-z|"]/iuy);
  const pattern = delimiter ? scanner.pattern(delimiter, true).source : undefined;
  const given = before + scanner.take(flagsAndBlanks);
  if (numberFlags(given).length > 1) {
    throw new ExError("bad-argument", "Sort takes only one of the flags b, f, n, o and x");
  }
  return { flags: given, pattern };
}

/** Of each line, what follows the pattern's first match, or with the flag `r` that match. */
function* partsToCompare(context: Context, region: Region, sorting: Sorting): Steps<string[]> {
  const { clock, dialects, searches, state } = context;
  const ignoreCase = ignorecase.get(state);
  const { pattern } = yield* dialects.choose({
    pattern: searches.recall(sorting.pattern!, "latest", true),
    ignoreCase,
    region,
    takesAll: false,
    needs: "matches",
  });
  const search = searches.use(pattern, [], ignoreCase);
  const parts: string[] = [];
  for (let number = region.first; number <= region.last; number++) {
    search.enterAlone(number);
    let match = search.next(0, Infinity);
    while (match === unfinished) {
      yield clock.pause();
      match = search.next(0, Infinity);
    }
    if (!match) parts.push("");
    else if (sorting.flags.includes("r")) parts.push(match[0]);
    else parts.push(search.text.slice(match.index + match[0].length));
  }
  return parts;
}

/** `order`, less each line that is equal to the one before it. */
function* withoutRepeats(order: number[], texts: string[], read: KeyReader): Work<number[]> {
  const keys = yield* mapItems(order, (index) => read(texts[index]));
  const isNew = yield* mapItems(keys, (key, place) => key !== keys[place - 1]);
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

function* run(context: Context, invocation: Invocation<Sorting>): Steps {
  const { buffer, clock, cursor, marks } = context;
  const { first, last, bang, argument } = invocation;
  if (first === last) return;
  const texts = buffer.slice(first, last);
  const hasPattern = argument.pattern !== undefined;
  const parts = hasPattern ? yield* partsToCompare(context, invocation, argument) : texts;
  const readText = textReader(argument.flags);
  const [numberFlag] = numberFlags(argument.flags);
  const readKey = numberFlag ? numberReaders[numberFlag] : readText;

  const keys = yield* clock.pace(mapItems(parts, readKey), 0, 0.1);
  let order = yield* clock.pace(sortedOrder(keys, clock.runsInSlices), 0.1, 0.8);
  if (bang) order.reverse();
  if (argument.flags.includes("u")) {
    order = yield* clock.pace(withoutRepeats(order, texts, readText), 0.8, 0.8);
  }
  const arranging = marks.keepingNumbers(first, last, arrange(context, first, texts, order));
  yield* clock.pace(arranging, 0.8, 1);
  context.report.countLines("sorted", texts.length);
  cursor.moveTo(first);
}

export const sortCommand = command({
  name: "sort",
  abbreviation: "sor",
  title: "Sort lines",
  synonyms: ["order", "alphabetical", "arrange"],
  usage: "[!] [b f i n o r u x] [/pattern/]",
  description: "Sort lines; ! reverses",
  examples: {
    sort: "Sort all lines from A to Z",
    "sort!": "Sort all lines from Z to A",
    "sort /,/": "Sort by what follows the first comma",
  },
  flagExamples: {
    i: "sort i",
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
