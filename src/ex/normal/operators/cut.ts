// The operators that fill a register: `y`, `d` and `c`.
import { indentOf } from "../../../core/text";
import { autoindent } from "../../../options/builtin/editing";
import type { Steps } from "../../run/steps";
import type { RegisterContent } from "../../state/memory";
import { cellAt } from "../characters";
import { fail } from "../keys";
import { insert } from "../modes/insert";
import { isWritable } from "../registers";
import type { Session, Stroke } from "../session";
import { compare } from "../walker";
import { columnsIn, eachLine, markArea, rowOf, type Area, type Cells } from "./area";
import { typeIntoBlock } from "./block";

/** What these motions delete goes to register 1 however little it is. */
const farMotions = new Set("%()`/?nN{}");

/** A row of a block, with spaces for its share of a character that straddles an edge. */
function rowText(session: Session, area: Area, cells: Cells, line: number): string {
  const { buffer, tabSize } = session;
  const text = buffer.text(line);
  const { lacks, spillsLeft, spillsRight } = rowOf(text, cells, tabSize);
  const width = cells.right - cells.left;
  if (lacks) return " ".repeat(width);
  const [from, to] = columnsIn(session, area, line);
  const before = spillsLeft ? Math.min(width, cellAt(text, from, tabSize) - cells.left) : 0;
  const after = spillsRight ? Math.max(0, cells.right - cellAt(text, to, tabSize)) : 0;
  return " ".repeat(before) + text.slice(from, to) + " ".repeat(after);
}

function* contentOf(session: Session, area: Area): Steps<RegisterContent> {
  const { buffer, context } = session;
  const { shape, start, end, cells } = area;
  if (shape === "lines")
    return { text: `${buffer.slice(start.line, end.line).join("\n")}\n`, shape };
  if (!cells) {
    const columns = { start: start.column, end: end.column };
    return { text: buffer.textOf({ first: start.line, last: end.line, columns }), shape };
  }
  const rows: string[] = [];
  const width = cells.right - cells.left - (cells.isRagged ? 1 : 0);
  context.budget.checkRoomFor(width * (end.line - start.line));
  yield* eachLine(session, start.line, end.line, (line) => {
    rows.push(rowText(session, area, cells, line));
  });
  return { text: rows.join("\n"), shape, width };
}

export function* yank(session: Session, area: Area, { register }: Stroke): Steps {
  const { registers, report } = session.context;
  if (!isWritable(register)) fail();
  registers.storeYanked(register, yield* contentOf(session, area));
  report.countLines("yanked", area.end.line - area.start.line + (area.shape === "lines" ? 1 : 0));
  markArea(session, area);
}

/** Puts an area in a register, unless there is nothing in it. */
function* store(session: Session, area: Area, { name, register }: Stroke): Steps {
  const isEmpty = area.shape === "characters" && !compare(area.start, area.end);
  if ((isEmpty && !(name === "c" && area.isInclusive)) || session.buffer.isEmpty) return;
  const isOnEmptyLine = area.cells && area.start.line === area.end.line && !session.cursor.text;
  if (isOnEmptyLine && name === "d") return;
  if (!isWritable(register)) fail();
  const content = yield* contentOf(session, area);
  session.context.beginEdit("whole");
  session.context.registers.storeDeleted(register, content, farMotions.has(area.motion!));
}

function* removeCharacters(session: Session, { start, end, cells }: Area): Steps {
  if (!cells) {
    session.replace(start, end, "");
    return;
  }
  yield* eachLine(session, start.line, end.line, (line) => {
    const row = rowOf(session.buffer.text(line), cells, session.tabSize);
    const spaces = " ".repeat(row.spillsLeft + row.spillsRight);
    session.replace({ line, column: row.from }, { line, column: row.to }, spaces);
    if (line === start.line) session.cursor.column = row.from + row.spillsLeft;
  });
}

/** A motion over several lines that would leave only blanks of them takes them whole. */
function leavesOnlyBlanks(
  { buffer, cursor }: Session,
  { shape, start, end, motion }: Area,
): boolean {
  if (shape !== "characters" || !motion || start.line === end.line) return false;
  return cursor.followsIndent && !/[^ \t]/.test(buffer.text(end.line).slice(end.column));
}

export function* remove(session: Session, given: Area, stroke: Stroke): Steps {
  const { buffer, cursor } = session;
  const area: Area = leavesOnlyBlanks(session, given) ? { ...given, shape: "lines" } : given;
  const { start, end } = area;
  yield* store(session, area, stroke);
  if (area.shape === "lines") {
    session.editable.remove(start.line, end.line);
    cursor.moveToText(Math.min(start.line, buffer.count));
  } else {
    yield* removeCharacters(session, area);
  }
  session.markEnds(start, area.cells ? { ...end, column: start.column } : start);
}

export function* change(session: Session, area: Area, stroke: Stroke): Steps {
  const { buffer, context, cursor } = session;
  const { start, end, cells } = area;
  yield* store(session, area, stroke);
  if (area.shape === "lines") {
    const text = buffer.text(start.line);
    cursor.column = autoindent.get(context.state) ? indentOf(text).length : 0;
    session.editable.remove(start.line + 1, end.line);
    session.replace(cursor, { line: start.line, column: text.length }, "");
    yield* insert(session, { isOnNewLine: true });
    return;
  }
  yield* removeCharacters(session, area);
  if (cells) yield* typeIntoBlock(session, area, { cell: cells.left, shortLines: "skip" });
  else yield* insert(session);
}
