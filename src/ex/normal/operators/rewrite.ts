// The operators that change text where it stands: its case, its indent, its breaks or each character.
import { indentOf, leastChange } from "../../../core/text";
import { indentWidth } from "../../../options/builtin/editing";
import type { Edit } from "../../buffer/buffer";
import { checkLimit, maxColumns } from "../../limits";
import { blanks, joinLines, reindent } from "../../run/line-edits";
import type { Steps } from "../../run/steps";
import { cellAt, charactersOf } from "../characters";
import { fail } from "../keys";
import type { Session, Stroke } from "../session";
import { columnsIn, eachLine, markArea, rowOf, type Area, type Cells } from "./area";

/** Only where a letter has one counterpart, so that the change can be reversed. */
function swapCase(letter: string): string {
  const lower = letter.toLowerCase();
  const swapped = lower === letter ? letter.toUpperCase() : lower;
  return swapped.length === letter.length ? swapped : letter;
}

function rotate(letter: string): string {
  const distance = letter.toLowerCase() < "n" ? 13 : -13;
  return String.fromCharCode(letter.charCodeAt(0) + distance);
}

/** An operator that converts each run of `letters`. What lies between is not touched. */
function converting(letters: RegExp, convert: (run: string) => string) {
  return function* (session: Session, area: Area): Steps {
    yield* eachLine(session, area.start.line, area.end.line, (line) => {
      const [from, to] = columnsIn(session, area, line);
      const edits: Edit[] = [];
      for (const { 0: run, index } of session.buffer.text(line).slice(from, to).matchAll(letters)) {
        edits.push(leastChange(run, convert(run), from + index));
      }
      session.editable.edit(line, edits);
    });
    markArea(session, area);
  };
}

export const toUpperCase = converting(/\p{CWU}+/gu, (run) => run.toUpperCase());
export const toLowerCase = converting(/\p{CWL}+/gu, (run) => run.toLowerCase());
export const toOtherCase = converting(/\p{CWCM}+/gu, (run) => run.replace(/./gu, swapCase));
export const rot13 = converting(/[a-z]+/gi, (run) => run.replace(/./g, rotate));

/** In a block, the blanks at its left edge grow or shrink. */
function shiftRow(session: Session, line: number, cells: Cells, change: number): Edit[] {
  const { buffer, context, tabSize } = session;
  const text = buffer.text(line);
  const row = rowOf(text, cells, tabSize);
  if (row.lacks) return [];
  let { from } = row;
  const to = from + indentOf(text.slice(from)).length;
  while (change > 0 && /[ \t]/.test(text.charAt(from - 1))) from--;
  const reached = cellAt(text, to, tabSize);
  const target = Math.max(Math.min(cells.left, reached), reached + change);
  checkLimit(change, maxColumns, "Past the limit of $1 columns");
  const spacing = blanks(context.state, cellAt(text, from, tabSize), target);
  return [leastChange(text.slice(from, to), spacing, from)];
}

/** On a visual selection, the count says by how many levels. */
export function* shift(session: Session, area: Area, { name, count }: Stroke): Steps {
  const { buffer, context, cursor, tabSize } = session;
  const { start, end, cells } = area;
  const change = (name === ">" ? 1 : -1) * count * indentWidth(context.state);
  yield* eachLine(session, start.line, end.line, (line) => {
    const text = buffer.text(line);
    if (!text) return;
    const indent = indentOf(text);
    const edits = cells
      ? shiftRow(session, line, cells, change)
      : reindent(context.state, indent, cellAt(text, indent.length, tabSize) + change);
    context.report.countEdits(name === ">" ? "indented" : "unindented", line, edits);
    session.editable.edit(line, edits);
  });
  if (!cells) cursor.moveToText(start.line);
  session.markEnds(start, { line: end.line, column: buffer.text(end.line).length });
}

/** Joins at least two lines, and leaves the cursor at the last joint. */
export function* join(session: Session, { start, end }: Area, { name }: Stroke): Steps {
  const { buffer, context, cursor } = session;
  const last = Math.max(end.line, start.line + 1);
  if (last > buffer.count) fail();
  const firstLength = buffer.text(start.line).length;
  context.beginEdit("whole");
  const tail = yield* joinLines(context, start.line, last, name === "gJ");
  cursor.column = cursor.text.length - tail;
  session.markEnds({ ...start, column: firstLength }, { ...start, column: cursor.text.length });
}

/** `r` in visual mode. A block is filled cell by cell, so that what follows it stays in place. */
export function* fill(session: Session, area: Area, character: string): Steps {
  const { buffer, tabSize } = session;
  yield* eachLine(session, area.start.line, area.end.line, (line) => {
    const text = buffer.text(line);
    if (!area.cells) {
      const [from, to] = columnsIn(session, area, line);
      const filling = character.repeat(charactersOf(text.slice(from, to)).length);
      session.replace({ line, column: from }, { line, column: to }, filling);
      return;
    }
    const { from, to, spillsLeft, spillsRight } = rowOf(text, area.cells, tabSize);
    const cells =
      cellAt(text, to, tabSize) - cellAt(text, from, tabSize) - spillsLeft - spillsRight;
    const width = character === "\t" ? 1 : cellAt(character, Infinity, tabSize) || 1;
    const filling = character.repeat(Math.floor(cells / width)) + " ".repeat(cells % width);
    const insert = " ".repeat(spillsLeft) + filling + " ".repeat(spillsRight);
    session.replace({ line, column: from }, { line, column: to }, insert);
  });
  markArea(session, area);
}
