// The keys that are yet to be pressed. A macro, `.` and Ctrl-R put theirs in front of the rest:
//
//     :normal 2@ax      register a holds "dw"
//     stack             ["2@a‸x"]  ["‸dw" × 2]
//
// What is used up goes before anything is added, so a macro that ends by calling itself takes no room.
import { checkLimit } from "../limits";
import { abandonment, backspace, isCancel, special, specialPrefix } from "./keys";
import type { KeyMode, Keys, Partner } from "./partner";

export const maxDepth = 1000;

interface Source extends Keys {
  index: number;
  /** How many of its `insertions` have been used. */
  inserted: number;
  /** How often it is to be read again. */
  repeats: number;
}

// eslint-disable-next-line no-control-regex -- Control characters are what ends a run of text.
const plainText = /[^\0-\x1f\x7f\x80]+/y;

const plainCharacter = /\P{Cc}\p{M}*/uy;

export class Typeahead {
  readonly #partner: Partner | undefined;
  #stack: Source[] = [];
  /** The keys that were taken since this was last emptied, from which `.` learns a command. */
  taken = "";

  constructor(partner: Partner | undefined) {
    this.#partner = partner;
  }

  get isEmpty(): boolean {
    return this.#top() === undefined;
  }

  /** Puts `keys` in front of the others. */
  push(given: string | Keys, times = 1): void {
    const keys = typeof given === "string" ? given : given.keys;
    if (!keys) return;
    const remaps = typeof given !== "string" && given.remaps && this.#partner !== undefined;
    const insertions = typeof given === "string" ? undefined : given.insertions;
    this.#top();
    checkLimit(this.#stack.length + 1, maxDepth, "Past the limit of $1 macros inside each other");
    this.#stack.push({ keys, remaps, insertions, index: 0, inserted: 0, repeats: times - 1 });
  }

  /** If a mapping is at the front, puts its keys in its place. */
  remap(mode: KeyMode): boolean {
    const source = this.#partner && this.#top();
    const mapping = source?.remaps && this.#partner!.mappingAt(mode, source.keys, source.index);
    if (!mapping) return false;
    source.index += mapping.length;
    this.push(mapping);
    return true;
  }

  /** As insert mode begins, adds the keys that the macro at hand has for it. */
  addInsertion(): void {
    if (!this.#partner) return;
    const macro = this.#stack.findLast(({ insertions }) => insertions);
    if (macro) this.push(macro.insertions![macro.inserted++] ?? "");
  }

  /**
   * Notes the present place. The function that it gives goes back there, and takes the rest of the line,
   * macro or mapping that the place is in. There is none where that rest is not all keys.
   */
  bookmark(): (() => Keys) | undefined {
    if (this.#top()?.insertions?.length) return undefined;
    const stack = this.#stack.map((source) => ({ ...source }));
    return () => {
      this.#stack = stack;
      const { remaps } = stack.at(-1)!;
      return { keys: this.take(/.+/sy), remaps };
    };
  }

  clear(): void {
    this.#stack.length = 0;
  }

  /** Gives "" if there is none. */
  next(): string {
    const source = this.#top();
    if (!source) return "";
    const { keys, index } = source;
    let key = keys[index];
    if (key === specialPrefix) key = keys.slice(index, index + 3);
    else if (keys.codePointAt(index)! > 0xffff) key = keys.slice(index, index + 2);
    source.index += key.length;
    this.taken += key;
    return key === special.BS ? backspace : key;
  }

  /** The next key of a command that cannot do without one. */
  nextRequired(): string {
    const key = this.next();
    if (isCancel(key)) throw abandonment;
    return key;
  }

  /** Takes what the sticky `pattern` matches at the front, and gives that, or "". */
  take(pattern: RegExp): string {
    const source = this.#top();
    if (!source) return "";
    pattern.lastIndex = source.index;
    if (!pattern.test(source.keys)) return "";
    const found = source.keys.slice(source.index, pattern.lastIndex);
    source.index += found.length;
    this.taken += found;
    return found;
  }

  /** Takes the keys at the front that only type themselves. */
  takeText(): string {
    // A mapping may begin at any character.
    return this.take(this.#top()?.remaps ? plainCharacter : plainText);
  }

  /** The argument of `f` or `r`: a key with the accents that follow it. */
  nextCharacter(): string {
    return this.nextRequired() + this.take(/\p{M}+/uy);
  }

  /** After Ctrl-V: the next key as it is, or the character whose number follows. */
  nextLiteral(): string {
    const written = this.take(/\d{1,3}|[xX]\p{AHex}{1,2}|u\p{AHex}{1,4}|U\p{AHex}{1,8}/uy);
    if (!written) return this.next();
    const code = /^\d/.test(written) ? Math.min(+written, 255) : parseInt(written.slice(1), 16);
    const isCharacter = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
    return isCharacter ? String.fromCodePoint(code) : "\ufffd";
  }

  #top(): Source | undefined {
    const stack = this.#stack;
    while (stack.length) {
      const source = stack[stack.length - 1];
      if (source.index < source.keys.length) return source;
      if (source.repeats-- <= 0) stack.pop();
      source.index = 0;
      source.inserted = 0;
    }
    return undefined;
  }
}
