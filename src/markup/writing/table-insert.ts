// Puts a new table into the text, with the blank lines that keep it apart from its neighbours.
import { EditorSelection, type StateCommand } from "@codemirror/state";
import { isListItem, isTextBlock, isVerbatimBlock } from "../markdown/nodes";
import { inside, isFilled, marginOf, rowAbove, rowAt, rowBelow, type Row } from "../markdown/rows";
import { planOf } from "../plan";
import type { Scope } from "../scope";
import { carryOut, markdownScope } from "./command";
import { tableAt, type Grid } from "../markdown/tables";
import { writeTable } from "./table-write";

/** The most rows, and the most columns, of a new table. */
const maxSize = 200;

/** Whether a table can go at the end of `scope`: not in code, and not in another table. */
export function takesTable(scope: Scope): boolean {
  return !inside(rowAt(scope, scope.to), isVerbatimBlock) && !tableAt(scope, scope.to);
}

/** A blank line's indentation counts only under a list item. Elsewhere it could make code. */
function marginOfBlankRow(scope: Scope, row: Row): string {
  let above = rowAbove(scope, row);
  while (above?.blank) above = rowAbove(scope, above);
  if (above && inside(above, isListItem)) return row.prefix.replace(/>$/, "> ");
  return row.prefix.trimEnd().replace(/>$/, "> ");
}

interface Opening {
  from: number;
  to: number;
  /** What replaces that extent, before the table's first pipe. */
  lead: string;
  margin: string;
}

/** A table takes a blank line or an empty item, and else goes below the block with the cursor. */
function openingAt(scope: Scope, row: Row): Opening {
  const { from, to, prefix, line } = row;
  if (row.blank) {
    const margin = marginOfBlankRow(scope, row);
    const lead = isFilled(rowAbove(scope, row)) ? `${margin.trimEnd()}\n${margin}` : margin;
    return { from, to, lead, margin };
  }
  const isEmptyItem = prefix === line.text && !inside(row, isTextBlock) && inside(row, isListItem);
  if (isEmptyItem) {
    return { from: from + prefix.trimEnd().length, to, lead: " ", margin: marginOf(scope, row) };
  }
  const block = inside(row, isTextBlock) ?? row;
  const margin = marginOf(scope, row);
  const end = rowAt(scope, block.to).to;
  return { from: end, to: end, lead: `\n${margin.trimEnd()}\n${margin}`, margin };
}

/** Text right under a table would be a row of it. So a blank line follows, and one to go on in. */
function linesAfterTable(scope: Scope, lastRow: Row, margin: string): string {
  const below = rowBelow(scope, lastRow);
  const blankLine = `\n${margin.trimEnd()}`;
  if (!below) return `${blankLine}\n`;
  return isFilled(below) || !rowBelow(scope, below) ? blankLine : "";
}

/** The command that inserts a table, and selects its first title. `rows` leaves out the header. */
export function insertTable({ rows = 1, columns = 3 } = {}): StateCommand {
  const isCount = (count: number, least: number): boolean =>
    Number.isInteger(count) && count >= least && count <= maxSize;
  if (!isCount(rows, 0) || !isCount(columns, 1)) {
    throw new RangeError(`A new table has 0 to ${maxSize} rows, and 1 to ${maxSize} columns`);
  }
  return (target) => {
    const { state } = target;
    const scope = markdownScope(state, state.selection.main);
    if (!scope || !takesTable(scope)) return false;
    const titles = Array.from({ length: columns }, (_, index) => ({
      text: state.phrase("Column $1", index + 1),
    }));
    const grid: Grid = {
      rows: [{ cells: titles }, ...Array.from({ length: rows }, () => ({ cells: [] }))],
      alignments: titles.map(() => "none"),
    };
    const { from, to, lead, margin } = openingAt(scope, rowAt(scope, scope.to));
    const { edits, cells } = writeTable(state.doc, { from, to: from, margin }, grid);
    const insert = lead + edits[0].insert + linesAfterTable(scope, rowAt(scope, to), margin);
    const [[title]] = cells;
    const selection = EditorSelection.single(title.from + lead.length, title.to + lead.length);
    return carryOut(target, { ...planOf(state, [[{ from, to, insert }]]), selection });
  };
}
