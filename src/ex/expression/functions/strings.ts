// The functions that measure, cut and convert strings.
import { message } from "../../../core/phrase";
import { clamp } from "../../../core/text";
import { columnAfter } from "../../columns";
import { withVisibleControls } from "../../run/print";
import { byteLength, charactersOf, offsetAtByte, sliceBytes } from "../bytes";
import { fromCode } from "../escapes";
import { show } from "../show";
import { badValue, toNumber } from "../values";
import { define, flag, integer, list, optional, string, text, value } from "./define";
import { printf } from "./printf";

/** What `trim()` takes off unless told. */
const isBlank = (character: string): boolean => character <= " " || character === "\xa0";

function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

/** Vim's strings cannot hold a NUL. */
function characterFor(code: number): string {
  return code ? fromCode(code) : "";
}

function escape(subject: string, special: string): string {
  const escaped = new Set(special);
  return charactersOf(subject)
    .map((character) => (escaped.has(character) ? `\\${character}` : character))
    .join("");
}

/** The offsets of `length` units from `start`, where what lies before 0 is cut off. */
function extent(start: number, length: number): [number, number] {
  return [Math.max(start, 0), Math.max(start + length, 0)];
}

function translate(subject: string, from: string, to: string): string {
  const originals = charactersOf(from, true);
  const replacements = charactersOf(to, true);
  const table = new Map(
    originals.map((each, index) => [each, replacements[index]] as const).reverse(),
  );
  if (subject && originals.length !== replacements.length) {
    throw badValue(message`Both sets of characters must have the same length`);
  }
  return charactersOf(subject, true)
    .map((character) => table.get(character) ?? character)
    .join("");
}

function trim(subject: string, mask: string | undefined, side: number): string {
  if (side < 0 || side > 2) throw badValue(message`The side is 0, 1 or 2, not ${side}`);
  const characters = charactersOf(subject, true);
  const masked = new Set(mask);
  const stays = (character: string): boolean =>
    mask === undefined ? !isBlank(character) : !masked.has(character);
  const first = side === 2 ? 0 : characters.findIndex(stays);
  const last = side === 1 ? characters.length : characters.findLastIndex(stays);
  return first < 0 ? "" : characters.slice(first, last + 1).join("");
}

/** Vim changes a character for one character, so "ß" stays. */
function changeCase(subject: string, convert: (text: string) => string): string {
  const whole = convert(subject);
  if (whole.length === subject.length) return whole;
  return subject.replace(/[^]/gu, (one) => (convert(one).length > one.length ? one : convert(one)));
}

export const stringFunctions = [
  define("strlen", [text], "The length in bytes", (subject) => byteLength(subject)),
  define(
    "strchars",
    [text, flag("joinMarks")],
    "The length in characters",
    (subject, joinsMarks) => charactersOf(subject, joinsMarks).length,
  ),
  define(
    "strcharlen",
    [text],
    "The length in characters, not counting combining marks",
    (subject) => charactersOf(subject, true).length,
  ),
  define("strwidth", [text], "The width in screen columns, with a tab as one", (subject) =>
    columnAfter(0, subject, 1),
  ),
  define(
    "strdisplaywidth",
    [text, optional(integer("column"), 0)],
    "The width in screen columns, from that column on",
    (subject, column, { context }) => columnAfter(column, subject, context.state.tabSize) - column,
  ),
  define(
    "strpart",
    [text, integer("start"), optional(integer("length"), Infinity), flag("inCharacters")],
    "So many bytes from a start",
    (subject, start, length, inCharacters) => {
      const [from, to] = extent(start, length);
      if (!inCharacters) return sliceBytes(subject, from, to);
      const characters = charactersOf(sliceBytes(subject, from, Infinity), true);
      return characters.slice(0, Math.max(to - from, 0)).join("");
    },
  ),
  define(
    "strcharpart",
    [text, integer("start"), optional(integer("length"), Infinity), flag("joinMarks")],
    "So many characters from a start",
    (subject, start, length, joinsMarks) =>
      charactersOf(subject, joinsMarks)
        .slice(...extent(start, length))
        .join(""),
  ),
  define(
    "strgetchar",
    [text, integer("index")],
    "The code of a character, or -1",
    (subject, index) => charactersOf(subject)[index]?.codePointAt(0) ?? -1,
  ),
  define(
    "stridx",
    [text, string("part"), optional(integer("start"))],
    "Where a part first occurs, or -1",
    (subject, part, start) => {
      if (start !== undefined && start >= byteLength(subject)) return -1;
      const offset = subject.indexOf(part, offsetAtByte(subject, start ?? 0));
      return offset < 0 ? -1 : byteLength(subject, offset);
    },
  ),
  define(
    "strridx",
    [text, string("part"), optional(integer("start"), Infinity)],
    "Where a part last occurs, or -1",
    (subject, part, start) => {
      if (start < 0) return -1;
      const offset = subject.lastIndexOf(part, offsetAtByte(`${subject} `, start + 1) - 1);
      return offset < 0 ? -1 : byteLength(subject, offset);
    },
  ),
  define(
    "byteidx",
    [text, integer("index")],
    "The byte at which a character starts",
    (subject, index) => {
      const characters = charactersOf(subject, true);
      if (index !== clamp(index, 0, characters.length)) return -1;
      return byteLength(characters.slice(0, index).join(""));
    },
  ),
  define(
    "charidx",
    [text, integer("byte")],
    "The character that a byte belongs to",
    (subject, byte) => {
      if (byte < 0 || byte >= byteLength(subject)) return -1;
      return charactersOf(sliceBytes(subject, 0, byte + 1), true).length - 1;
    },
  ),
  define("toupper", [text], "The text in upper case", (subject) =>
    changeCase(subject, (part) => part.toUpperCase()),
  ),
  define("tolower", [text], "The text in lower case", (subject) =>
    changeCase(subject, (part) => part.toLowerCase()),
  ),
  define(
    "tr",
    [text, string("from"), string("to")],
    "The text with each character of one set changed for that of the other",
    translate,
  ),
  define(
    "trim",
    [text, optional(string("characters")), optional(integer("side"), 0)],
    "The text without blanks at its ends; side 1 is the start and 2 the end",
    trim,
  ),
  define(
    "escape",
    [text, string("characters")],
    "The text with a backslash before each of those characters",
    escape,
  ),
  define("fnameescape", [text], "A file's name, escaped for a command line", (name) =>
    escape(name, " \t\n*?[{`$\\%#'\"|!<").replace(/^[+>]|^-$/, "\\$&"),
  ),
  define(
    "shellescape",
    [text],
    "The text in quotes for a POSIX shell",
    (subject) => `'${subject.replaceAll("'", "'\\''")}'`,
  ),
  define("strtrans", [text], "The text with control characters spelled as ^I", (subject) =>
    withVisibleControls(subject.replaceAll("\n", "\0")),
  ),
  printf,
  define("string", [value], "A value as it would be written in an expression", (given, scope) =>
    show(given, scope.context.budget),
  ),
  define("char2nr", [text, flag("utf8")], "The code of the first character", codeOf),
  define("nr2char", [integer("code"), flag("utf8")], "The character with a code", characterFor),
  define("str2list", [text, flag("utf8")], "The codes of all the characters", (subject) =>
    charactersOf(subject).map(codeOf),
  ),
  define("list2str", [list, flag("utf8")], "The characters with these codes", (codes) =>
    codes.map((code) => characterFor(toNumber(code))).join(""),
  ),
];
