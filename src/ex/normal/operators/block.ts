// Inserting at the same cell of several lines.
import type { Steps } from "../../run/steps";
import { cellAt, columnAtCell, nextColumn } from "../characters";
import { insert } from "../modes/insert";
import type { Session, Stroke } from "../session";
import { eachLine, type Area } from "./area";

/**
 * Inserts text at a cell of a line, and gives the column where it begins. A line that ends before is
 * filled up, and a tab that lies across the cell becomes spaces.
 */
export function insertAtCell(session: Session, line: number, cell: number, added: string): number {
  const { buffer, tabSize } = session;
  const text = buffer.text(line);
  const column = columnAtCell(text, cell, tabSize);
  const gap = cell === Infinity ? 0 : cell - cellAt(text, column, tabSize);
  const to = gap && text[column] === "\t" ? nextColumn(text, column) : column;
  const rest = to > column ? cellAt(text, to, tabSize) - cell : 0;
  session.replace(
    { line, column },
    { line, column: to },
    " ".repeat(gap) + added + " ".repeat(rest),
  );
  return column + gap;
}

interface Typing {
  cell: number;
  /** What becomes of a line that ends before the cell. */
  shortLines: "skip" | "fill";
  count?: number;
}

/** Runs insert mode from the cursor, and then adds what was typed to the block's other lines. */
export function* typeIntoBlock(session: Session, { start, end }: Area, typing: Typing): Steps {
  const { cursor, tabSize } = session;
  const { cell, shortLines, count } = typing;
  const { column } = cursor;
  const lengthBefore = cursor.text.length;
  yield* insert(session, { count });
  if (cursor.line !== start.line || end.line > session.buffer.count) return;
  const added = cursor.text.slice(column, Math.max(0, column + cursor.text.length - lengthBefore));
  if (!added) return;
  yield* eachLine(session, start.line + 1, end.line, (line) => {
    const isShort = cellAt(session.buffer.text(line), Infinity, tabSize) < cell;
    if (!isShort || shortLines === "fill") insertAtCell(session, line, cell, added);
  });
}

/** `I` and `A` in visual mode. Only on a block do they repeat the text on each line. */
export function* insertAtEdge(session: Session, area: Area, { name, count }: Stroke): Steps {
  const { cursor } = session;
  const { start, end, cells } = area;
  if (!cells) {
    if (name === "A") cursor.moveTo(session.clip(end));
    else cursor.column = 0;
    yield* insert(session, { count });
    return;
  }
  if (name === "I") {
    yield* typeIntoBlock(session, area, { cell: cells.left, shortLines: "skip", count });
  } else {
    const cell = cells.isRagged ? Infinity : cells.right;
    cursor.column = insertAtCell(session, start.line, cell, "");
    yield* typeIntoBlock(session, area, { cell, shortLines: "fill", count });
  }
  if (cursor.line === start.line) cursor.moveTo(start);
}
