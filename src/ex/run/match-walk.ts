// Which matches `:s` takes, by Vim's rules.
//
// A match belongs to the line that it begins in. If it takes in a line break, the next line is
// joined to that one, and the search goes on there even without the `g` flag:
//
//     :%s/,\n/ /        a,⏎b,⏎c⏎     one walk from line 1, two matches     a b c⏎
//
// An empty match right after another match does not count, and the text's last break always stays.
import { splitsSurrogates } from "../../core/text";
import type { Edit, Region } from "../buffer/buffer";
import type { Reach } from "../buffer/joined-text";
import { unfinished, type Match } from "../pattern";
import type { Search, Unless } from "./search";

/** What a substitution looks for, and what it does with it. */
export interface Replacing {
  search: Search;
  /** Missing if the matches are only counted or shown. */
  replacer?: (match: Match) => string;
  /** Whether it goes on after a line's first match. */
  takesAll: boolean;
}

/** Steps through the matches in a line, and in the lines that they join to it. */
export class MatchWalk {
  readonly #replacing: Replacing;
  /** How many more lines are addressed after the first. */
  #linesLeft = 0;
  #joinedLines = 0;
  #crossedBreak = false;
  /** In the search's text: where to go on, where the line ends, and where the region does. */
  #from = 0;
  #lineEnd = 0;
  #regionEnd = 0;
  #previousEnd = -1;
  /** Whether the line that results is empty so far. */
  #isBlank = true;
  /** Whether the match at hand went past the region, and a shorter one is being looked for. */
  #isRetrying = false;
  #isDone = false;

  constructor(replacing: Replacing) {
    this.#replacing = replacing;
  }

  /** Whether the latest match takes in a line break. */
  get crossedBreak(): boolean {
    return this.#crossedBreak;
  }

  /** How many lines the matches so far join to the first. */
  get joinedLines(): number {
    return this.#joinedLines;
  }

  /** Turns to line `number` of `region`. */
  enter(number: number, { first, last, columns }: Region, reach?: Reach): void {
    const { search } = this.#replacing;
    this.#lineEnd = search.enter(number, last, reach);
    this.#from = search.start + (columns && number === first ? columns.start : 0);
    const seesRegionEnd = columns && (search.pattern.spansLines || number === last);
    this.#regionEnd = seesRegionEnd ? search.lastStart + columns.end : Infinity;
    this.#linesLeft = last - number;
    this.#joinedLines = 0;
    this.#previousEnd = -1;
    this.#isBlank = true;
    this.#isDone = false;
  }

  /** The next match and its replacement, with offsets from the start of the line. */
  next(): Unless<Edit | null> {
    const { search } = this.#replacing;
    while (!this.#isDone) {
      const match = this.#find();
      if (match === unfinished) return unfinished;
      if (!match || (search.pattern.spansLines && match.index >= search.text.length)) break;
      const lastBreak = search.pattern.spansLines ? search.text.length - 1 : Infinity;
      const to = Math.min(match.index + match[0].length, lastBreak);
      if (this.#counts(match, to)) return this.#take(match, to);
      this.#skipCharacter();
    }
    return null;
  }

  #find(): Unless<Match | null> {
    const { search } = this.#replacing;
    if (!this.#isRetrying) {
      const match = search.next(this.#from, this.#lineEnd);
      if (match === unfinished || !match) return match;
      if (match.index + match[0].length <= this.#regionEnd) return match;
    }
    const shorter = search.nextWithin(this.#from, this.#lineEnd, this.#regionEnd);
    this.#isRetrying = shorter === unfinished;
    return shorter;
  }

  #counts(match: Match, to: number): boolean {
    const { pattern, text } = this.#replacing.search;
    const isEmptyAfterMatch = !match[0] && to === this.#from && to === this.#previousEnd;
    if (isEmptyAfterMatch) return false;
    // Once a line is joined to some text, its start is no longer the start of a line.
    const needsLineStart = pattern.spansLines && pattern.anchored;
    if (!needsLineStart || this.#isBlank) return true;
    return match.index !== this.#previousEnd || text[match.index - 1] !== "\n";
  }

  #skipCharacter(): void {
    const { pattern, text } = this.#replacing.search;
    const wasAtEnd = this.#from >= this.#lineEnd;
    this.#from += splitsSurrogates(text, this.#from + 1) ? 2 : 1;
    this.#isDone = wasAtEnd || (this.#from === this.#lineEnd && !pattern.spansLines);
  }

  #take(match: Match, to: number): Edit {
    const { search, replacer, takesAll } = this.#replacing;
    const { text, start, pattern } = search;
    const insert = replacer ? replacer(match) : "";
    if (insert) this.#isBlank = insert.endsWith("\n");
    else if (replacer) this.#isBlank &&= match.index === Math.max(start, this.#previousEnd);
    this.#crossedBreak = to > this.#lineEnd;
    while (to > this.#lineEnd) {
      this.#lineEnd = text.indexOf("\n", this.#lineEnd + 1);
      this.#joinedLines++;
    }
    this.#from = to;
    this.#previousEnd = to;
    const tookLastBreak = match.index + match[0].length > to;
    const isAtEnd = pattern.spansLines ? tookLastBreak : to === this.#lineEnd;
    const goesOn = takesAll || this.#crossedBreak;
    this.#isDone = isAtEnd || !goesOn || this.#joinedLines > this.#linesLeft;
    return { from: match.index - start, to: to - start, insert };
  }
}
