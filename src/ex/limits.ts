// The limits that docs/ex.md states.
import type { Text } from "@codemirror/state";
import { Message, type Phrase } from "../core/phrase";
import { ExError } from "./error";

export const maxScriptLength = 1_000_000;
export const maxNesting = 50;
export const maxCount = 1_000_000_000;
export const maxColumns = 10_000;

// The values of expressions: the items of one list, how deep lists go, and the bytes that one call
// may put into them.
export const maxItems = 5_000_000;
export const maxValueDepth = 100;
export const maxStoredSize = 500_000_000;
export const maxCallDepth = 200;

/** CodeMirror's history keeps some hundred bytes for each change, and more would exhaust a tab. */
const maxReplacements = 5_000_000;

/** The `refusal` has $1 for the limit. It is a plain string because this runs for every line. */
export function checkLimit(value: number, limit: number, refusal: Phrase): void {
  if (value > limit) throw new ExError("limit", new Message(refusal, limit));
}

/** For how many milliseconds a call on `doc` may hold the page. */
export function timeLimit(doc: Text): number {
  return 5000 + Math.floor(doc.length / 2000);
}

/** How much text one call may add or print. A larger document allows more. */
export class Budget {
  #characters = 0;
  #lines = 0;
  #replacements = 0;
  readonly #maxCharacters: number;
  readonly #maxLines: number;

  constructor(doc: Text) {
    this.#maxCharacters = 50_000_000 + 4 * doc.length;
    this.#maxLines = 1_000_000 + Math.floor(doc.length / 2);
  }

  /** Accounts for text that is added or printed. */
  spend(characters: number, lines = 0): void {
    this.checkRoomFor(characters);
    this.checkRoomForLines(lines);
    this.#characters += characters;
    this.#lines += lines;
  }

  /** Checks lines that are yet to be made. */
  checkRoomForLines(lines: number): void {
    checkLimit(this.#lines + lines, this.#maxLines, "Past the limit of $1 new lines");
  }

  /** Accounts for a replacement that does not touch the one before it. */
  spendReplacement(): void {
    checkLimit(++this.#replacements, maxReplacements, "Past the limit of $1 separate replacements");
  }

  /** Checks text that is still being put together. */
  checkRoomFor(characters: number): void {
    checkLimit(
      this.#characters + characters,
      this.#maxCharacters,
      "Past the limit of $1 new characters",
    );
  }
}
