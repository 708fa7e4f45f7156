// The commands that move about in a Markdown table and change its shape. Each one works out the new
// grid and the cell that gets the cursor, and all of them leave the columns lined up.
import { EditorSelection, type EditorState, type StateCommand } from "@codemirror/state";
import { clamp } from "../../core/text";
import { isFilled, rowAbove, rowAt, rowBelow } from "../markdown/rows";
import { planOf } from "../plan";
import type { Scope } from "../scope";
import { cursorMark } from "../types";
import { carryOut, markdownScope, select, type Target } from "./command";
import { barePipe, tableAt, type Grid, type Table, type TableAlignment } from "../markdown/tables";
import { writeTable } from "./table-write";

/** A cell's place. The header is row 0, and the line of dashes counts as part of it. */
interface Place {
  row: number;
  column: number;
}

/** A table, with the places of the two ends of the main selection. */
export interface TableSelection {
  scope: Scope;
  table: Table;
  start: Place;
  end: Place;
}

function placeOf({ rows, delimiter }: Table, position: number): Place {
  const row = rows.findLastIndex(({ lineStart }) => lineStart! <= position);
  const { cells } = row === 0 && position >= delimiter.lineStart! ? delimiter : rows[row];
  const column = cells.findIndex(({ source }) => position <= (source!.pipe ?? Infinity));
  return { row, column: column < 0 ? Math.max(0, cells.length - 1) : column };
}

/** Undefined unless all of the main selection is in one table. */
export function tableSelection(state: EditorState): TableSelection | undefined {
  const scope = markdownScope(state, state.selection.main);
  if (!scope) return undefined;
  const { from, to } = scope;
  // A selection that ends at the start of a line does not take that line in.
  const end = from < to && state.doc.lineAt(to).from === to ? to - 1 : to;
  const table = tableAt(scope, from);
  if (!table || end > table.to) return undefined;
  return { scope, table, start: placeOf(table, from), end: placeOf(table, end) };
}

/** Writes `grid` in place of the table, and selects the text of the cell at `place`. */
function rewrite(target: Target, table: Table, grid: Grid, place: Place): boolean {
  const { edits, cells } = writeTable(target.state.doc, table, grid);
  const row = cells[Math.min(place.row, cells.length - 1)];
  const { from, to } = row[Math.min(place.column, row.length - 1)];
  const selection = EditorSelection.single(from, to);
  return carryOut(target, { ...planOf(target.state, [edits]), selection });
}

/** Writes `grid`, which has the table's cells, and leaves the selection on the same text. */
function restyle(target: Target, selected: TableSelection, grid: Grid): boolean {
  const { table } = selected;
  const { edits, cells } = writeTable(target.state.doc, table, grid);
  const follow = (position: number): number => {
    const { row, column } = placeOf(table, position);
    const { from, to } = cells[row][column] ?? cells[row][0];
    const start = table.rows[row].cells[column]?.source!.from ?? position;
    const newBackslashes =
      selected.scope.text(start, Math.max(start, position)).match(barePipe)?.length ?? 0;
    return clamp(from + position - start + newBackslashes, from, to);
  };
  const { anchor, head } = target.state.selection.main;
  const selection = EditorSelection.single(follow(anchor), follow(head));
  return carryOut(target, { ...planOf(target.state, [edits]), selection });
}

function tableCommand(run: (target: Target, selected: TableSelection) => boolean): StateCommand {
  return (target) => {
    const selected = target.state.readOnly ? undefined : tableSelection(target.state);
    return selected !== undefined && run(target, selected);
  };
}

/** `list` with `count` entries from `index` on replaced by `added`. */
function spliced<T>(list: readonly T[], index: number, count: number, ...added: T[]): T[] {
  return [...list.slice(0, index), ...added, ...list.slice(index + count)];
}

function addRow(target: Target, table: Table, place: Place): boolean {
  const rows = spliced(table.rows, place.row, 0, { cells: [] });
  return rewrite(target, table, { ...table, rows }, place);
}

/** Goes to a cell even if the table is lined up already, or protected. */
function goTo(target: Target, table: Table, place: Place): boolean {
  if (rewrite(target, table, table, place)) return true;
  const source = table.rows[place.row].cells[place.column]?.source;
  return source !== undefined && select(target, source);
}

function lengthOfRow({ rows, alignments }: Table, row: number): number {
  return Math.max(rows[row].cells.length, alignments.length);
}

/** Lines the table up and selects the next cell. After the last cell, it adds a row. */
export const nextTableCell: StateCommand = tableCommand((target, { scope, table, start }) => {
  const { row, column } = start;
  const isOnDashes = row === 0 && scope.from >= table.delimiter.lineStart!;
  if (!isOnDashes && column + 1 < lengthOfRow(table, row)) {
    return goTo(target, table, { row, column: column + 1 });
  }
  const move = row + 1 < table.rows.length ? goTo : addRow;
  return move(target, table, { row: row + 1, column: 0 });
});

/** Lines the table up and selects the previous cell, or the first one again. */
export const previousTableCell: StateCommand = tableCommand((target, { table, start }) => {
  const { row, column } = start;
  if (column > 0 || row === 0) return goTo(target, table, { row, column: Math.max(0, column - 1) });
  return goTo(target, table, { row: row - 1, column: lengthOfRow(table, row - 1) - 1 });
});

/** Puts the cursor on an empty line below the table. A last row that is empty goes. */
function leaveTable(target: Target, { scope, table }: TableSelection): boolean {
  const isUnused = table.rows.length > 1 && table.rows.at(-1)!.cells.every(({ text }) => !text);
  const grid = isUnused ? { ...table, rows: table.rows.slice(0, -1) } : table;
  const { edits } = writeTable(scope.state.doc, table, grid);
  const { margin } = table;
  const blankLine = `\n${margin.trimEnd()}`;
  // Up to two blank lines are there to be used. Text that follows them gets one more.
  let last = rowAt(scope, table.to);
  for (let count = 0; count < 2 && rowBelow(scope, last)?.blank; count++) {
    last = rowBelow(scope, last)!;
  }
  const after = isFilled(rowBelow(scope, last)) ? blankLine : "";
  const insert = `${blankLine}\n${margin}${cursorMark}${after}`;
  return carryOut(
    target,
    planOf(scope.state, [[...edits, { from: table.to, to: last.to, insert }]]),
  );
}

/** Enter, which would break a row in two, goes down a row or out. At a line's ends it is Enter. */
export const tableCellBelow: StateCommand = tableCommand((target, selected) => {
  const { scope, table, start } = selected;
  const { line, prefix } = rowAt(scope, scope.from);
  const isAtEdge = scope.from <= line.from + prefix.length || !scope.text(scope.to, line.to).trim();
  if (isAtEdge) return false;
  if (start.row + 1 === table.rows.length) return leaveTable(target, selected);
  return goTo(target, table, { ...start, row: start.row + 1 });
});

/** Lines up the columns of the table at the cursor. */
export const formatTable: StateCommand = tableCommand((target, selected) =>
  restyle(target, selected, selected.table),
);

/** The command that adds an empty row. One above the header becomes the header. */
export function addTableRow(side: "above" | "below" = "below"): StateCommand {
  checkChoice("The side for a row", side, ["above", "below"]);
  return tableCommand((target, { table, start, end }) =>
    addRow(target, table, { row: side === "above" ? start.row : end.row + 1, column: 0 }),
  );
}

/** The first and last column that the selection's ends are in. */
function columnsOf({ start, end }: TableSelection): [number, number] {
  return [Math.min(start.column, end.column), Math.max(start.column, end.column)];
}

/** The command that adds an empty column, and goes to its title. */
export function addTableColumn(side: "left" | "right" = "right"): StateCommand {
  checkChoice("The side for a column", side, ["left", "right"]);
  return tableCommand((target, selected) => {
    const { table } = selected;
    const [first, last] = columnsOf(selected);
    const column = Math.min(side === "left" ? first : last + 1, table.alignments.length);
    const rows = table.rows.map((row) => ({
      ...row,
      cells: spliced(row.cells, column, 0, { text: "" }),
    }));
    const alignments = spliced<TableAlignment>(table.alignments, column, 0, "none");
    return rewrite(target, table, { rows, alignments }, { row: 0, column });
  });
}

/** Deletes the table at the cursor, and one of the blank lines around it. */
export const deleteTable: StateCommand = tableCommand((target, { scope, table }) => {
  const header = rowAt(scope, table.from);
  const below = rowBelow(scope, rowAt(scope, table.to));
  const startsItem = /[^\s>]/.test(header.prefix);
  const takesLines = below?.blank && !startsItem && !isFilled(rowAbove(scope, header));
  const edit = takesLines
    ? { from: header.from, to: Math.min(below.to + 1, scope.state.doc.length) }
    : { from: table.from, to: table.to };
  return carryOut(target, planOf(scope.state, [[{ ...edit, insert: cursorMark }]]));
});

/** Deletes the selected rows. After the header, the next row becomes the header. */
export const deleteTableRow: StateCommand = tableCommand((target, { table, start, end }) => {
  const rows = spliced(table.rows, start.row, end.row - start.row + 1);
  if (!rows.length) return deleteTable(target);
  // A header has exactly one cell for each column.
  const length = Math.max(rows[0].cells.length, table.alignments.length);
  const alignments = Array.from({ length }, (_, column) => table.alignments[column] ?? "none");
  return rewrite(target, table, { rows, alignments }, start);
});

/** Deletes the selected columns, and with the last one the table. */
export const deleteTableColumn: StateCommand = tableCommand((target, selected) => {
  const { table, start } = selected;
  const [column, last] = columnsOf(selected);
  const without = <T>(list: T[]): T[] => spliced(list, column, last - column + 1);
  const alignments = without(table.alignments);
  if (!alignments.length) return deleteTable(target);
  const rows = table.rows.map((row) => ({ ...row, cells: without(row.cells) }));
  return rewrite(target, table, { rows, alignments }, { row: start.row, column });
});

/** The command that sets the alignment of the selected columns. */
export function alignTableColumn(alignment: TableAlignment): StateCommand {
  checkChoice("An alignment", alignment, ["none", "left", "center", "right"]);
  return tableCommand((target, selected) => {
    const [first, last] = columnsOf(selected);
    const alignments = selected.table.alignments.map((own, column) =>
      column >= first && column <= last ? alignment : own,
    );
    return restyle(target, selected, { ...selected.table, alignments });
  });
}

function checkChoice(what: string, value: string, choices: string[]): void {
  if (choices.includes(value)) return;
  throw new RangeError(`${what} is one of ${choices.join(", ")}, not "${value}"`);
}
