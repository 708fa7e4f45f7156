// The keys that are yet to be pressed. A macro, `.` and Ctrl-R put theirs in front of the rest:
//
//     :normal 2@ax      register a holds "dw"
//     stack             ["2@a‸x"]  ["‸dw" × 2]
//
// What is used up goes before anything is added, so a macro that ends by calling itself takes no room.
import { checkLimit } from "../limits";
import { abandonment, backspace, isCancel, special, specialPrefix } from "./keys";

const maxDepth = 1000;

interface Source {
  keys: string;
  index: number;
  /** How often it is to be read again. */
  repeats: number;
}

// eslint-disable-next-line no-control-regex -- Control characters are what ends a run of text.
const plainText = /[^\0-\x1f\x7f\x80]+/y;

export class Typeahead {
  readonly #stack: Source[] = [];
  /** The keys that were taken since this was last emptied, from which `.` learns a command. */
  taken = "";

  get isEmpty(): boolean {
    return this.#top() === undefined;
  }

  /** Puts `keys` in front of the others. */
  push(keys: string, times = 1): void {
    if (!keys) return;
    this.#top();
    checkLimit(this.#stack.length + 1, maxDepth, "macros inside each other");
    this.#stack.push({ keys, index: 0, repeats: times - 1 });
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
    return this.take(plainText);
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
      if (source.repeats-- > 0) source.index = 0;
      else stack.pop();
    }
    return undefined;
  }
}
