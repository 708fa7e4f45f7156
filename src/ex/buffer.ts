import type { ChangeSet, Text } from "@codemirror/state";
import { ChangeWriter } from "./changes";
import { FlatText } from "./flat";
import type { Budget } from "./limits";
import { Line, LineTree } from "./tree";

/** Offsets count from the start of a line, and may reach into those after it. */
export interface Edit {
  from: number;
  to: number;
  insert: string;
}

const pageSize = 128;

/** Reads the `kept` runs of a text from left to right, copying those of one slice at a time. */
function slicer(kept: number[]): (from: number, to: number, into: number[], at: number) => void {
  let index = 0;
  return (from, to, into, at) => {
    for (; index < kept.length; index += 3) {
      const column = kept[index];
      const end = column + kept[index + 2];
      const start = Math.max(column, from);
      const length = Math.min(end, to) - start;
      if (length > 0) into.push(at + start - from, kept[index + 1] + start - column, length);
      if (end > to) break;
    }
  };
}

/**
 * The text as ex sees it: numbered lines, each ended by a break. It remembers which characters are
 * still the original's, so that any number of edits come out as one minimal set of changes.
 */
export class Buffer {
  changed = false;
  /** Whether there is no text at all. Line 1 is then there, as in Vim, but is not written. */
  empty: boolean;
  /** Is told before lines down to `last` change, or their handles get their places. */
  beforeChange?: (last: number) => void;
  readonly doc: Text;
  readonly finalBreak: boolean;
  readonly flat: FlatText = new FlatText(this);
  readonly #tree: LineTree;
  readonly #budget: Budget;
  readonly #pages: { texts: string[]; starts: number[] }[] = [];

  /** An empty text cannot show whether it has a final break, so `hadBreak` says. */
  constructor(doc: Text, hadBreak: boolean, budget: Budget) {
    this.doc = doc;
    this.#budget = budget;
    this.empty = !doc.length;
    const endsEmpty = !doc.line(doc.lines).length;
    this.finalBreak = this.empty ? hadBreak : endsEmpty;
    this.#tree = new LineTree(doc.lines - +endsEmpty);
    if (this.empty) this.#tree.insert(0, new Line(""));
  }

  get count(): number {
    return this.#tree.count;
  }

  text(number: number): string {
    const node = this.#tree.find(number);
    return this.#textIn(node, number - node.left!.size);
  }

  slice(first: number, last: number): string[] {
    const texts: string[] = [];
    while (first <= last) texts.push(this.text(first++));
    return texts;
  }

  /** A handle that follows the line. */
  line(number: number): Line {
    const line = this.#tree.at(number);
    line.text = this.#textIn(line, 0);
    if (line.block) this.#write(line, line.text, null);
    return line;
  }

  /** 0 if it was deleted or joined to another. */
  numberOf(line: Line): number {
    return this.#tree.numberOf(line);
  }

  insert(after: number, texts: readonly string[]): void {
    if (!texts.length) return;
    this.#budget.spend(
      texts.reduce((sum, { length }) => sum + length, 0),
      texts.length,
    );
    this.#touch(after);
    this.#tree.insert(after, new Line("", 1, texts.length, texts));
  }

  remove(first: number, last: number): void {
    if (first > last || this.empty) return;
    this.#touch(last);
    this.#tree.remove(first, last);
    if (this.count) return;
    this.insert(0, [""]);
    this.empty = true;
  }

  /** Moves lines to below line `after`, which is not one of them. */
  move(first: number, last: number, after: number): void {
    const lines: Line[] = [];
    for (let number = first; number <= last; number++) lines.push(this.line(number));
    this.#touch(Math.max(last, after));
    this.#tree.remove(first, last);
    if (after > last) after -= lines.length;
    for (const line of lines) {
      this.#write(line, line.text, null);
      line.visit = null;
      this.#tree.insert(after++, line);
    }
  }

  /** Makes `edits`, which are in order. Gives the number of the last line that results. */
  edit(first: number, edits: readonly Edit[]): number {
    if (!edits.length) return first;
    const line = this.line(first);
    const runs = this.#keptOf(line);
    // The runs before the first edit stay, so that joining line after line to one does not copy them.
    let staying = runs.length;
    while (staying && runs[staying - 3] + runs[staying - 1] > edits[0].from) staying -= 3;
    const kept = runs.splice(staying);
    let { text } = line;
    let last = first;
    while (text.length < edits.at(-1)!.to) {
      const next = this.line(++last);
      slicer(this.#keptOf(next))(0, Infinity, kept, text.length + 1);
      text += `\n${next.text}`;
      next.heir = line;
    }
    const copy = slicer(kept);
    let result = "";
    let position = 0;
    let splits = last > first;
    for (const { from, to, insert } of edits) {
      if (insert.length === to - from && text.startsWith(insert, from)) continue;
      this.#budget.spend(insert.length - (to - from));
      copy(position, from, runs, result.length);
      result += text.slice(position, from) + insert;
      splits ||= insert.includes("\n");
      position = to;
    }
    copy(position, Infinity, runs, result.length);
    result += text.slice(position);
    this.#touch(last);
    if (!splits) {
      this.#write(line, result, runs);
      return first;
    }
    this.remove(first + 1, last);
    const texts = result.split("\n");
    const cut = slicer(runs);
    this.#budget.spend(0, texts.length - 1);
    position = 0;
    texts.forEach((piece, index) => {
      const target = index ? new Line("") : line;
      this.#write(target, piece, []);
      cut(position, (position += piece.length + 1), target.kept!, 0);
      if (index) this.#tree.insert(first++, target);
      if (line.visit) line.visit = target.visit = target;
    });
    return first;
  }

  /** What turns the original into the present text. Also sets `from` in each line's handle. */
  changes(): ChangeSet {
    this.beforeChange?.(Infinity);
    const writer = new ChangeWriter(this.doc);
    if (this.empty) return writer.finish(() => [""]);
    let offset = 0;
    this.#tree.forEach((line) => {
      const { origin, count, text, kept, block } = line;
      line.from = offset;
      if (block) {
        for (const each of block.slice(origin - 1, origin - 1 + count)) {
          writer.writeLine(each);
          offset += each.length + 1;
        }
        return;
      }
      if (origin) {
        const from = this.#start(origin);
        const to = this.#start(origin + count);
        writer.keep(from, to);
        offset += to - from;
        return;
      }
      let column = 0;
      for (let index = 0; kept && index < kept.length; index += 3) {
        writer.write(text.slice(column, kept[index]));
        writer.keep(kept[index + 1], kept[index + 1] + kept[index + 2]);
        column = kept[index] + kept[index + 2];
      }
      if (column <= text.length) writer.writeLine(text.slice(column));
      offset += text.length + 1;
    });
    if (!this.finalBreak) writer.dropFinalBreak();
    return writer.finish(() => {
      const texts: string[] = [];
      this.#tree.forEach((node) => {
        for (let index = 0; index < node.count; index++) texts.push(this.#textIn(node, index));
      });
      if (this.finalBreak) texts.push("");
      return texts;
    });
  }

  #write(line: Line, text: string, kept: number[] | null): void {
    line.origin = 0;
    line.block = null;
    line.text = text;
    line.kept = kept;
  }

  #keptOf({ origin, text, kept }: Line): number[] {
    return origin ? [0, this.#start(origin), text.length + 1] : (kept ?? []);
  }

  /** Notes a change that reaches down to line `last`. */
  #touch(last: number): void {
    this.beforeChange?.(last);
    this.changed = true;
    this.empty = false;
    this.flat.touch(last);
  }

  #textIn({ origin, block, text }: Line, index: number): string {
    if (!origin) return text;
    const number = origin + index;
    return block ? block[number - 1] : this.#page(number).texts[(number - 1) % pageSize];
  }

  #start(number: number): number {
    if (number > this.doc.lines) return this.doc.length + 1;
    return this.#page(number).starts[(number - 1) % pageSize];
  }

  /** The original is read a page at a time, which is several times faster than `doc.line`. */
  #page(number: number): { texts: string[]; starts: number[] } {
    const index = Math.floor((number - 1) / pageSize);
    if (this.#pages[index]) return this.#pages[index];
    const { doc } = this;
    const first = index * pageSize + 1;
    const cursor = doc.iterLines(first);
    const texts: string[] = [];
    const starts: number[] = [];
    for (let start = doc.line(first).from; texts.length < pageSize && !cursor.next().done;) {
      texts.push(cursor.value);
      starts.push(start);
      start += cursor.value.length + 1;
    }
    return (this.#pages[index] = { texts, starts });
  }
}
