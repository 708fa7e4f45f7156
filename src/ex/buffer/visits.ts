// The lines that `:global` has yet to visit, while its commands add, remove and move lines.
//
// A handle follows its line through all that, but a million handles are costly. So a line is known
// by how many lines lie below it, which edits above it do not change. It gets a handle only when an
// edit is about to reach down to it.
import type { Buffer } from "./buffer";
import type { Line } from "./line";

export class Visits {
  readonly #buffer: Buffer;
  readonly #locate: (line: Line) => number;
  /** For each line to visit, how many lay below it. */
  readonly #linesBelow: number[];
  /** The handles that have been made, with null for a line that is gone, and how many of them were used. */
  readonly #handles: (Line | null)[] = [];
  #handlesUsed = 0;
  /** The index of the first line that was neither visited nor given a handle. */
  #unreached = 0;

  /** `locate` gives a handle's present number, or 0, even if another buffer has taken over. */
  constructor(buffer: Buffer, numbers: readonly number[], locate: (line: Line) => number) {
    const { count } = buffer;
    this.#buffer = buffer;
    this.#locate = locate;
    this.#linesBelow = numbers.map((number) => count - number);
    buffer.watch((last, firstGone) => this.#makeHandles(last, firstGone));
  }

  /** The present number of the next line, or 0 if it is no longer to be visited. */
  next(): number {
    if (this.#handlesUsed === this.#handles.length) return this.#numberAt(this.#unreached++);
    let line = this.#handles[this.#handlesUsed++];
    while (line?.visit && line.visit !== line) line = line.visit;
    return line?.visit ? this.#locate(line) : 0;
  }

  close(): void {
    this.#buffer.watch(undefined);
  }

  #numberAt(index: number): number {
    return this.#buffer.count - this.#linesBelow[index];
  }

  #makeHandles(last: number, firstGone: number): void {
    while (this.#unreached < this.#linesBelow.length && this.#numberAt(this.#unreached) <= last) {
      const number = this.#numberAt(this.#unreached++);
      const line = number < firstGone ? this.#buffer.line(number) : null;
      if (line) line.visit = line;
      this.#handles.push(line);
    }
  }
}
