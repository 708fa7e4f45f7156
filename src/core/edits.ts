// Where two versions of a text differ, as a sorted list of regions. A `ChangeDesc` says the same, but
// has to be read from its start. This list is searched, so it maps a position in logarithmic time.
//
//     old text   one two three        region 0   old 0–3, new 0–1
//     new text   1 two three four     region 1   old 13–13, new 11–16
import { ChangeDesc } from "@codemirror/state";

/** Two offsets, with `from <= to`. */
export interface Extent {
  from: number;
  to: number;
}

/** The offsets of one changed region, in the old text and in the new. */
export interface Region {
  oldFrom: number;
  oldTo: number;
  newFrom: number;
  newTo: number;
}

const numbersPerRegion = 4;

/** The changed regions between two versions of a text, in order. */
export class Edits {
  /** A long batch has millions of regions, so they are kept as numbers rather than as objects. */
  readonly #numbers: number[];

  private constructor(numbers: number[]) {
    this.#numbers = numbers;
  }

  static of(regions: Iterable<Region>): Edits {
    const numbers: number[] = [];
    for (const { oldFrom, oldTo, newFrom, newTo } of regions) {
      numbers.push(oldFrom, oldTo, newFrom, newTo);
    }
    return new Edits(numbers);
  }

  /** The replacement of the text between `from` and `to` with `length` characters. */
  static replacing(from: number, to: number, length: number): Edits {
    return new Edits([from, to, from, from + length]);
  }

  static fromChanges(changes: ChangeDesc): Edits {
    const numbers: number[] = [];
    changes.iterChangedRanges((oldFrom, oldTo, newFrom, newTo) => {
      numbers.push(oldFrom, oldTo, newFrom, newTo);
    }, true);
    return new Edits(numbers);
  }

  /** How many regions there are. */
  get count(): number {
    return this.#numbers.length / numbersPerRegion;
  }

  oldFrom(index: number): number {
    return this.#numbers[index * numbersPerRegion];
  }

  oldTo(index: number): number {
    return this.#numbers[index * numbersPerRegion + 1];
  }

  newFrom(index: number): number {
    return this.#numbers[index * numbersPerRegion + 2];
  }

  newTo(index: number): number {
    return this.#numbers[index * numbersPerRegion + 3];
  }

  regions(): Region[] {
    const regions: Region[] = [];
    for (let index = 0; index < this.count; index++) {
      regions.push({
        oldFrom: this.oldFrom(index),
        oldTo: this.oldTo(index),
        newFrom: this.newFrom(index),
        newTo: this.newTo(index),
      });
    }
    return regions;
  }

  eq(other: Edits): boolean {
    const theirs = other.#numbers;
    return this.count === other.count && this.#numbers.every((each, at) => each === theirs[at]);
  }

  /** The edits that lead back from the new text to the old. */
  inverted(): Edits {
    const numbers: number[] = [];
    for (let index = 0; index < this.count; index++) {
      numbers.push(this.newFrom(index), this.newTo(index), this.oldFrom(index), this.oldTo(index));
    }
    return new Edits(numbers);
  }

  /** The same as a `ChangeDesc`, for mapping CodeMirror's own values. */
  toChangeDesc(oldLength: number): ChangeDesc {
    // In this format, each stretch of the old text is its length, and then its new length or -1.
    const unchanged = -1;
    const sections: number[] = [];
    let keptFrom = 0;
    for (const { oldFrom, oldTo, newFrom, newTo } of this.regions()) {
      if (oldFrom > keptFrom) sections.push(oldFrom - keptFrom, unchanged);
      sections.push(oldTo - oldFrom, newTo - newFrom);
      keptFrom = oldTo;
    }
    if (keptFrom < oldLength) sections.push(oldLength - keptFrom, unchanged);
    return ChangeDesc.fromJSON(sections);
  }

  /**
   * Moves `extent` to the new text. Text inserted at an edge stays outside, a replacement that
   * overlaps it ends up inside, and an empty extent stays empty.
   */
  move(extent: Extent): void {
    const wasEmpty = extent.from === extent.to;
    const from = this.#mapStart(extent.from);
    const to = this.#mapEnd(extent.to);
    extent.from = wasEmpty ? Math.min(from, to) : from;
    extent.to = wasEmpty ? extent.from : to;
  }

  /** Like `move`, but text inserted at an edge ends up inside. */
  moveAndGrow(extent: Extent): void {
    const { from, to } = extent;
    extent.from = Math.min(this.#mapStart(from), this.#mapEnd(from));
    extent.to = Math.max(this.#mapStart(to), this.#mapEnd(to));
  }

  /** Where `position` goes, or null if a region touches it. */
  mapUntouched(position: number): number | null {
    const index = this.#lastRegionFrom(position);
    if (index < 0) return position;
    return position > this.oldTo(index) ? position + this.#shiftAfter(index) : null;
  }

  /** The regions that are changed by these edits and then by `next`. */
  compose(next: Edits): Edits {
    // Both lists are walked in the offsets of the text between them, and regions that overlap there
    // are merged. The shifts lead from that text back to the old one, and on to the new one.
    const numbers: number[] = [];
    let ours = 0;
    let theirs = 0;
    let oldShift = 0;
    let newShift = 0;
    let mergedFrom = -1;
    let mergedTo = -1;
    while (ours < this.count || theirs < next.count) {
      const takesOurs = this.#comesFirst(ours, next, theirs);
      const from = takesOurs ? this.newFrom(ours) : next.oldFrom(theirs);
      const to = takesOurs ? this.newTo(ours) : next.oldTo(theirs);
      // Two replacements that only touch stay apart, so that a cursor between them keeps its place.
      const onlyTouches = from === mergedTo && from < to && mergedFrom < mergedTo;
      if (from > mergedTo || onlyTouches) {
        mergedFrom = from;
        numbers.push(from - oldShift, 0, from + newShift, 0);
      }
      mergedTo = Math.max(mergedTo, to);
      if (takesOurs) oldShift = this.#shiftAfter(ours++);
      else newShift = next.#shiftAfter(theirs++);
      setEndsOfLastRegion(numbers, mergedTo - oldShift, mergedTo + newShift);
    }
    return new Edits(numbers);
  }

  /** Whether our region `ours` lies no later than the region `theirs` of the edits that follow. */
  #comesFirst(ours: number, next: Edits, theirs: number): boolean {
    if (theirs === next.count) return true;
    if (ours === this.count) return false;
    const distance = next.oldFrom(theirs) - this.newFrom(ours);
    return distance === 0 ? this.newTo(ours) <= next.oldTo(theirs) : distance > 0;
  }

  /** How far the text after a region has moved. */
  #shiftAfter(index: number): number {
    return this.newTo(index) - this.oldTo(index);
  }

  /** The index of the last region that starts at or before `position`, or -1 if none does. */
  #lastRegionFrom(position: number): number {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.oldFrom(middle) <= position) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** Maps the start of an extent, which moves past text that is inserted at it. */
  #mapStart(position: number): number {
    const index = this.#lastRegionFrom(position);
    if (index < 0) return position;
    return position < this.oldTo(index) ? this.newFrom(index) : position + this.#shiftAfter(index);
  }

  /** Maps the end of an extent, which stays before text that is inserted at it. */
  #mapEnd(position: number): number {
    const index = this.#lastRegionFrom(position - 1);
    if (index < 0) return position;
    return position < this.oldTo(index) ? this.newTo(index) : position + this.#shiftAfter(index);
  }
}

function setEndsOfLastRegion(numbers: number[], oldTo: number, newTo: number): void {
  const start = numbers.length - numbersPerRegion;
  numbers[start + 1] = oldTo;
  numbers[start + 3] = newTo;
}
