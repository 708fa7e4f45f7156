// A pattern that spans lines needs them as one string, and the buffer has them apart.
//
// Joining all the text is done once, and the result stays good for the lines below the last edit.
// That serves `:s`, which works its way down. But `:global` may edit a line and then search from it,
// and joining everything for each line would be quadratic. So it asks for a window instead: a few
// lines around its own.
import { clamp } from "../../core/text";

/** Lines as one string, each with its break. */
export interface Subject {
  text: string;
  /** Where the first and the last of the lines that were asked for start in it. */
  firstStart: number;
  lastStart: number;
}

interface Lines {
  readonly count: number;
  text(number: number): string;
  slice(first: number, last: number): string[];
}

/** Beyond this many lines, a window is no cheaper than the whole text, which is kept. */
const maxWindow = 200;

function join(texts: string[]): { text: string; starts: number[] } {
  const starts: number[] = [];
  let start = 0;
  for (const text of texts) {
    starts.push(start);
    start += text.length + 1;
  }
  texts.push("");
  return { text: texts.join("\n"), starts };
}

export class JoinedText {
  readonly #lines: Lines;
  #whole = join([]);
  /** How many lines at the end are still as `#whole` has them. */
  #intact = 0;

  constructor(lines: Lines) {
    this.#lines = lines;
  }

  /** Notes that the lines down to `last` are about to change. */
  touch(last: number): void {
    this.#intact = Math.min(this.#intact, this.#lines.count - last);
  }

  /**
   * The lines from `first` to `last`, with as much around them as a pattern of that `reach` can see.
   * What precedes `first` may be out of date.
   */
  around(first: number, last: number, reach: number): Subject {
    const { count } = this.#lines;
    const isOutdated = count - first >= this.#intact;
    if (isOutdated) {
      const window = reach < Infinity && this.#window(first, last, reach);
      if (window) return window;
      this.#whole = join(this.#lines.slice(1, count));
      this.#intact = count;
    }
    const { text, starts } = this.#whole;
    const startOf = (number: number): number => starts.at(number - count - 1)!;
    return { text, firstStart: startOf(first), lastStart: startOf(last) };
  }

  #window(first: number, last: number, reach: number): Subject | undefined {
    const top = this.#firstOutOfReach(first, -1, reach);
    const bottom = this.#firstOutOfReach(last, 1, reach);
    if (bottom - top >= maxWindow) return undefined;
    const { text, starts } = join(this.#lines.slice(top, bottom));
    return { text, firstStart: starts[first - top], lastStart: starts[last - top] };
  }

  /** The first line out of `reach` of line `from`, unless the text or `maxWindow` ends before it. */
  #firstOutOfReach(from: number, step: 1 | -1, reach: number): number {
    const end = clamp(from + step * maxWindow, 1, this.#lines.count);
    let number = from;
    let linesWithText = 0;
    while (number !== end && linesWithText <= reach) {
      number += step;
      if (/[^\s\p{M}]/u.test(this.#lines.text(number))) linesWithText++;
    }
    return number;
  }
}
