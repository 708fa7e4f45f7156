// The text as ex sees it: numbered lines, each ended by a break.
//
// Commands edit by line number, often a million times in one call, and CodeMirror wants one set of
// changes that touches no more than it has to. So the buffer never changes the document. It keeps
// its lines in a tree, where each remembers which of its characters are still the document's:
//
//     document   a b⏎ c⏎ d⏎
//     :2d | 1s/b/X/
//     buffer     a X⏎ d⏎        "a " and "⏎" are kept, and so is line 3
//     changes    b → X, c⏎ → nothing
//
// In the end, all that lies between two kept pieces is one change.
import { ChangeSet, Text } from "@codemirror/state";
import type { Budget } from "../limits";
import { isCheckpoint, type Work } from "../work";
import { Block } from "./block";
import { buildChanges, listChanges } from "./build-changes";
import type { Change } from "./change-writer";
import { JoinedText } from "./joined-text";
import { Line, runsInOrder } from "./line";
import { LineTree } from "./line-tree";
import { Original } from "./original";
import { Rewrite, type Rewritable } from "./rewrite";
import { Sweep } from "./sweep";

/** Offsets count from the start of a line, and may reach into those after it. */
export interface Edit {
  from: number;
  to: number;
  insert: string;
}

/** Some lines, or with `columns` exact characters. */
export interface Region {
  first: number;
  last: number;
  /** `start` is a column of the first line, and `end` one of the last. */
  columns?: { start: number; end: number };
}

/** Is told that the lines down to `last` are about to change, and those from `firstGone` to go. */
type ChangeListener = (last: number, firstGone: number) => void;

/** The lines of a text in the buffer's form, where a final break starts no new one. */
export function linesIn(text: string): string[] {
  const lines = text.split("\n");
  if (text.endsWith("\n")) lines.pop();
  return lines;
}

export class Buffer {
  readonly doc: Text;
  readonly hasFinalBreak: boolean;
  readonly joined: JoinedText = new JoinedText(this);
  readonly #original: Original;
  /** It lacks what the sweep has done. `#tree` is the way to change it. */
  readonly #lineTree: LineTree;
  #sweep: Sweep | undefined;
  readonly #budget: Budget;
  readonly #rewritable: Rewritable;
  #isChanged = false;
  /** About how many separate edits there have been. */
  #editCount = 0;
  #isEmpty: boolean;
  #beforeChange?: ChangeListener;

  /** An empty text cannot show whether it has a final break, so `hadFinalBreak` says. */
  constructor(doc: Text, hadFinalBreak: boolean, budget: Budget) {
    const endsInEmptyLine = !doc.line(doc.lines).length;
    this.doc = doc;
    this.#budget = budget;
    this.#isEmpty = !doc.length;
    this.hasFinalBreak = this.#isEmpty ? hadFinalBreak : endsInEmptyLine;
    this.#original = new Original(doc);
    this.#lineTree = new LineTree(endsInEmptyLine ? doc.lines - 1 : doc.lines);
    if (this.#isEmpty) this.#tree.insert(0, new Line());
    this.#rewritable = {
      tree: this.#tree,
      original: this.#original,
      budget,
      text: (number) => this.text(number),
      take: (number) => {
        this.#touch(number);
        return this.line(number);
      },
    };
  }

  get count(): number {
    return this.#lineTree.count + (this.#sweep?.gain ?? 0);
  }

  get isChanged(): boolean {
    return this.#isChanged;
  }

  /** Whether there is no text at all. Line 1 is then there, as in Vim, but is not written. */
  get isEmpty(): boolean {
    return this.#isEmpty;
  }

  text(number: number): string {
    const swept = this.#sweep?.text(number);
    if (swept !== undefined) return swept;
    const numberInTree = this.#sweep?.numberInTree(number) ?? number;
    const node = this.#lineTree.find(numberInTree);
    return this.#original.textIn(node, numberInTree - node.left!.size);
  }

  slice(first: number, last: number): string[] {
    const texts: string[] = [];
    for (let number = first; number <= last; number++) texts.push(this.text(number));
    return texts;
  }

  /** The last code unit of a line, in constant time even if the line has just grown by a join. */
  lastCharacter(number: number): string {
    const swept = this.#sweep?.text(number);
    return (swept ?? this.#tree.find(number).lastPiece ?? this.text(number)).slice(-1);
  }

  /** A region's characters, or else its lines with the breaks that they have. */
  textOf({ first, last, columns }: Region): string {
    const text = this.#isEmpty ? "" : `${this.slice(first, last).join("\n")}\n`;
    if (columns) return text.slice(columns.start, this.distance(first, last) + columns.end);
    return last < this.count || this.hasFinalBreak ? text : text.slice(0, -1);
  }

  /** How far the start of line `last` is from that of line `first`. */
  distance(first: number, last: number): number {
    let offset = 0;
    for (let number = first; number < last; number++) offset += this.text(number).length + 1;
    return offset;
  }

  /** A handle that follows the line. */
  line(number: number): Line {
    const line = this.#tree.isolate(number);
    line.text = this.#original.textIn(line, 0);
    if (line.block) line.write(line.text, line.block.keptIn(line.origin - 1));
    return line;
  }

  /** 0 if it was deleted or joined to another. */
  numberOf(line: Line): number {
    return this.#tree.numberOf(line);
  }

  /**
   * Where `edits`, which are about to be made in a line, lie in the document. An edit of new text
   * counts as lying where that text went in.
   */
  offsetsInDocument(number: number, edits: readonly Edit[]): number[] {
    // Making a handle would end the sweep.
    const start = this.#sweepOver(number, number)?.startOf(number);
    if (start !== undefined) {
      const end = this.text(number).length + 1;
      return edits.map(({ from }) => start + Math.min(from, end));
    }
    const runs = runsInOrder(this.#original.keptIn(this.line(number)));
    if (!runs.length) return [];
    let index = 0;
    return edits.map(({ from }) => {
      while (index < runs.length - 1 && runs[index].column + runs[index].length <= from) index++;
      const { column, offset, length } = runs[index];
      return offset + Math.min(Math.max(from - column, 0), length);
    });
  }

  /** Makes the document's lines quick to read, for a command that will read many at once. */
  readAhead(): Work {
    return this.#original.readAll();
  }

  insert(after: number, texts: readonly string[]): void {
    if (!texts.length) return;
    const characters = texts.reduce((sum, text) => sum + text.length, 0);
    this.#budget.spend(characters, texts.length);
    this.#touch(after);
    this.#tree.insert(after, new Line(1, texts.length, new Block(texts)));
  }

  remove(first: number, last: number): void {
    if (first > last || this.#isEmpty) return;
    this.#touch(last, first);
    (this.#sweepOver(first, last) ?? this.#tree).remove(first, last);
    if (this.count) return;
    this.insert(0, [""]);
    this.#isEmpty = true;
  }

  /** Moves line `number` to below line `after`, as numbered before the move. */
  move(number: number, after: number): void {
    this.#touch(Math.max(number, after));
    const line = this.line(number);
    this.#tree.remove(number, number);
    line.write(line.text, null);
    line.visit = null;
    this.#tree.insert(after > number ? after - 1 : after, line);
  }

  /** Makes `edits`, which are in order. Gives the number of the last line that results. */
  edit(number: number, edits: readonly Edit[]): number {
    if (!edits.length) return number;
    this.#editCount += edits.length - 1;
    if (this.#editInSweep(number, edits)) return number;
    const rewrite = new Rewrite(this.#rewritable, number, edits[0].from);
    for (const { from, to, insert } of edits) rewrite.replace(from, to, insert);
    return rewrite.finish();
  }

  /** `edit`, for when there may be very many. */
  *editGradually(number: number, edits: readonly Edit[]): Work<number> {
    if (!edits.length) return number;
    this.#editCount += edits.length - 1;
    const rewrite = new Rewrite(this.#rewritable, number, edits[0].from);
    for (let index = 0; index < edits.length; index++) {
      if (isCheckpoint(index)) yield index / edits.length;
      const { from, to, insert } = edits[index];
      rewrite.replace(from, to, insert);
    }
    return rewrite.finish();
  }

  /** Runs `edit` without its counting for `isChanged`, as one that is going to be taken back. */
  provisionally(edit: () => void): void {
    const wasChanged = this.#isChanged;
    edit();
    this.#isChanged = wasChanged;
  }

  /** Has `listener` told before the lines down to `last` change, or their handles get offsets. */
  watch(listener: ChangeListener | undefined): void {
    this.#beforeChange = listener;
  }

  /** What turns the document into the present text. Also sets `from` in each line's handle. */
  *changes(): Work<ChangeSet> {
    this.#beforeChange?.(Infinity, Infinity);
    const { length } = this.doc;
    if (this.#isEmpty) return ChangeSet.of({ from: 0, to: length }, length);
    const facts = { hasFinalBreak: this.hasFinalBreak, editCount: this.#editCount };
    return yield* buildChanges(this.#tree, this.#original, facts);
  }

  /** Those changes in order, for when they are only to be looked at. */
  *listChanges(): Work<Change[]> {
    if (this.#isEmpty) return [{ from: 0, to: this.doc.length, insert: Text.empty }];
    return yield* listChanges(this.#tree, this.#original, this.hasFinalBreak);
  }

  /** The tree, with all that has been done in it. */
  get #tree(): LineTree {
    this.#sweep?.finish(this.#lineTree);
    this.#sweep = undefined;
    return this.#lineTree;
  }

  /** A sweep that can change these lines. There is none unless they are an untouched part of a run. */
  #sweepOver(first: number, last: number): Sweep | undefined {
    if (this.#sweep?.reaches(first, last)) return this.#sweep;
    const { origin, count, block, left } = this.#tree.find(first);
    const linesAbove = first - left!.size;
    // A node of one line may be someone's handle.
    if (block || count === 1 || linesAbove + last - first >= count) return undefined;
    this.#sweep = new Sweep(
      this.#original,
      this.#budget,
      first,
      origin + linesAbove,
      origin + count - 1,
    );
    return this.#sweep;
  }

  /** Makes `edits` if they leave one line, and a sweep can. */
  #editInSweep(number: number, edits: readonly Edit[]): boolean {
    let last = number;
    let lineEnd = this.text(number).length;
    for (const { from, to, insert } of edits) {
      if (from > lineEnd || insert.includes("\n")) return false;
      while (to > lineEnd) lineEnd += 1 + this.text(++last).length;
    }
    this.#touch(last, number + 1);
    const sweep = this.#sweepOver(number, last);
    sweep?.edit(number, last, edits);
    return sweep !== undefined;
  }

  /** Notes a change that reaches down to line `last`, and takes away those from `firstGone` on. */
  #touch(last: number, firstGone = Infinity): void {
    this.#beforeChange?.(last, firstGone);
    this.#editCount++;
    this.#isChanged = true;
    this.#isEmpty = false;
    this.joined.touch(last);
  }
}
