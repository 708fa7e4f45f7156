// The arithmetic of `:sort`: which order keys come in, and which lines can stay where they are.
import { asPart, isCheckpoint, mapItems, type Work } from "../work";

export type SortKey = string | number | bigint;

/** How many items the engine's own sort gets at a time, if the work has to be able to pause. */
const chunkSize = 8192;

type Compare<T> = (a: T, b: T) => number;

function* merge<T>(left: T[], right: T[], isAfter: (a: T, b: T) => boolean): Work<T[]> {
  const total = left.length + right.length;
  const merged: T[] = [];
  let inLeft = 0;
  let inRight = 0;
  while (merged.length < total) {
    if (isCheckpoint(merged.length)) yield merged.length / total;
    const takesRight =
      inLeft === left.length || (inRight < right.length && isAfter(left[inLeft], right[inRight]));
    merged.push(takesRight ? right[inRight++] : left[inLeft++]);
  }
  return merged;
}

/** A stable sort like `items.sort(compare)`, which hands the engine at most `most` items at once. */
function* sorted<T>(items: T[], most: number, compare?: Compare<T>): Work<T[]> {
  if (items.length <= most) {
    yield 0;
    return items.sort(compare);
  }
  const middle = Math.floor(items.length / 2);
  const left = yield* asPart(0, 0.45, sorted(items.slice(0, middle), most, compare));
  const right = yield* asPart(0.45, 0.9, sorted(items.slice(middle), most, compare));
  const isAfter = (a: T, b: T): boolean => (compare ? compare(a, b) > 0 : a > b);
  return yield* asPart(0.9, 1, merge(left, right, isAfter));
}

// Strings sort much faster without a comparing function, so each carries its index along: as four
// bytes, after a NUL, which comes before any text.
const indexBytes = 4;

function withIndex(key: string, index: number): string {
  const tail = String.fromCharCode(
    0,
    index >> 24,
    (index >> 16) & 255,
    (index >> 8) & 255,
    index & 255,
  );
  return key.replaceAll("\0", "\0\xff") + tail;
}

function indexIn(tagged: string): number {
  let index = 0;
  for (let at = tagged.length - indexBytes; at < tagged.length; at++) {
    index = index * 256 + tagged.charCodeAt(at);
  }
  return index;
}

/** The indexes of `keys` from the least to the greatest. Equal ones keep their order. */
export function* sortedOrder(
  keys: SortKey[],
  canPause: boolean,
  collator?: Intl.Collator,
): Work<number[]> {
  const most = canPause ? chunkSize : Infinity;
  if (collator) {
    const texts = keys as string[];
    return yield* sorted([...keys.keys()], most, (a, b) => collator.compare(texts[a], texts[b]));
  }
  if (typeof keys[0] === "string") {
    const tagged = yield* asPart(0, 0.1, mapItems(keys as string[], withIndex));
    const inOrder = yield* asPart(0.1, 0.9, sorted(tagged, most));
    return yield* asPart(0.9, 1, mapItems(inOrder, indexIn));
  }
  const compare: Compare<number> = (a, b) => {
    if (keys[a] < keys[b]) return -1;
    return keys[a] > keys[b] ? 1 : 0;
  };
  return yield* sorted([...keys.keys()], most, compare);
}

/**
 * The places of as many of `numbers` as are in rising order, the last first. For 3 0 1 4 2 those are
 * the places of 2, 1 and 0.
 */
export function* longestRise(numbers: number[]): Work<number[]> {
  // For each length, the place of the least number that ends a rise so long.
  const ends: number[] = [];
  const predecessors = yield* mapItems(numbers, (number, place) => {
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (numbers[ends[middle]] < number) low = middle + 1;
      else high = middle;
    }
    ends[low] = place;
    return low ? ends[low - 1] : -1;
  });
  const places: number[] = [];
  for (let place = ends.at(-1)!; place >= 0; place = predecessors[place]) places.push(place);
  return places;
}
