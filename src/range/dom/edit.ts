// Edits between boundary points. They work in places, which tell apart the points at one offset.
import type { ChangeSpec, StateEffect } from "@codemirror/state";
import { clamp } from "../../core/text";
import type { Content } from "../tree/html";
import { tagsAround } from "../tree/item";
import { add, drop, type Piece, type Tag } from "../tree/marks";
import { hasContent, survey, WIDGET, type Survey } from "../tree/pieces";
import { offsetOf, placeOf, type Points } from "../tree/point";
import { marksOf } from "../tree/version";

/** What an edit dispatches. The effects refer to the text after the changes. */
export interface Edit {
  changes: ChangeSpec;
  effects: StateEffect<unknown>[];
}

/** Fractions that keep what is inserted, and then what follows, behind all else at an offset. */
const INSERTED = 0.25;
const FOLLOWING = 0.5;

/** The pieces that touch a range, and its two places among them. */
export function surveyBetween(
  points: Points,
): Pick<Survey, "pieces"> & Pick<Piece, "start" | "end"> {
  const { item } = points[0];
  const [from, to] = points.map(offsetOf);
  const { pieces, pastWidgets } = survey(marksOf(item.tree.editor), from, to);
  // The syntax tree has no widgets, so those at a range's edges are outside it.
  const [first, last] = item.tree.version!.kind === "lines" ? points.map(placeOf) : [Infinity, to];
  const start = Math.min(item.isWidget ? item.shape.end : first, pastWidgets(from));
  return { pieces, start, end: clamp(last, start, pastWidgets(to)) };
}

/** The highest rank of the marks in `around`. */
function rankWithin(pieces: Piece[], around: Set<Tag>): number {
  const marks = pieces.filter(({ tag, rank }) => around.has(tag) && rank !== WIDGET);
  return Math.max(0, ...marks.map(({ rank }) => rank));
}

/** The effects that replace each piece by what `change` makes of it. */
function rewrite(
  pieces: Survey["pieces"],
  change: (piece: Piece) => Piece[],
): StateEffect<unknown>[] {
  return pieces.flatMap((piece) => [
    drop.of(piece.decoration),
    ...change(piece).filter(hasContent).map(add),
  ]);
}

/** Puts `content` in the place of what lies between two points, inside the marks at the start, if any. */
export function replacing(points: Points, content: Content): Edit | null {
  const { item } = points[0];
  const { pieces, start, end } = surveyBetween(points);
  const [from, to] = points.map(offsetOf);
  const { text } = content;
  const inserts = text.length + content.pieces.length > 0;
  if (!inserts && start === end) return null;
  const around = tagsAround(item);
  const after = (place: number): number =>
    Math.max(place, end) - to + from + text.length + (Math.floor(place) > to ? 0 : FOLLOWING);
  const holdsPoint = (piece: Piece): boolean =>
    around.has(piece.tag) && piece.rank !== WIDGET && piece.start <= start && piece.end >= start;
  const spansPoint = (piece: Piece): boolean => piece.start < start && piece.end > start;
  const widgets = [...pieces, ...content.pieces].some(({ rank }) => rank === WIDGET);
  // Away from widgets, most marks move as they should by themselves.
  const moving = pieces.filter((piece) =>
    widgets
      ? piece.start < from + 1 || piece.end >= to
      : text.length && holdsPoint(piece) !== spansPoint(piece),
  );
  const effects = rewrite(moving, (piece) => {
    const following = { ...piece, start: after(piece.start), end: after(piece.end) };
    // At a line's edge, what is inserted may be outside a mark that goes on in the next line.
    if (holdsPoint(piece) || (spansPoint(piece) && !inserts)) {
      return [{ ...piece, end: following.end }];
    }
    return [{ ...piece, end: Math.min(piece.end, start) }, following];
  });

  const rank = rankWithin(pieces, around);
  const drawn = new Set<Element | undefined>();
  if (content.pieces.some(({ tag }) => tag.dom)) {
    marksOf(item.tree.editor).between(0, Infinity, (_from, _to, { spec }) => {
      drawn.add(spec.tag.dom);
    });
  }
  for (const { tag, ...piece } of content.pieces) {
    // One element cannot be in two places.
    const dom = drawn.has(tag.dom) ? (tag.dom?.cloneNode(true) as Element) : tag.dom;
    effects.push(
      add({
        tag: { ...tag, dom },
        start: piece.start + from + INSERTED,
        end: piece.end + from + INSERTED,
        rank: piece.rank + rank,
      }),
    );
  }
  return { changes: { from, to, insert: text }, effects };
}

/** Marks what lies between two points: inside the marks that hold them, and outside all others. */
export function surrounding(points: Points, tag: Tag): Edit {
  const { pieces, start, end } = surveyBetween(points);
  const around = tagsAround(points[0].item);
  const rank = rankWithin(pieces, around) + 1;
  const effects = rewrite(pieces, (piece) => [
    around.has(piece.tag) ? piece : { ...piece, rank: piece.rank + rank },
  ]);
  return { changes: [], effects: [...effects, add({ tag, start, end, rank })] };
}
