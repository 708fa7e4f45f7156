// The selected lines of a Markdown text, each with the blocks that it is in.
import { countColumn, type Line } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { cover, distinct } from "../extents";
import { hasLabel, unparsedBlockAt } from "./extensions";
import {
  anyOf,
  isContainer,
  isListItem,
  isProse,
  isQuote,
  isTextBlock,
  named,
  isTable,
  isUnderlinedHeading,
  isVerbatimBlock,
  marginAfter,
  type NodeTest,
} from "./nodes";
import type { Run, Scope } from "../scope";

/** A line. Its `path` holds the nodes around its last character that is not a space. */
export interface Row extends Run {
  line: Line;
  /** What comes before its content: indentation, and the marks of quotes and list items. */
  prefix: string;
  /** Whether it has nothing but spaces and quote marks. */
  blank: boolean;
}

/** Any number of spaces, quote marks, and bullets or numbers with a space after them. */
const linePrefix = /^(?:[ \t>]|(?:[-+*]|\d{1,9}[.)])(?:[ \t]|$))*/;

/** A later line of a paragraph has no bullet or number, whatever it starts with. */
function prefixOf(scope: Scope, { from, text }: Line, path: SyntaxNode[]): string {
  const block = path.find(isTextBlock);
  if (!block || block.from >= from) return linePrefix.exec(text)![0];
  const own = linePrefix.exec(text)![0];
  if (/\d/.test(own)) {
    // The parser takes the `2.` in "- a\n2. b" for text, where renderers start a list.
    const margin = marginWithin(scope, path.find(anyOf(isQuote, isListItem)));
    if (countColumn(text, 4, own.search(/\d/)) < countColumn(margin, 4)) return own;
  }
  // After four spaces, a `>` is text.
  let length = /^[ \t>]*/.exec(text)![0].length;
  for (let index = length - 1; index >= 0; index--) {
    if (text[index] !== ">") continue;
    if (scope.path(from + index, 1)[0]?.name === "QuoteMark") break;
    length = index;
  }
  return text.slice(0, length);
}

export function rowAt(scope: Scope, position: number): Row {
  const line = scope.state.doc.lineAt(position);
  const { from, to, text } = line;
  const path = scope.path(from + text.trimEnd().length, -1);
  return {
    from,
    to,
    line,
    path,
    prefix: prefixOf(scope, line, path),
    blank: /^[\s>]*$/.test(text),
  };
}

export function rowAbove(scope: Scope, { from }: Row): Row | undefined {
  return from > 0 ? rowAt(scope, from - 1) : undefined;
}

export function rowBelow(scope: Scope, { to }: Row): Row | undefined {
  return to < scope.state.doc.length ? rowAt(scope, to + 1) : undefined;
}

/** Whether there is such a row, and it has content. */
export function isFilled(row: Row | undefined): boolean {
  return row !== undefined && !row.blank;
}

/** A selection that ends at the start of a line does not take that line in. */
export function rowsOf(scope: Scope): Row[] {
  return scope.once(`rows ${scope.from} ${scope.to}`, () => {
    const rows = [rowAt(scope, scope.from)];
    while (rows.at(-1)!.to + 1 < scope.to) rows.push(rowAt(scope, rows.at(-1)!.to + 1));
    return rows;
  });
}

/** The rows that have content, or the first if none has. */
export function filledRows(scope: Scope): Row[] {
  const rows = rowsOf(scope);
  const filled = rows.filter(isFilled);
  return filled.length ? filled : rows.slice(0, 1);
}

/** The innermost node around a run that passes `test`. */
export function inside({ path }: Run, test: NodeTest): SyntaxNode | undefined {
  return path.find(test);
}

/** The block of a row that holds no other blocks: its paragraph, heading, table or code. */
export function leafOf({ path }: Row): SyntaxNode | undefined {
  return path.findLast((node) => !isContainer(node) && !node.name.endsWith("Mark"));
}

/** Whether a row starts a numbered item that the parser missed. */
export function isUnparsedItem(row: Row): boolean {
  return /\d/.test(row.prefix) && (inside(row, isProse)?.from ?? row.from) < row.from;
}

/** Whether a row is a later line of a paragraph. */
export function continuesParagraph(row: Row): boolean {
  return !row.blank && !isUnparsedItem(row) && (inside(row, isProse)?.from ?? row.from) < row.from;
}

const canBeCut = named("Emphasis", "StrongEmphasis", "Strikethrough", "HardBreak");
/** At the start of a block, a tag that is alone on its line would make HTML of the lines after it. */
const loneTag = /^[\s>]*<\/?[a-z][^<>]*>\s*$/i;

/** Whether a row has to stay with the one above, since a link, code or a tag crosses between them. */
function isTiedToAbove(scope: Scope, row: Row): boolean {
  if (!continuesParagraph(row)) return false;
  const path = scope.path(row.from - 1, 1);
  if (!path.slice(0, path.findIndex(isProse)).every(canBeCut)) return true;
  return loneTag.test(row.line.text) && inside(row, isProse)!.to > row.to;
}

/** `row` and the rows that it cannot be parted from. */
export function tiedRows(scope: Scope, row: Row): Row[] {
  const underlined = inside(row, isUnderlinedHeading);
  if (underlined) return rowsOf(scope.with(underlined));
  const known = scope.once("tied rows", () => new Map<number, Row[]>());
  if (known.has(row.from)) return known.get(row.from)!;
  let first = row;
  while (isTiedToAbove(scope, first)) first = rowAbove(scope, first)!;
  const rows = [first];
  let below = rowBelow(scope, first);
  while (below && isTiedToAbove(scope, below)) {
    rows.push(below);
    below = rowBelow(scope, below);
  }
  for (const { from } of rows) known.set(from, rows);
  return rows;
}

/** The rows of `scope`, and the rest of the blocks at its ends that are indivisible. */
export function wholeRows(scope: Scope, isIndivisible: NodeTest): Row[] {
  const rows = rowsOf(scope);
  const whole = (row: Row): Extent[] => [
    row.path.findLast(isIndivisible) ?? row,
    unparsedBlockAt(scope, row.line) ?? row,
    ...tiedRows(scope, row),
  ];
  const { from, to } = cover([...whole(rows[0]), ...whole(rows.at(-1)!)]);
  // With its line break, the last row counts even if it is empty.
  return rowsOf(scope.with({ from, to: to + 1 }));
}

const holdsNoTextRows = anyOf(isVerbatimBlock, isTable);

/**
 * The rows that can be a heading or a list item: not code, math, a rule, a table, an alert's label
 * or a footnote. Of rows that are tied together, the first stands for all.
 */
export function textRows(scopes: readonly Scope[]): Row[] {
  const [scope] = scopes;
  const isText = (row: Row): boolean =>
    !inside(row, holdsNoTextRows) && !hasLabel(row.line) && !unparsedBlockAt(scope, row.line);
  const rows = scopes.flatMap(filledRows).filter(isText);
  return distinct(rows.map((row) => tiedRows(scope, row)[0]));
}

/** What a further line of a quote or list item starts with, or of the document if there is none. */
export function marginWithin(scope: Scope, container: SyntaxNode | undefined): string {
  const mark = container?.firstChild;
  if (!mark) return "";
  const { from, text } = scope.state.doc.lineAt(mark.from);
  const marks = text.slice(0, mark.to - from);
  // Five spaces after a bullet start code, which leaves the bullet one.
  const spaces = isQuote(container) ? null : /^( {1,4}|\t)(?=\S)/.exec(text.slice(marks.length));
  return marginAfter(marks + (spaces?.[0] ?? " "));
}

/** The prefix that the quotes and list items of `row` ask for, even if the row does without. */
export function marginOf(scope: Scope, row: Row): string {
  return marginWithin(scope, inside(row, anyOf(isQuote, isListItem)));
}

/** The prefix that keeps a further line in the same quotes and list items as `row`. */
export function continuation({ prefix }: Row): string {
  return prefix.replace(/[^\s>]/g, " ");
}
