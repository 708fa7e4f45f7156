// What the machine has to do when it backtracks. A long line can need millions of frames, so they
// are packed into a typed array, and those of one fork at neighbouring positions share one entry:
// all that `a*` leaves on a million letters is "firstWay, at 0…1,000,000".
import { tooComplex } from "../errors";

/** The kinds of frame, each with the meaning of its `subject`, `value` and `extra`. */
export const Frame = {
  /** A fork that does not remember is trying `next`. Its id; the position. */
  branch: 0,
  /** A fork is trying `next`. Its state in the memo; the position. */
  firstWay: 1,
  /** A fork is trying `other`, and has failed if that fails. Its state; the position. */
  secondWay: 2,
  /** A register was written. The register; its value before. */
  restore: 3,
  /** A lookaround or an atomic group was entered. Its id; the position. */
  barrier: 4,
  /** A span is trying one of its ends. Its id; that end; the last end. */
  spanEnd: 5,
  /** All ends of a span have failed if this is reached. Its id; the first end; the last end. */
  spanEnds: 6,
} as const;

export type FrameKind = (typeof Frame)[keyof typeof Frame];

// An entry is three integers: the subject and the kind in one, the value, and the extra.
const entrySize = 3;
const kindBits = 3;
const kindMask = 2 ** kindBits - 1;
const initialSize = 256 * entrySize;
/** 400 MB. */
const maxSize = 2 ** 25 * entrySize;

export class Stack {
  /** The frame that `pop` took off last. */
  kind: FrameKind = Frame.branch;
  subject = 0;
  value = 0;
  extra = 0;
  #entries = new Int32Array(initialSize);
  #size = 0;

  /** Empties it, and gives back the memory that a long text needed. */
  clear(): void {
    this.#size = 0;
    if (this.#entries.length > initialSize * 64) this.#entries = new Int32Array(initialSize);
  }

  push(kind: FrameKind, subject: number, value: number, extra: number): void {
    if (this.#size === this.#entries.length) this.#grow();
    const entries = this.#entries;
    const index = this.#size;
    entries[index] = (subject << kindBits) | kind;
    entries[index + 1] = value;
    entries[index + 2] = extra;
    this.#size += entrySize;
  }

  /**
   * Pushes frames of a fork at the positions from `first` to `last`. In such an entry, the value is
   * the position of the newest frame and the extra that of the oldest.
   */
  pushForks(kind: FrameKind, subject: number, first: number, last = first): void {
    const entries = this.#entries;
    const top = this.#size - entrySize;
    const continuesTop =
      top >= 0 &&
      entries[top] === ((subject << kindBits) | kind) &&
      Math.abs(entries[top + 1] - first) === 1;
    if (continuesTop) entries[top + 1] = last;
    else this.push(kind, subject, last, first);
  }

  /** After `pop`, pops more frames of the same entry, until the one at `position` is off too. */
  popDownTo(position: number): void {
    this.#entries[this.#size - entrySize + 1] = position;
    this.pop();
  }

  /** Takes the top frame off and into the public fields. False if there is none. */
  pop(): boolean {
    if (this.#size === 0) return false;
    const entries = this.#entries;
    const top = this.#size - entrySize;
    this.kind = (entries[top] & kindMask) as FrameKind;
    this.subject = entries[top] >> kindBits;
    this.value = entries[top + 1];
    this.extra = entries[top + 2];
    const isShared = this.kind <= Frame.secondWay && this.value !== this.extra;
    if (isShared) entries[top + 1] += this.value < this.extra ? 1 : -1;
    else this.#size = top;
    return true;
  }

  #grow(): void {
    if (this.#size >= maxSize) throw tooComplex();
    const larger = new Int32Array(this.#size * 2);
    larger.set(this.#entries);
    this.#entries = larger;
  }
}
