import type { ChangeDesc } from "@codemirror/state";

/**
 * The changed regions between two versions of a text, in order, as four numbers each: old start,
 * old end, new start, new end. Unlike a `ChangeDesc`, it maps a position in logarithmic time.
 */
export type Edits = readonly number[];

/** Two offsets, with `from <= to`. */
export interface Extent {
  from: number;
  to: number;
}

export function editsOf(changes: ChangeDesc): Edits {
  const edits: number[] = [];
  changes.iterChangedRanges((fromA, toA, fromB, toB) => edits.push(fromA, toA, fromB, toB), true);
  return edits;
}

export function invert(edits: Edits): Edits {
  return edits.map((_, index) => edits[index ^ 2]);
}

/** The index of the last region that starts at or before `position`; negative if none does. */
function regionAt(edits: Edits, position: number): number {
  let low = 0;
  let high = edits.length >> 2;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (edits[middle << 2] <= position) low = middle + 1;
    else high = middle;
  }
  return (low - 1) << 2;
}

/** Maps a position as a start, which moves past text inserted at it, or as an end, which stays. */
function mapEdge(edits: Edits, position: number, isEnd: boolean): number {
  const index = regionAt(edits, isEnd ? position - 1 : position);
  if (index < 0) return position;
  if (position < edits[index + 1]) return edits[index + (isEnd ? 3 : 2)];
  return position - edits[index + 1] + edits[index + 3];
}

/**
 * Moves `extent` through `edits`. Text inserted at an edge stays outside, unless it is to `grow`.
 * A replacement that overlaps it ends up inside, and an empty extent stays empty.
 */
export function mapExtent(extent: Extent, edits: Edits, grow = false): void {
  const { from, to } = extent;
  extent.from = mapEdge(edits, from, false);
  extent.to = mapEdge(edits, to, true);
  if (grow) {
    extent.from = Math.min(extent.from, mapEdge(edits, from, true));
    extent.to = Math.max(extent.to, mapEdge(edits, to, false));
  } else if (from === to) {
    extent.from = extent.to = Math.min(extent.from, extent.to);
  }
}

/** Where `position` goes if no region touches it; -1 if one does. */
export function mapUntouched(edits: Edits, position: number): number {
  const index = regionAt(edits, position);
  if (index < 0) return position;
  return position > edits[index + 1] ? position - edits[index + 1] + edits[index + 3] : -1;
}

/** The regions changed by `first` and then `second`. */
export function compose(first: Edits, second: Edits): Edits {
  // Both lists are walked in the offsets of the version between them.
  const result: number[] = [];
  let a = 0;
  let b = 0;
  let shiftA = 0;
  let shiftB = 0;
  let start = -1;
  let end = -1;
  while (a < first.length || b < second.length) {
    const takeFirst =
      b === second.length ||
      (a < first.length && (first[a + 2] - second[b] || first[a + 3] - second[b + 1]) <= 0);
    const from = takeFirst ? first[a + 2] : second[b];
    const to = takeFirst ? first[a + 3] : second[b + 1];
    // Two replacements that only touch stay apart, so that a cursor between them keeps its place.
    if (from > end || (from === end && from < to && start < end)) {
      start = from;
      result.push(from - shiftA, 0, from + shiftB, 0);
    }
    end = Math.max(end, to);
    if (takeFirst) {
      shiftA = to - first[a + 1];
      a += 4;
    } else {
      shiftB = second[b + 3] - to;
      b += 4;
    }
    result[result.length - 3] = end - shiftA;
    result[result.length - 1] = end + shiftB;
  }
  return result;
}
