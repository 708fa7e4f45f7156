// The replacement of `:s`. It is read once into parts, which are then put together for each match:
//
//   \u$1, x    →    [the next character in upper case] [group 1] [", x"]
import { compileDollars, type Replacer } from "../../core/regexp";
import type { Dialect } from "./dialects/dialect";

/** How a replacement is read. */
export interface ReplacementSyntax {
  dialect: Dialect;
  isMagic: boolean;
}

type Conversion = (text: string) => string;

/** How case is changed from here on: that of the next character, and that of all the text. */
interface CaseChange {
  next?: Conversion;
  all?: Conversion;
}

/** Fixed text, or text from the match. */
type TextPart = string | Replacer;
type Part = TextPart | CaseChange;

const toUpper: Conversion = (text) => text.toUpperCase();
const toLower: Conversion = (text) => text.toLowerCase();
const unchanged: Conversion = (text) => text;

/** What a character means after a backslash, if it is no digit and not itself. */
const escapes: Record<string, Part> = {
  n: "\n",
  r: "\n",
  t: "\t",
  u: { next: toUpper },
  l: { next: toLower },
  U: { all: toUpper },
  L: { all: toLower },
  E: { next: unchanged, all: unchanged },
  e: { next: unchanged, all: unchanged },
};

/** Puts the `previous` replacement in the place of Vim's `~`. */
export function expandReplacement(
  source: string,
  { dialect, isMagic }: ReplacementSyntax,
  previous = "",
): string {
  if (dialect !== "vim") return source;
  const tilde = isMagic ? "~" : "\\~";
  return source.replace(/\\[^]|~/g, (token) => (token === tilde ? previous : token));
}

/** A "\n" in what the replacer gives is a line break. */
export function compileReplacement(
  typed: string,
  { dialect, isMagic }: ReplacementSyntax,
): Replacer {
  // A carriage return breaks the line, unless a backslash stands before it.
  const source = typed.replace(/\\[^]|\r/g, (token) => (token === "\r" ? "\\r" : token));
  const parts = dialect === "vim" ? vimParts(source, isMagic) : javaScriptParts(source);
  return parts.every(isText) ? joining(parts) : changingCase(parts);
}

/** Compiles the replacement of `substitute()`. It is Vim's, and `\r` is a carriage return in it. */
export function compileStringReplacement(source: string): Replacer {
  const withReturns = source.replace(/\\[^]/g, (token) => (token === "\\r" ? "\r" : token));
  return changingCase(vimParts(withReturns, true));
}

/** Splits `source` into plain text and the special tokens that `separator` captures. */
function splitAtSpecials(source: string, separator: RegExp): string[] {
  return source.split(separator).filter((token) => token !== "");
}

function isEscape(token: string): boolean {
  return token.startsWith("\\") && token.length > 1;
}

function vimParts(source: string, isMagic: boolean): Part[] {
  const wholeMatch = isMagic ? "&" : "\\&";
  return splitAtSpecials(source, /(\\[^]|&)/u).map((token) => {
    if (token === wholeMatch) return group(0);
    return isEscape(token) ? escapePart(token.slice(1)) : token;
  });
}

function javaScriptParts(source: string): Part[] {
  return splitAtSpecials(source, /(\\[^])/u).map((token) => {
    if (isEscape(token)) return escapePart(token.slice(1));
    return token.includes("$") ? compileDollars(token) : token;
  });
}

function escapePart(character: string): Part {
  return /\d/.test(character) ? group(Number(character)) : (escapes[character] ?? character);
}

function group(number: number): Replacer {
  return (match) => match[number] ?? "";
}

function isText(part: Part): part is TextPart {
  return typeof part !== "object";
}

function textOf(part: TextPart, match: RegExpExecArray): string {
  return typeof part === "string" ? part : part(match);
}

function joining(parts: TextPart[]): Replacer {
  return (match) => {
    let result = "";
    for (const part of parts) result += textOf(part, match);
    return result;
  };
}

function changingCase(parts: Part[]): Replacer {
  return (match) => {
    let result = "";
    let next = unchanged;
    let all = unchanged;
    for (const part of parts) {
      if (!isText(part)) {
        next = part.next ?? next;
        all = part.all ?? all;
        continue;
      }
      const text = textOf(part, match);
      if (text === "") continue;
      const initial = next === unchanged ? "" : String.fromCodePoint(text.codePointAt(0)!);
      result += next(initial) + all(text.slice(initial.length));
      next = unchanged;
    }
    return result;
  };
}
