import type { Text } from "@codemirror/state";
import { ExError } from "./error";

export const maxScriptLength = 1_000_000;
export const maxNesting = 50;
export const maxCount = 1_000_000_000;
export const maxColumns = 10_000;

export function checkLimit(value: number, limit: number, what: string): void {
  if (value > limit) throw new ExError("limit", `Past the limit of ${limit} ${what}`);
}

/** What one call may spend. A larger text allows more. */
export class Budget {
  #characters = 0;
  #lines = 0;
  #ticks = 0;
  #start = Date.now();
  readonly #doc: Text;
  readonly #milliseconds: number;

  constructor(doc: Text, milliseconds = 5000 + Math.floor(doc.length / 2000)) {
    this.#doc = doc;
    this.#milliseconds = milliseconds;
  }

  /** Accounts for text that is added or printed. */
  spend(characters: number, lines = 0): void {
    this.afford(characters);
    this.#characters += characters;
    checkLimit((this.#lines += lines), 1e6 + (this.#doc.length >> 1), "new lines");
  }

  /** Checks text that is still being put together. */
  afford(characters: number): void {
    checkLimit(this.#characters + characters, 50e6 + 4 * this.#doc.length, "new characters");
  }

  /** Every loop calls this, so that none outlasts the time limit. */
  tick(): void {
    if (++this.#ticks % 16) return;
    checkLimit(Date.now() - this.#start, this.#milliseconds, "ms of running time");
  }

  /** Leaves out the time from `since` until now, which was the host's or the user's. */
  excuse(since: number): void {
    this.#start += Date.now() - since;
  }
}
