// Replaces characters in a line, which may join the following lines to it and split it again.
//
// A rewrite reads the old text from left to right and writes the new text as it goes. With each
// piece that it copies, it notes where the document has that piece, so that the final change set
// touches nothing else:
//
//     old   one⏎  two⏎       replace(3, 6, " ")
//     new   one two⏎         kept: "one" at 0, "two⏎" at 6
//
// A piece that is copied whole is not looked at, so joining line after line to one takes linear time.
import type { Budget } from "../limits";
import { flattened, Line, runsInOrder, type KeptRun } from "./line";
import type { LineTree } from "./line-tree";
import type { Original } from "./original";

/** What a rewrite needs of its buffer. */
export interface Rewritable {
  tree: LineTree;
  original: Original;
  budget: Budget;
  text(number: number): string;
  /** Gives the handle of a line that is about to change. */
  take(number: number): Line;
}

/** The buffer is not to be used from the start of a rewrite until its `finish`. */
export class Rewrite {
  readonly #buffer: Rewritable;
  readonly #first: Line;

  /** The old line that is being read, and its offset from the start of the first. */
  #sourceText: string;
  #sourceStart = 0;
  #sourceLastPiece: string | null;
  #sourceRuns: KeptRun[];
  /** The first of `#sourceRuns` that has not been passed. */
  #nextRun = 0;
  /** How many lines after the first have been read. They stay in the tree until the end. */
  #joined = 0;
  /** How far the old text has been read, from the start of the first line. */
  #position = 0;

  /** The new line that is being written. */
  #target: Line;
  #targetNumber: number;
  #text = "";
  #lastPiece = "";
  #kept: KeptRun | null;

  /** The text that line `number` starts with is kept as far as the column `from`. */
  constructor(buffer: Rewritable, number: number, from: number) {
    const line = buffer.take(number);
    this.#buffer = buffer;
    this.#first = line;
    this.#sourceText = line.text;
    this.#sourceLastPiece = line.lastPiece;
    this.#target = line;
    this.#targetNumber = number;
    // The runs before the first edit stay where they are, however many there may be.
    const last = buffer.original.keptIn(line);
    let staying = last;
    while (staying && staying.column + staying.length > from) staying = staying.previous;
    this.#sourceRuns = runsInOrder(last, staying);
    this.#kept = staying;
  }

  /** Offsets count from the start of the first line. Replacements have to come in order. */
  replace(from: number, to: number, insert: string): void {
    const followsKeptText = from > this.#position;
    this.#copyUntil(from);
    if (insert.length === to - from && insert === this.#peek(insert.length)) {
      this.#copyUntil(to);
      return;
    }
    this.#buffer.budget.spend(insert.length - (to - from));
    if (followsKeptText) this.#buffer.budget.spendReplacement();
    this.#write(insert);
    while (to > this.#sourceEnd) this.#readNextLine();
    this.#position = to;
  }

  /** Gives the number of the last line that results. */
  finish(): number {
    const first = this.#first;
    const last = this.#targetNumber;
    this.#copyFromSource(this.#sourceEnd + 1);
    if (this.#joined) this.#target.write(this.#text, this.#kept, this.#lastPiece);
    else this.#target.write(flattened(this.#text), this.#kept);
    if (this.#joined) this.#buffer.tree.remove(last + 1, last + this.#joined);
    if (first.visit && (this.#joined || this.#target !== first)) {
      first.visit = this.#target;
      this.#target.visit = this.#target;
    }
    return last;
  }

  /** Where the source line's break is. */
  get #sourceEnd(): number {
    return this.#sourceStart + this.#sourceText.length;
  }

  get #nextSourceNumber(): number {
    return this.#targetNumber + this.#joined + 1;
  }

  /** The old text that comes next. */
  #peek(length: number): string {
    const column = this.#position - this.#sourceStart;
    const source = this.#sourceText;
    let text = column < source.length ? source.slice(column, column + length) : "";
    for (let number = this.#nextSourceNumber; text.length < length; number++) {
      text += `\n${this.#buffer.text(number).slice(0, length - text.length - 1)}`;
    }
    return text;
  }

  #readNextLine(): void {
    const line = this.#buffer.take(this.#nextSourceNumber);
    line.joinedTo = this.#first;
    this.#joined++;
    this.#sourceStart = this.#sourceEnd + 1;
    this.#position = this.#sourceStart;
    this.#sourceText = line.text;
    this.#sourceLastPiece = line.lastPiece;
    this.#sourceRuns = runsInOrder(this.#buffer.original.keptIn(line));
    this.#nextRun = 0;
  }

  #copyUntil(offset: number): void {
    while (offset > this.#sourceEnd) {
      this.#copyFromSource(this.#sourceEnd + 1);
      this.#startNewLine();
      this.#readNextLine();
    }
    this.#copyFromSource(offset);
  }

  /** Copies up to `offset`, which is in the source line or just past its break. */
  #copyFromSource(offset: number): void {
    const source = this.#sourceText;
    const from = this.#position - this.#sourceStart;
    const to = offset - this.#sourceStart;
    this.#copyRuns(from, to);
    if (from === 0 && to >= source.length) this.#append(source, this.#sourceLastPiece ?? source);
    else if (from < Math.min(to, source.length)) this.#append(source.slice(from, to));
    this.#position = offset;
  }

  #copyRuns(from: number, to: number): void {
    for (; this.#nextRun < this.#sourceRuns.length; this.#nextRun++) {
      const run = this.#sourceRuns[this.#nextRun];
      const runEnd = run.column + run.length;
      const start = Math.max(run.column, from);
      const length = Math.min(runEnd, to) - start;
      if (length > 0) {
        const column = this.#text.length + start - from;
        const offset = run.offset + start - run.column;
        this.#kept = { column, offset, length, previous: this.#kept };
      }
      if (runEnd > to) break;
    }
  }

  #write(insert: string): void {
    let start = 0;
    for (let end = insert.indexOf("\n"); end >= 0; end = insert.indexOf("\n", start)) {
      this.#append(insert.slice(start, end));
      this.#startNewLine();
      start = end + 1;
    }
    this.#append(insert.slice(start));
  }

  #append(text: string, lastPiece = text): void {
    this.#text += text;
    if (lastPiece) this.#lastPiece = lastPiece;
  }

  #startNewLine(): void {
    this.#buffer.budget.spend(0, 1);
    this.#target.write(this.#text, this.#kept);
    this.#target = new Line();
    this.#buffer.tree.insert(this.#targetNumber++, this.#target);
    this.#text = "";
    this.#lastPiece = "";
    this.#kept = null;
  }
}
