// codemirror-vim writes keys as Vim's help does, as in `<C-a>`, where we have the characters themselves.
import { backspace, ctrl, keyNamed, nameOf, special } from "../normal/keys";

const key = /\x80..|./gsu;

/** One name for each key. */
export function toNotation(keys: string): string[] {
  return (keys.match(key) ?? []).map((each) =>
    nameOf(each === backspace ? special.BS : each).replace(/(?<=^<C-)./, (letter) =>
      letter.toLowerCase(),
    ),
  );
}

/** What is in angle brackets and names no key stays text. */
export function fromNotation(written: string): string {
  return written.replace(/<C-([a-z[])>|<(\w+)>/gi, (whole, letter?: string, name?: string) =>
    letter ? ctrl(letter) : (keyNamed(name!) ?? whole),
  );
}
