import type { Text } from "@codemirror/state";
import type { Extent } from "../core/edits";
import { splitsSurrogates } from "../core/text";
import { barrierFor, probeFor } from "./reach";

/** A match, whose `index` is an offset in the document. */
export type Match = RegExpExecArray;

export function endOf(match: Match): number {
  return match.index + match[0].length;
}

function matchFrom(pattern: RegExp, text: string, index: number): Match | null {
  // A Unicode pattern would step back to the start of the pair.
  pattern.lastIndex = splitsSurrogates(text, index) ? index + 1 : index;
  return pattern.exec(text);
}

/** The first and the largest stretch of text that is read at once. */
const firstReach = 256;
const fullReach = 1 << 16;

/**
 * Searches a `Text` through a window that ends, on both sides, in a character that the pattern
 * cannot consume. The result is that of searching the whole text, anchors and lookaround included.
 * For a pattern that can consume everything, that window is the whole text. So the first steps
 * forward in each version of the text look for a match nearby that needs no more than that.
 */
export class Search {
  readonly #pattern: RegExp;
  readonly #barrier: RegExp;
  readonly #probe: RegExp | null;
  /** The text that was last probed, and how many more probes cost as much as reading it all. */
  #probed: { doc: Text; budget: number } | undefined;
  readonly #accept: ((text: string, from: number, to: number) => boolean) | undefined;
  #doc: Text | undefined;
  #text = "";
  #offset = 0;
  /** The first and last position at which the window can try a match. */
  #first = 0;
  #last = -1;
  #reach = firstReach;
  /** For going backward: the window's matches within some limits. */
  #listed: (Extent & { matches: Match[] }) | undefined;

  /** `accept` may turn down a match, given as offsets in some text around it. */
  constructor(pattern: RegExp, accept?: (text: string, from: number, to: number) => boolean) {
    this.#pattern = new RegExp(pattern, `${pattern.flags.replace(/[dgy]/g, "")}g`);
    this.#barrier = barrierFor(this.#pattern);
    this.#probe = accept ? null : probeFor(this.#pattern, this.#barrier);
    this.#accept = accept;
  }

  /** The first match that lies between `from` and `to`. */
  next(doc: Text, from: number, to: number): Match | null {
    const near = this.#probe && doc !== this.#doc && this.#nextNearby(this.#probe, doc, from);
    if (near && endOf(near) <= to) return near;
    if (near && near.index > to) return null;
    for (let position = from; position <= to; position = this.#last + 1) {
      this.#cover(doc, position, true);
      const match = this.#nextInWindow(position, to);
      if (match) return match;
    }
    return null;
  }

  /** Of the matches between `from` and `to`, the last that starts by `latest` and ends by `end`. */
  previous(doc: Text, from: number, to: number, latest: number, end: number): Match | null {
    for (let position = latest; position >= from; position = this.#first - 1) {
      this.#cover(doc, position, false);
      const matches = this.#list(from, to);
      let low = 0;
      for (let high = matches.length; low < high;) {
        const middle = (low + high) >> 1;
        if (matches[middle].index <= latest && endOf(matches[middle]) <= end) low = middle + 1;
        else high = middle;
      }
      if (low > 0) return matches[low - 1];
    }
    return null;
  }

  /** The next match, if a short stretch of the text is enough to be sure of it. */
  #nextNearby(probe: RegExp, doc: Text, from: number): Match | null {
    if (this.#probed?.doc !== doc) this.#probed = { doc, budget: doc.length / firstReach / 8 };
    if (this.#probed.budget-- < 0) return null;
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

  #list(from: number, to: number): Match[] {
    if (this.#listed?.from === from && this.#listed.to === to) return this.#listed.matches;
    const matches: Match[] = [];
    let match = this.#nextInWindow(Math.max(from, this.#first), to);
    for (; match; match = this.#nextInWindow(resumeAfter(match), to)) matches.push(match);
    this.#listed = { from, to, matches };
    return matches;
  }

  #nextInWindow(from: number, to: number): Match | null {
    const text = this.#text;
    const offset = this.#offset;
    let pattern = this.#pattern;
    for (let index = from - offset; ;) {
      const match = matchFrom(pattern, text, index);
      if (!match || match.index + offset > Math.min(this.#last, to)) return null;
      index = match.index;
      if (pattern.lastIndex + offset > to && pattern === this.#pattern) {
        pattern = this.#endingBy(to);
      } else if (
        pattern.lastIndex + offset > to ||
        this.#accept?.(text, index, pattern.lastIndex) === false
      ) {
        index++;
      } else {
        match.index += offset;
        return match;
      }
    }
  }

  /** The pattern, made to give back text until its match ends by `to`. */
  #endingBy(to: number): RegExp {
    const { source, flags } = this.#pattern;
    const rest = this.#text.slice(to - this.#offset);
    const { length } = /[uv]/.test(flags) ? [...rest] : rest;
    return new RegExp(`(?:${source})(?=[^]{${length}})`, flags);
  }

  /** Moves the window, if it must, so that it can try a match at `position`. */
  #cover(doc: Text, position: number, forward: boolean): void {
    const same = doc === this.#doc;
    if (same && position >= this.#first && position <= this.#last) return;
    const continues = same && (position === this.#last + 1 || position === this.#first - 1);
    const reach = (this.#reach = continues ? Math.min(this.#reach * 4, fullReach) : firstReach);
    const before = this.#findBarrier(doc, position - (forward ? 0 : reach), false);
    const after = this.#findBarrier(doc, position + (forward ? reach : 0), true);
    this.#doc = doc;
    this.#offset = Math.max(before, 0);
    this.#text = doc.sliceString(this.#offset, after + 1);
    this.#first = before + 1;
    this.#last = after;
    this.#listed = undefined;
  }

  /** A barrier at or after `start`, or before it; failing that, the place just outside the text. */
  #findBarrier(doc: Text, start: number, forward: boolean): number {
    for (let size = 32, edge = start; forward ? edge < doc.length : edge > 0; size *= 4) {
      const from = forward ? edge : Math.max(edge - size, 0);
      const to = forward ? edge + size : edge;
      const index = doc.sliceString(from, to).search(this.#barrier);
      if (index >= 0) return from + index;
      edge = forward ? to : from;
    }
    return forward ? doc.length : -1;
  }
}

/** Where to look for the match after this one. */
export function resumeAfter(match: Match): number {
  return match.index + (match[0].length || 1);
}
