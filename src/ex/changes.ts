import { ChangeSet, Text } from "@codemirror/state";
import { areDense } from "../core/changes";
import { knowResult } from "../core/internals";

/** Collects the changes to `doc` from a reading of the new text, piece by piece. */
export class ChangeWriter {
  readonly #doc: Text;
  readonly #changes: { from: number; to: number; insert: Text }[] = [];
  /** The new text since the last that was kept: its whole lines, and then the rest. */
  #lines: string[] = [];
  #rest = "";
  #position = 0;
  #latest = Text.empty;

  constructor(doc: Text) {
    this.#doc = doc;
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
      this.#changes.push({ from: this.#position, to: from, insert: this.#take() });
    }
    this.#position = to;
  }

  /** Takes off the last break of both texts, which was only imagined, be it new or kept. */
  dropFinalBreak(): void {
    const { length } = this.#doc;
    if (!this.#lines.length) return void this.#position--;
    this.#rest = this.#lines.pop()!;
    if (this.#position <= length) return;
    this.#lines.unshift("");
    this.#position = length;
  }

  /** `lines` gives the whole new text, and is asked only if much of it changed. */
  finish(lines: () => string[]): ChangeSet {
    const doc = this.#doc;
    this.keep(doc.length, doc.length);
    const changes = ChangeSet.of(this.#changes, doc.length);
    if (areDense(this.#changes.length, doc)) knowResult(changes, doc, Text.of(lines()));
    return changes;
  }

  #take(): Text {
    const rest = this.#rest;
    this.#rest = "";
    if (this.#lines.length) return Text.of(this.#lines.splice(0).concat(rest));
    if (!rest) return Text.empty;
    // A substitution tends to insert the same text over and over.
    if (this.#latest.sliceString(0) !== rest) this.#latest = Text.of([rest]);
    return this.#latest;
  }
}
