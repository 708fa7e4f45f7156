import type { ChangeSet, Text } from "@codemirror/state";
import { ChangeWriter } from "./changes";
import type { Budget } from "./limits";
import { Line, LineTree } from "./tree";

/** Offsets count from the start of a line, and may reach into those after it. */
export interface Edit {
  from: number;
  to: number;
  insert: string;
}

const pageSize = 64;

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
  readonly doc: Text;
  readonly finalBreak: boolean;
  readonly #tree: LineTree;
  readonly #budget: Budget;
  readonly #pages: { texts: string[]; starts: number[] }[] = [];
  #flat = "";
  #flatStarts: number[] = [];
  /** How many lines at the end are still as `#flat` has them. */
  #intact = 0;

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
    const { origin, text, left } = this.#tree.find(number);
    return origin ? this.#original(origin + number - left!.size) : text;
  }

  slice(first: number, last: number): string[] {
    const texts: string[] = [];
    while (first <= last) texts.push(this.text(first++));
    return texts;
  }

  /** A handle that follows the line. */
  line(number: number): Line {
    const line = this.#tree.at(number);
    if (line.origin) line.text = this.#original(line.origin);
    return line;
  }

  /** 0 if it was deleted or joined to another. */
  numberOf(line: Line): number {
    return this.#tree.numberOf(line);
  }

  /** All lines as one string, and where line `number` starts. What precedes it may be out of date. */
  flat(number: number): [text: string, start: number] {
    const fromEnd = this.count - number + 1;
    if (fromEnd > this.#intact) {
      const texts = this.slice(1, (this.#intact = this.count));
      let end = 0;
      this.#flatStarts = texts.map(({ length }) => (end += length + 1) - length - 1);
      this.#flat = [...texts, ""].join("\n");
    }
    return [this.#flat, this.#flatStarts.at(-fromEnd)!];
  }

  insert(after: number, texts: readonly string[]): void {
    for (const text of texts) {
      this.#budget.spend(text.length, 1);
      this.#touch(after);
      this.#tree.insert(after++, new Line(text));
    }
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
    const lines = this.#handles(first, last);
    this.#touch(Math.max(last, after));
    this.#tree.remove(first, last);
    if (after > last) after -= lines.length;
    for (const line of lines) {
      line.origin = 0;
      line.kept = null;
      line.visit = null;
      this.#tree.insert(after++, line);
    }
  }

  /**
   * Rearranges the texts of lines while their handles stay. `order` has the index of each one that
   * remains. Those in `staying`, which must not pass each other, count as untouched.
   */
  arrange(first: number, last: number, order: number[], staying: Set<number>): void {
    const lines = this.#handles(first, last);
    const texts = lines.map(({ text }) => text);
    const runs = order.map((index) => (staying.has(index) ? this.#keptOf(lines[index]) : null));
    order.forEach((index, place) => this.#write(lines[place], texts[index], runs[place]));
    for (const line of lines) line.visit = null;
    this.#touch(last);
    this.remove(first + order.length, last);
  }

  /** Makes `edits`, which are in order. Gives the number of the last line that results. */
  edit(first: number, edits: readonly Edit[]): number {
    if (!edits.length) return first;
    const line = this.line(first);
    const kept = this.#keptOf(line);
    let { text } = line;
    let last = first;
    while (text.length < edits.at(-1)!.to) {
      const next = this.line(++last);
      slicer(this.#keptOf(next))(0, Infinity, kept, text.length + 1);
      text += `\n${next.text}`;
      next.heir = line;
    }
    const copy = slicer(kept);
    const runs: number[] = [];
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
    const writer = new ChangeWriter(this.doc);
    const lines = this.empty ? [] : this.#tree.nodes();
    let offset = 0;
    for (const line of lines) {
      const { origin, count, text, kept } = line;
      line.from = offset;
      if (origin) {
        const from = this.#start(origin);
        const to = this.#start(origin + count);
        writer.keep(from, to);
        offset += to - from;
        continue;
      }
      let column = 0;
      for (let index = 0; kept && index < kept.length; index += 3) {
        writer.write(text.slice(column, kept[index]));
        writer.keep(kept[index + 1], kept[index + 1] + kept[index + 2]);
        column = kept[index] + kept[index + 2];
      }
      if (column <= text.length) writer.writeLine(text.slice(column));
      offset += text.length + 1;
    }
    if (!this.finalBreak && !this.empty) writer.dropFinalBreak();
    return writer.finish(() => {
      const texts = [];
      for (const { origin, count, text } of lines) {
        for (let n = 0; n < count; n++) texts.push(origin ? this.#original(origin + n) : text);
      }
      if (this.finalBreak) texts.push("");
      return texts;
    });
  }

  #handles(first: number, last: number): Line[] {
    const lines: Line[] = [];
    while (first <= last) lines.push(this.line(first++));
    return lines;
  }

  #write(line: Line, text: string, kept: number[] | null): void {
    line.origin = 0;
    line.text = text;
    line.kept = kept;
  }

  #keptOf({ origin, text, kept }: Line): number[] {
    return origin ? [0, this.#start(origin), text.length + 1] : (kept ?? []);
  }

  /** Notes a change that reaches down to line `last`. */
  #touch(last: number): void {
    this.changed = true;
    this.empty = false;
    this.#intact = Math.min(this.#intact, this.count - last);
  }

  #original(number: number): string {
    return this.#page(number).texts[(number - 1) % pageSize];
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
    const texts = [...doc.iterLines(first, Math.min(first + pageSize, doc.lines + 1))];
    let end = doc.line(first).from;
    const starts = texts.map(({ length }) => (end += length + 1) - length - 1);
    return (this.#pages[index] = { texts, starts });
  }
}
