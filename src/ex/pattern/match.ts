// What goes into a search and what comes out, for both back ends.
import type { Marker } from "./tree/nodes";

/** `index` and `[0]` honour `\zs` and `\ze`. With those, `origin` is where matching began. */
export type Match = RegExpExecArray & { origin?: number };

/** What `exec` gives when it has paused. */
export const unfinished: unique symbol = Symbol("unfinished");

/** What `execInPart` gives if the answer depends on the text after that part. */
export const needsMore: unique symbol = Symbol("needsMore");

export type SearchResult = Match | null | typeof unfinished;

export type PartResult = SearchResult | typeof needsMore;

export interface Place {
  /** Counted from 1. */
  line: number;
  /** A UTF-16 offset into the line, counted from 0. */
  column: number;
}

/** What `\%V`, `\%23l` and the like refer to. Make a new object whenever any of it changes. */
export interface Places {
  /** The line with the number `line` starts at the offset `lineStart` of the searched text. */
  line: number;
  lineStart: number;
  tabSize: number;
  cursor: Place;
  /**
   * The text of the cursor's line, in which `\%.c` counts bytes and `\%.v` screen columns. Without
   * it, each character before the cursor counts as one.
   */
  cursorLineText?: string;
  /** `to` is exclusive. A block has only these `cells` of its lines: screen columns, counted from 0. */
  selection: { from: Place; to: Place; cells?: { first: number; last: number } } | null;
  mark(name: string): Place | null;
}

export interface MatchScope {
  /**
   * Called after about each millisecond of work in our own matcher. It may throw. If it gives true,
   * `exec` gives `unfinished`, and the next call with the same arguments goes on from there.
   */
  shouldPause?(): boolean;
  places?: Places;
}

/**
 * Moves the edges of `match` to its `\zs` and `\ze`. `offsetOf` tells where the match passed a
 * marker, if it did. Of several that it passed, the last in the pattern counts.
 */
export function applyMarkers(
  match: Match,
  markers: Marker[],
  offsetOf: (marker: Marker) => number | undefined,
): Match {
  let from = match.index;
  let to = from + match[0].length;
  for (const marker of markers) {
    if (marker.edge === "start") from = offsetOf(marker) ?? from;
    if (marker.edge === "end") to = offsetOf(marker) ?? to;
  }
  match.origin = match.index;
  match.index = from;
  match[0] = match.input.slice(from, to);
  return match;
}
