// Edits between boundary points. They work in places, which tell apart the points at one offset.
import type { ChangeSpec, StateEffect } from "@codemirror/state";
import type { Content } from "../tree/html";
import { tagsAround } from "../tree/item";
import { add, drop, PAST_WIDGETS, type Piece, type Tag } from "../tree/marks";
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
  const { pieces, settle } = survey(marksOf(item.tree.editor), from, to);
  // The syntax tree has no widgets, so those at a range's edges are outside it.
  let [start, end] =
    item.tree.version!.kind === "lines" ? points.map(placeOf) : [from + PAST_WIDGETS, to];
  if (item.shape.tag && item.shape.type !== "attributeElement") start = item.shape.end;
  start = settle(start);
  end = Math.max(start, settle(end));
  return { pieces, start, end };
}

/** The highest rank of the marks in `around`. */
function rankWithin(pieces: Piece[], around: Set<Tag>): number {
  const marks = pieces.filter(({ tag, rank }) => around.has(tag) && rank !== WIDGET);
  return Math.max(0, ...marks.map(({ rank }) => rank));
}

/** The effects that replace each piece that touches `from` or `to` by what `change` makes of it. */
function rewrite(
  pieces: Survey["pieces"],
  [from, to]: number[],
  change: (piece: Piece) => Piece,
): StateEffect<unknown>[] {
  return pieces
    .filter(({ start, end }) => start < from + 1 || end >= to)
    .flatMap((piece) => [
      drop.of(piece.decoration),
      ...[change(piece)].filter(hasContent).map(add),
    ]);
}

/** Puts `content` in the place of what lies between two points, inside the marks at the start. */
export function replacing(points: Points, content: Content): Edit {
  const { item } = points[0];
  const { pieces, start, end } = surveyBetween(points);
  const [from, to] = points.map(offsetOf);
  const { text } = content;
  const around = tagsAround(item);
  const after = (place: number): number =>
    Math.max(place, end) - to + from + text.length + (Math.floor(place) > to ? 0 : FOLLOWING);
  const holdsPoint = ({ tag, rank }: Piece): boolean => around.has(tag) && rank !== WIDGET;
  // Away from widgets, the marks that take in no new text move well enough by themselves.
  const widgets = [...pieces, ...content.pieces].some(({ rank }) => rank === WIDGET);
  const moving = pieces.filter((piece) => widgets || (text.length && holdsPoint(piece)));
  const effects = rewrite(moving, [from, to], (piece) => ({
    ...piece,
    start: piece.start < start || holdsPoint(piece) ? piece.start : after(piece.start),
    end: piece.end > start || holdsPoint(piece) ? after(piece.end) : piece.end,
  }));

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
  const effects = rewrite(pieces, points.map(offsetOf), (piece) =>
    around.has(piece.tag) ? piece : { ...piece, rank: piece.rank + rank },
  );
  return { changes: [], effects: [...effects, add({ tag, start, end, rank })] };
}
