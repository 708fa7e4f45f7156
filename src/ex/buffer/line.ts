import type { Block } from "./block";

/**
 * Characters of an edited line that are still the document's. A line holds its last run, and each run
 * the one before, so that a join can add to a line without copying what that already has.
 */
export interface KeptRun {
  /** Where they start in the line. The run may end with the line's break. */
  column: number;
  /** Where they start in the document. */
  offset: number;
  length: number;
  previous: KeptRun | null;
}

/** The runs that come after `start`, up to and with `last`, from left to right. */
export function runsInOrder(last: KeptRun | null, start: KeptRun | null = null): KeptRun[] {
  let count = 0;
  for (let run = last; run !== start; run = run!.previous) count++;
  const runs = new Array<KeptRun>(count);
  for (let run = last; run !== start; run = run!.previous) runs[--count] = run!;
  return runs;
}

/**
 * An engine keeps a string that was added up as a tree of its pieces, until something reads it. Reading
 * it at once lets the pieces go while that is cheap, and so shortens the pauses for garbage collection.
 */
export function flattened(text: string): string {
  Number(text);
  return text;
}

/**
 * A node of a `LineTree`. It is one of three things:
 *
 * - `count` untouched lines of the document, from the one numbered `origin`;
 * - `count` lines of `block`, from the one numbered `origin`;
 * - one edited or moved line, which has its own `text` and an `origin` of 0.
 *
 * A node for one line also serves as a handle, which follows that line wherever it goes.
 */
export class Line {
  left: Line | null = null;
  right: Line | null = null;
  parent: Line | null = null;
  /** How many lines its subtree has. */
  size: number;
  count: number;
  origin: number;
  block: Block | null;
  text: string;
  /** For an edited line, the last run of what is left of the document's characters. */
  kept: KeptRun | null = null;
  /** For a line that was made by joining, its last piece. Reading `text` would copy all of it. */
  lastPiece: string | null = null;
  /** The line that it was joined to. */
  joinedTo: Line | null = null;
  /** What `:global` is to visit for it: the line itself, or its last part if it was split. */
  visit: Line | null = null;
  /** Where it starts in the new text, as of the last time that the buffer gave its changes. */
  from = 0;

  constructor(origin = 0, count = 1, block: Block | null = null) {
    this.text = "";
    this.origin = origin;
    this.count = count;
    this.size = count;
    this.block = block;
  }

  /** Makes it an edited line. */
  write(text: string, kept: KeptRun | null, lastPiece: string | null = null): void {
    this.origin = 0;
    this.block = null;
    this.text = text;
    this.kept = kept;
    this.lastPiece = lastPiece;
  }

  /** Whether an offset in the new text lies in it. */
  holds(position: number): boolean {
    return position >= this.from && position <= this.from + this.text.length;
  }
}
