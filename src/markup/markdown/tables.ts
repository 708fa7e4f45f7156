// Finds the Markdown table at a position, and splits it into cells.
//
// Plain `markdown()` parses a table as a paragraph, and GFM's parser has no nodes for empty cells.
// So the syntax tree only says which lines make up the block, and the table is read from their text.
import { countColumn, type Line } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { linesOf } from "../../core/text";
import { anyOf, isListItem, isProse, isTable, isUnderlinedHeading, marginAfter } from "./nodes";
import type { Scope } from "../scope";

/** How a column's text is aligned. With "none", the renderer decides. */
export type TableAlignment = "none" | "left" | "center" | "right";

export interface Cell {
  /** Without the spaces around it. */
  text: string;
  /** Where it is in the document, unless it is new. */
  source?: CellSource;
}

export interface CellSource extends Extent {
  /** Where the pipe after it is, if it has one. */
  pipe?: number;
}

export interface TableRow {
  cells: Cell[];
  /** Where its line starts in the document, unless it is new. */
  lineStart?: number;
}

/** What a table says. The first row is the header, and there is one alignment for each column. */
export interface Grid {
  rows: TableRow[];
  alignments: TableAlignment[];
}

/** Where a table is, from the start of its header to the end of its last line. */
export interface TableFrame extends Extent {
  header: TableRow;
  /** The line of dashes. */
  delimiter: TableRow;
  /** What keeps a further line in the table's quotes and list items. */
  margin: string;
}

/** A table in the document, with all of its rows read. */
export interface Table extends Grid, TableFrame {}

const mayHoldTable = anyOf(isTable, isProse, isUnderlinedHeading);

/** A pipe that ends a cell, even in code. */
export const barePipe = /(?<!\\)\|/g;
const mayBeDelimiter = /^[-|: \t>]+$/gm;
const escapeOrPipe = /\\\||\|/g;
const escapeCodeOrPipe = /\\[|`]|(?<!`)(`+)(?!`).{1,500}?(?<!`)\1(?!`)|\|/g;

/** The cells of a line from `start` on. Only a match of `tokens` that is a lone pipe parts them. */
function splitRow(line: Line, start: number, tokens: RegExp): Cell[] {
  const content = line.text.slice(start - line.from);
  const pipes = [...content.matchAll(tokens)].filter(([token]) => token === "|");
  const cells: Cell[] = [];
  let cellStart = 0;
  for (const end of [...pipes.map(({ index }) => index), content.length]) {
    const padded = content.slice(cellStart, end);
    const lead = padded.search(/[^ \t]/);
    const isLast = end === content.length;
    const isOutsidePipes = lead < 0 && (isLast || end === 0);
    if (!isOutsidePipes) {
      const text = lead < 0 ? "" : withoutTrailingSpace(padded.slice(lead));
      const from = start + cellStart + (lead < 0 ? Math.min(1, padded.length) : lead);
      const pipe = isLast ? undefined : start + end;
      cells.push({ text, source: { from, to: from + text.length, pipe } });
    }
    cellStart = end + 1;
  }
  return cells;
}

/** Unlike `trimEnd`, it leaves no-break and ideographic spaces, which are a cell's text. */
function withoutTrailingSpace(text: string): string {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return text.slice(0, end);
}

/**
 * To GFM, a bare pipe ends a cell even in code. Where that gives a row too many cells, the writer
 * cannot have meant it, so it stays in the cell and gets a backslash when the table is written.
 */
function readRow(line: Line, start: number, columns: number): TableRow {
  const cells = splitRow(line, start, escapeOrPipe);
  const hasTooMany = cells.length > columns;
  return {
    lineStart: line.from,
    cells: hasTooMany ? splitRow(line, start, escapeCodeOrPipe) : cells,
  };
}

function alignmentOf({ text }: Cell): TableAlignment {
  if (text.startsWith(":")) return text.endsWith(":") ? "center" : "left";
  return text.endsWith(":") ? "right" : "none";
}

function leadingMarks({ text }: Line): string {
  return /^[ \t>]*/.exec(text)![0];
}

function readDelimiter(line: Line): TableRow | undefined {
  if (!line.text.includes("|")) return undefined;
  const row = readRow(line, line.from + leadingMarks(line).length, Infinity);
  const isDashes = ({ text }: Cell): boolean => /^:?-+:?$/.test(text);
  return row.cells.length && row.cells.every(isDashes) ? row : undefined;
}

/**
 * Whether a line ends a table, although a paragraph would go on in it: any list item, indented code,
 * and a line that lacks the marks of the table's quote or list item.
 */
function endsTable(line: Line, margin: string, block: SyntaxNode): boolean {
  const own = leadingMarks(line);
  if (/^([-+*]|\d{1,9}[.)])(\s|$)/.test(line.text.slice(own.length))) return true;
  if (countColumn(own, 4) >= countColumn(margin, 4) + 4) return true;
  if (own.split(">").length < margin.split(">").length) return true;
  return isListItem(block.parent!) && own.replace(/> ?/g, "") === "";
}

function readFrame(scope: Scope, block: SyntaxNode, delimiterLine: Line): TableFrame | undefined {
  const { doc } = scope.state;
  const delimiter = readDelimiter(delimiterLine);
  if (!delimiter) return undefined;
  const columns = delimiter.cells.length;
  const headerLine = doc.line(delimiterLine.number - 1);
  const from = Math.max(block.from, headerLine.from + leadingMarks(headerLine).length);
  const header = readRow(headerLine, from, columns);
  if (header.cells.length !== columns || !headerLine.text.includes("|")) return undefined;

  const prefix = scope.text(headerLine.from, from);
  const startsItem = /[^\s>]/.test(prefix);
  const margin = startsItem ? marginAfter(prefix) : prefix;
  if (endsTable(delimiterLine, margin, block)) return undefined;

  const lastLine = linesOf(doc, block)[1] - (isUnderlinedHeading(block) ? 1 : 0);
  let { to } = delimiterLine;
  for (let number = delimiterLine.number + 1; number <= lastLine; number++) {
    const line = doc.line(number);
    if (endsTable(line, margin, block)) break;
    to = line.to;
  }
  return { from, to, header, delimiter, margin };
}

function firstFrameIn(scope: Scope, block: SyntaxNode): TableFrame | undefined {
  for (const { index } of scope.source(block).matchAll(mayBeDelimiter)) {
    const frame = index > 0 && readFrame(scope, block, scope.state.doc.lineAt(block.from + index));
    if (frame) return frame;
  }
  return undefined;
}

/** The table that has `line`. Its body is not split into cells, since the toolbar's queries ask too. */
export function tableFrameAt(scope: Scope, line: Line): TableFrame | undefined {
  const block = scope.path(line.from + line.text.trimEnd().length, -1).find(mayHoldTable);
  const frame = block && scope.once(`table ${block.from}`, () => firstFrameIn(scope, block));
  return frame && frame.from <= line.to && line.from <= frame.to ? frame : undefined;
}

/** The table that has the line at `position`. */
export function tableAt(scope: Scope, position: number): Table | undefined {
  const { doc } = scope.state;
  const frame = tableFrameAt(scope, doc.lineAt(position));
  if (!frame) return undefined;
  const { header, delimiter } = frame;
  const rows = [header];
  let line = doc.lineAt(delimiter.lineStart!);
  while (line.to < frame.to) {
    line = doc.line(line.number + 1);
    rows.push(readRow(line, line.from + leadingMarks(line).length, header.cells.length));
  }
  return { ...frame, rows, alignments: delimiter.cells.map(alignmentOf) };
}
