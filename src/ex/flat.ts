import { clamp } from "../core/text";
import type { Buffer } from "./buffer";

/** Lines as one string, each with its break, and where two of them start in it. */
export type Subject = [text: string, firstStart: number, lastStart: number];

/** Beyond this many lines, a part is no cheaper than the whole text, which is kept. */
const maxPart = 200;

function joined(texts: string[]): [text: string, starts: number[]] {
  let end = 0;
  const starts = texts.map(({ length }) => (end += length + 1) - length - 1);
  return [[...texts, ""].join("\n"), starts];
}

/** A buffer's text in the form that a pattern needs if it spans lines. */
export class FlatText {
  readonly #buffer: Buffer;
  #text = "";
  #starts: number[] = [];
  /** How many lines at the end are still as `#text` has them. */
  #intact = 0;

  constructor(buffer: Buffer) {
    this.#buffer = buffer;
  }

  /** Notes that the lines down to `last` are about to change. */
  touch(last: number): void {
    this.#intact = Math.min(this.#intact, this.#buffer.count - last);
  }

  /**
   * The lines from `first` to `last`, with as much around them as a pattern of that `reach` can see.
   * What precedes `first` may be out of date.
   */
  around(first: number, last: number, reach: number): Subject {
    const buffer = this.#buffer;
    const { count } = buffer;
    if (count - first >= this.#intact) {
      const part = reach < Infinity && this.#part(first, last, reach);
      if (part) return part;
      [this.#text, this.#starts] = joined(buffer.slice(1, (this.#intact = count)));
    }
    return [this.#text, this.#starts.at(first - count - 1)!, this.#starts.at(last - count - 1)!];
  }

  #part(first: number, last: number, reach: number): Subject | undefined {
    const top = this.#beyond(first, -1, reach);
    const bottom = this.#beyond(last, 1, reach);
    if (bottom - top >= maxPart) return undefined;
    const [text, starts] = joined(this.#buffer.slice(top, bottom));
    return [text, starts[first - top], starts[last - top]];
  }

  /** The first line out of `reach` of line `from`, unless the text or `maxPart` ends before it. */
  #beyond(from: number, step: number, reach: number): number {
    const buffer = this.#buffer;
    const end = clamp(from + step * maxPart, 1, buffer.count);
    let number = from;
    while (number !== end && reach >= 0) {
      if (/[^\s\p{M}]/u.test(buffer.text((number += step)))) reach--;
    }
    return number;
  }
}
