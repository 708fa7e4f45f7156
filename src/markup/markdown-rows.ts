// The selected lines of a Markdown text, each with the blocks that it is in.
import type { Line } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../core/edits";
import { distinct } from "./extents";
import type { Run, Scope } from "./scope";

export interface Row extends Run {
  line: Line;
  /** What comes before its content: indentation, and the marks of quotes and list items. */
  prefix: string;
  /** Whether it has nothing but spaces and quote marks. */
  blank: boolean;
}

export function rowAt(scope: Scope, position: number): Row {
  const line = scope.state.doc.lineAt(position);
  const { from, to, text } = line;
  return {
    from,
    to,
    line,
    path: scope.path(from + text.trimEnd().length, -1),
    prefix: /^(?:[\s>]|(?:[-+*]|\d{1,9}[.)])(?:\s|$))*/.exec(text)![0],
    blank: /^[\s>]*$/.test(text),
  };
}

/** The row above or below; none past an end of the text. */
export function neighbour(scope: Scope, { from, to }: Extent, side: -1 | 1): Row | undefined {
  const position = side < 0 ? from - 1 : to + 1;
  return position < 0 || position > scope.state.doc.length ? undefined : rowAt(scope, position);
}

/** A selection that ends at the start of a line does not take that line in. */
export function rowsOf(scope: Scope): Row[] {
  return scope.once(`rows ${scope.from} ${scope.to}`, () => {
    const rows = [rowAt(scope, scope.from)];
    for (let end; (end = rows.at(-1)!.to + 1) < scope.to;) rows.push(rowAt(scope, end));
    return rows;
  });
}

/** The rows that have content, or the first if none has. */
export function filledRows(scope: Scope): Row[] {
  const rows = rowsOf(scope);
  const filled = rows.filter(({ blank }) => !blank);
  return filled.length ? filled : rows.slice(0, 1);
}

export function inside({ path }: Run, name: RegExp): SyntaxNode | undefined {
  return path.find((node) => name.test(node.name));
}

/** The rows of `scope`, and the rest of the blocks at its ends that `name` matches. */
export function wholeRows(scope: Scope, name: RegExp): Row[] {
  const rows = rowsOf(scope);
  const [first, last] = [rows[0], rows.at(-1)!];
  const outermost = (row: Row): Extent => row.path.findLast((node) => name.test(node.name)) ?? row;
  const { from } = outermost(first);
  const { to } = outermost(last);
  return rowsOf(scope.with({ from, to: Math.max(to, last.to) + 1 }));
}

/** The rows that can be a heading or a list item: not code, a rule, a table or an underline. */
export function textRows(scopes: readonly Scope[]): Row[] {
  const rows = scopes.flatMap(filledRows).flatMap((row) => {
    if (inside(row, /Fenced|.Block$|Rule|Reference|Table/)) return [];
    const underlined = inside(row, /Setext/);
    return underlined ? rowAt(scopes[0], underlined.from) : row;
  });
  return distinct(rows);
}

/** The prefix that keeps a further line in the same quotes and list items as `row`. */
export function continuation({ prefix }: Row): string {
  return prefix.replace(/[^\s>]/g, " ");
}
