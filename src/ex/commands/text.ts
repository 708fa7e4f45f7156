// The commands that take text to put in: append, insert and change.
import { indentOf } from "../../core/text";
import { autoindent } from "../../options/builtin/editing";
import { command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import type { Scanner } from "../syntax/scanner";
import { replaceRegion } from "./region";

type TextInvocation = Invocation<string[]>;

/** The text after the command, or else the lines that follow, up to one that is only a dot. */
function parseText(scanner: Scanner): string[] {
  const startsWithBar = scanner.take(/\s*\|| ?/y).includes("|");
  const inline = scanner.take(/.*/sy);
  if (inline.trim() && !startsWithBar) return [inline];
  const lines = startsWithBar ? [inline] : [];
  while (scanner.nextLine() && !scanner.take(/\.$/y)) lines.push(scanner.text);
  return lines;
}

/** The given lines, indented like line `model` if `autoindent` and the bang say so. */
function indented({ buffer, state }: Context, invocation: TextInvocation, model: number): string[] {
  const { argument, bang, columns } = invocation;
  const indents = model > 0 && autoindent.get(state) !== bang;
  const indent = indents ? indentOf(buffer.text(model)) : "";
  return argument.map((text, index) => {
    const continuesLine = columns && index === 0;
    return text && !continuesLine ? indent + text : text;
  });
}

function insertInLine(context: Context, number: number, column: number, texts: string[]): void {
  const { buffer, cursor } = context;
  const from = Math.min(column, buffer.text(number).length);
  cursor.moveTo(buffer.edit(number, [{ from, to: from, insert: texts.join("\n") }]));
  context.marks.enclose(number, cursor.line);
}

function insertLines({ buffer, cursor, marks }: Context, below: number, texts: string[]): void {
  const wasEmpty = buffer.isEmpty;
  const after = wasEmpty ? 0 : Math.max(0, below);
  buffer.insert(after, texts);
  // The one line of an empty text gives way to the new ones.
  if (wasEmpty && texts.length) buffer.remove(buffer.count, buffer.count);
  cursor.moveNear(after + texts.length);
  marks.enclose(texts.length ? after + 1 : after, cursor.line);
}

const takingText = {
  usage: "[!] [text]",
  defaultRange: "line",
  takesBang: true,
  edits: "whole",
  parse: parseText,
} as const;

export const textCommands = [
  command({
    ...takingText,
    name: "append",
    abbreviation: "a",
    title: "Add text below the line",
    prompt: "Type the text to add.",
    description: "Add text below the line; ! reverses autoindent",
    examples: { "$append The end": "Add a last line that says “The end”" },
    takesLineZero: true,
    run(context, invocation) {
      const { last, columns } = invocation;
      const texts = indented(context, invocation, last);
      if (columns) insertInLine(context, last, columns.end, texts);
      else insertLines(context, last, texts);
    },
  }),
  command({
    ...takingText,
    name: "insert",
    abbreviation: "i",
    title: "Add text above the line",
    prompt: "Type the text to add.",
    description: "Add text above the line; ! reverses autoindent",
    examples: { "1insert Draft": "Add a first line that says “Draft”" },
    takesLineZero: true,
    run(context, invocation) {
      const { first, last, columns } = invocation;
      const texts = indented(context, invocation, columns ? first : last);
      if (columns) insertInLine(context, first, columns.start, texts);
      else insertLines(context, last - 1, texts);
    },
  }),
  command({
    ...takingText,
    name: "change",
    abbreviation: "c",
    title: "Overwrite lines with text",
    prompt: "Type the new text.",
    description: "Replace lines with text; ! reverses autoindent",
    examples: { "2change Hello": "Replace line 2 with “Hello”" },
    run(context, invocation) {
      const { first, columns } = invocation;
      const texts = indented(context, invocation, first);
      const wholeLines = texts.map((text) => `${text}\n`).join("");
      replaceRegion(context, invocation, columns ? texts.join("\n") : wholeLines);
      if (!texts.length && !columns) context.cursor.moveNear(first - 1);
    },
  }),
];
