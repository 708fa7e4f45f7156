// Marks and widgets as plain intervals, and the nodes that they make.
import type { Decoration, DecorationSet } from "@codemirror/view";
import { PAST_WIDGETS, type Piece, type Tag } from "./marks";
import { withText, type Shape } from "./shape";

/** The width of a widget, in places. */
export const SLOT = 2 ** -20;

/** The rank of a widget, which holds nothing and so is innermost. */
export const WIDGET = Infinity;

/** The pieces that touch some text. There, a place is its offset and a slot for each widget before. */
export interface Survey {
  pieces: (Piece & { decoration: Decoration })[];
  /** The place just after all widgets at an offset of that text. */
  pastWidgets(offset: number): number;
}

export function survey(marks: DecorationSet, from: number, to: number): Survey {
  const pieces: Survey["pieces"] = [];
  const widgetsAt = new Map<number, number[]>();
  marks.between(from, to, (start, end, decoration) => {
    const { tag, rank, lead, trail } = decoration.spec;
    if (start === end) widgetsAt.set(start, [...(widgetsAt.get(start) ?? []), start + lead]);
    pieces.push({
      tag,
      decoration,
      start: start + lead,
      end: end + trail,
      rank: start === end ? WIDGET : rank,
    });
  });
  const settle = (place: number): number => {
    const offset = Math.floor(place);
    if (offset < from || offset > to) return place;
    return offset + SLOT * (widgetsAt.get(offset)?.filter((start) => start < place).length ?? 0);
  };
  let free = 0;
  for (const piece of pieces.sort(inOrder)) {
    piece.start = settle(piece.start);
    if (piece.rank === WIDGET) {
      // Deleting the text between two widgets can leave them with one place.
      piece.start = Math.max(piece.start, free);
      piece.end = free = piece.start + SLOT;
    } else piece.end = settle(piece.end);
  }
  return { pieces, pastWidgets: (offset) => settle(offset + PAST_WIDGETS) };
}

function inOrder(a: Piece, b: Piece): number {
  return a.start - b.start || b.end - a.end || a.rank - b.rank || 0;
}

/** Whether a piece has reason to exist: a mark has none without text. */
export function hasContent({ start, end, rank }: Piece): boolean {
  return rank === WIDGET ? start < end : Math.floor(start) < Math.floor(end);
}

/** The parts of `pieces` between two places, less the marks in `around`. */
export function clip(pieces: Piece[], start: number, end: number, around?: Set<Tag>): Piece[] {
  return pieces
    .map((piece) => ({
      ...piece,
      start: Math.max(piece.start, start),
      end: Math.min(piece.end, end),
    }))
    .filter((piece) => hasContent(piece) && !around?.has(piece.tag));
}

/** The nodes between two places. Of two marks that overlap, the later is split. */
export function nest(start: number, end: number, pieces: Piece[]): Shape[] {
  const lastFirst = (a: Piece, b: Piece): number => inOrder(b, a);
  const queue = [...pieces].sort(lastFirst);
  const elements: Shape[] = [];
  while (queue.length) {
    const { tag, start, end, rank } = queue.pop()!;
    const inner: Piece[] = [];
    while (queue.length && queue.at(-1)!.start < end) inner.push(queue.pop()!);
    const overhanging = inner.filter((piece) => piece.end > end);
    for (const piece of overhanging) queue.push({ ...piece, start: end });
    if (overhanging.length) queue.sort(lastFirst);
    const widgetType = tag.dom?.firstChild ? "rawElement" : "uiElement";
    elements.push({
      type: rank === WIDGET ? widgetType : "attributeElement",
      name: tag.tagName,
      start,
      end,
      tag,
      children: () => nest(start, end, clip(inner, start, end)),
    });
  }
  return withText(start, end, elements);
}
