import type { ChangeWriter } from "./change-writer";
import type { KeptRun } from "./line";

/**
 * How a stretch of the document became a block's lines: it is these pieces of the document, each with
 * the new text that stands before it. They are in plain arrays, since an object for each would keep the
 * garbage collector busier than the command.
 */
export interface Pieces {
  before: string[];
  starts: number[];
  ends: number[];
}

/** Lines that were written one after another. Without `pieces` all their text is new. */
export class Block {
  readonly texts: readonly string[];
  readonly #pieces: Pieces | undefined;
  /** For each line. It is worked out when a single line is first asked for. */
  #kept: (KeptRun | null)[] | undefined;

  constructor(texts: readonly string[], pieces?: Pieces) {
    this.texts = texts;
    this.#pieces = pieces;
  }

  /** The last run of what a line still has of the document. */
  keptIn(index: number): KeptRun | null {
    if (!this.#pieces) return null;
    this.#kept ??= runsByLine(this.texts, this.#pieces);
    return this.#kept[index];
  }

  /** Writes all the lines, and gives their length. Undefined if they have to be written one by one. */
  writeAll(writer: ChangeWriter): number | undefined {
    if (!this.#pieces) return undefined;
    const { before, starts, ends } = this.#pieces;
    let length = 0;
    for (let index = 0; index < starts.length; index++) {
      writer.write(before[index]);
      writer.keep(starts[index], ends[index]);
      length += before[index].length + ends[index] - starts[index];
    }
    return length;
  }
}

/** Cuts the pieces at the ends of the lines. Each line ends with a break that is the document's. */
function runsByLine(
  texts: readonly string[],
  { before, starts, ends }: Pieces,
): (KeptRun | null)[] {
  const lines: (KeptRun | null)[] = [];
  let kept: KeptRun | null = null;
  let column = 0;
  for (let index = 0; index < starts.length; index++) {
    column += before[index].length;
    for (let offset = starts[index]; offset < ends[index];) {
      const restOfLine = texts[lines.length].length + 1 - column;
      const length = Math.min(ends[index] - offset, restOfLine);
      kept = { column, offset, length, previous: kept };
      offset += length;
      column += length;
      if (length < restOfLine) break;
      lines.push(kept);
      kept = null;
      column = 0;
    }
  }
  return lines;
}
