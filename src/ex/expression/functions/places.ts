// How functions name places in the text: by a number, by ".", "$" or "'a", or by [line, column].
import { message } from "../../../core/phrase";
import { clamp, indentOf } from "../../../core/text";
import { ExError } from "../../error";
import type { Place } from "../../pattern";
import type { Context } from "../../run/context";
import type { Value } from "../../state/variables";
import { byteLength, offsetAtByte, snapToCharacter } from "../bytes";
import type { Scope } from "../scope";
import { toNumber, toText } from "../values";
import type { Parameter } from "./define";

export function hasLine({ buffer }: Context, line: number): boolean {
  return line >= 1 && line <= buffer.count;
}

/** "" for a line that is not there. */
export function textAt(context: Context, line: number): string {
  return hasLine(context, line) ? context.buffer.text(line) : "";
}

/** As in Vim, the cursor is on a character, unless it is on a match at the end of a line. */
export function cursorPlace(context: Context): Place {
  const { line, column } = context.cursor;
  const text = textAt(context, line);
  if (context.nesting.isTextLocked && column === text.length) return { line, column };
  return { line, column: snapToCharacter(text, column ?? indentOf(text).length) };
}

/** Goes as near to a place as there is. `byte` counts from 1. */
export function moveCursor(context: Context, wantedLine: number, byte: number): void {
  const { buffer, cursor, selection } = context;
  const line = wantedLine === cursor.line ? wantedLine : clamp(wantedLine, 1, buffer.count);
  const text = textAt(context, line);
  selection.dismiss();
  cursor.moveTo(line, snapToCharacter(text, offsetAtByte(`${text} `, byte) - 1));
}

function markPlace(name: string, scope: Scope): Place | undefined {
  const { context } = scope;
  if (name === "<" || name === ">") {
    const end = context.selectionEnd(name);
    if (end) return end;
  }
  if (name === "{" || name === "}") {
    const direction = name === "{" ? -1 : 1;
    const line = scope.runNow(context.resolveAddress([{ kind: "paragraph", direction }]));
    return { line, column: 0 };
  }
  const line = context.marks.numberOf(name);
  return line ? { line, column: context.marks.columnOf(name) } : undefined;
}

/** Undefined if there is no such place. "$" is the end of the cursor's line. */
export function placeOf(given: Value, scope: Scope): Place | undefined {
  const { context } = scope;
  if (Array.isArray(given)) {
    const line = toNumber(given[0] ?? 0);
    const text = textAt(context, line);
    const byte = given[1] === "$" ? byteLength(text) + 1 : toNumber(given[1] ?? 0);
    if (!hasLine(context, line) || byte < 1 || byte > byteLength(text) + 1) return undefined;
    return { line, column: offsetAtByte(text, byte - 1) };
  }
  const name = toText(given);
  const { line } = context.cursor;
  if (name.startsWith(".") || name === "v") return cursorPlace(context);
  if (name.startsWith("$")) return { line, column: textAt(context, line).length };
  if (name === "w0" || name === "w$")
    throw new ExError("unsupported", message`Vim's position ${name} is not supported`);
  return name.startsWith("'") ? markPlace(name.charAt(1), scope) : undefined;
}

/** 0 if there is no such place. "$" is the last line. */
export function lineOf(given: Value, scope: Scope): number {
  if (given === ".") return scope.context.cursor.line;
  if (typeof given === "string" && given.startsWith("$")) return scope.context.buffer.count;
  return placeOf(given, scope)?.line ?? 0;
}

export const lineNumber = (name = "line"): Parameter<number> => ({
  name,
  read(given, scope) {
    const number = toNumber(given);
    return number <= 0 && typeof given === "string" ? lineOf(given, scope) : number;
  },
});
