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
  /** A row of bits for each position, with one bit for each state. */
  failures: Uint8Array;
  /** By state, and then by position. */
  successes: (Success | undefined)[][];
  bytes: number;
}

const maxBytes = 2 ** 29;
/** Estimates, since the engine does not tell. */
const bytesPerPointer = 8;
const bytesPerSuccess = 48;

export class Memo {
  /** About how much memory it holds. */
  bytes = 0;
  readonly #rowBytes: number;
  readonly #pageBits: number;
  readonly #rowMask: number;
  readonly #pages = new Map<number, Page>();
  #lowestPage = Infinity;
  /** The page that was asked for last, which is mostly the one that is asked for next. */
  #currentNumber = -1;
  #current?: Page;
  /** The bits of a dropped page. Making new ones for each short line would be slow. */
  #spare?: Uint8Array;

  constructor(stateCount: number) {
    this.#rowBytes = Math.ceil(stateCount / 8);
    this.#pageBits = stateCount <= 64 ? 10 : 6;
    this.#rowMask = 2 ** this.#pageBits - 1;
  }

  hasFailed(state: number, position: number): boolean {
    const page = this.#pageAt(position);
    return (
      page !== undefined && (page.failures[this.#byteOf(state, position)] & bitOf(state)) !== 0
    );
  }

  noteFailure(state: number, position: number): void {
    const page = this.#pageAt(position) ?? this.#addPage();
    page.failures[this.#byteOf(state, position)] |= bitOf(state);
  }

  successOf(state: number, position: number): Success | undefined {
    const successes = this.#pageAt(position)?.successes;
    return successes?.length ? successes[state]?.[position & this.#rowMask] : undefined;
  }

  noteSuccess(state: number, position: number, success: Success): void {
    const page = this.#pageAt(position) ?? this.#addPage();
    if (!page.successes[state]) {
      page.successes[state] = new Array(this.#rowMask + 1);
      this.#charge(page, (this.#rowMask + 1) * bytesPerPointer);
    }
    const rows = page.successes[state];
    const row = position & this.#rowMask;
    const isShared = rows[row + 1] === success || (row > 0 && rows[row - 1] === success);
    if (!isShared) this.#charge(page, bytesPerSuccess);
    rows[row] = success;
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

  #byteOf(state: number, position: number): number {
    return (position & this.#rowMask) * this.#rowBytes + (state >> 3);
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
    const failures = this.#spare?.fill(0) ?? new Uint8Array(this.#rowBytes << this.#pageBits);
    const page = { failures, successes: [], bytes: 0 };
    this.#spare = undefined;
    this.#current = page;
    this.#pages.set(this.#currentNumber, page);
    this.#lowestPage = Math.min(this.#lowestPage, this.#currentNumber);
    this.#charge(page, failures.length);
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

function bitOf(state: number): number {
  return 1 << (state & 7);
}
