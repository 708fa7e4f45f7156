import { indentOf } from "../../core/text";
import type { Place } from "../pattern";
import type { Context } from "../run/context";
import { firstNonBlank, nextColumn, previousColumn } from "./characters";

export type Direction = 1 | -1;

/** Where a step has led: to a character of the same line, to its end, to another line, or nowhere. */
export type Step = "character" | "end" | "line" | "stuck";

/** Negative if `a` comes first. */
export function compare(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

/** A place that steps through the buffer. It may stand on the end of a line, after the last character. */
export class Walker implements Place {
  readonly #context: Pick<Context, "buffer">;
  line: number;
  column: number;

  constructor(context: Pick<Context, "buffer">, { line, column }: Place) {
    this.#context = context;
    this.line = line;
    this.column = column;
  }

  get text(): string {
    return this.#context.buffer.text(this.line);
  }

  /** The first code unit of the character here; "" on the end of a line. */
  get character(): string {
    return this.text.charAt(this.column);
  }

  get isOnLastLine(): boolean {
    return this.line === this.#context.buffer.count;
  }

  /** Whether only blanks come before it in its line. */
  get followsIndent(): boolean {
    return indentOf(this.text).length >= this.column;
  }

  clone(): Walker {
    return new Walker(this.#context, this);
  }

  moveTo({ line, column }: Place): void {
    this.line = line;
    this.column = column;
  }

  moveToText(line: number): void {
    this.line = line;
    this.column = firstNonBlank(this.text);
  }

  forward(): Step {
    const { text } = this;
    if (this.column < text.length) {
      this.column = nextColumn(text, this.column);
      return this.column < text.length ? "character" : "end";
    }
    if (this.isOnLastLine) return "stuck";
    this.line++;
    this.column = 0;
    return "line";
  }

  backward(): Step {
    if (this.column > 0) {
      this.column = previousColumn(this.text, this.column);
      return "character";
    }
    if (this.line === 1) return "stuck";
    this.line--;
    this.column = this.text.length;
    return "line";
  }

  step(direction: Direction): Step {
    return direction > 0 ? this.forward() : this.backward();
  }

  /** Like `step`, but it passes over the end of a line that has text. */
  hop(direction: Direction): Step {
    const step = this.step(direction);
    if (step === "end") return this.forward();
    if (step === "line" && this.column > 0) this.backward();
    return step;
  }
}
