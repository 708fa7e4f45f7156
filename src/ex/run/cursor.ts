import { clamp } from "../../core/text";

/** Where the cursor is while a call runs. */
export class Cursor {
  readonly #lines: { readonly count: number };
  #line: number;
  #column: number | undefined;
  #hasMoved = false;

  constructor(lines: { readonly count: number }, line: number, column?: number) {
    this.#lines = lines;
    this.#line = line;
    this.#column = column;
  }

  /** It is one more than the count of lines on the empty line after a final break. */
  get line(): number {
    return this.#line;
  }

  /** An offset in the line. Most commands leave it undefined, which means the end of the indent. */
  get column(): number | undefined {
    return this.#column;
  }

  /** Whether a command has placed it, if only where it was. */
  get hasMoved(): boolean {
    return this.#hasMoved;
  }

  moveTo(number: number, column?: number): void {
    this.#line = number;
    this.#column = column;
    this.#hasMoved = true;
  }

  /** Goes to the nearest line that there is. */
  moveNear(number: number): void {
    this.moveTo(clamp(number, 1, this.#lines.count));
  }
}
