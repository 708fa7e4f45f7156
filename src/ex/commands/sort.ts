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
      const literal = integer[1] + digits;
      const value = Number.isSafeInteger(+literal) ? +literal : BigInt(literal);
      return minus ? -value : value;
    };
  }
  if (flags.includes("f")) return (text) => (text.trim() ? parseFloat(text) || 0 : -Infinity);
  return flags.includes("i") ? (text) => text.toLowerCase() : (text) => text;
}

/** The indexes of `keys` from the least to the greatest. Equal ones keep their order. */
function sortedOrder(keys: Key[]): number[] {
  if (typeof keys[0] !== "string") {
    return keys.map((_, n) => n).sort((a, b) => +(keys[a] > keys[b]) - +(keys[a] < keys[b]));
  }
  // Strings sort much faster without a comparing function, so each carries its index as four bytes
  // after a NUL, which comes before any text.
  return (keys as string[])
    .map((key, n) => {
      const tail = String.fromCharCode(0, n >> 24, (n >> 16) & 255, (n >> 8) & 255, n & 255);
      return key.replaceAll("\0", "\0\xff") + tail;
    })
    .sort()
    .map((key) => {
      let index = 0;
      for (let at = key.length - 4; at < key.length; at++)
        index = (index << 8) + key.charCodeAt(at);
      return index;
    });
}

/** The places of as many of `numbers` as are in rising order, the last first. */
function longestRise(numbers: number[]): number[] {
  const ends: number[] = [];
  const before = numbers.map((number, place) => {
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (numbers[ends[middle]] < number) low = middle + 1;
      else high = middle;
    }
    ends[low] = place;
    return low ? ends[low - 1] : -1;
  });
  const places = [];
  for (let place = ends.at(-1)!; place >= 0; place = before[place]) places.push(place);
  return places;
}

/** Puts the `texts` of the lines from `first` in `order`. As many as can stay are not touched. */
function arrange(
  { buffer, inGlobal }: Context,
  first: number,
  texts: string[],
  order: number[],
): void {
  let end = order.length;
  let last = first + texts.length - 1;
  for (const place of [...longestRise(order), -1]) {
    const staying = first + (order[place] ?? -1);
    const arriving = order.slice(place + 1, end).map((index) => texts[index]);
    buffer.insert(last, arriving);
    buffer.remove(staying + 1, last);
    if (inGlobal && place >= 0) buffer.line(staying).visit = null;
    end = place;
    last = staying - 1;
  }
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
    const match = search.pattern.exec(text, 0) as RegExpExecArray | null;
    if (!match) return toKey("");
    return toKey(flags.includes("r") ? match[0] : text.slice(match.index + match[0].length));
  });
  let order = sortedOrder(keys);
  if (bang) order.reverse();
  if (flags.includes("u")) {
    const lines = order.map((index) => texts[index]).map(keyMaker(/i/.test(flags) ? "i" : ""));
    order = order.filter((_, place) => lines[place] !== lines[place - 1]);
  }
  context.marks.hold(() => arrange(context, first, texts, order), first, last);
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
