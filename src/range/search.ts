// Searches a `Text` without flattening it.
//
// A search reads a window of the text that ends, on both sides, in a character that the pattern
// cannot consume: a barrier (see reach.ts). The result is that of searching the whole text, anchors
// and lookaround included. For `/\d+/`, with the window in brackets:
//
//     one 1[ two 22 three 333 ]four 4444
//
// The window moves on when it runs out, and grows as long as the search goes one way. For a pattern
// without barriers it is the whole text, so the first steps forward in each version of the text try
// the pattern's probe on a short stretch instead.
import type { Text } from "@codemirror/state";
import type { Extent } from "../core/edits";
import { splitsSurrogates } from "../core/text";
import { withAnchorsIgnoringReturn, withDotMatchingReturn } from "./carriage-return";
import { barrierFor, probeFor } from "./reach";

/** A match, whose `index` is an offset in the document. */
export type Match = RegExpExecArray;

export interface SearchOptions {
  /** Whether `^`, `$` and `.` take a CR as any other character. */
  returnIsText: boolean;
  /** May turn down a match, given as offsets in some text around it. */
  accept?: (text: string, from: number, to: number) => boolean;
}

/** A pattern, and the text to run it on. */
interface Attempt {
  pattern: RegExp;
  text: string;
}

/** The first and the largest stretch of text that is read at once. */
const firstReach = 256;
const fullReach = 65_536;

/** One probe costs about as much as reading so many characters into a window. */
const probeCost = firstReach * 8;

export function endOf(match: Match): number {
  return match.index + match[0].length;
}

/** Where to look for the match after this one. */
function resumeAfter(match: Match): number {
  return match.index + Math.max(match[0].length, 1);
}

function matchFrom(pattern: RegExp, text: string, index: number): Match | null {
  // A Unicode pattern would step back to the start of the pair.
  pattern.lastIndex = splitsSurrogates(text, index) ? index + 1 : index;
  return pattern.exec(text);
}

export class Search {
  readonly #pattern: RegExp;
  readonly #stickyPattern: RegExp;
  readonly #looksAhead: boolean;
  readonly #barrier: RegExp;
  readonly #probe: RegExp | null;
  readonly #accept: SearchOptions["accept"];
  /** The text that was last probed, and how many more probes cost as much as reading it all. */
  #probed: { doc: Text; budget: number } | undefined;

  /** The window: `#text` is the part of `#doc` that starts at `#offset`. */
  #doc: Text | undefined;
  #text = "";
  #offset = 0;
  /** The first and last position at which the window can try a match. */
  #first = 0;
  #last = -1;
  #reach = firstReach;
  /** For going backward: the window's matches within some limits. */
  #listed: (Extent & { matches: Match[] }) | undefined;

  constructor(given: RegExp, { returnIsText, accept }: SearchOptions) {
    let pattern = new RegExp(given, `${given.flags.replace(/[dgy]/g, "")}g`);
    if (returnIsText) pattern = withDotMatchingReturn(pattern);
    this.#looksAhead = /\(\?[=!]/.test(pattern.source);
    this.#barrier = barrierFor(pattern);
    let probe = accept ? null : probeFor(pattern, this.#barrier);
    // The anchors come last, since their lookaround would seem to reach further than it does.
    if (returnIsText) {
      pattern = withAnchorsIgnoringReturn(pattern);
      probe &&= withAnchorsIgnoringReturn(probe);
    }
    this.#pattern = pattern;
    this.#stickyPattern = new RegExp(pattern, `${pattern.flags}y`);
    this.#probe = probe;
    this.#accept = accept;
  }

  /** The first match that lies between `from` and `to`. */
  next(doc: Text, from: number, to: number): Match | null {
    const near = this.#probe && doc !== this.#doc && this.#nextNearby(this.#probe, doc, from);
    if (near && endOf(near) <= to) return near;
    if (near && near.index > to) return null;
    for (let position = from; position <= to; position = this.#last + 1) {
      this.#moveWindow(doc, position, true);
      const match = this.#nextInWindow(position, to);
      if (match) return match;
    }
    return null;
  }

  /** The match that starts at `from` and ends by `to`. */
  startingAt(doc: Text, from: number, to: number): Match | null {
    if (from > to) return null;
    this.#moveWindow(doc, from, true);
    return this.#nextInWindow(from, to, this.#stickyPattern);
  }

  /** Of the matches that end at `to`, the one that starts first, but not before `from`. */
  endingAt(doc: Text, from: number, to: number): Match | null {
    this.#moveWindow(doc, to, false);
    const offset = this.#offset;
    const { pattern, text } = this.#endingBy(this.#pattern, to, { exactly: true });
    let match = matchFrom(pattern, text, Math.max(from, this.#first) - offset);
    while (match && this.#accept?.(this.#text, match.index, endOf(match)) === false) {
      match = matchFrom(pattern, text, match.index + 1);
    }
    if (!match) return null;
    match.index += offset;
    return endOf(match) === to ? match : null;
  }

  /** The matches inside an extent, in order. If `sticky`, only while each follows on the last. */
  *all(doc: Text, { from, to }: Extent, sticky = false): Generator<Match> {
    const next = (position: number): Match | null =>
      sticky ? this.startingAt(doc, position, to) : this.next(doc, position, to);
    for (let match = next(from); match; match = next(resumeAfter(match))) yield match;
  }

  /**
   * Of the matches inside `within`, the last that starts by `latestStart` and ends by `latestEnd`.
   * With `mayStraddle`, one that only starts before `latestEnd` counts too.
   */
  previous(
    doc: Text,
    within: Extent,
    latestStart: number,
    latestEnd = Infinity,
    mayStraddle = false,
  ): Match | null {
    for (let position = latestStart; position >= within.from; position = this.#first - 1) {
      this.#moveWindow(doc, position, false);
      const matches = this.#listWindow(within);
      let low = 0;
      let high = matches.length;
      while (low < high) {
        const middle = (low + high) >> 1;
        const match = matches[middle];
        const endFits = (mayStraddle && match.index < latestEnd) || endOf(match) <= latestEnd;
        if (match.index <= latestStart && endFits) low = middle + 1;
        else high = middle;
      }
      if (low > 0) return matches[low - 1];
    }
    return null;
  }

  /** The next match, if a short stretch of the text is enough to be sure of it. */
  #nextNearby(probe: RegExp, doc: Text, from: number): Match | null {
    if (this.#probed?.doc !== doc) this.#probed = { doc, budget: doc.length / probeCost };
    if (this.#probed.budget < 0) return null;
    this.#probed.budget--;
    const offset = Math.max(from - 1, 0);
    for (let reach = firstReach; reach <= fullReach; reach *= 4) {
      const text = doc.sliceString(offset, from + reach);
      const match = matchFrom(probe, text, from - offset);
      if (match && endOf(match) < text.length) {
        match.index += offset;
        return match;
      }
    }
    return null;
  }

  #listWindow({ from, to }: Extent): Match[] {
    if (this.#listed?.from === from && this.#listed.to === to) return this.#listed.matches;
    const matches: Match[] = [];
    let match = this.#nextInWindow(Math.max(from, this.#first), to);
    while (match) {
      matches.push(match);
      match = this.#nextInWindow(resumeAfter(match), to);
    }
    this.#listed = { from, to, matches };
    return matches;
  }

  #nextInWindow(from: number, to: number, unlimited = this.#pattern): Match | null {
    const offset = this.#offset;
    let pattern = unlimited;
    let text = this.#text;
    let index = from - offset;
    for (;;) {
      const match = matchFrom(pattern, text, index);
      if (!match || match.index + offset > Math.min(this.#last, to)) return null;
      index = match.index;
      const end = pattern.lastIndex;
      const overshoots = end + offset > to;
      if (overshoots && pattern === unlimited) {
        ({ pattern, text } = this.#endingBy(pattern, to));
      } else if (overshoots || this.#accept?.(this.#text, index, end) === false) {
        if (pattern.sticky) return null;
        index++;
      } else {
        match.index += offset;
        return match;
      }
    }
  }

  /** A pattern, made to give back text until all that follows `to` is left, or `exactly` that. */
  #endingBy({ source, flags }: RegExp, to: number, { exactly = false } = {}): Attempt {
    const limit = to - this.#offset;
    // Without a lookahead, `$` and `\b` see one more character, which may take two code units.
    const text = this.#looksAhead ? this.#text : this.#text.slice(0, limit + 2);
    const rest = text.slice(limit);
    const restLength = /[uv]/.test(flags) ? [...rest].length : rest.length;
    const nothingMore = exactly ? "(?![^])" : "";
    return {
      pattern: new RegExp(`(?:${source})(?=[^]{${restLength}}${nothingMore})`, flags),
      text,
    };
  }

  /** Moves the window, if it must, so that it can try a match at `position`. */
  #moveWindow(doc: Text, position: number, forward: boolean): void {
    const sameDoc = doc === this.#doc;
    if (sameDoc && position >= this.#first && position <= this.#last) return;
    const continues = sameDoc && (position === this.#last + 1 || position === this.#first - 1);
    this.#reach = continues ? Math.min(this.#reach * 4, fullReach) : firstReach;
    const before = this.#findBarrier(doc, forward ? position : position - this.#reach, false);
    const after = this.#findBarrier(doc, forward ? position + this.#reach : position, true);
    this.#doc = doc;
    this.#offset = Math.max(before, 0);
    this.#text = doc.sliceString(this.#offset, after + 1);
    this.#first = before + 1;
    this.#last = after;
    this.#listed = undefined;
  }

  /** A barrier at or after `start`, or before it; failing that, the place just outside the text. */
  #findBarrier(doc: Text, start: number, forward: boolean): number {
    let edge = start;
    for (let size = 32; forward ? edge < doc.length : edge > 0; size *= 4) {
      const from = forward ? edge : Math.max(edge - size, 0);
      const to = forward ? edge + size : edge;
      const index = doc.sliceString(from, to).search(this.#barrier);
      if (index >= 0) return from + index;
      edge = forward ? to : from;
    }
    return forward ? doc.length : -1;
  }
}
