// A pattern that spans lines needs them as one string, and the buffer has them apart.
//
// Joining all the text is done once, and the result stays good for the lines below the last edit.
// That serves `:s`, which works its way down. But `:global` may edit a line and then search from it,
// and joining everything for each line would be quadratic. So it gets a window instead: the
// lines around its own that the pattern can reach. If that has no bound, as for `{\_.\{-}}`, the
// window is open: it starts small, and doubles for as long as the matcher runs into its end.
import { clamp } from "../../core/text";
import { complete, itemsPerStep, type Work } from "../work";

/** Lines as one string, each with its break. */
export interface Subject {
  text: string;
  /** Where the first and the last of the lines that were asked for start in it. */
  firstStart: number;
  lastStart: number;
  /** For an open window, the numbers of its first and last line. */
  open?: { top: number; bottom: number };
}

/** Past how many lines with text a pattern can look: at all, and upward. */
export interface Reach {
  reach: number;
  reachBehind: number;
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
  /** How many lines have gone into open windows since `#whole` was made. */
  #openedLines = 0;

  constructor(lines: Lines) {
    this.#lines = lines;
  }

  /** Notes that the lines down to `last` are about to change. */
  touch(last: number): void {
    this.#intact = Math.min(this.#intact, this.#lines.count - last);
  }

  /** Joins all the text, unless what was joined before is still good from line `first` on. */
  *joinFrom(first: number): Work {
    if (!this.#isOutdated(first)) return;
    const { count } = this.#lines;
    const chunks: string[] = [];
    const starts: number[] = [];
    let offset = 0;
    for (let top = 1; top <= count; top += itemsPerStep) {
      const chunk = join(this.#lines.slice(top, Math.min(count, top + itemsPerStep - 1)));
      for (const start of chunk.starts) starts.push(offset + start);
      chunks.push(chunk.text);
      offset += chunk.text.length;
      yield top / count;
    }
    this.#whole = { text: chunks.join(""), starts };
    this.#intact = count;
    this.#openedLines = 0;
  }

  /** All the text. What precedes line `first` may be out of date. */
  whole(first: number, last: number): Subject {
    const { count } = this.#lines;
    if (this.#isOutdated(first)) complete(this.joinFrom(first));
    const { text, starts } = this.#whole;
    const startOf = (number: number): number => starts.at(number - count - 1)!;
    return { text, firstStart: startOf(first), lastStart: startOf(last) };
  }

  /** The lines from `first` to `last` in a window, unless the whole text is cheaper. */
  around(first: number, last: number, { reach, reachBehind }: Reach): Subject {
    if (!this.#isOutdated(first) || reachBehind === Infinity) return this.whole(first, last);
    const top = this.#firstOutOfReach(first, -1, reachBehind);
    const bottom = this.#firstOutOfReach(last, 1, reach === Infinity ? 1 : reach);
    const isBounded = reach < Infinity || bottom === this.#lines.count;
    // Once open windows have cost as much as the whole text, that may well be the better buy.
    const isTooDear = !isBounded && this.#openedLines > this.#lines.count;
    if (bottom - top >= maxWindow || isTooDear) return this.whole(first, last);
    const { text, starts } = join(this.#lines.slice(top, bottom));
    const subject = { text, firstStart: starts[first - top], lastStart: starts[last - top] };
    if (isBounded) return subject;
    this.#openedLines += bottom - top + 1;
    return { ...subject, open: { top, bottom } };
  }

  /** An open window with twice the lines. Its offsets stay as they are. */
  widen(subject: Subject): Subject {
    const { count } = this.#lines;
    const { top, bottom: oldBottom } = subject.open!;
    const bottom = Math.min(count, oldBottom + (oldBottom - top + 1));
    const text = subject.text + join(this.#lines.slice(oldBottom + 1, bottom)).text;
    this.#openedLines += bottom - oldBottom;
    return { ...subject, text, open: bottom < count ? { top, bottom } : undefined };
  }

  #isOutdated(number: number): boolean {
    return this.#lines.count - number >= this.#intact;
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
