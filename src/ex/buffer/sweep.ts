// Most commands work their way down through lines that nothing has touched yet. Giving each of those
// lines a node in the tree would cost more than the command's own work. So a sweep reads them straight
// from the document and writes the results to one block, which later takes their place in the tree:
//
//     tree      [1] [2 ─────────────────────────── 1000]
//     sweep         2 3 4 5 6 ►                            has read lines 2 to 6,
//     block         2 3' 5 6'                              edited 3 and 6, and dropped 4
import type { Budget } from "../limits";
import { Block, type Pieces } from "./block";
import type { Edit } from "./buffer";
import { flattened, Line } from "./line";
import type { LineTree } from "./line-tree";
import type { Original } from "./original";

/** Copying more untouched lines than this is dearer than starting another sweep below them. */
const maxGap = 32;
/** Short arrays grow cheaply. */
const maxLines = 2048;

export class Sweep {
  readonly #original: Original;
  readonly #budget: Budget;
  readonly #texts: string[] = [];
  readonly #pieces: Pieces = { before: [], starts: [], ends: [] };
  /** The piece that is still growing: the new text before it, and where it starts in the document. */
  #before = "";
  #keptFrom: number;
  /** The number that its first line has in the buffer. */
  readonly #top: number;
  /** The document's lines: the first that it read, the next one, and the last that it may read. */
  readonly #first: number;
  #next: number;
  readonly #last: number;

  /** Line `top` of the buffer is the document's `first`, and those down to `last` follow it. */
  constructor(original: Original, budget: Budget, top: number, first: number, last: number) {
    this.#original = original;
    this.#budget = budget;
    this.#top = top;
    this.#first = first;
    this.#next = first;
    this.#last = last;
    this.#keptFrom = original.start(first);
  }

  /** How many more lines the buffer has than the tree. */
  get gain(): number {
    return this.#texts.length - (this.#next - this.#first);
  }

  /** The number of the first line that it has not passed. */
  get #front(): number {
    return this.#top + this.#texts.length;
  }

  /** Undefined for a line above or below the sweep's. */
  text(number: number): string | undefined {
    if (number < this.#top) return undefined;
    const ahead = number - this.#front;
    if (ahead < 0) return this.#texts[number - this.#top];
    return this.#next + ahead <= this.#last ? this.#original.text(this.#next + ahead) : undefined;
  }

  /** The number under which the tree has a line that is not the sweep's. */
  numberInTree(number: number): number {
    return number < this.#top ? number : number - this.gain;
  }

  /** Where a line that it `reaches` starts in the document. */
  startOf(number: number): number {
    return this.#original.start(this.#next + number - this.#front);
  }

  /** Whether it can go on to change the lines from `first` to `last`. */
  reaches(first: number, last: number): boolean {
    const gap = first - this.#front;
    if (gap < 0 || gap > maxGap || this.#texts.length >= maxLines) return false;
    return this.#next + last - this.#front <= this.#last;
  }

  remove(first: number, last: number): void {
    this.#passUntil(first);
    const from = this.#original.start(this.#next);
    this.#next += last - first + 1;
    this.#replace(from, this.#original.start(this.#next), "");
  }

  /**
   * Makes one line of the lines from `first` to `last`, with `edits`. Those insert no line break, and
   * take away all that lie between these lines.
   */
  edit(first: number, last: number, edits: readonly Edit[]): void {
    this.#passUntil(first);
    const start = this.#original.start(this.#next);
    let source = this.#original.text(this.#next++);
    for (let number = first; number < last; number++)
      source += `\n${this.#original.text(this.#next++)}`;
    let text = "";
    let keptFrom = 0;
    let position = 0;
    for (const { from, to, insert } of edits) {
      const followsKeptText = from > position;
      position = to;
      if (insert.length === to - from && source.startsWith(insert, from)) continue;
      this.#budget.spend(insert.length - (to - from));
      if (followsKeptText) this.#budget.spendReplacement();
      this.#replace(start + from, start + to, insert);
      text += source.slice(keptFrom, from) + insert;
      keptFrom = to;
    }
    this.#texts.push(flattened(text + source.slice(keptFrom)));
  }

  /** Puts its block into the tree, in the place of the lines that it has read. */
  finish(tree: LineTree): void {
    const read = this.#next - this.#first;
    const written = this.#texts.length;
    this.#endPiece(this.#original.start(this.#next));
    if (read) tree.remove(this.#top, this.#top + read - 1);
    if (written)
      tree.insert(this.#top - 1, new Line(1, written, new Block(this.#texts, this.#pieces)));
  }

  #passUntil(number: number): void {
    while (this.#front < number) this.#texts.push(this.#original.text(this.#next++));
  }

  /** The offsets are the document's. */
  #replace(from: number, to: number, insert: string): void {
    this.#endPiece(from);
    this.#before += insert;
    this.#keptFrom = to;
  }

  #endPiece(end: number): void {
    if (end === this.#keptFrom) return;
    const { before, starts, ends } = this.#pieces;
    before.push(this.#before);
    starts.push(this.#keptFrom);
    ends.push(end);
    this.#before = "";
  }
}
