// Keeps a call from holding the page. Every loop asks the clock whether it may go on:
//
//     if (clock.isPauseDue()) yield clock.pause(done, total);
//
// A call from a program never pauses, and the question throws once its time limit has passed. A typed
// line runs in slices. The limit then applies to each slice, which in effect lifts it.
import { checkLimit } from "../limits";
import { asPart, type Work } from "../work";
import type { Request, Steps } from "./steps";

/** In milliseconds. */
const laterSlice = 12;
/** Reading the time is not free, so it is done only at every so many questions. */
const questionsPerReading = 16;

/** Tells a clock that its call runs in slices. */
export interface Slicing {
  /** In milliseconds. A call that ends within this shows no sign of pausing. */
  firstSlice: number;
  /** In milliseconds: each slice after that. Defaults to 12. */
  slice?: number;
  /** False while a pause is impossible, as inside a batch. */
  canPause(): boolean;
}

/** A stretch of the progress bar. */
interface Share {
  from: number;
  size: number;
}

export class Clock {
  readonly #limit: number;
  readonly #slicing: Slicing | undefined;
  #limitStart = Date.now();
  #sliceEnd: number;
  #questionsToSkip = questionsPerReading;
  #mayEndSlice = true;
  /** What the work at hand stands for. */
  #share: Share = { from: 0, size: 1 };

  /** `limit` is in milliseconds. */
  constructor(limit: number, slicing?: Slicing) {
    this.#limit = limit;
    this.#slicing = slicing;
    this.#sliceEnd = this.#limitStart + (slicing?.firstSlice ?? Infinity);
  }

  get runsInSlices(): boolean {
    return this.#slicing !== undefined;
  }

  /** Whether the slice is over, even if no pause is possible. Throws past the time limit. */
  isSliceOver(): boolean {
    if (--this.#questionsToSkip >= 0) return false;
    // One step of a sliced call may take milliseconds, so it cannot afford to skip readings.
    this.#questionsToSkip = this.runsInSlices ? 0 : questionsPerReading;
    const now = Date.now();
    const isOver = this.runsInSlices && this.#mayEndSlice && now >= this.#sliceEnd;
    // A call that is about to pause holds nothing up, even if the machine has just stalled.
    if (!isOver || !this.#slicing!.canPause()) this.#checkLimit(now);
    return isOver;
  }

  /** For work that cannot pause. Throws past the time limit. */
  checkTime(): void {
    if (this.isSliceOver()) this.#checkLimit(Date.now());
  }

  /** Runs `action` with no pause falling due, for a caller that cannot yield. */
  withoutPauses<T>(action: () => T): T {
    const before = this.#mayEndSlice;
    this.#mayEndSlice = false;
    try {
      return action();
    } finally {
      this.#mayEndSlice = before;
    }
  }

  /** Whether to yield `pause` now. Throws past the time limit. */
  isPauseDue(): boolean {
    return this.isSliceOver() && this.#slicing!.canPause();
  }

  /** The request for a pause, when `done` of `total` parts of the work at hand are done. */
  pause(done = 0, total = 1): Request {
    const { from, size } = this.#share;
    return { kind: "pause", progress: from + (size * done) / total };
  }

  /** Does `work`, with pauses as they fall due. It may stand for just a part of the work at hand. */
  *pace<T>(work: Work<T>, from = 0, to = 1): Steps<T> {
    const part = asPart(from, to, work);
    for (;;) {
      const step = part.next();
      if (step.done) return step.value;
      if (this.isPauseDue()) yield this.pause(step.value);
    }
  }

  /**
   * Divides the work at hand into `total` equal parts. `enter` makes one of them the work at hand,
   * and `leave` all of it again.
   */
  divide(total: number): { enter(index: number): void; leave(): void } {
    const whole = this.#share;
    const part = { from: whole.from, size: whole.size / total };
    return {
      enter: (index) => {
        part.from = whole.from + index * part.size;
        this.#share = part;
      },
      leave: () => {
        this.#share = whole;
      },
    };
  }

  /** Starts a new slice, after a pause. */
  resume(): void {
    this.#limitStart = Date.now();
    this.#sliceEnd = this.#limitStart + (this.#slicing?.slice ?? laterSlice);
    // The loop that paused asks again at once, and has to get somewhere however slow the machine is.
    this.#questionsToSkip = 1;
  }

  /** Leaves the time from `since` until now, which was the host's, out of the limit. */
  excuse(since: number): void {
    this.#limitStart += Date.now() - since;
  }

  /** Leaves the time from `since` until now, in which the page was free, out of the slice too. */
  excuseWait(since: number): void {
    this.excuse(since);
    this.#sliceEnd += Date.now() - since;
  }

  #checkLimit(now: number): void {
    checkLimit(now - this.#limitStart, this.#limit, "Past the limit of $1 ms of running time");
  }
}
