// What is known about each state of a program at each position of one text: that it fails, or how
// it succeeds. Pages are made when a position in them is first written, and dropped once the search
// has left them behind, so the memory follows the part of the text that is being worked on.
import { tooComplex } from "../errors";

/** The registers that were written on the way to a success, as a list that shares its tail. */
export interface Write {
  register: number;
  value: number;
  rest: Write | null;
}

/** How the way from a state to its goal ends. */
export interface Success {
  end: number;
  writes: Write | null;
}

interface Page {
  /** A bit for each state and position, by state first. */
  failures: Int32Array;
  /** By state, and then by position. */
  successes: (Success | undefined)[][];
  bytes: number;
}

const wordBits = 5;
const wordSize = 2 ** wordBits;
const bitMask = wordSize - 1;

const maxBytes = 2 ** 29;
/** Estimates, since the engine does not tell. */
const bytesPerPointer = 8;
const bytesPerSuccess = 48;

export class Memo {
  /** About how much memory it holds. */
  bytes = 0;
  readonly #wordsPerPage: number;
  readonly #pageBits: number;
  readonly #positionMask: number;
  readonly #pages = new Map<number, Page>();
  #lowestPage = Infinity;
  /** The page that was asked for last, which is mostly the one that is asked for next. */
  #currentNumber = -1;
  #current?: Page;
  /** The bits of a dropped page. Making new ones for each short line would be slow. */
  #spare?: Int32Array;

  constructor(stateCount: number) {
    // A page has 1,024 positions, or fewer if clearing it for each short line would be slow.
    this.#pageBits = stateCount <= 64 ? 10 : 6;
    this.#positionMask = 2 ** this.#pageBits - 1;
    this.#wordsPerPage = stateCount << (this.#pageBits - wordBits);
  }

  hasFailed(state: number, position: number): boolean {
    const page = this.#pageAt(position);
    if (!page) return false;
    return (page.failures[this.#wordOf(state, position)] & (1 << (position & bitMask))) !== 0;
  }

  /** A position, at or soon after `position`, before which nothing is known about `state`. */
  unknownUntil(state: number, position: number): number {
    const page = this.#pageAt(position);
    if (!page) return (position | this.#positionMask) + 1;
    if (page.successes.length > 0 && page.successes[state]) return position;
    const failuresAhead = page.failures[this.#wordOf(state, position)] >>> (position & bitMask);
    return failuresAhead === 0 ? (position | bitMask) + 1 : position + trailingZeros(failuresAhead);
  }

  /** Notes that `state` fails at each position from `first` to `last`. */
  noteFailures(state: number, first: number, last = first): void {
    for (let position = first; position <= last; position = (position | bitMask) + 1) {
      const page = this.#pageAt(position) ?? this.#addPage();
      const count = Math.min(last, position | bitMask) - position + 1;
      const ones = -1 >>> (wordSize - count);
      page.failures[this.#wordOf(state, position)] |= ones << (position & bitMask);
    }
  }

  successOf(state: number, position: number): Success | undefined {
    const successes = this.#pageAt(position)?.successes;
    return successes?.length ? successes[state]?.[position & this.#positionMask] : undefined;
  }

  noteSuccess(state: number, position: number, success: Success): void {
    const page = this.#pageAt(position) ?? this.#addPage();
    if (!page.successes[state]) {
      page.successes[state] = new Array(this.#positionMask + 1);
      this.#charge(page, (this.#positionMask + 1) * bytesPerPointer);
    }
    const successes = page.successes[state];
    const index = position & this.#positionMask;
    const isShared =
      successes[index + 1] === success || (index > 0 && successes[index - 1] === success);
    if (!isShared) this.#charge(page, bytesPerSuccess);
    successes[index] = success;
  }

  /** Drops the pages that end before `position`. */
  forgetBefore(position: number): void {
    const firstKept = position >> this.#pageBits;
    for (; this.#lowestPage < firstKept && this.#pages.size > 0; this.#lowestPage++) {
      this.#drop(this.#lowestPage);
    }
    if (this.#pages.size === 0) this.#lowestPage = Infinity;
  }

  clear(): void {
    for (const number of this.#pages.keys()) this.#drop(number);
    this.#lowestPage = Infinity;
  }

  #wordOf(state: number, position: number): number {
    return ((state << this.#pageBits) + (position & this.#positionMask)) >> wordBits;
  }

  #pageAt(position: number): Page | undefined {
    const number = position >> this.#pageBits;
    if (number !== this.#currentNumber) {
      this.#currentNumber = number;
      this.#current = this.#pages.get(number);
    }
    return this.#current;
  }

  /** Adds the page that `#pageAt` has just missed. */
  #addPage(): Page {
    const failures = this.#spare?.fill(0) ?? new Int32Array(this.#wordsPerPage);
    const page = { failures, successes: [], bytes: 0 };
    this.#spare = undefined;
    this.#current = page;
    this.#pages.set(this.#currentNumber, page);
    this.#lowestPage = Math.min(this.#lowestPage, this.#currentNumber);
    this.#charge(page, failures.byteLength);
    return page;
  }

  #charge(page: Page, bytes: number): void {
    page.bytes += bytes;
    this.bytes += bytes;
    if (this.bytes > maxBytes) throw tooComplex();
  }

  #drop(number: number): void {
    const page = this.#pages.get(number);
    if (!page) return;
    this.#pages.delete(number);
    this.bytes -= page.bytes;
    this.#spare = page.failures;
    if (page === this.#current) this.#current = undefined;
  }
}

function trailingZeros(word: number): number {
  const lowestBit = word & -word;
  return wordSize - 1 - Math.clz32(lowestBit);
}
