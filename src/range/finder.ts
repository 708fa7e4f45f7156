import type { EditorState, Text } from "@codemirror/state";
import type { Extent } from "../core/edits";
import { configOf, docOf } from "../core/pending";
import { wrapscan } from "../options/builtin/searching";
import { extentOf } from "./bounds";
import type { FindOptions, Pattern, PatternOptions } from "./flags";
import { searchWithOptions } from "./patterns";
import type { EditorRange } from "./range";
import { endOf, type Match, type Search } from "./search";

function samePattern(a: Pattern, b: Pattern): boolean {
  if (a === b) return true;
  // A RegExp literal in a loop is a new object at each step.
  if (typeof a === "string" || typeof b === "string") return false;
  return a.source === b?.source && a.flags === b.flags;
}

/** A range's last search. While the pattern and the options are the same, a step compiles nothing. */
export class Finder {
  readonly #state: EditorState;
  readonly #pattern: Pattern;
  readonly #options: PatternOptions;
  readonly #search: Search;

  constructor(range: EditorRange, pattern: Pattern, options: PatternOptions) {
    this.#state = configOf(range.editor);
    this.#pattern = pattern;
    this.#options = options;
    this.#search = searchWithOptions(range.editor, pattern, options);
  }

  /** Whether it can be used again for this search. */
  serves(range: EditorRange, pattern: Pattern, options: PatternOptions): boolean {
    const known = this.#options;
    return (
      samePattern(this.#pattern, pattern) &&
      options.ignorecase === known.ignorecase &&
      options.multiline === known.multiline &&
      options.dotall === known.dotall &&
      options.unicode === known.unicode &&
      options.magic === known.magic &&
      configOf(range.editor) === this.#state
    );
  }

  /** The match after or before `range`. `last` is the match that the range is on, if any. */
  find(
    range: EditorRange,
    { backward, sticky, within, wrap }: FindOptions,
    last: Match | null,
  ): Match | null {
    const doc = docOf(range.editor);
    const { from, to } = range;
    const limits =
      within === undefined || within === false
        ? { from: 0, to: doc.length }
        : extentOf(range, within === true ? range : within);
    // A range that covers all there is to search has nothing beside it, so the search is inside.
    const looksInside = within === true || (!last && from <= limits.from && to >= limits.to);
    const isOnEmptyMatch = last?.[0] === "";
    if (sticky && looksInside) {
      return this.#touching(doc, limits, backward ? limits.to : limits.from, backward);
    }
    if (sticky) {
      const match = this.#touching(doc, limits, backward ? from : to, backward);
      // Finding the same empty match again would keep a loop from ending.
      return isOnEmptyMatch && match?.[0] === "" ? null : match;
    }
    if (!looksInside) {
      const match = backward
        ? this.#before(doc, limits, from, isOnEmptyMatch)
        : this.#after(doc, limits, to, isOnEmptyMatch);
      if (match || !(wrap ?? wrapscan.get(this.#state))) return match;
    }
    return backward
      ? this.#search.previous(doc, limits, limits.to)
      : this.#search.next(doc, limits.from, limits.to);
  }

  /** The match that starts at `position`, or going backward the one that ends there. */
  #touching(doc: Text, { from, to }: Extent, position: number, backward = false): Match | null {
    if (position < from || position > to) return null;
    return backward
      ? this.#search.endingAt(doc, from, position)
      : this.#search.startingAt(doc, position, to);
  }

  #after(doc: Text, limits: Extent, position: number, isOnEmptyMatch: boolean): Match | null {
    const match = this.#search.next(doc, Math.max(position, limits.from), limits.to);
    const isSame = isOnEmptyMatch && match?.[0] === "" && match.index === position;
    return isSame ? this.#search.next(doc, position + 1, limits.to) : match;
  }

  /** From inside a match, this is the last match in the part before `position`: `12|345` gives `12`. */
  #before(doc: Text, limits: Extent, position: number, isOnEmptyMatch: boolean): Match | null {
    const search = this.#search;
    const latestStart = Math.min(isOnEmptyMatch ? position - 1 : position, limits.to);
    const mayStraddle = true;
    const match = search.previous(doc, limits, latestStart, position, mayStraddle);
    if (!match || endOf(match) <= position) return match;
    const parts = [...search.all(doc, { from: match.index, to: position })];
    const part = parts.filter(({ index }) => index < position).at(-1);
    return part ?? search.previous(doc, limits, match.index - 1);
  }
}
