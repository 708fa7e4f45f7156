import type { ChangeWriter } from "./change-writer";
import type { KeptRun } from "./line";

/** In `#runs`, each run is its column, its offset and its length. */
const numbersPerRun = 3;

/**
 * Lines that were written one after another, with what each still has of the document. The runs are
 * bare numbers, since an object for each would keep the garbage collector busier than the command.
 */
export class Block {
  readonly #texts: string[];
  readonly #runs: number[] = [];
  /** For each line, where its runs end in `#runs`. Empty if all the text is new. */
  readonly #runsEnds: number[] = [];

  constructor(newTexts: readonly string[] = []) {
    this.#texts = [...newTexts];
  }

  get texts(): readonly string[] {
    return this.#texts;
  }

  /** Notes that the line that is added next has these characters from the document. */
  keep(column: number, offset: number, length: number): void {
    this.#runs.push(column, offset, length);
  }

  add(text: string): void {
    this.#texts.push(text);
    this.#runsEnds.push(this.#runs.length);
  }

  /** The last run of a line, linked to those before it. */
  keptIn(index: number): KeptRun | null {
    const runs = this.#runs;
    let kept: KeptRun | null = null;
    for (let at = this.#runsEnd(index - 1); at < this.#runsEnd(index); at += numbersPerRun) {
      kept = { column: runs[at], offset: runs[at + 1], length: runs[at + 2], previous: kept };
    }
    return kept;
  }

  writeLine(index: number, writer: ChangeWriter): void {
    const runs = this.#runs;
    const end = this.#runsEnd(index);
    writer.beginLine(this.#texts[index]);
    for (let at = this.#runsEnd(index - 1); at < end; at += numbersPerRun) {
      writer.keepRun(runs[at], runs[at + 1], runs[at + 2]);
    }
    writer.endLine();
  }

  #runsEnd(index: number): number {
    return index >= 0 && index < this.#runsEnds.length ? this.#runsEnds[index] : 0;
  }
}
