// Bullet, numbered and task lists in Markdown.
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../core/edits";
import { bullet } from "../options/builtin/markdown";
import { distinct, groups } from "./extents";
import { anyOf, isHTMLBlock, isListItem, isParagraph, isUnderlinedHeading } from "./markdown-nodes";
import {
  continuation,
  inside,
  isFilled,
  rowAbove,
  rowAt,
  rowBelow,
  rowsOf,
  textRows,
  type Row,
} from "./markdown-rows";
import type { Format, Part, Scope } from "./scope";
import type { ListKind, MarkupEdit } from "./types";

/** A list item's marker: `1. [x] ` has the `sign` "1." and the `box` "[x] ". */
interface Marker extends Extent {
  item: SyntaxNode;
  sign: string;
  box: string;
  kind: ListKind;
}

/** The task box at `position` with its space, or "". */
export function taskBox(scope: Scope, position: number): string {
  const [text] = scope.text(position, position + "[x] ".length).split("\n");
  return /^\[[ xX]\]( |$)/.exec(text)?.[0] ?? "";
}

function columnOf(scope: Scope, position: number): number {
  return position - scope.state.doc.lineAt(position).from;
}

/**
 * The marker of the item that `row` stands for. A later paragraph does so only if the item starts
 * in the selection, and a line that merely trails an item, without indentation, never does.
 */
function markerOf(scope: Scope, row: Row, selectionStart: number): Marker | undefined {
  const item = inside(row, isListItem);
  const mark = item?.getChild("ListMark");
  if (!item || !mark) return undefined;
  if (mark.from < row.from) {
    const isIndented = /(^|> | )\s$/.test(row.prefix);
    if (!isIndented) return undefined;
    const isInFirstBlock = mark.nextSibling!.to > row.from;
    if (item.from < selectionStart && !isInFirstBlock) return undefined;
  }
  // Up to four spaces after the sign belong to the marker.
  const content = mark.to + scope.text(mark.to, mark.to + 4).search(/[^ \t]|$/);
  const sign = scope.source(mark);
  const box = taskBox(scope, content);
  const kind = /\d/.test(sign) ? "ordered" : "bullet";
  return { from: mark.from, to: content + box.length, item, sign, box, kind: box ? "task" : kind };
}

/** For each of `rows`, its marker if it has one. */
function markersOf(scope: Scope, rows: Row[]): (Marker | undefined)[] {
  return rows.map((row) => markerOf(scope, row, rows[0].from));
}

/** How far a marker indents the item's later lines. A task box is part of the text. */
function widthOf({ from, to, box }: Marker): number {
  return to - from - box.length;
}

/** Shifts the later lines of an item, so that they stay in line with a marker of another width. */
function reindent(scope: Scope, item: Extent, shift: number): MarkupEdit[] {
  if (shift === 0) return [];
  const column = columnOf(scope, item.from);
  const laterRows = rowsOf(scope.with(item)).slice(1);
  return laterRows.flatMap(({ from, line, blank }) => {
    const spaces = /^\t|^ */.exec(line.text.slice(column))![0];
    const startsLeftOfItem = /[^\s>]/.test(line.text.slice(0, column));
    if (blank || !spaces || startsLeftOfItem) return [];
    const start = from + column;
    if (shift < 0) return { from: start, to: start + Math.min(-shift, spaces.length) };
    return spaces === "\t" ? [] : { from: start, insert: " ".repeat(shift) };
  });
}

function takeOff(scope: Scope, markers: Marker[]): Part[] {
  const leaving = new Set(markers.map(({ item }) => item.from));
  const stayingItem = (row: Row | undefined): SyntaxNode | undefined => {
    const item = row && isFilled(row) ? inside(row, isListItem) : undefined;
    return item && !leaving.has(item.from) ? item : undefined;
  };
  const removeMarker = (marker: Marker): MarkupEdit[] => {
    const { item, to } = marker;
    const row = rowAt(scope, to);
    const blankLine = continuation(row).trimEnd();
    // Without a blank line, the text would join the item above, or swallow a numbered one below.
    const joinsAbove = to < row.to && stayingItem(rowAbove(scope, row));
    const below = stayingItem(rowBelow(scope, rowAt(scope, item.to)));
    const swallowsBelow = below?.parent!.name === "OrderedList";
    return [
      { from: row.from, insert: joinsAbove ? `${blankLine}\n` : "" },
      { from: item.from, to },
      ...reindent(scope, item, -widthOf(marker)),
      { from: item.to, insert: swallowsBelow ? `\n${blankLine}` : "", closes: true },
    ];
  };
  // An item gets no blank line if its neighbour leaves too, so neighbours depend on each other.
  const areNeighbours = (above: Marker, below: Marker): boolean =>
    rowAt(scope, below.from).from <= rowAt(scope, above.item.to).to + 1;
  return groups(markers, areNeighbours).map((group) => group.flatMap(removeMarker));
}

/** Gives out the signs of new items, from top to bottom. Each continues the last in its column. */
class Signs {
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

function replaceMarker(scope: Scope, marker: Marker, sign: string, box: string): Part {
  const { from, to, item } = marker;
  const shift = `${sign} `.length - widthOf(marker);
  return [{ from, to, insert: `${sign} ${box}` }, ...reindent(scope, item, shift)];
}

/** An empty item cannot interrupt a paragraph: `-` would make that a heading. */
function needsBlankLineAbove(scope: Scope, row: Row): boolean {
  const above = row.blank ? rowAbove(scope, row) : undefined;
  if (!above || inside(above, isListItem)) return false;
  return inside(above, anyOf(isParagraph, isHTMLBlock)) !== undefined;
}

function addMarker(scope: Scope, row: Row, sign: string, box: string): Part {
  const from = row.from + row.prefix.length;
  const width = `${sign} `.length;
  const lead = needsBlankLineAbove(scope, row) ? `\n${row.prefix}` : "";
  const edits: Part = [{ from, insert: `${lead}${sign} ${box}` }];
  const underlined = inside(row, isUnderlinedHeading);
  if (underlined) edits.push({ from: underlined.lastChild!.from, insert: " ".repeat(width) });
  // Indented code below becomes part of the item, and has to move in to stay code.
  const block = row.path.at(-1);
  const following = block?.to === (underlined ?? row).to ? block.nextSibling : null;
  if (following?.name !== "CodeBlock") return edits;
  return [...edits, ...reindent(scope, { from: row.from, to: following.to }, width)];
}

function putOn(kind: ListKind, scope: Scope, rows: Row[]): Part[] {
  const markers = markersOf(scope, rows);
  const signs = new Signs(kind, scope, rows[0]);
  const replaced = new Set<number>();
  const items = rows.map((row, index): Part => {
    const marker = markers[index];
    const box = kind === "task" ? marker?.box || "[ ] " : "";
    if (!marker) return addMarker(scope, row, signs.next(row.prefix.length), box);
    // Several rows may stand for one item.
    if (replaced.has(marker.from)) return [];
    replaced.add(marker.from);
    return replaceMarker(scope, marker, signs.next(columnOf(scope, marker.from), marker.sign), box);
  });
  // Each number depends on the items before it.
  return kind === "ordered" ? [items.flat()] : items;
}

export function list(kind: ListKind): Format {
  return {
    read: (scope) =>
      markersOf(scope, textRows([scope])).map((marker) => (marker?.kind === kind ? "" : null)),
    write(scopes, on) {
      const [scope] = scopes;
      const rows = textRows(scopes);
      if (on) return putOn(kind, scope, rows);
      const markers = markersOf(scope, rows).flatMap((marker) =>
        marker?.kind === kind ? marker : [],
      );
      return takeOff(scope, distinct(markers));
    },
  };
}
