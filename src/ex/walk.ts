import { splitsSurrogates } from "../core/text";
import type { Edit } from "./buffer";
import type { Addressed } from "./command";
import type { Match } from "./pattern";
import type { Search } from "./search";

/** What a substitution looks for, and what it does with it. */
export interface Replacing {
  search: Search;
  /** Missing if the matches are only counted or shown. */
  replacer?: (match: Match) => string;
  /** Whether it goes on after a line's first match. */
  all: boolean;
}

/** Steps through the matches that `:s` takes in a line, and in the lines that they join to it. */
export class Walk {
  /** Whether the latest match takes in a line break. */
  crosses = false;
  /** How many lines the matches so far join to the first. */
  joined = 0;
  readonly #replacing: Replacing;
  /** Once a line is joined to the next, the start of that one is no longer the start of a line. */
  readonly #anchored: boolean;
  /** How many more lines are addressed. */
  #room = 0;
  /** In the search's text: where to go on, where the line and the addressed characters end. */
  #from = 0;
  #end = 0;
  #limit = 0;
  /** Where the latest match ended. */
  #previous = -1;
  /** Whether the new line is still empty. */
  #blank = true;
  #done = false;

  constructor(replacing: Replacing) {
    const { spansLines, source } = replacing.search.pattern;
    this.#replacing = replacing;
    this.#anchored = spansLines && /^(\\[cCmv])*\^/.test(source);
  }

  /** Turns to line `number`, which is one of the addressed lines. */
  enter(number: number, { first, last, columns }: Addressed, reach?: number): void {
    const { search } = this.#replacing;
    this.#end = search.enter(number, last, reach);
    this.#from = search.start + (columns && number === first ? columns[0] : 0);
    const limited = columns && (search.pattern.spansLines || number === last);
    this.#limit = limited ? search.lastStart + columns[1] : Infinity;
    this.#room = last - number;
    this.#previous = -1;
    this.#blank = true;
    this.#done = false;
    this.joined = 0;
  }

  /** The next match and its replacement, with offsets from the start of the line. */
  next(): Edit | undefined {
    const { search, replacer, all } = this.#replacing;
    const { text, start, pattern } = search;
    const { spansLines } = pattern;
    while (!this.#done) {
      const from = this.#from;
      const match = this.#find();
      if (!match || (spansLines && match.index >= text.length)) break;
      const { index } = match;
      const matchEnd = index + match[0].length;
      // The last break belongs to the text, whatever takes its place.
      const to = Math.min(matchEnd, text.length - +spansLines);
      const touches = index === this.#previous;
      const repeated = !match[0] && to === from && to === this.#previous;
      if (repeated || (this.#anchored && !this.#blank && touches && text[index - 1] === "\n")) {
        this.#from += splitsSurrogates(text, from + 1) ? 2 : 1;
        this.#done = from >= this.#end || (this.#from === this.#end && !spansLines);
        continue;
      }
      const insert = replacer ? replacer(match) : "";
      if (insert) this.#blank = insert.endsWith("\n");
      else if (replacer) this.#blank &&= index === Math.max(start, this.#previous);
      this.crosses = to > this.#end;
      for (; to > this.#end; this.joined++) this.#end = text.indexOf("\n", this.#end + 1);
      this.#from = this.#previous = to;
      const atEnd = spansLines ? matchEnd > to : to === this.#end;
      this.#done = atEnd || this.joined > this.#room || !(all || this.crosses);
      return { from: index - start, to: to - start, insert };
    }
    return undefined;
  }

  #find(): Match | null {
    const { search } = this.#replacing;
    const match = search.next(this.#from, this.#end);
    if (!match || match.index + match[0].length <= this.#limit) return match;
    const inside = search.pattern.exec(
      search.text.slice(0, this.#limit),
      this.#from,
    ) as Match | null;
    return inside && (inside.origin ?? inside.index) <= this.#end ? inside : null;
  }
}
