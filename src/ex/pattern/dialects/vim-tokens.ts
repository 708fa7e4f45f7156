// In Vim, the magic level decides whether a sign is special with a backslash or without one. This
// reader hides that from the parser: `\(` after `\m` and `(` after `\v` give the same token.
import { controls } from "./vim-classes";

/** For each level, by the letter that selects it: the signs that are special without a backslash. */
const bareSigns = { V: "", M: "^$", m: "^$.[~*", v: "^$.[~*()|+=?{@%<>&" };
const allSigns = bareSigns.v;

/** The other characters that are special after a backslash, at every level. */
const specialLetters = /[\dacdfhiklmopsuvwxzACDFHIKLMOPSUVWXZ_]/;

type MagicLevel = keyof typeof bareSigns;

export interface Token {
  /** Empty at the end of the pattern. */
  character: string;
  /** The same character if it is special, and otherwise "". */
  special: string;
  hasBackslash: boolean;
}

export class VimTokens {
  /** The token that was read last. */
  current: Token = { character: "", special: "", hasBackslash: false };
  readonly #source: string;
  #level: MagicLevel;
  #position = 0;

  constructor(source: string, magic: boolean) {
    this.#source = source;
    this.#level = magic ? "m" : "M";
  }

  /** After `\v` and `\V`, the special `^` and `$` are anchors wherever they stand. */
  get anchorsAnywhere(): boolean {
    return this.#level === "v" || this.#level === "V";
  }

  /** Switches to the level that the current token names, if it names one. */
  switchLevel(): boolean {
    const { special } = this.current;
    if (!Object.hasOwn(bareSigns, special)) return false;
    this.#level = special as MagicLevel;
    return true;
  }

  advance(): void {
    const written = this.take(/\\?[^]/uy) ?? "";
    const hasBackslash = written.length > 1 && written.startsWith("\\");
    const character = hasBackslash ? written.slice(1) : written;
    if (this.#isSpecial(character, hasBackslash)) {
      this.current = { character, special: character, hasBackslash };
    } else {
      const control = hasBackslash ? controls[character] : undefined;
      this.current = { character: control ?? character, special: "", hasBackslash };
    }
  }

  /** What the sticky `expression` matches after the current token. */
  peek(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.#position;
    return expression.exec(this.#source);
  }

  /** Like `peek`, but moves past the match. */
  takeMatch(expression: RegExp): RegExpExecArray | null {
    const match = this.peek(expression);
    if (match) this.#position += match[0].length;
    return match;
  }

  take(expression: RegExp): string | undefined {
    return this.takeMatch(expression)?.[0];
  }

  #isSpecial(character: string, hasBackslash: boolean): boolean {
    if (!allSigns.includes(character)) return hasBackslash && specialLetters.test(character);
    const isBare = bareSigns[this.#level].includes(character);
    return isBare ? !hasBackslash : hasBackslash;
  }
}
