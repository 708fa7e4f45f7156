// Vim's sets of characters, each as the inside of a JavaScript class.
import { message } from "../../../core/phrase";
import { wordCharacters } from "../../../core/text";
import { ExError } from "../../error";
import { badPattern } from "../errors";

export interface ClassContent {
  /** What goes between the brackets of a class in Unicode mode. */
  inside: string;
  /** Whether it has members outside ASCII. */
  beyondAscii?: boolean;
  /** Whether ignoring case leaves it as it is. */
  keepsCase?: boolean;
  namesBreak?: boolean;
}

interface EscapeClass extends ClassContent {
  /** Whether its capital form only leaves out the digits. Otherwise that is the complement. */
  capitalDropsDigits?: boolean;
}

const emoji = "\\p{EPres}";
const blank = { inside: " \\t" };
const digit = { inside: "\\d" };
const hexDigit = { inside: "\\dA-Fa-f" };
const letter = { inside: "A-Za-z" };
const identifier = { inside: "\\wµÀ-ÿ", beyondAscii: true };
const keyword = { inside: wordCharacters + emoji, beyondAscii: true };
const fileName = { inside: "\\w+-/#$%~=\\xa0-\\u{10ffff}", beyondAscii: true };
const printable = { inside: " -~\\xa0-\\u{10ffff}", beyondAscii: true };

/** By the small letter of their escape. */
export const escapeClasses: Record<string, EscapeClass | undefined> = {
  s: blank,
  d: digit,
  x: hexDigit,
  o: { inside: "0-7" },
  w: { inside: "\\w" },
  h: { inside: "A-Za-z_" },
  a: letter,
  l: { inside: "a-z", keepsCase: true },
  u: { inside: "A-Z", keepsCase: true },
  i: { ...identifier, capitalDropsDigits: true },
  k: { ...keyword, capitalDropsDigits: true },
  f: { ...fileName, capitalDropsDigits: true },
  p: { ...printable, capitalDropsDigits: true },
};

const namedClasses: Record<string, ClassContent> = {
  alnum: { inside: "\\dA-Za-z" },
  alpha: letter,
  blank,
  cntrl: { inside: "\\0-\\t\\v-\\x1f\\x7f" },
  digit,
  graph: { inside: "!-~" },
  lower: { inside: "\\p{Ll}", beyondAscii: true, keepsCase: true },
  print: printable,
  punct: { inside: "!-/:-@[-`{-~" },
  space: { inside: " \\t\\v-\\r" },
  upper: { inside: "\\p{Lu}", beyondAscii: true, keepsCase: true },
  xdigit: hexDigit,
  tab: { inside: "\\t" },
  return: { inside: "\\r" },
  escape: { inside: "\\x1b" },
  backspace: { inside: "\\b" },
  ident: identifier,
  keyword,
  fname: fileName,
};

export const controls: Record<string, string> = { e: "\x1b", t: "\t", r: "\r", b: "\b", n: "\n" };

/** `\<` or `\>`. As in Vim, a word also ends where emoji or an East Asian script begin or end. */
export function wordEdgeSource(edge: "start" | "end"): string {
  const apart = [emoji, ...["Han", "Hira", "Kana", "Hang"].map((name) => `\\p{sc=${name}}`)];
  const kinds = [`(?!${apart.join("|")})[${wordCharacters}]`, ...apart];
  const insideWord = kinds.map((kind) => `(?<=${kind})${kind}`).join("|");
  const touchesWord = edge === "start" ? `(?=[${keyword.inside}])` : `(?<=[${keyword.inside}])`;
  return `${touchesWord}(?!${insideWord})`;
}

/** What follows `\%` in a pattern, or `\` in a collection, to give a character by its number. */
export const characterCode =
  /d\d+|o[0-3]?[0-7]{1,2}|x[\dA-Fa-f]{1,2}|u[\dA-Fa-f]{1,4}|U[\dA-Fa-f]{1,8}/y;

const radixes: Record<string, number> = { d: 10, o: 8, x: 16, u: 16, U: 16 };

export function fromCode(code: string): string {
  const point = parseInt(code.slice(1), radixes[code[0]]);
  if (point > 0x10ffff) throw badPattern(message`there is no character ${code}`);
  return String.fromCodePoint(point);
}

/** A character, safe anywhere in a Unicode-mode pattern. */
export function escaped(character: string): string {
  return /\w/.test(character) ? character : `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** A longer range is not a list of letters. */
const maxFoldedRange = 1000;

/** The other cases of the characters from `first` to `last`, for a class. */
export function otherCases(first: string, last = first): string {
  let found = "";
  const start = first.codePointAt(0)!;
  const end = Math.min(last.codePointAt(0)!, start + maxFoldedRange);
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

/** One character in a collection: `[.a.]`, `\d97`, `\t` or `a`. */
const single = String.raw`\[\.[^]\.\]|\\(?:${characterCode.source}|[-^\]\\etrbn])|[^]`;
const collectionItem = new RegExp(
  String.raw`\[:(?<name>[a-z]+):\]|(?<equivalents>\[=.=\])|(?<from>${single})(?:-(?<to>${single}))?`,
  "gu",
);

function singleCharacter(written: string): string {
  if (written.startsWith("[.")) return written.slice(2, -2);
  if (!/^\\./.test(written)) return written;
  const rest = written.slice(1);
  return rest.length > 1 ? fromCode(rest) : (controls[rest] ?? rest);
}

function itemContent(item: RegExpMatchArray, bothCases: boolean): ClassContent {
  const { name, equivalents, from, to = from } = item.groups!;
  if (equivalents)
    throw new ExError(
      "unsupported",
      message`Vim's equivalence class ${equivalents} is not supported`,
    );
  if (name) {
    if (Object.hasOwn(namedClasses, name)) return namedClasses[name];
    throw badPattern(message`there is no class [:${name}:]`);
  }
  const first = singleCharacter(from);
  const last = singleCharacter(to);
  if (first.codePointAt(0)! > last.codePointAt(0)!) {
    throw badPattern(message`the range ${from}-${to} runs backward`);
  }
  const range = first === last ? escaped(first) : `${escaped(first)}-${escaped(last)}`;
  return {
    inside: bothCases ? range + otherCases(first, last) : range,
    beyondAscii: last > "\x7f",
    namesBreak: first === "\n" || last === "\n",
  };
}

/** Translates what is between a collection's brackets, less its `^`. */
export function collectionContent(written: string, bothCases: boolean): ClassContent {
  const items = Array.from(written.matchAll(collectionItem), (item) =>
    itemContent(item, bothCases),
  );
  return {
    inside: items.map((item) => item.inside).join(""),
    beyondAscii: items.some((item) => item.beyondAscii),
    keepsCase: items.some((item) => item.keepsCase),
    namesBreak: items.some((item) => item.namesBreak),
  };
}
