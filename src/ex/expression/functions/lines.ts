// The functions that read and change the text's lines. As in Vim, a change gives 0, or 1 if the line
// is not there.
import { message } from "../../../core/phrase";
import { indentOf, leastChange } from "../../../core/text";
import { indentWidth } from "../../../options/builtin/editing";
import { file } from "../../../options/builtin/files";
import { columnAfter } from "../../columns";
import type { List, Value } from "../../state/variables";
import { byteLength } from "../bytes";
import type { Scope } from "../scope";
import { display } from "../show";
import { badValue, toNumber, toText } from "../values";
import { define, integer, optional, receiver, type Parameter } from "./define";
import { hasLine, lineNumber, textAt } from "./places";

const line = lineNumber();

/** One line or a list of them. A line feed in a string starts another. */
const texts = receiver<string[]>({
  name: "text",
  read: (given, { context }) =>
    (Array.isArray(given) ? given : [given]).map((item) => display(item, context.budget)),
});

/** An editor has one buffer, which answers to the usual names for the current one. */
export const thisBuffer: Parameter<void> = {
  name: "buffer",
  read(given, { context }) {
    const names: Value[] = ["", "%", 1, file.get(context.state)];
    if (!names.includes(given))
      throw badValue(message`There is no buffer ${toText(given)}: use "%"`);
  },
};

/** After a buffer, Vim takes "$" but neither "." nor a mark. */
const lineInBuffer = (name: string): Parameter<number> => ({
  name,
  read: (given, { context }) => (given === "$" ? context.buffer.count : toNumber(given)),
});
const bufferLine = [thisBuffer, lineInBuffer("line")] as const;
const bufferLines = [...bufferLine, optional(lineInBuffer("last"))] as const;

function linesBetween(first: number, end: number, { context: { buffer } }: Scope): List {
  return first < 0 ? [] : buffer.slice(Math.max(first, 1), Math.min(end, buffer.count));
}

/** Keeps the cursor on its line, when `count` lines have come in below line `after`. */
function followInsertion(after: number, count: number, { context: { cursor } }: Scope): void {
  if (count && cursor.line > after) cursor.moveTo(cursor.line + count, cursor.column);
}

function append(given: number, added: string[], scope: Scope): number {
  const { context } = scope;
  const { buffer, cursor } = context;
  if (given < 0 || given > Math.max(buffer.count, cursor.line)) return 1;
  if (!added.length) return 0;
  const after = Math.min(given, buffer.count);
  const lines = added.flatMap((text) => text.split("\n"));
  context.beginEdit("whole");
  buffer.insert(after, lines);
  followInsertion(after, lines.length, scope);
  return 0;
}

function setLines(first: number, replacements: string[], scope: Scope): number {
  const { context } = scope;
  const { buffer } = context;
  if (first < 1 || first > buffer.count + 1) return 1;
  let number = first;
  for (const [index, text] of replacements.entries()) {
    scope.checkTime();
    context.beginEdit("whole");
    if (number > buffer.count) {
      buffer.insert(buffer.count, replacements.slice(index).join("\n").split("\n"));
      break;
    }
    const old = buffer.text(number);
    const end = text === old ? number : buffer.edit(number, [leastChange(old, text)]);
    followInsertion(number, end - number, scope);
    number = end + 1;
  }
  return 0;
}

function deleteLines(first: number, given: number, { context }: Scope): number {
  const { buffer, cursor } = context;
  if (!hasLine(context, first) || given < first) return 1;
  const end = Math.min(given, buffer.count);
  context.beginEdit("deleted-lines");
  buffer.remove(first, end);
  if (cursor.line > end) cursor.moveTo(cursor.line - (end - first + 1), cursor.column);
  else if (cursor.line >= first) cursor.moveTo(Math.min(first, buffer.count), cursor.column);
  return 0;
}

function nearestNonBlank(from: number, direction: 1 | -1, { context }: Scope): number {
  let number = from;
  while (hasLine(context, number) && !/[^ \t]/.test(textAt(context, number))) number += direction;
  return hasLine(context, number) ? number : 0;
}

function bytesBefore(number: number, { context }: Scope): number {
  let bytes = 0;
  for (let each = 1; each < number; each++) bytes += byteLength(textAt(context, each)) + 1;
  return bytes;
}

function wordCount(scope: Scope): Value {
  const { buffer } = scope.context;
  const counts = { bytes: 0, chars: 0, words: 0 };
  for (let number = 1; number <= buffer.count && !buffer.isEmpty; number++) {
    const text = buffer.text(number);
    scope.checkTime();
    counts.bytes += byteLength(text) + 1;
    counts.chars += Array.from(text).length + 1;
    counts.words += text.match(/[^ \t]+/g)?.length ?? 0;
  }
  return new Map(Object.entries(counts));
}

export const lineFunctions = [
  define(
    "getline",
    [line, optional(lineNumber("last"))],
    "A line's text, or a list of the lines up to last",
    (first, end, scope) =>
      end === undefined ? textAt(scope.context, first) : linesBetween(first, end, scope),
  ),
  define("setline", [line, texts], "Replace a line, or with a list several", setLines),
  define("append", [line, texts], "Add one line or a list of them below a line", append),
  define(
    "getbufline",
    [...bufferLines],
    'A list of lines; the buffer is "%"',
    (_, first, end, scope) => linesBetween(first, end ?? first, scope),
  ),
  define("setbufline", [...bufferLine, texts], "The same as setline()", (_, ...rest) =>
    setLines(...rest),
  ),
  define("appendbufline", [...bufferLine, texts], "The same as append()", (_, ...rest) =>
    append(...rest),
  ),
  define("deletebufline", [...bufferLines], "Delete lines", (_, first, end, scope) =>
    deleteLines(first, end ?? first, scope),
  ),
  define("indent", [line], "A line's indentation in columns", (number, { context }) =>
    hasLine(context, number)
      ? columnAfter(0, indentOf(textAt(context, number)), context.state.tabSize)
      : -1,
  ),
  define("shiftwidth", [], "The columns of one level of indentation", ({ context }) =>
    indentWidth(context.state),
  ),
  define(
    "nextnonblank",
    [line],
    "The first line from here that is not blank, or 0",
    (from, scope) => nearestNonBlank(from, 1, scope),
  ),
  define("prevnonblank", [line], "The same, going up", (from, scope) =>
    nearestNonBlank(from, -1, scope),
  ),
  define("line2byte", [line], "The byte at which a line starts, from 1", (number, scope) =>
    hasLine(scope.context, number) || number === scope.context.buffer.count + 1
      ? bytesBefore(number, scope) + 1
      : -1,
  ),
  define("byte2line", [integer("byte")], "The line that has a byte, or -1", (byte, { context }) => {
    let left = byte;
    for (let number = 1; left > 0 && hasLine(context, number); number++) {
      left -= byteLength(textAt(context, number)) + 1;
      if (left <= 0) return number;
    }
    return -1;
  }),
  define("wordcount", [], "A dictionary of the text's bytes, chars and words", wordCount),
];
