// Vim's sets of characters, each as the inside of a JavaScript class.
import { wordCharacters } from "../../core/text";
import { unsupported } from "../error";
import { badPattern } from "./errors";

const emoji = "\\p{EPres}";
const printable = " -~\\xa0-\\u{10ffff}";

/** By the letter of their escape. A capital is the complement, or for `ikfp` leaves out digits. */
export const classes: Record<string, string> = {
  s: " \\t",
  d: "\\d",
  x: "\\dA-Fa-f",
  o: "0-7",
  w: "\\w",
  h: "A-Za-z_",
  a: "A-Za-z",
  l: "a-z",
  u: "A-Z",
  i: "\\wµÀ-ÿ",
  k: wordCharacters + emoji,
  f: "\\w+-/#$%~=\\xa0-\\u{10ffff}",
  p: printable,
};

const namedClasses: Record<string, string> = {
  alnum: "\\dA-Za-z",
  alpha: classes.a,
  blank: classes.s,
  cntrl: "\\0-\\t\\v-\\x1f\\x7f",
  digit: classes.d,
  graph: "!-~",
  lower: "\\p{Ll}",
  print: printable,
  punct: "!-/:-@[-`{-~",
  space: " \\t\\v-\\r",
  upper: "\\p{Lu}",
  xdigit: classes.x,
  tab: "\\t",
  return: "\\r",
  escape: "\\x1b",
  backspace: "\\b",
  ident: classes.i,
  keyword: classes.k,
  fname: classes.f,
};

export const controls: Record<string, string> = { e: "\x1b", t: "\t", r: "\r", b: "\b", n: "\n" };

/** `\<` or `\>`. As in Vim, a word also ends where emoji or an East Asian script begin or end. */
export function wordEdge(start: boolean): string {
  const apart = [emoji, ...["Han", "Hira", "Kana", "Hang"].map((name) => `\\p{sc=${name}}`)];
  const kinds = [`(?!${apart.join("|")})[${wordCharacters}]`, ...apart];
  const inside = kinds.map((kind) => `(?<=${kind})${kind}`);
  return `(?${start ? "" : "<"}=[${classes.k}])(?!${inside.join("|")})`;
}

/** What follows `\%` in a pattern, or `\` in a collection, to give a character by its number. */
export const characterCode =
  /d\d+|o[0-3]?[0-7]{1,2}|x[\dA-Fa-f]{1,2}|u[\dA-Fa-f]{1,4}|U[\dA-Fa-f]{1,8}/y;

export function fromCode(code: string): string {
  const point = parseInt(code.slice(1), { d: 10, o: 8 }[code[0]] ?? 16);
  if (point > 0x10ffff) throw badPattern(`there is no character ${code}`);
  return String.fromCodePoint(point);
}

/** A character, safe anywhere in a Unicode-mode pattern. */
export function escaped(character: string): string {
  return /\w/.test(character) ? character : `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** The other cases of the characters from `first` to `last`, for a class. */
export function otherCases(first: string, last = first): string {
  let found = "";
  const start = first.codePointAt(0)!;
  // A longer range is not a list of letters.
  const end = Math.min(last.codePointAt(0)!, start + 1000);
  for (let point = start; point <= end; point++) {
    const character = String.fromCodePoint(point);
    for (const other of [character.toLowerCase(), character.toUpperCase()]) {
      if (other !== character && other.length === character.length) found += other;
    }
  }
  return found;
}

/** A collection after its `[`. The lookahead keeps it from backtracking to an inner `]`. */
export const collectionRest = /(?=(\^?\]?(?:\[:[a-z]+:\]|\[[=.].[=.]\]|\\[^]|[^\]])*))\1\]/uy;

const member = `\\[\\.[^]\\.\\]|\\\\(?:${characterCode.source}|[-^\\]\\\\etrbn])|[^]`;
const members = new RegExp(`\\[:([a-z]+):\\]|(\\[=.=\\])|(${member})(?:-(${member}))?`, "gu");

function memberCharacter(written: string): string {
  if (written.startsWith("[.")) return written.slice(2, -2);
  if (!/^\\./.test(written)) return written;
  const rest = written.slice(1);
  return rest.length > 1 ? fromCode(rest) : (controls[rest] ?? rest);
}

/** Translates what is between a collection's brackets, less its `^`. `fold` adds the other cases. */
export function collection(inside: string, fold?: boolean): string {
  return inside.replace(members, (_, name?: string, equivalents?: string, from = "", to = from) => {
    if (equivalents) throw unsupported(`equivalence class ${equivalents}`);
    if (name) {
      if (Object.hasOwn(namedClasses, name)) return namedClasses[name];
      throw badPattern(`there is no class [:${name}:]`);
    }
    const [first, last] = [from, to].map(memberCharacter);
    if (first.codePointAt(0)! > last.codePointAt(0)!) {
      throw badPattern(`the range ${from}-${to} runs backward`);
    }
    const range = first === last ? escaped(first) : `${escaped(first)}-${escaped(last)}`;
    return fold ? range + otherCases(first, last) : range;
  });
}
