import type { Text } from "@codemirror/state";
import type { Extent } from "../core/edits";
import { splitsSurrogates } from "../core/text";

/** A match, whose `index` is an offset in the document. */
export type Match = RegExpExecArray;

export function endOf(match: Match): number {
  return match.index + match[0].length;
}

/** One part of a pattern that stands for a single character, or for none. */
const atom =
  /\[(?:\\[^]|[^\]])*\]|\\(?:[pPu]\{[^}]+\}|ud[89ab]\w\w\\u\w{4}|u\w{4}|x\w\w|c\w|\d+|[^])|[^]/gu;
const consumesNothing = /^(?:[()|*+?^${}]|\\[bBk1-9]\d*)$/;

/** Matches a character that no part of `pattern` can consume, and so no match can see past. */
function barrierFor({ source, flags }: RegExp): RegExp {
  // Sets nest under the `v` flag, and modifiers change what an atom means: there, none is certain.
  if (flags.includes("v") || /\(\?[-ims]/.test(source)) return /[]/g;
  const atoms = source.match(atom)!.filter((part) => !consumesNothing.test(part));
  // Alone, a brace may be a syntax error; where it is a character, the class stands in.
  return new RegExp(`(?!${[...atoms, "[{}]"].join("|")})[\\0-\\ud7ff]`, flags);
}

/** The first and the largest stretch of text that is read at once. */
const firstReach = 256;
const fullReach = 1 << 16;

/**
 * Searches a `Text` through a window that ends, on both sides, in a character that the pattern
 * cannot consume. The result is that of searching the whole text, anchors and lookaround included.
 * Only a pattern that can consume everything makes the window the whole text.
 */
export class Search {
  readonly #pattern: RegExp;
  readonly #barrier: RegExp;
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
    this.#accept = accept;
  }

  /** The first match that lies between `from` and `to`. */
  next(doc: Text, from: number, to: number): Match | null {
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
      // A Unicode pattern would step back to the start of the pair.
      pattern.lastIndex = splitsSurrogates(text, index) ? index + 1 : index;
      const match = pattern.exec(text);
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
