// The selected lines of a Markdown text, each with the blocks that it is in.
import type { Line } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../core/edits";
import { distinct } from "./extents";
import {
  anyOf,
  isTable,
  isUnderlinedHeading,
  isVerbatimBlock,
  type NodeTest,
} from "./markdown-nodes";
import type { Run, Scope } from "./scope";

/** A line. Its `path` holds the nodes around its last character that is not a space. */
export interface Row extends Run {
  line: Line;
  /** What comes before its content: indentation, and the marks of quotes and list items. */
  prefix: string;
  /** Whether it has nothing but spaces and quote marks. */
  blank: boolean;
}

/** Any number of spaces, quote marks, and bullets or numbers with a space after them. */
const linePrefix = /^(?:[\s>]|(?:[-+*]|\d{1,9}[.)])(?:\s|$))*/;

export function rowAt(scope: Scope, position: number): Row {
  const line = scope.state.doc.lineAt(position);
  const { from, to, text } = line;
  return {
    from,
    to,
    line,
    path: scope.path(from + text.trimEnd().length, -1),
    prefix: linePrefix.exec(text)![0],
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

/** The rows of `scope`, and the rest of the blocks at its ends that are indivisible. */
export function wholeRows(scope: Scope, isIndivisible: NodeTest): Row[] {
  const rows = rowsOf(scope);
  const first = rows[0];
  const last = rows.at(-1)!;
  const outermost = (row: Row): Extent => row.path.findLast(isIndivisible) ?? row;
  const end = Math.max(outermost(last).to, last.to);
  // With its line break, the last row counts even if it is empty.
  return rowsOf(scope.with({ from: outermost(first).from, to: end + 1 }));
}

const holdsNoTextRows = anyOf(isVerbatimBlock, isTable);

/** The rows that can be a heading or a list item: not code, a rule, a table or an underline. */
export function textRows(scopes: readonly Scope[]): Row[] {
  const rows = scopes.flatMap(filledRows).flatMap((row) => {
    if (inside(row, holdsNoTextRows)) return [];
    const underlined = inside(row, isUnderlinedHeading);
    return underlined ? rowAt(scopes[0], underlined.from) : row;
  });
  return distinct(rows);
}

/** The prefix that keeps a further line in the same quotes and list items as `row`. */
export function continuation({ prefix }: Row): string {
  return prefix.replace(/[^\s>]/g, " ");
}
