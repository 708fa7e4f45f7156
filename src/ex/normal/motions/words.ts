// The motions by words. A line's end is a blank between words, and an empty line is a word.
import { isBlank, kindAt, type Kind } from "../characters";
import { fail } from "../keys";
import type { Session, Stroke } from "../session";
import { compare, type Direction, type Walker } from "../walker";
import { backOntoText, type Motions, type Reach } from "./motion";

/** Moves a walker by single words. Each method gives false if the text ends before it can. */
export class Words {
  readonly #walker: Walker;
  readonly #areBig: boolean;

  /** Only blanks part big words, as for `W`. */
  constructor(walker: Walker, areBig: boolean) {
    this.#walker = walker;
    this.#areBig = areBig;
  }

  get kind(): Kind {
    const kind = kindAt(this.#walker.text, this.#walker.column);
    return this.#areBig && kind !== "blank" ? "word" : kind;
  }

  get isOnBlank(): boolean {
    return this.kind === "blank";
  }

  get isOnEnd(): boolean {
    const next = this.#walker.clone();
    next.forward();
    return !this.isOnBlank && new Words(next, this.#areBig).kind !== this.kind;
  }

  /** Goes to the first or last character of the word or the blanks that it is in, within the line. */
  toEdge(direction: Direction): void {
    const walker = this.#walker;
    const { kind } = this;
    const { line } = walker;
    for (;;) {
      const { column } = walker;
      if (walker.step(direction) === "character" && this.kind === kind) continue;
      walker.moveTo({ line, column });
      return;
    }
  }

  /** If it `staysInLine`, as for an operator's last word, the end of the line will do. */
  toNextStart(staysInLine: boolean): boolean {
    const walker = this.#walker;
    let { kind } = this;
    const isInLastLine = walker.isOnLastLine;
    let step = walker.forward();
    if (step !== "character" && isInLastLine) return false;
    while (step === "character" || (step !== "stuck" && !staysInLine)) {
      if (this.isOnBlank) kind = "blank";
      if (this.kind !== kind || !walker.text) break;
      step = walker.forward();
    }
    return true;
  }

  toPreviousStart(): boolean {
    if (this.#walker.backward() === "stuck") return false;
    this.#passBlanks(-1, true);
    if (!this.isOnBlank) this.toEdge(-1);
    return true;
  }

  toNextEnd(stopsAtEmptyLine = false): boolean {
    if (this.#walker.forward() === "stuck" || !this.#passBlanks(1, stopsAtEmptyLine)) return false;
    this.toEdge(1);
    return true;
  }

  toPreviousEnd(): boolean {
    const walker = this.#walker;
    if (walker.line === 1 && !walker.column) return false;
    if (!this.isOnBlank) this.toEdge(-1);
    walker.backward();
    this.#passBlanks(-1, true);
    return true;
  }

  #passBlanks(direction: Direction, stopsAtEmptyLine: boolean): boolean {
    while (this.isOnBlank && (this.#walker.text || !stopsAtEmptyLine)) {
      if (this.#walker.step(direction) === "stuck") return false;
    }
    return true;
  }
}

function wordsFor({ cursor }: Session, { name }: Stroke): Words {
  return new Words(cursor, /[WBE]/.test(name));
}

/** Each of these moves by `count` words, and gives false if the text has too few. */
function toEnds(words: Words, count: number): boolean {
  for (let done = 0; done < count; done++) if (!words.toNextEnd()) return false;
  return true;
}

function toStarts({ cursor }: Session, words: Words, { count, operator }: Stroke): boolean {
  for (let left = count - 1; left >= 0; left--) {
    if (!words.toNextStart(operator !== undefined && !left)) return false;
    // Running into the end of the text is as good as the whole count.
    if (cursor.isOnLastLine && !cursor.character && cursor.text) break;
  }
  return true;
}

function forward(session: Session, stroke: Stroke): Reach {
  const { cursor, place } = session;
  const { name, count, operator } = stroke;
  const words = wordsFor(session, stroke);
  const goesToStart = name === "w" || name === "W";
  // `cw` on a word leaves the blanks after it.
  const changesWord =
    goesToStart && operator === "c" && cursor.character && !isBlank(cursor.character);
  if (changesWord) words.toEdge(1);
  const hasArrived =
    goesToStart && !changesWord
      ? toStarts(session, words, stroke)
      : toEnds(words, changesWord ? count - 1 : count);
  let reach: Reach = goesToStart && !changesWord ? "exclusive" : "inclusive";
  if (compare(cursor, place) > 0) reach = backOntoText(session, reach);
  return hasArrived || operator ? reach : fail();
}

function backward(session: Session, stroke: Stroke): Reach {
  const { cursor } = session;
  const words = wordsFor(session, stroke);
  const goesToEnd = stroke.name.startsWith("g");
  for (let done = 0; done < stroke.count; done++) {
    if (!(goesToEnd ? words.toPreviousEnd() : words.toPreviousStart())) fail();
    // Running into the start of the text is as good as the whole count.
    const isAtStart = cursor.line === 1 && !cursor.column && cursor.text !== "";
    if (isAtStart && !(goesToEnd && words.isOnEnd)) break;
  }
  return goesToEnd ? "inclusive" : "exclusive";
}

export const wordMotions: Motions = {
  w: forward,
  W: forward,
  e: forward,
  E: forward,
  b: backward,
  B: backward,
  ge: backward,
  gE: backward,
};
