// List items in Markdown: their markers, their numbers and the indentation of their later lines.
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { bullet } from "../../options/builtin/markdown";
import { isListItem, isProse } from "./nodes";
import { inside, isUnparsedItem, rowAbove, rowsOf, type Row } from "./rows";
import type { Part, Scope } from "../scope";
import type { ListKind, MarkupEdit } from "../types";

/** A list item's marker: `1. [x] ` has the `sign` "1." and the `box` "[x] ". */
export interface Marker extends Extent {
  item: SyntaxNode;
  sign: string;
  box: string;
  kind: ListKind;
  /** How far it indents the item's later lines. A task box is part of the text. */
  width: number;
}

/** The task box at `position` with its space, or "". */
export function taskBox(scope: Scope, position: number): string {
  const [text] = scope.text(position, position + "[x] ".length).split("\n");
  return /^\[[ xX]\]( |$)/.exec(text)?.[0] ?? "";
}

export function startsWithTaskBox(scope: Scope, row: Row): boolean {
  const text = inside(row, isProse);
  const startsItem = text?.prevSibling?.name === "ListMark" && text.from >= row.from;
  return startsItem && taskBox(scope, text.from) !== "";
}

export function columnOf(scope: Scope, position: number): number {
  return position - scope.state.doc.lineAt(position).from;
}

export function markerOfItem(scope: Scope, item: SyntaxNode): Marker {
  const mark = item.getChild("ListMark")!;
  // Up to four spaces after the sign belong to the marker. Five start code, and leave it one.
  const [after] = scope.text(mark.to, mark.to + 5).split("\n");
  const spaces = after.search(/[^ \t]|$/);
  const content = mark.to + (spaces > 4 ? 1 : spaces);
  const sign = scope.source(mark);
  const box = taskBox(scope, content);
  const kind = /\d/.test(sign) ? "ordered" : "bullet";
  const width = spaces < after.length ? content - mark.from : sign.length + 1;
  return {
    from: mark.from,
    to: content + box.length,
    item,
    sign,
    box,
    width,
    kind: box ? "task" : kind,
  };
}

/**
 * The marker of the item that `row` stands for. A later paragraph does so only if the item starts
 * in the selection, and a line that merely trails an item, without indentation, never does.
 */
function markerOf(scope: Scope, row: Row, selectionStart: number): Marker | undefined {
  const item = inside(row, isListItem);
  const mark = item?.getChild("ListMark");
  if (!item || !mark || isUnparsedItem(row)) return undefined;
  if (mark.from < row.from) {
    const isIndented = /(^|> | )\s$/.test(row.prefix);
    const endsItem = item.to <= (inside(row, isProse)?.to ?? row.to);
    if (!isIndented && endsItem) return undefined;
    const isInFirstBlock = mark.nextSibling!.to > row.from;
    if (item.from < selectionStart && !isInFirstBlock) return undefined;
  }
  return markerOfItem(scope, item);
}

/** For each of `rows`, its marker if it has one. */
export function markersOf(scope: Scope, rows: Row[]): (Marker | undefined)[] {
  return rows.map((row) => markerOf(scope, row, rows[0].from));
}

/**
 * Shifts the later lines of an item, so that they stay in line with a marker of another `width`.
 * A tab is left alone as long as it is wide enough for the marker.
 */
export function reindent(scope: Scope, item: Extent, shift: number, width = 0): MarkupEdit[] {
  if (shift === 0) return [];
  const column = columnOf(scope, item.from);
  const laterRows = rowsOf(scope.with(item)).slice(1);
  return laterRows.flatMap(({ from, line, blank }) => {
    const spaces = /^\t|^ */.exec(line.text.slice(column))![0];
    const startsLeftOfItem = /[^\s>]/.test(line.text.slice(0, column));
    if (blank || !spaces || startsLeftOfItem) return [];
    const start = from + column;
    if (spaces === "\t" && width > 0) {
      return width > 4 ? { from: start + 1, insert: " ".repeat(width - 4) } : [];
    }
    if (shift < 0) return { from: start, to: start + Math.min(-shift, spaces.length) };
    return { from: start, insert: " ".repeat(shift) };
  });
}

export function replaceMarker(scope: Scope, marker: Marker, sign: string, box: string): Part {
  const { from, to, item } = marker;
  const width = `${sign} `.length;
  return [
    { from, to, insert: `${sign} ${box}` },
    ...reindent(scope, item, width - marker.width, from - item.from + width),
  ];
}

/** Gives out the signs of new items, from top to bottom. Each continues the last in its column. */
export class Signs {
  readonly #kind: ListKind;
  readonly #bullet: string;
  readonly #lastByColumn: string[] = [];

  /** Starts from the items that end above `firstRow`. */
  constructor(kind: ListKind, scope: Scope, firstRow: Row) {
    this.#kind = kind;
    this.#bullet = bullet.get(scope.state);
    let above = rowAbove(scope, firstRow);
    while (above?.blank) above = rowAbove(scope, above);
    for (const node of above?.path ?? []) {
      const mark = node.getChild("ListMark");
      if (mark) this.#lastByColumn[columnOf(scope, mark.from)] = scope.source(mark);
    }
  }

  /** The sign for the next item, which may have its `own` already. */
  next(column: number, own = ""): string {
    // The lists that were nested deeper end here.
    this.#lastByColumn.length = column + 1;
    const sign = this.#choose(this.#lastByColumn[column], own);
    this.#lastByColumn[column] = sign;
    return sign;
  }

  /** Lets the next item in `column` start a list. */
  end(column: number): void {
    this.#lastByColumn.length = Math.min(column, this.#lastByColumn.length);
  }

  #choose(previous: string | undefined, own: string): string {
    if (this.#kind === "task" && own) return own;
    const model = previous || own;
    const numbered = /^(\d+)(.)/.exec(model);
    if (this.#kind !== "ordered") return model && !numbered ? model : this.#bullet;
    if (!numbered) return "1.";
    const [, digits, delimiter] = numbered;
    return `${previous ? Number(digits) + 1 : Number(digits)}${delimiter}`;
  }
}
