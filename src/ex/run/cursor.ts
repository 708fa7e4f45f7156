import { clamp } from "../../core/text";

/** The line that the cursor is on while a call runs. */
export class Cursor {
  readonly #lines: { readonly count: number };
  #line: number;
  #hasMoved = false;

  constructor(lines: { readonly count: number }, line: number) {
    this.#lines = lines;
    this.#line = line;
  }

  /** It is one more than the count of lines on the empty line after a final break. */
  get line(): number {
    return this.#line;
  }

  /** Whether a command has placed it, if only where it was. */
  get hasMoved(): boolean {
    return this.#hasMoved;
  }

  moveTo(number: number): void {
    this.#line = number;
    this.#hasMoved = true;
  }

  /** Goes to the nearest line that there is. */
  moveNear(number: number): void {
    this.moveTo(clamp(number, 1, this.#lines.count));
  }
}
