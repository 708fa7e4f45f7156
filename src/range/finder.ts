import type { EditorState } from "@codemirror/state";
import { configOf, docOf } from "../core/pending";
import { wrapscan } from "../options/builtin/searching";
import { extentOf, type Bounds } from "./bounds";
import { searchWithOptions, type Pattern, type PatternOptions } from "./patterns";
import type { EditorRange } from "./range";
import type { Match, Search } from "./search";

export interface FindOptions extends PatternOptions {
  /** Whether to look for the match before the range. Defaults to false. */
  backward?: boolean;
  /** Where the match must lie; `true` is the range itself. Defaults to the whole text. */
  within?: Bounds | boolean;
  /** Whether to go on from the other end. Defaults to the `wrapscan` option. */
  wrap?: boolean;
}

function sameRegExp(a: RegExp, b: Pattern): boolean {
  // A literal in a loop is a new object at each step.
  return a === b || (typeof b !== "string" && a.source === b.source && a.flags === b.flags);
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
    this.#options = { ...options };
    this.#search = searchWithOptions(range.editor, pattern, options);
  }

  serves(range: EditorRange, pattern: Pattern, options: PatternOptions): boolean {
    const known = this.#options;
    return (
      (typeof pattern === "string"
        ? pattern === this.#pattern
        : sameRegExp(pattern, this.#pattern)) &&
      options.ignorecase === known.ignorecase &&
      options.multiline === known.multiline &&
      options.dotall === known.dotall &&
      configOf(range.editor) === this.#state
    );
  }

  /** The match after or before `range`. `last` is the match that the range is on, if any. */
  find(
    range: EditorRange,
    { backward, within, wrap }: FindOptions,
    last: Match | null,
  ): Match | null {
    const doc = docOf(range.editor);
    const { from, to } = range;
    const hasLimits = within !== undefined && within !== false;
    const limits = hasLimits ? extentOf(range, within === true ? range : within) : null;
    const low = limits?.from ?? 0;
    const high = limits?.to ?? doc.length;
    const search = this.#search;
    // A range that covers all there is to search has nothing beside it, so the search is inside.
    const inside = within === true || (!last && from <= low && to >= high);
    if (!inside) {
      const onEmpty = last?.[0] === "";
      let match: Match | null;
      if (backward) {
        match = search.previous(doc, low, high, Math.min(onEmpty ? from - 1 : from, high), from);
      } else {
        match = search.next(doc, Math.max(to, low), high);
        if (onEmpty && match?.[0] === "" && match.index === to) {
          match = search.next(doc, to + 1, high);
        }
      }
      if (match || !(wrap ?? wrapscan.get(this.#state))) return match;
    }
    return backward ? search.previous(doc, low, high, high, high) : search.next(doc, low, high);
  }
}
