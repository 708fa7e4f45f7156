// Marks and widgets as plain intervals, and the nodes that they make.
//
// A widget has no text, so offsets cannot say whether it is inside a mark, or on which side of
// another widget a point lies. A *place* can: it is an offset, plus one `SLOT` for each widget before
// it at that offset.
//
//     a <br> <b> <img> c </b>        br    1          to 1 + SLOT
//                                    b     1 + SLOT   to 2
//                                    img   1 + SLOT   to 1 + 2 * SLOT
//
// An edit puts a piece at any fraction that gives the order it wants, and `survey` renumbers them.
import type { Decoration, DecorationSet } from "@codemirror/view";
import { withText, type NodeType, type Shape } from "./shape";
import type { Tag } from "./tag";

/** A mark, or a widget if it holds no text. */
export interface Piece {
  tag: Tag;
  /** A place, as `end` is. */
  start: number;
  end: number;
  /** Of marks with equal places, the one with the lowest rank is outermost. */
  rank: number;
}

/** What a decoration's spec holds of its piece. The decoration itself has the two offsets. */
export interface PieceSpec {
  tag: Tag;
  rank: number;
  startFraction: number;
  endFraction: number;
}

/** A piece that is in the editor. */
export interface StoredPiece extends Piece {
  decoration: Decoration;
}

/** The width of a widget, in places. */
export const SLOT = 2 ** -20;

/** A fraction that lies after all widgets at an offset. */
export const PAST_WIDGETS = 0.875;

/** The rank of a widget, which holds nothing and so is innermost. */
export const WIDGET_RANK = Infinity;

export function isWidget({ rank }: Piece): boolean {
  return rank === WIDGET_RANK;
}

/** The pieces that touch some text, with the places inside that text counted in slots. */
export interface Survey {
  pieces: StoredPiece[];
  /** The place just after all widgets at an offset of that text. */
  pastWidgets(offset: number): number;
}

export function survey(marks: DecorationSet, from: number, to: number): Survey {
  const pieces: StoredPiece[] = [];
  /** The stored places of the widgets at each offset. */
  const widgetsAt = new Map<number, number[]>();
  marks.between(from, to, (startOffset, endOffset, decoration) => {
    const { tag, rank, startFraction, endFraction }: PieceSpec = decoration.spec;
    const start = startOffset + startFraction;
    const end = endOffset + endFraction;
    const isEmpty = startOffset === endOffset;
    if (isEmpty) widgetsAt.set(startOffset, [...(widgetsAt.get(startOffset) ?? []), start]);
    pieces.push({ tag, decoration, start, end, rank: isEmpty ? WIDGET_RANK : rank });
  });

  const inSlots = (place: number): number => {
    const offset = Math.floor(place);
    if (offset < from || offset > to) return place;
    const widgetsBefore = widgetsAt.get(offset)?.filter((start) => start < place).length ?? 0;
    return offset + SLOT * widgetsBefore;
  };
  let lastWidgetEnd = 0;
  for (const piece of pieces.sort(inTreeOrder)) {
    piece.start = inSlots(piece.start);
    if (isWidget(piece)) {
      // Deleting the text between two widgets can leave them with one place.
      piece.start = Math.max(piece.start, lastWidgetEnd);
      piece.end = piece.start + SLOT;
      lastWidgetEnd = piece.end;
    } else {
      piece.end = inSlots(piece.end);
    }
  }
  return { pieces, pastWidgets: (offset) => inSlots(offset + PAST_WIDGETS) };
}

/** Earlier pieces first, and of those that start together, the outer one. */
function inTreeOrder(a: Piece, b: Piece): number {
  if (a.start !== b.start) return a.start - b.start;
  if (a.end !== b.end) return b.end - a.end;
  return a.rank === b.rank ? 0 : a.rank - b.rank;
}

/** Whether a piece has reason to exist: a mark has none without text. */
export function hasContent(piece: Piece): boolean {
  const { start, end } = piece;
  return isWidget(piece) ? start < end : Math.floor(start) < Math.floor(end);
}

/** The parts of `pieces` between two places, less the marks with a tag in `except`. */
export function clip(pieces: Piece[], start: number, end: number, except?: Set<Tag>): Piece[] {
  return pieces
    .map((piece) => ({
      ...piece,
      start: Math.max(piece.start, start),
      end: Math.min(piece.end, end),
    }))
    .filter((piece) => hasContent(piece) && !except?.has(piece.tag));
}

function nodeTypeOf(piece: Piece): NodeType {
  if (!isWidget(piece)) return "attributeElement";
  return piece.tag.dom?.firstChild ? "rawElement" : "uiElement";
}

/** The nodes between two places. Of two marks that overlap, the later is split. */
export function nest(from: number, to: number, pieces: Piece[]): Shape[] {
  const lastFirst = (a: Piece, b: Piece): number => inTreeOrder(b, a);
  const stack = [...pieces].sort(lastFirst);
  const elements: Shape[] = [];
  while (stack.length) {
    const outer = stack.pop()!;
    const { tag, start, end } = outer;
    const inner: Piece[] = [];
    while (stack.length && stack.at(-1)!.start < end) inner.push(stack.pop()!);
    const overhanging = inner.filter((piece) => piece.end > end);
    for (const piece of overhanging) stack.push({ ...piece, start: end });
    if (overhanging.length) stack.sort(lastFirst);
    elements.push({
      type: nodeTypeOf(outer),
      name: tag.tagName,
      start,
      end,
      tag,
      children: () => nest(start, end, clip(inner, start, end)),
    });
  }
  return withText(from, to, elements);
}
