import { ChangeSet, Text } from "@codemirror/state";

export interface Change {
  from: number;
  to: number;
  insert: Text;
}

/** Collects the changes to `doc` from a reading of the new text, piece by piece. */
export class ChangeWriter {
  readonly #doc: Text;
  readonly #changes: Change[] = [];
  /** The new text since the last piece that was kept: its whole lines, and then the rest. */
  #lines: string[] = [];
  #rest = "";
  /** Where the last piece that was kept ends in `doc`. */
  #position = 0;
  /** A substitution tends to insert the same text over and over, and those can share one `Text`. */
  #latestInsert = { string: "", text: Text.empty };

  constructor(doc: Text) {
    this.#doc = doc;
  }

  /** How many changes there are so far. */
  get count(): number {
    return this.#changes.length;
  }

  write(text: string): void {
    this.#rest += text;
  }

  writeLine(text: string): void {
    this.#lines.push(this.#rest + text);
    this.#rest = "";
  }

  /** The new text goes on with a piece of the old. What lay before that is deleted. */
  keep(from: number, to: number): void {
    if (from > this.#position || this.#rest || this.#lines.length) {
      this.#changes.push({ from: this.#position, to: from, insert: this.#takeInsert() });
    }
    this.#position = to;
  }

  /** Takes off the last break of both texts, which was only imagined, be it new or kept. */
  dropFinalBreak(): void {
    const { length } = this.#doc;
    const endsWithKeptBreak = !this.#lines.length;
    if (endsWithKeptBreak) {
      this.#position--;
      return;
    }
    this.#rest = this.#lines.pop()!;
    if (this.#position <= length) return;
    // New lines follow the document's last, whose imagined break now has to be written.
    this.#lines.unshift("");
    this.#position = length;
  }

  finish(): ChangeSet {
    return ChangeSet.of(this.finishList(), this.#doc.length);
  }

  finishList(): Change[] {
    const { length } = this.#doc;
    this.keep(length, length);
    return this.#changes;
  }

  #takeInsert(): Text {
    const lines = this.#lines;
    const rest = this.#rest;
    this.#rest = "";
    if (lines.length) {
      this.#lines = [];
      lines.push(rest);
      return Text.of(lines);
    }
    if (!rest) return Text.empty;
    if (this.#latestInsert.string !== rest) {
      this.#latestInsert = { string: rest, text: Text.of([rest]) };
    }
    return this.#latestInsert.text;
  }
}
