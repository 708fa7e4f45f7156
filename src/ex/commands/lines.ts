// The commands that delete, copy, move and join lines.
import { message } from "../../core/phrase";
import { clamp } from "../../core/text";
import { linesIn, type Region } from "../buffer/buffer";
import { ExError, LineError } from "../error";
import { completeAfter } from "../expression";
import { outOfRange } from "../run/address";
import { command, type Invocation } from "../run/command";
import type { Context, Lines } from "../run/context";
import { joinLines } from "../run/line-edits";
import { printAsFlagsAsk } from "../run/print";
import type { Steps } from "../run/steps";
import { parseAddress, type Address } from "../syntax/address";
import type { Scanner } from "../syntax/scanner";
import { parsePutExpression, textToPut } from "./put";
import { replaceRegion } from "./region";

/** In a register, whole lines always end with a break. */
function textForRegister(buffer: Lines, region: Region): string {
  const { first, last, columns } = region;
  if (columns) return buffer.textOf(region);
  return `${first < last ? buffer.slice(first, last).join("\n") : buffer.text(first)}\n`;
}

function parseDestination(scanner: Scanner): Address {
  const address = parseAddress(scanner);
  if (!address.length) throw new ExError("syntax", message`An address must say where the lines go`);
  return address;
}

/** Checks the line below which lines are to go. The cursor's may be the one after a final break. */
function destination({ buffer, cursor }: Context, after: number): number {
  if (after < 0)
    throw new LineError("bad-range", message`Lines cannot go above the top of the text`);
  if (after > Math.max(cursor.line, buffer.count)) throw outOfRange(after, buffer);
  return Math.min(after, buffer.count);
}

function* copy(context: Context, { first, last, argument }: Invocation<Address>): Steps {
  const { buffer, cursor } = context;
  const after = destination(context, yield* context.resolveAddress(argument));
  buffer.insert(after, buffer.slice(first, last));
  cursor.moveTo(after + last - first + 1);
  context.marks.enclose(after + 1, cursor.line);
}

function* move(context: Context, { first, last, argument }: Invocation<Address>): Steps {
  const { buffer, clock, cursor, report } = context;
  const after = destination(context, yield* context.resolveAddress(argument));
  if (after >= first && after < last) {
    throw new ExError("bad-range", message`Lines cannot be moved into themselves`);
  }
  const count = last - first + 1;
  const goesUp = after < first;
  const isInPlace = after === last || after === first - 1;
  for (let index = 0; index < count && !isInPlace; index++) {
    if (clock.isPauseDue()) yield clock.pause(index, count);
    if (goesUp) buffer.move(first + index, after + index);
    else buffer.move(first, after);
  }
  report.countLines("moved", count);
  cursor.moveTo(goesUp ? after + count : after);
  context.marks.enclose(cursor.line - count + 1, cursor.line);
}

function* join(context: Context, invocation: Invocation): Steps {
  const { buffer, cursor } = context;
  const { first, addressCount, bang: keepsBlanks } = invocation;
  const takesNextLine = first === invocation.last && addressCount < 2;
  const last = takesNextLine ? Math.min(first + 1, buffer.count) : invocation.last;
  cursor.moveTo(first);
  if (first === last) return;
  yield* joinLines(context, first, last, keepsBlanks);
  context.marks.enclose(first);
  printAsFlagsAsk(context, invocation.printFlags);
}

const toDestination = {
  usage: "address",
  defaultRange: "line",
  takesPrintFlags: true,
  edits: "whole",
  parse: parseDestination,
} as const;

export const lineCommands = [
  command({
    name: "delete",
    abbreviation: "d",
    title: "Delete lines",
    synonyms: ["remove", "cut", "erase"],
    usage: "[register] [count]",
    description: "Delete lines",
    examples: { delete: "Delete the cursor's line", "2,4d": "Delete lines 2 to 4" },
    defaultRange: "line",
    takesRegister: true,
    takesCount: true,
    takesPrintFlags: true,
    edits: "deleted-lines",
    run(context, invocation) {
      const { buffer, registers } = context;
      if (buffer.isEmpty) return;
      registers.storeDeleted(invocation.register, textForRegister(buffer, invocation));
      replaceRegion(context, invocation, "");
    },
  }),
  command({
    name: "yank",
    abbreviation: "y",
    title: "Copy lines to a register",
    usage: "[register] [count]",
    description: "Copy lines to a register",
    examples: { "1,3yank a": "Keep a copy of lines 1 to 3 in register a" },
    defaultRange: "line",
    takesRegister: true,
    takesCount: true,
    run({ buffer, marks, registers, report }, invocation) {
      marks.encloseWhole(invocation.first, invocation.last);
      registers.storeYanked(invocation.register, textForRegister(buffer, invocation));
      report.countLines("yanked", invocation.last - invocation.first + 1);
    },
  }),
  command({
    name: "put",
    abbreviation: "pu",
    title: "Paste lines from a register",
    usage: "[!] [register or =expression]",
    description: "Add a register's lines below the line, or with ! above",
    examples: {
      "$put a": "Add the lines of register a at the end",
      "put =range(1, 5)": "Add the lines 1 to 5",
    },
    defaultRange: "line",
    takesBang: true,
    takesRegister: true,
    takesLineZero: true,
    edits: "whole",
    parse: parsePutExpression,
    complete: completeAfter("="),
    run(context, { last, bang, register, argument }) {
      context.cursor.moveTo(Math.max(last, 1), argument && context.cursor.column);
      const texts = linesIn(textToPut(context, register, argument));
      const { buffer, cursor, marks } = context;
      // An expression may have moved the cursor.
      const line = last && cursor.line;
      const after = clamp(bang ? line - 1 : line, 0, buffer.count);
      buffer.insert(after, texts);
      cursor.moveTo(after + texts.length);
      marks.encloseWhole(after + 1, cursor.line);
    },
  }),
  command({
    ...toDestination,
    name: "copy",
    abbreviation: "co",
    title: "Copy lines to another place",
    synonyms: ["duplicate lines"],
    prompt: "Type the number of the line that they go below: 0 is the top, and $ the end.",
    description: "Copy lines to below another",
    examples: { "1,2copy $": "Copy lines 1 and 2 to the end" },
    run: copy,
  }),
  command({
    ...toDestination,
    name: "t",
    description: "The same as copy",
    examples: { "t.": "Duplicate the cursor's line" },
    run: copy,
  }),
  command({
    ...toDestination,
    name: "move",
    abbreviation: "m",
    title: "Move lines to another place",
    prompt: "Type the number of the line that they go below: 0 is the top, and $ the end.",
    description: "Move lines to below another",
    examples: {
      "move 0": "Move the cursor's line to the top",
      "1,2m $": "Move lines 1 and 2 to the end",
    },
    run: move,
  }),
  command({
    name: "join",
    abbreviation: "j",
    title: "Join lines",
    synonyms: ["merge", "combine", "unwrap"],
    usage: "[!] [count]",
    description: "Join lines; ! leaves the blanks as they are",
    examples: { "1,3join": "Make one line of lines 1 to 3" },
    defaultRange: "line",
    takesBang: true,
    takesCount: true,
    takesPrintFlags: true,
    // With nothing to join there is nothing to print.
    handlesPrintFlags: true,
    edits: "whole",
    run: join,
  }),
];
