import type { Text } from "@codemirror/state";
import type { Extent } from "../../core/edits";
import { commonEnds } from "../../core/text";

/** `head` is the start of the text, `hash` stands for all of it, and `rest` is how much follows. */
type Bookmark = [
  version: 1,
  from: number,
  length: number,
  rest: number,
  hash: number,
  before: string,
  head: string,
  after: string,
];

/** How many characters are kept of the text and of either side. */
const context = 20;

/** So many characters of text and context are enough to recognise a place. */
const convincing = 8;

function hashOf(doc: Text, from: number, length: number): number {
  let hash = 0;
  for (const part of doc.iterRange(from, from + length)) {
    for (let index = 0; index < part.length; index++) {
      hash = (Math.imul(hash, 65599) + part.charCodeAt(index)) >>> 0;
    }
  }
  return hash;
}

function sides(doc: Text, from: number, to: number): [before: string, after: string] {
  return [doc.sliceString(Math.max(0, from - context), from), doc.sliceString(to, to + context)];
}

export function writeBookmark(doc: Text, { from, to }: Extent): string {
  const [before, after] = sides(doc, from, to);
  const head = doc.sliceString(from, Math.min(to, from + context));
  const hash = hashOf(doc, from, to - from);
  const bookmark: Bookmark = [1, from, to - from, doc.length - to, hash, before, head, after];
  return JSON.stringify(bookmark);
}

function parse(source: string): Bookmark | undefined {
  try {
    return /^\[1(,\d+){4}(,"([^"\\]|\\.)*"){3}\]$/.test(source) ? JSON.parse(source) : undefined;
  } catch {
    return undefined;
  }
}

/** Where a bookmark's first side ends and its second starts, if they are still whole in `text`. */
function enclosure(text: string, before: string, after: string): (number | undefined)[] {
  // A short side was at an edge of the text. Anywhere else, it would turn up by chance.
  const start = before.length < context && !text.startsWith(before) ? -1 : text.indexOf(before);
  const end = after.length < context && !text.endsWith(after) ? -1 : text.lastIndexOf(after);
  return [start < 0 ? undefined : start + before.length, end < 0 ? undefined : end];
}

/** Of the places between its sides with its text, that with the most context; then the nearest. */
export function findBookmark(doc: Text, source: string): Extent | undefined {
  const bookmark = parse(source);
  if (!bookmark) return undefined;
  const [, from, length, rest, hash, before, head, after] = bookmark;
  const text = doc.toString();
  const limits = enclosure(text, before, after);
  const [earliest = 0, latest = text.length] = limits;
  const needed = limits.includes(undefined)
    ? Math.min(convincing, (before.length + after.length) / 2)
    : 0;
  const candidates: { start: number; score: number; distance: number }[] = [];
  const consider = (start: number): void => {
    if (start < earliest || start + length > latest) return;
    const [left, right] = sides(doc, start, start + length);
    const score =
      commonEnds(`<${left}`, `>${before}`)[1] +
      commonEnds(right, after)[0] +
      convincing * (Number(left === before) + Number(right === after));
    const distance = Math.min(Math.abs(start - from), Math.abs(doc.length - start - length - rest));
    if (score + length >= needed) candidates.push({ start, score, distance });
  };
  // An empty range has only its context to go by.
  const anchors = head
    ? [["", head]]
    : [
        [before.slice(-4), ""],
        ["", after.slice(0, 4)],
      ];
  for (const [left, right] of anchors) {
    const anchor = left + right;
    if (!anchor) consider(from ? text.length : 0);
    for (let at = -1; anchor && (at = text.indexOf(anchor, at + 1)) >= 0;) {
      consider(at + left.length);
    }
  }
  const best = candidates
    .sort((a, b) => b.score - a.score || a.distance - b.distance)
    .slice(0, 100)
    .find(({ start }) => hashOf(doc, start, length) === hash);
  return best && { from: best.start, to: best.start + length };
}
