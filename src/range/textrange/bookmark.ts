// Bookmarks, which find their text again without a record of the edits in between.
//
// A bookmark quotes the start of its text and a little of either side, and has a hash of the whole:
//
//     One fish. [Two] fish.      [1,10,3,6,<hash>,"One fish. ","Two"," fish."]
//
// Each place where that text occurs is a candidate. The one with the most of the old context wins,
// and of those the nearest to the old offset, counted from either end of the document.
import type { Text } from "@codemirror/state";
import type { Extent } from "../../core/edits";
import { commonEnds } from "../../core/text";

/** The text on either side of a range. */
interface Context {
  before: string;
  after: string;
}

interface Bookmark extends Context {
  from: number;
  length: number;
  /** How much of the document follows the range. */
  rest: number;
  /** Of all the range's text. */
  hash: number;
  /** The start of the range's text. */
  head: string;
}

const version = 1;

/** The version, four numbers and three strings, as JSON. */
const storedFormat = /^\[1(,\d+){4}(,"([^"\\]|\\.)*"){3}\]$/;

/** How many characters are kept of the text and of either side. */
const quoteLength = 20;

/** So many characters of text and context are enough to recognise a place. */
const convincingLength = 8;

/** An empty range is looked for by so many characters of one of its sides. */
const anchorLength = 4;

/** A hash reads the whole text of a candidate, so only the best ones get that far. */
const maxHashed = 100;

function hashOf(doc: Text, from: number, length: number): number {
  let hash = 0;
  for (const part of doc.iterRange(from, from + length)) {
    for (let index = 0; index < part.length; index++) {
      hash = (Math.imul(hash, 65599) + part.charCodeAt(index)) >>> 0;
    }
  }
  return hash;
}

function contextOf(doc: Text, from: number, to: number): Context {
  return {
    before: doc.sliceString(Math.max(0, from - quoteLength), from),
    after: doc.sliceString(to, to + quoteLength),
  };
}

export function writeBookmark(doc: Text, { from, to }: Extent): string {
  const { before, after } = contextOf(doc, from, to);
  const length = to - from;
  const rest = doc.length - to;
  const head = doc.sliceString(from, Math.min(to, from + quoteLength));
  const hash = hashOf(doc, from, length);
  return JSON.stringify([version, from, length, rest, hash, before, head, after]);
}

function readBookmark(source: string): Bookmark | undefined {
  try {
    if (!storedFormat.test(source)) return undefined;
    const [, from, length, rest, hash, before, head, after] = JSON.parse(source);
    return { from, length, rest, hash, before, head, after };
  } catch {
    return undefined;
  }
}

/** Where the first `before` ends and the last `after` starts, for those that are whole in `text`. */
function enclosure(text: string, { before, after }: Context): Partial<Extent> {
  // A short side was at an edge of the text. Anywhere else, it would turn up by chance.
  const start = before.length < quoteLength && !text.startsWith(before) ? -1 : text.indexOf(before);
  const end = after.length < quoteLength && !text.endsWith(after) ? -1 : text.lastIndexOf(after);
  return { from: start < 0 ? undefined : start + before.length, to: end < 0 ? undefined : end };
}

function indexesOf(text: string, part: string): number[] {
  const indexes: number[] = [];
  for (let index = text.indexOf(part); index >= 0; index = text.indexOf(part, index + 1)) {
    indexes.push(index);
  }
  return indexes;
}

/** The offsets at which the bookmark's range may start. */
function possibleStarts(text: string, { from, before, head, after }: Bookmark): number[] {
  if (head) return indexesOf(text, head);
  // An empty range has only its context to go by. A side without any was at an edge of the text.
  const edge = from === 0 ? 0 : text.length;
  const left = before.slice(-anchorLength);
  const right = after.slice(0, anchorLength);
  const afterLeft = left ? indexesOf(text, left).map((index) => index + left.length) : [edge];
  return afterLeft.concat(right ? indexesOf(text, right) : [edge]);
}

/** How many characters next to the range two contexts share, with a bonus for each whole side. */
function likeness(a: Context, b: Context): number {
  // The different first characters keep a common start from being counted instead of the end.
  const [, sharedBefore] = commonEnds(`<${a.before}`, `>${b.before}`);
  const [sharedAfter] = commonEnds(a.after, b.after);
  let score = sharedBefore + sharedAfter;
  if (a.before === b.before) score += convincingLength;
  if (a.after === b.after) score += convincingLength;
  return score;
}

/** Where a bookmark's text is now. Undefined if it is gone, or if `source` is no bookmark. */
export function findBookmark(doc: Text, source: string): Extent | undefined {
  const bookmark = readBookmark(source);
  if (!bookmark) return undefined;
  const { length, before, after } = bookmark;
  const text = doc.toString();
  const limits = enclosure(text, bookmark);
  const hasBothSides = limits.from !== undefined && limits.to !== undefined;
  const neededScore = hasBothSides
    ? 0
    : Math.min(convincingLength, (before.length + after.length) / 2);

  const best = possibleStarts(text, bookmark)
    .filter((from) => from >= (limits.from ?? 0) && from + length <= (limits.to ?? text.length))
    .map((from) => {
      const score = length + likeness(contextOf(doc, from, from + length), bookmark);
      const rest = doc.length - from - length;
      const distance = Math.min(Math.abs(from - bookmark.from), Math.abs(rest - bookmark.rest));
      return { from, score, distance };
    })
    .filter(({ score }) => score >= neededScore)
    .sort((a, b) => b.score - a.score || a.distance - b.distance)
    .slice(0, maxHashed)
    .find(({ from }) => hashOf(doc, from, length) === bookmark.hash);
  return best && { from: best.from, to: best.from + length };
}
