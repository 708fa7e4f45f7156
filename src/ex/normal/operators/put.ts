// `p` and its kin.
import { message } from "../../../core/phrase";
import { indentOf } from "../../../core/text";
import { linesIn } from "../../buffer/buffer";
import { ExError } from "../../error";
import { blanks } from "../../run/line-edits";
import type { Steps } from "../../run/steps";
import type { RegisterContent } from "../../state/memory";
import { cellAt, lastColumn, nextColumn, previousColumn } from "../characters";
import { placeOfMark } from "../motions/marks";
import { readRegister } from "../registers";
import type { Session, Stroke } from "../session";
import { eachLine, type Area } from "./area";
import { insertAtCell } from "./block";
import { remove } from "./cut";

function* contentFor(session: Session, { register, count }: Stroke): Steps<RegisterContent> {
  const content = yield* readRegister(session, register);
  if (!content)
    throw new ExError("empty-register", message`Nothing in register ${register || '"'}`);
  const { budget } = session.context;
  budget.checkRoomFor(Math.max(content.text.length, content.width ?? 1) * count);
  // Taking millions of lines apart, only to refuse them, would hold the page for seconds.
  if (count > 1 && content.shape !== "block") {
    budget.checkRoomForLines((content.text.split("\n").length - 1) * count);
  }
  return content;
}

/** `gp` and `gP` leave the cursor after the new text. */
function goesPast({ name }: Stroke): boolean {
  return name.startsWith("g");
}

/** Moves lines sideways, so that the first one that has text is indented like the cursor's. */
function withIndentOfCursor({ context, cursor, tabSize }: Session, texts: string[]): string[] {
  const widthOf = (text: string): number => cellAt(indentOf(text), Infinity, tabSize);
  const change = widthOf(cursor.text) - widthOf(texts.find(Boolean) ?? "");
  return texts.map((text) => {
    const indent = blanks(context.state, 0, Math.max(0, widthOf(text) + change));
    return text && indent + text.slice(indentOf(text).length);
  });
}

function putLines(session: Session, after: number, text: string, stroke: Stroke): void {
  const { buffer, cursor } = session;
  const given = linesIn(text.repeat(stroke.count));
  const texts = /^[[\]]/.test(stroke.name) ? withIndentOfCursor(session, given) : given;
  const last = after + texts.length;
  session.editable.insert(after, texts);
  session.markEnds(
    { line: after + 1, column: 0 },
    { line: last, column: lastColumn(texts.at(-1)!) },
  );
  if (goesPast(stroke)) cursor.moveTo({ line: Math.min(last + 1, buffer.count), column: 0 });
  else cursor.moveToText(after + 1);
}

function putCharacters(session: Session, column: number, text: string, stroke: Stroke): void {
  if (!text) return;
  const start = { line: session.cursor.line, column };
  const end = session.replace(start, start, text.repeat(stroke.count));
  const last = { ...end, column: previousColumn(session.buffer.text(end.line), end.column) };
  session.markEnds(start, last);
  if (goesPast(stroke) || (session.suspended && end.line === start.line))
    session.cursor.moveTo(end);
  else session.cursor.moveTo(end.line === start.line ? last : start);
}

function* putBlock(
  session: Session,
  column: number,
  block: RegisterContent,
  stroke: Stroke,
): Steps {
  const { buffer, cursor, tabSize } = session;
  const rows = block.text.split("\n");
  const cell = cellAt(cursor.text, column, tabSize);
  const start = { line: cursor.line, column };
  const end = { line: start.line + rows.length - 1, column };
  session.editable.insert(buffer.count, Array(Math.max(0, end.line - buffer.count)).fill(""));
  yield* eachLine(session, start.line, end.line, (line) => {
    const row = rows[line - start.line];
    const padded = row + " ".repeat(Math.max(0, block.width! - cellAt(row, Infinity, tabSize)));
    const isFollowed = cellAt(buffer.text(line), Infinity, tabSize) > cell;
    const added = padded.repeat(stroke.count - 1) + (isFollowed ? padded : row);
    end.column = insertAtCell(session, line, cell, added) + added.length;
  });
  session.markEnds(start, { ...end, column: Math.max(0, end.column - 1) });
  cursor.moveTo(goesPast(stroke) ? end : start);
}

export function* put(session: Session, stroke: Stroke): Steps {
  const { cursor } = session;
  const content = yield* contentFor(session, stroke);
  const goesAfter = ["p", "gp", "]p"].includes(stroke.name);
  const column = goesAfter ? nextColumn(cursor.text, cursor.column) : cursor.column;
  if (content.shape === "block") yield* putBlock(session, column, content, stroke);
  else if (content.shape === "characters") putCharacters(session, column, content.text, stroke);
  else putLines(session, cursor.line - (goesAfter ? 0 : 1), content.text, stroke);
}

/** Lines that replace a block go below the cursor's, or with `P` above, if the block left text after it. */
function lineBeforePut(
  { cursor, memory }: Session,
  { start, end }: Area,
  { name }: Stroke,
): number {
  if (name.endsWith("p")) return memory.visual!.isBackward ? start.line : end.line;
  return cursor.column && !cursor.character ? start.line : start.line - 1;
}

function* replaceArea(session: Session, area: Area, stroke: Stroke): Steps {
  const { buffer, cursor, tabSize } = session;
  const { start, end, cells } = area;
  const content = yield* contentFor(session, stroke);
  const { text, shape } = content;
  yield* remove(session, area, { ...stroke, register: stroke.name === "P" ? "_" : "" });
  if (area.shape === "lines") {
    const wasEmptied = buffer.isEmpty;
    putLines(session, start.line - 1, shape === "lines" ? text : `${text}\n`, stroke);
    if (wasEmptied) buffer.remove(buffer.count, buffer.count);
  } else if (shape === "block") {
    yield* putBlock(session, cursor.column, content, stroke);
  } else if (shape === "lines") {
    if (!cells) session.replace(start, start, "\n");
    putLines(session, cells ? lineBeforePut(session, area, stroke) : start.line, text, stroke);
  } else {
    putCharacters(session, cursor.column, text, stroke);
    if (!cells || text.includes("\n")) return;
    yield* eachLine(session, start.line + 1, end.line, (line) => {
      if (cellAt(buffer.text(line), Infinity, tabSize) < cells.left) return;
      insertAtCell(session, line, cells.left, text.repeat(stroke.count));
    });
  }
}

/** Puts in the place of a visual selection, which `p` keeps in the unnamed register. `gv` selects the new text. */
export function* putOver(session: Session, area: Area, stroke: Stroke): Steps {
  yield* replaceArea(session, area, stroke);
  // As in Vim, `.` repeats only the deletion.
  const register = stroke.name === "P" ? "_" : "";
  session.memory.change = { ...session.memory.change!, register, count: undefined, keys: "d" };
  session.setMark("<", placeOfMark(session, "[")!);
  session.setMark(">", placeOfMark(session, "]")!);
}
