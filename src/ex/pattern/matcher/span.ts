// A large count of one character, such as `.{1,1000}`. Written out, it would cost a thousand steps
// at each position. Neighbouring positions ask nearly the same, though, so a span slides a window
// along the text, keeps the stretch of ends that have failed, and does only what is new:
//
//   from 0:  [read ──────────]        the ends 1…1000 fail
//   from 1:   [known ────────]+1      only the end 1001 is tried
import { splitsSurrogates } from "../../../core/text";
import type { CharacterSet } from "../tree/character-set";
import type { Repeat } from "../tree/nodes";
import { codeBefore, codeFrom, widthOf } from "./characters";
import { unset } from "./instruction";

/** The longest row of members of a set, up to `capacity`, that starts at a given position. */
class Window {
  end = 0;
  count = 0;
  readonly #set: CharacterSet;
  readonly #capacity: number;
  readonly #unicode: boolean;
  #start = 0;

  constructor(set: CharacterSet, capacity: number, unicode: boolean) {
    this.#set = set;
    this.#capacity = capacity;
    this.#unicode = unicode;
  }

  emptyAt(position: number): void {
    this.#start = position;
    this.end = position;
    this.count = 0;
  }

  /** Gives about how many characters it had to read. */
  moveTo(text: string, start: number): number {
    const distance = Math.abs(start - this.#start);
    const slides = distance < this.count && this.#slide(text, start);
    if (!slides) this.emptyAt(start);
    const countBefore = this.count;
    while (this.count < this.#capacity && this.end < text.length) {
      const code = codeFrom(text, this.end, this.#unicode);
      if (!this.#set.has(code)) break;
      this.end += widthOf(code);
      this.count++;
    }
    return (slides ? distance : 0) + this.count - countBefore;
  }

  /** False if a character that is no member lies on the way. */
  #slide(text: string, start: number): boolean {
    while (this.#start < start) {
      this.#start += widthOf(codeFrom(text, this.#start, this.#unicode));
      this.count--;
    }
    while (this.#start > start) {
      const code = codeBefore(text, this.#start, this.#unicode);
      if (!this.#set.has(code)) return false;
      this.#start -= widthOf(code);
      if (this.count < this.#capacity) this.count++;
      else this.end -= widthOf(codeBefore(text, this.end, this.#unicode));
    }
    return true;
  }
}

export class Span {
  readonly max: number;
  /** Set by `measure`: the end to try first, the one to try last, and the characters it read. */
  firstEnd = unset;
  lastEnd = unset;
  charactersRead = 0;
  /** Where `measure` stopped reading. */
  readUntil = 0;
  readonly #min: number;
  readonly #lazy: boolean;
  readonly #unicode: boolean;
  readonly #shortest: Window;
  readonly #longest: Window;
  /** The ends from the one to the other, both included, are known to fail. */
  #lowestFailed = Infinity;
  #highestFailed = -Infinity;

  /** `min` is at least 1, and `max` is finite. */
  constructor(set: CharacterSet, { min, max, lazy }: Repeat, unicode: boolean) {
    this.#min = min;
    this.max = max;
    this.#lazy = lazy;
    this.#unicode = unicode;
    this.#shortest = new Window(set, min, unicode);
    this.#longest = new Window(set, max, unicode);
  }

  /** Forgets the text. */
  reset(): void {
    this.#shortest.emptyAt(0);
    this.#longest.emptyAt(0);
    this.#lowestFailed = Infinity;
    this.#highestFailed = -Infinity;
  }

  /** Finds the ends that the span can have from `position`. False if there are none. */
  measure(text: string, position: number): boolean {
    const shortest = this.#shortest;
    const longest = this.#longest;
    this.charactersRead = shortest.moveTo(text, position);
    this.readUntil = shortest.end;
    if (shortest.count < this.#min) return false;
    this.charactersRead += longest.moveTo(text, position);
    this.readUntil = longest.end;
    this.firstEnd = this.#lazy ? shortest.end : longest.end;
    this.lastEnd = this.#lazy ? longest.end : shortest.end;
    return true;
  }

  /** The first end from `end` on to `lastEnd` that is not known to fail, or `unset`. */
  openEnd(text: string, end: number, lastEnd: number): number {
    if (end >= this.#lowestFailed && end <= this.#highestFailed) {
      end = this.after(this.#lazy ? this.#highestFailed : this.#lowestFailed);
    }
    if (this.#unicode && splitsSurrogates(text, end)) end = this.after(end);
    const isPastLast = this.#lazy ? end > lastEnd : end < lastEnd;
    return isPastLast ? unset : end;
  }

  /** The position that is tried after `end`. */
  after(end: number): number {
    return this.#lazy ? end + 1 : end - 1;
  }

  /** Adds these ends to the failed ones if they touch them, and otherwise keeps only these. */
  noteFailed(firstEnd: number, lastEnd: number): void {
    const low = Math.min(firstEnd, lastEnd);
    const high = Math.max(firstEnd, lastEnd);
    const touches = low <= this.#highestFailed + 1 && high >= this.#lowestFailed - 1;
    this.#lowestFailed = touches ? Math.min(low, this.#lowestFailed) : low;
    this.#highestFailed = touches ? Math.max(high, this.#highestFailed) : high;
  }
}
