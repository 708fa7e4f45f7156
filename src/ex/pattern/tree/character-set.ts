import type { Character } from "./nodes";

/** All of ASCII, and the other characters that `\s` matches. */
export const asciiAndBlanks =
  String.fromCharCode(...Array(128).keys()) +
  "\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a" +
  "\u2028\u2029\u202f\u205f\u3000\ufeff";

const unknown = 0;
const member = 1;
const stranger = 2;

/** Tells which characters a leaf of the tree matches. It asks `RegExp` once about each. */
export class CharacterSet {
  readonly #expression: RegExp;
  readonly #within?: string;
  readonly #latin1 = new Uint8Array(256);
  readonly #others = new Map<number, boolean>();
  #members?: number[];

  constructor({ source, within }: Character, flags: string) {
    this.#expression = new RegExp(source, flags);
    this.#within = within;
  }

  has(code: number): boolean {
    if (code >= 256) return this.#hasOther(code);
    if (this.#latin1[code] === unknown) this.#latin1[code] = this.#ask(code) ? member : stranger;
    return this.#latin1[code] === member;
  }

  /** The codes of its characters, each in at least one case, if they are few enough to be known. */
  get members(): number[] | undefined {
    if (this.#within === undefined) return undefined;
    this.#members ??= Array.from(this.#within, (character) => character.codePointAt(0)!).filter(
      (code) => this.has(code),
    );
    return this.#members;
  }

  /** False only if the two surely have no character in common. */
  mayOverlap(other: CharacterSet): boolean {
    if (this.members) return this.members.some((code) => other.has(code));
    return other.members?.some((code) => this.has(code)) ?? true;
  }

  #hasOther(code: number): boolean {
    let answer = this.#others.get(code);
    if (answer === undefined) {
      answer = this.#ask(code);
      this.#others.set(code, answer);
    }
    return answer;
  }

  #ask(code: number): boolean {
    return this.#expression.test(String.fromCodePoint(code));
  }
}

export type SetOf = (character: Character) => CharacterSet;

/** Gives the set of a leaf under `flags`, and the same object for leaves that are written alike. */
export function characterSets(flags: string): SetOf {
  const sets = new Map<string, CharacterSet>();
  return (character) => {
    if (!sets.has(character.source)) sets.set(character.source, new CharacterSet(character, flags));
    return sets.get(character.source)!;
  };
}
