import { ignorecase } from "../../options/builtin/searching";
import { command, type Call } from "../command";
import type { Context } from "../context";
import { ExError } from "../error";
import type { Scanner } from "../scanner";
import { recall, useSearch } from "../search";

interface Sorting {
  flags: string;
  pattern?: string;
}

type Key = string | number | bigint;

/** For each flag that sorts by an integer: how to find it, and how `BigInt` wants it to start. */
const integers: Record<string, [RegExp, string]> = {
  n: [/(-?)(\d+)/, ""],
  x: [/(-?)(?:0x)?([\da-f]+)/i, "0x"],
  o: [/(-?)(?=\d)(?:0o)?([0-7]*)/i, "0o0"],
  b: [/(-?)(?:0b)?([01]+)/i, "0b"],
};

function parse(scanner: Scanner): Sorting {
  const letters = /[bfinorux\s]*/y;
  const before = scanner.take(letters);
  const delimiter = scanner.take(/[^a-z|"]/iuy);
  const pattern = delimiter ? scanner.pattern(delimiter, true) : undefined;
  const flags = before + scanner.take(letters);
  if (new Set(flags.match(/[bfnox]/g)).size > 1) {
    throw new ExError("bad-argument", "Sort takes only one of the flags b, f, n, o and x");
  }
  return { flags, pattern };
}

function keyMaker(flags: string): (text: string) => Key {
  const integer = integers[/[bnox]/.exec(flags)?.[0] ?? ""];
  if (integer) {
    return (text) => {
      const [, minus, digits] = integer[0].exec(text) ?? [];
      if (digits === undefined) return -Infinity;
      const value = (digits.length > 12 ? BigInt : Number)(integer[1] + digits);
      return minus ? -value : value;
    };
  }
  if (flags.includes("f")) return (text) => (text.trim() ? parseFloat(text) || 0 : -Infinity);
  return flags.includes("i") ? (text) => text.toLowerCase() : (text) => text;
}

/** As many of `numbers` as are in rising order. */
function longestRise(numbers: number[]): Set<number> {
  const ends: number[] = [];
  const before: number[] = [];
  for (const number of numbers) {
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (ends[middle] < number) low = middle + 1;
      else high = middle;
    }
    before[number] = low ? ends[low - 1] : -1;
    ends[low] = number;
  }
  const rise = new Set<number>();
  for (let number = ends.at(-1)!; number >= 0; number = before[number]) rise.add(number);
  return rise;
}

function run(context: Context, { first, last, bang, argument }: Call<Sorting>): void {
  if (first === last) return;
  const { buffer, budget, state } = context;
  const { flags, pattern } = argument;
  const remembered = pattern !== undefined && recall(context, pattern, "latest", true);
  const search = remembered && useSearch(context, remembered, [], ignorecase.get(state));
  const texts = buffer.slice(first, last);
  const toKey = keyMaker(flags);
  const keys = texts.map((text) => {
    if (!search) return toKey(text);
    budget.tick();
    const match = search.pattern.exec(text, 0);
    if (!match) return toKey("");
    return toKey(flags.includes("r") ? match[0] : text.slice(match.index + match[0].length));
  });
  let order = texts.map((_, index) => index);
  // Equal keys keep their order, which the indexes tell without a second comparison of keys.
  order.sort((a, b) => ((a < b ? keys[a] <= keys[b] : keys[a] < keys[b]) ? -1 : 1));
  if (bang) order.reverse();
  if (flags.includes("u")) {
    const lines = order.map((index) => texts[index]).map(keyMaker(/i/.test(flags) ? "i" : ""));
    order = order.filter((_, place) => lines[place] !== lines[place - 1]);
  }
  buffer.arrange(first, last, order, longestRise(order));
  context.line = first;
}

export const sort = command({
  name: "sor[t]",
  usage: "[!] [b f i n o r u x] [/pattern/]",
  description: "Sort lines; ! reverses",
  range: "all",
  traits: "bang edits",
  parse,
  run,
});
