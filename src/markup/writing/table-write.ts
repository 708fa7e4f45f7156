// Writes a table with its columns lined up.
//
// The new text is built from left to right. Whatever it shares with the old one, such as a cell's
// text, its pipe or a line break, is kept, and only what lies between two such things is compared.
// So other people's cursors and marks in the cells stay where they are.
//
//     |a|bb|        | a   | bb  |       the edits insert spaces and dashes, and nothing else
//     |-|-|         | --- | --- |
import { Text } from "@codemirror/state";
import type { Extent } from "../../core/edits";
import type { Replacement } from "../../core/filters";
import { leastChange } from "../../core/text";
import { displayWidth } from "../../core/width";
import {
  barePipe,
  type Cell,
  type Grid,
  type TableAlignment,
  type TableRow,
} from "../markdown/tables";

/** The least width of a column, which leaves room for `:-:`. */
const minWidth = 3;

/** A longer cell, such as one with a data URL, sticks out and does not widen its column. */
const maxLength = 200;

/** Where a table goes: the text that it replaces, and the margin of its later lines. */
export interface Site extends Extent {
  margin: string;
  delimiter?: TableRow;
}

export interface WrittenTable {
  edits: Replacement[];
  /** Where the text of each cell is after the edits, by row and column. */
  cells: Extent[][];
  /** Where the table ends after the edits. */
  end: number;
}

/** Collects the edits that turn the text from some position on into what is written. */
class Rewriter {
  readonly edits: Replacement[] = [];
  /** Where the next character goes, in the new text. */
  position: number;
  readonly #doc: Text;
  #keptUpTo: number;
  #pending = "";

  constructor(doc: Text, from: number) {
    this.#doc = doc;
    this.position = this.#keptUpTo = from;
  }

  /** Adds `text`, which the old text may have at `source`. */
  write(text: string, source?: number): void {
    this.position += text.length;
    if (source === undefined || source < this.#keptUpTo || !text) {
      this.#pending += text;
      return;
    }
    this.replaceUpTo(source);
    this.#keptUpTo += text.length;
  }

  replaceUpTo(end: number): void {
    const old = this.#doc.sliceString(this.#keptUpTo, end);
    if (old !== this.#pending) this.edits.push(leastChange(old, this.#pending, this.#keptUpTo));
    this.#keptUpTo = end;
    this.#pending = "";
  }
}

function widthOf({ text }: Cell): number {
  return text.length > maxLength ? Infinity : displayWidth(text.replace(barePipe, "\\|"));
}

function columnWidths({ rows, alignments }: Grid): number[] {
  const widths = alignments.map(() => minWidth);
  for (const { cells } of rows) {
    cells.slice(0, widths.length).forEach((cell, column) => {
      const width = widthOf(cell);
      if (width < Infinity) widths[column] = Math.max(widths[column], width);
    });
  }
  return widths;
}

function dashes(alignment: TableAlignment, width: number): string {
  const start = alignment === "left" || alignment === "center" ? ":" : "-";
  const end = alignment === "right" || alignment === "center" ? ":" : "-";
  return start + "-".repeat(width - 2) + end;
}

/** How much of a cell's padding goes before its text. */
const shareBefore: Record<TableAlignment, number> = { none: 0, left: 0, center: 0.5, right: 1 };

/** Writes `grid` at `site`. A short row is filled up, and a long one keeps its extra cells. */
export function writeTable(doc: Text, site: Site, grid: Grid): WrittenTable {
  const { rows, alignments } = grid;
  const widths = columnWidths(grid);
  const out = new Rewriter(doc, site.from);

  const writeCell = (cell: Cell, column: number): Extent => {
    const { text, source } = cell;
    const padding = Math.max(0, (widths[column] ?? 0) - widthOf(cell));
    const before = text ? Math.floor(padding * shareBefore[alignments[column] ?? "none"]) : 0;
    out.write(" ".repeat(1 + before));
    const from = out.position;
    let offset = 0;
    for (const piece of text.split(barePipe)) {
      if (offset) out.write("\\|");
      out.write(piece, source && source.from + offset);
      offset += piece.length + 1;
    }
    const to = out.position;
    out.write(" ".repeat(1 + padding - before));
    out.write("|", source?.pipe);
    return { from, to };
  };
  const writeRow = ({ cells }: TableRow): Extent[] => {
    out.write("|");
    const length = Math.max(cells.length, widths.length);
    return Array.from({ length }, (_, column) => writeCell(cells[column] ?? { text: "" }, column));
  };
  const writeLaterRow = (row: TableRow): Extent[] => {
    out.write("\n", row.lineStart ? row.lineStart - 1 : undefined);
    out.write(site.margin);
    return writeRow(row);
  };

  const [header, ...body] = rows;
  const headerCells = writeRow(header);
  // A header that was a row of the body, or the other way round, has to pass the line of dashes.
  const keepsHeader = header.lineStart !== undefined && header.lineStart <= site.from;
  writeLaterRow({
    lineStart: keepsHeader ? site.delimiter?.lineStart : undefined,
    cells: alignments.map((alignment, column) => ({ text: dashes(alignment, widths[column]) })),
  });
  const cells = [headerCells, ...body.map(writeLaterRow)];
  out.replaceUpTo(site.to);
  return { edits: out.edits, cells, end: out.position };
}

/** `grid` as a table by itself. */
export function tableText(grid: Grid): string {
  return writeTable(Text.empty, { from: 0, to: 0, margin: "" }, grid).edits[0].insert;
}
