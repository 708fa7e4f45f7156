// Bullet, numbered and task lists in Markdown.
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../core/edits";
import { distinct } from "./extents";
import {
  continuation,
  inside,
  neighbour,
  rowAt,
  rowsOf,
  textRows,
  type Row,
} from "./markdown-rows";
import type { Format, Scope } from "./scope";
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
  return /^\[[ xX]\]( |$)/.exec(scope.text(position, position + 4).split("\n")[0])?.[0] ?? "";
}

/**
 * The marker of the item that `row` stands for. A later paragraph does so only if the item starts
 * in the selection, and a line that merely trails an item, without indentation, never does.
 */
function markerOf(scope: Scope, row: Row, selectionStart: number): Marker | undefined {
  const item = inside(row, /ListItem/);
  const mark = item?.getChild("ListMark");
  if (!item || !mark) return;
  if (mark.from < row.from) {
    const trails = !/(^|> | )\s$/.test(row.prefix);
    if (trails || (item.from < selectionStart && !(mark.nextSibling!.to > row.from))) return;
  }
  const content = mark.to + scope.text(mark.to, mark.to + 4).search(/[^ \t]|$/);
  const sign = scope.source(mark);
  const box = taskBox(scope, content);
  const kind = /\d/.test(sign) ? "ordered" : "bullet";
  return { from: mark.from, to: content + box.length, item, sign, box, kind: box ? "task" : kind };
}

/** Shifts the later lines of an item, so that they stay in line with a marker of another width. */
function reindent(scope: Scope, item: Extent, shift: number): MarkupEdit[] {
  const [first, ...rest] = shift ? rowsOf(scope.with(item)) : [];
  return rest.flatMap(({ from, line, blank }) => {
    const column = item.from - first.from;
    const spaces = /^\t|^ */.exec(line.text.slice(column))![0];
    if (blank || !spaces || /[^\s>]/.test(line.text.slice(0, column))) return [];
    const start = from + column;
    if (shift < 0) return { from: start, to: start + Math.min(-shift, spaces.length) };
    return spaces === "\t" ? [] : { from: start, insert: " ".repeat(shift) };
  });
}

function takeOff(scope: Scope, markers: Marker[]): MarkupEdit[] {
  const going = new Set(markers.map(({ item }) => item.from));
  const stayingItem = (row?: Row): SyntaxNode | undefined => {
    const item = row?.blank === false ? inside(row, /ListItem/) : undefined;
    return item && !going.has(item.from) ? item : undefined;
  };
  return markers.flatMap(({ item, to, box }) => {
    const row = rowAt(scope, to);
    const blankLine = continuation(row).trimEnd();
    // Without a blank line, the text would join the item above, or swallow a numbered one below.
    const above = stayingItem(neighbour(scope, row, -1));
    const below = stayingItem(neighbour(scope, rowAt(scope, item.to), 1));
    return [
      { from: row.from, insert: above && to < row.to ? `${blankLine}\n` : "" },
      { from: item.from, to },
      ...reindent(scope, item, item.from - to + box.length),
      {
        from: item.to,
        insert: below?.parent!.name === "OrderedList" ? `\n${blankLine}` : "",
        closes: true,
      },
    ];
  });
}

/** The sign of each item that ends above `row`, by its column. */
function signsAbove(scope: Scope, row: Row): string[] {
  let above = neighbour(scope, row, -1);
  while (above?.blank) above = neighbour(scope, above, -1);
  const signs: string[] = [];
  for (const node of above?.path ?? []) {
    const mark = node.getChild("ListMark");
    if (mark) signs[mark.from - rowAt(scope, mark.from).from] = scope.source(mark);
  }
  return signs;
}

export function list(kind: ListKind): Format {
  const markersOf = (scope: Scope, rows: Row[]): (Marker | undefined)[] =>
    rows.map((row) => markerOf(scope, row, rows[0].from));

  function putOn(scope: Scope, rows: Row[]): MarkupEdit[] {
    const markers = markersOf(scope, rows);
    const done = new Set<number>();
    // The last sign at each column, which the next item there continues.
    const signs = signsAbove(scope, rows[0]);
    const nextSign = (column: number, own = ""): string => {
      signs.length = column + 1;
      const [, number, mark] = /(\d*)(.?)/.exec(signs[column] || own)!;
      if (kind === "task" && own) return (signs[column] = own);
      if (kind !== "ordered") return (signs[column] = (!number && mark) || "-");
      return (signs[column] = number ? Number(number) + Number(!!signs[column]) + mark : "1.");
    };
    return rows.flatMap((row, index): MarkupEdit[] => {
      const marker = markers[index];
      const box = kind === "task" ? marker?.box || "[ ] " : "";
      if (marker) {
        const { from, to, item } = marker;
        if (done.has(from)) return [];
        done.add(from);
        const start = `${nextSign(from - rowAt(scope, from).from, marker.sign)} `;
        const shift = start.length - (to - from - marker.box.length);
        return [{ from, to, insert: start + box }, ...reindent(scope, item, shift)];
      }
      const underlined = inside(row, /Setext/);
      const from = row.from + row.prefix.length;
      // An empty item cannot interrupt a paragraph: `-` would make that a heading.
      const above = row.blank ? neighbour(scope, row, -1) : undefined;
      const interrupts = above && inside(above, /Paragraph|HTML/) && !inside(above, /ListItem/);
      const lead = interrupts ? `\n${row.prefix}` : "";
      const start = `${nextSign(row.prefix.length)} `;
      // Indented code below becomes part of the item, and has to move in to stay code.
      const block = row.path.at(-1);
      const code = block?.to === (underlined ?? row).to ? block.nextSibling : null;
      const to = code?.name === "CodeBlock" ? code.to : from;
      return [
        { from, insert: lead + start + box },
        ...(underlined
          ? [{ from: underlined.lastChild!.from, insert: " ".repeat(start.length) }]
          : []),
        ...reindent(scope, { from: row.from, to }, start.length),
      ];
    });
  }

  return {
    read: (scope) =>
      markersOf(scope, textRows([scope])).map((marker) => (marker?.kind === kind ? "" : null)),
    write(scopes, on) {
      const [scope] = scopes;
      const rows = textRows(scopes);
      if (on) return putOn(scope, rows);
      const markers = markersOf(scope, rows).filter((marker) => marker?.kind === kind);
      return takeOff(scope, distinct(markers as Marker[]));
    },
  };
}
