// Makes list items of lines in Markdown, or gives items another kind of marker.
//
// A line that is indented more than a new item above it goes into that item, as deep as the item's
// marker needs:
//
//     «a             1. a
//       b     gives     1. b
//     c»             2. c
import { countColumn } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { replaceHeadingMark } from "./blocks";
import { columnOf, markersOf, reindent, replaceMarker, Signs, type Marker } from "./items";
import {
  anyOf,
  isHeading,
  isHTMLBlock,
  isListItem,
  isParagraph,
  isProse,
  isQuote,
  isTable,
  isVerbatimBlock,
} from "./nodes";
import {
  continuation,
  continuesParagraph,
  inside,
  leafOf,
  marginWithin,
  rowAbove,
  rowAt,
  rowsOf,
  tiedRows,
  type Row,
} from "./rows";
import {
  blankLineBelow,
  cutAbove,
  detach,
  escapeBlockStart,
  prefixWithin,
  replacePrefix,
  restOfParagraph,
} from "./split";
import type { Part, Scope } from "../scope";
import type { ListKind, MarkupEdit } from "../types";

/** A line that has just become an item. */
interface NewItem {
  /** The column that its text had. */
  column: number;
  /** What goes before its marker. */
  prefix: string;
  /** What goes before the marker of an item within it. */
  innerPrefix: string;
}

function widthInColumns(prefix: string): number {
  return countColumn(prefix, 4);
}

/** The margin for a new item on `row`. A line that merely trails an item becomes its sibling. */
function marginForItem(scope: Scope, row: Row): string {
  const containers = row.path.filter(anyOf(isQuote, isListItem));
  const holdsMore = (item: SyntaxNode): boolean => item.to > (leafOf(row)?.to ?? item.to);
  const holdsRow = (container: SyntaxNode): boolean =>
    isQuote(container) ||
    holdsMore(container) ||
    widthInColumns(marginWithin(scope, container)) <= widthInColumns(row.prefix);
  return marginWithin(scope, containers.find(holdsRow));
}

/** An empty item cannot interrupt a paragraph, and nor can a number other than 1. */
function needsBlankLineAbove(scope: Scope, row: Row, sign: string): boolean {
  const cannotInterrupt = row.blank || /^(?!1\D)\d/.test(sign);
  const above = cannotInterrupt ? rowAbove(scope, row) : undefined;
  if (!above || inside(above, isListItem)) return false;
  return inside(above, anyOf(isParagraph, isHTMLBlock)) !== undefined;
}

function nextBlock(block: SyntaxNode): SyntaxNode | null {
  let next = block.nextSibling;
  while (next?.name === "QuoteMark") next = next.nextSibling;
  return next;
}

/** Indented code cannot stay out of an item above it, and has to move in to stay code. */
function moveCodeIn(scope: Scope, code: SyntaxNode, width: number): MarkupEdit[] {
  const column = columnOf(scope, code.from);
  const rows = rowsOf(scope.with(code)).filter(({ blank }) => !blank);
  return rows.map(({ from, prefix }) => {
    const tab = prefix.slice(0, column).indexOf("\t");
    const indent = tab < 0 ? column : tab + 1;
    return { from: from + indent, insert: " ".repeat(Math.max(0, width)) };
  });
}

class ItemWriter {
  readonly #signs: Signs;
  /** The starts of the selected rows. */
  readonly #selected: Set<number>;
  /** The ends of the lines that have become items. */
  readonly #written = new Set<number>();
  /** The new items that the next row may go into, outermost first. */
  #open: NewItem[] = [];

  constructor(
    private readonly kind: ListKind,
    private readonly scope: Scope,
    rows: readonly Row[],
  ) {
    this.#signs = new Signs(kind, scope, rows[0]);
    this.#selected = new Set(rows.map(({ from }) => from));
  }

  /** Where a marker after `prefix` goes among the new items. Code above its `block` has ended those. */
  #place(
    block: SyntaxNode | null | undefined,
    prefix: string,
  ): Pick<NewItem, "column" | "prefix"> | undefined {
    const column = widthInColumns(prefix);
    const quoteMarks = (text: string): string => text.replace(/[^>]/g, "");
    if (quoteMarks(this.#open[0]?.prefix ?? "") !== quoteMarks(prefix)) this.#open = [];
    const above = block?.prevSibling;
    if (above && anyOf(isVerbatimBlock, isTable)(above)) this.#open = [];
    let sibling: NewItem | undefined;
    while (this.#open.length && this.#open.at(-1)!.column >= column) sibling = this.#open.pop();
    const parent = this.#open.at(-1);
    if (parent) return sibling ?? { column, prefix: parent.innerPrefix };
    return sibling?.column === column ? sibling : undefined;
  }

  /** Keeps the blocks after `block` out of an item whose text starts at `column`. */
  #keepOut(block: SyntaxNode, column: number): MarkupEdit[] {
    const { scope } = this;
    const margin = marginWithin(
      scope,
      anyOf(isQuote, isListItem)(block.parent!) ? block.parent! : undefined,
    );
    const edits: MarkupEdit[] = [];
    for (let next = nextBlock(block); next; next = nextBlock(next)) {
      const row = rowAt(scope, next.from);
      if (this.#selected.has(row.from)) break;
      if (next.name === "CodeBlock") {
        return edits.length ? edits : moveCodeIn(scope, next, column - margin.length);
      }
      const excess = /^ */.exec(row.line.text.slice(margin.length))![0].length;
      if (!excess || (!edits.length && margin.length + excess < column)) break;
      const from = row.from + margin.length;
      edits.push({ from, to: from + excess }, ...reindent(scope, { from, to: next.to }, -excess));
    }
    return edits;
  }

  add(row: Row): Part {
    const { scope, kind } = this;
    const margin = marginForItem(scope, row);
    const own = continuesParagraph(row) ? prefixWithin(row, margin) : row.prefix;
    const isLazy = own.split(">").length > row.prefix.split(">").length;
    const written = isLazy ? own : row.prefix;
    const { column, prefix } = this.#place(
      continuesParagraph(row) ? null : leafOf(row),
      written,
    ) ?? { column: widthInColumns(own), prefix: own };
    const sign = this.#signs.next(column);
    const innerPrefix = continuation({ ...row, prefix: `${prefix}${sign} ` });
    this.#open.push({ column, prefix, innerPrefix });

    const start = row.from + row.prefix.length;
    const followsItem = this.#written.has(row.from - 1);
    const lead = !followsItem && needsBlankLineAbove(scope, row, sign) ? `\n${row.prefix}` : "";
    const edits = [
      ...replacePrefix(row, prefix),
      { from: start, insert: `${lead}${sign} ${kind === "task" ? "[ ] " : ""}` },
      ...cutAbove(scope, row),
      ...(continuesParagraph(row) ? escapeBlockStart(scope, start, row.to) : []),
      ...this.#withoutHeading(row),
    ];
    const rows = tiedRows(scope, row);
    this.#written.add(rows.at(-1)!.to);
    const losesUnderline = kind === "task" && inside(row, isHeading);
    for (const tied of rows.slice(1, losesUnderline ? -1 : undefined)) {
      edits.push(...replacePrefix(tied, innerPrefix));
    }
    const rest = restOfParagraph(scope, rows.at(-1)!);
    if (rest)
      return this.#selected.has(rest.from) ? edits : [...edits, ...detach(scope, rest, margin)];
    const block = row.blank ? undefined : leafOf(row);
    const following = block ? this.#keepOut(block, innerPrefix.length) : [];
    return [...edits, ...blankLineBelow(scope, rows.at(-1)!), ...following];
  }

  /** A task's text is a paragraph, in which the marks of a heading would show. */
  #withoutHeading(row: Row): MarkupEdit[] {
    const heading = this.kind === "task" ? inside(row, isHeading) : undefined;
    return heading ? replaceHeadingMark(this.scope, heading, "") : [];
  }

  change(row: Row, marker: Marker): Part {
    const { scope, kind } = this;
    const { item } = marker;
    const first = rowAt(scope, marker.from);
    const before = { ...first, prefix: scope.text(first.from, marker.from) };
    const isOutermost = !item.parent!.parent || !isListItem(item.parent!.parent);
    const place = isOutermost ? this.#place(item.parent, before.prefix) : undefined;
    const column = columnOf(scope, marker.from);
    const above = item.prevSibling ? null : item.parent!.prevSibling;
    if (above && isProse(above) && !this.#written.has(above.to)) this.#signs.end(column);
    const sign = this.#signs.next(column, marker.sign);
    const box = kind === "task" ? marker.box || "[ ] " : "";
    const edits = [
      ...replaceMarker(scope, marker, sign, box),
      ...(row.from === first.from ? this.#withoutHeading(row) : []),
      ...(marker.box && !box ? escapeBlockStart(scope, marker.to, first.to) : []),
    ];
    if (place) {
      const shift = widthInColumns(place.prefix) - widthInColumns(before.prefix);
      if (shift > 0)
        edits.unshift(
          { from: marker.from, insert: " ".repeat(shift) },
          ...reindent(scope, item, shift),
        );
    }
    if (nextBlock(item) || sign.length + 1 >= marker.width) return edits;
    return [...edits, ...this.#keepOut(item.parent!, before.prefix.length + sign.length + 1)];
  }
}

export function putOn(kind: ListKind, scope: Scope, rows: Row[]): Part[] {
  const markers = markersOf(scope, rows);
  const writer = new ItemWriter(kind, scope, rows);
  const changed = new Set<number>();
  const items = rows.map((row, index): Part => {
    const marker = markers[index];
    // Several rows may stand for one item.
    if (marker && changed.has(marker.from)) return [];
    if (marker) changed.add(marker.from);
    return marker ? writer.change(row, marker) : writer.add(row);
  });
  // Each number depends on the items before it.
  return kind === "ordered" ? [items.flat()] : items;
}
