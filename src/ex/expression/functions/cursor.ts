// The functions that tell where the cursor and the marks are, and move them.
import { message, type Phrase } from "../../../core/phrase";
import { columnAfter } from "../../columns";
import { brief } from "../../error";
import type { Place } from "../../pattern";
import type { List, Value } from "../../state/variables";
import { byteLength, charactersOf, offsetAtByte } from "../bytes";
import { afterCharacter } from "../patterns";
import type { Scope } from "../scope";
import { badValue, toNumber } from "../values";
import {
  any,
  define,
  dictionary,
  integer,
  list,
  optional,
  receiver,
  string,
  type Builtin,
} from "./define";
import { cursorPlace, hasLine, lineNumber, lineOf, moveCursor, placeOf, textAt } from "./places";

const place = any("place");

export function byteColumn({ line, column }: Place, { context }: Scope): number {
  return byteLength(textAt(context, line), column) + 1;
}

/** A character's last column, as a tab has several. */
function screenColumn({ line, column }: Place, { context }: Scope): number {
  const text = `${textAt(context, line)} `;
  return columnAfter(0, text.slice(0, afterCharacter(text, column)), context.state.tabSize);
}

function characterColumn({ line, column }: Place, { context }: Scope): number {
  return charactersOf(textAt(context, line).slice(0, column), true).length + 1;
}

function columnFunction(
  name: string,
  description: Phrase,
  measure: (place: Place, scope: Scope) => number,
): Builtin {
  return define(name, [place], description, (given, scope) => {
    const found = placeOf(given, scope);
    return found ? measure(found, scope) : 0;
  });
}

function getPosition(name: Value, scope: Scope): List {
  const found = name === "$" ? { line: lineOf(name, scope), column: 0 } : placeOf(name, scope);
  return found ? [0, found.line, byteColumn(found, scope), 0] : [0, 0, 0, 0];
}

function setPosition(name: string, position: List, { context }: Scope): number {
  const [, line, byte] = position.map(toNumber);
  if (position.length < 3 || line < 0 || byte < 0) return -1;
  if (name === ".") {
    moveCursor(context, line, byte);
    return 0;
  }
  if (!/^'[a-z<>[\]]$/i.test(name))
    throw badValue(message`Not the cursor or a mark: ${brief(name)}`);
  if (line === 0) context.marks.delete(name[1]);
  else if (!hasLine(context, line)) return -1;
  else context.marks.set(name[1], line, offsetAtByte(textAt(context, line), byte - 1));
  return 0;
}

function setCursor(first: Value, column: number | undefined, scope: Scope): number {
  const isList = Array.isArray(first);
  if (isList ? first.length < 2 : column === undefined) {
    throw badValue(message`The cursor needs a line and a column`);
  }
  const line = isList ? toNumber(first[0]) : lineNumber().read(first, scope);
  const byte = isList ? toNumber(first[1]) : column!;
  if (line < 0 || byte < 0) throw badValue(message`A line or a column cannot be negative`);
  const here = cursorPlace(scope.context);
  moveCursor(scope.context, line || here.line, byte || byteColumn(here, scope));
  return 0;
}

export const cursorFunctions = [
  define("line", [place], 'The line of ".", "$" or a mark such as "\'a", or 0', lineOf),
  columnFunction("col", 'The column in bytes, from 1; "$" is past the line\'s end', byteColumn),
  columnFunction("charcol", "The column in characters", characterColumn),
  columnFunction("virtcol", "The column on the screen", screenColumn),
  define(
    "cursor",
    [any("line"), optional(integer("column")), optional(integer("offset"))],
    "Move the cursor to a line and a column, or to a list of both; 0 keeps either",
    (first, column, _offset, scope) => setCursor(first, column, scope),
  ),
  define("getpos", [place], "A place as [0, line, column, 0]", getPosition),
  define("getcurpos", [], "The cursor's place, and its column on the screen", (scope) => [
    ...getPosition(".", scope),
    screenColumn(cursorPlace(scope.context), scope),
  ]),
  define(
    "setpos",
    [string("place"), receiver(list)],
    "Put the cursor or a mark where getpos() said",
    setPosition,
  ),
  define("winsaveview", [], "The cursor's place, as a dictionary of lnum and col", (scope) => {
    const here = cursorPlace(scope.context);
    return new Map(Object.entries({ lnum: here.line, col: byteColumn(here, scope) - 1 }));
  }),
  define("winrestview", [dictionary], "Put the cursor where winsaveview() said", (view, scope) => {
    const here = cursorPlace(scope.context);
    const byte = toNumber(view.get("col") ?? byteColumn(here, scope) - 1) + 1;
    moveCursor(scope.context, toNumber(view.get("lnum") ?? here.line), byte);
    return 0;
  }),
];
