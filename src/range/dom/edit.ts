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

/** A range among the pieces that touch it. */
interface Setting extends Pick<Survey, "pieces"> {
  start: number;
  end: number;
  /** The marks that hold it. */
  around: Set<Tag>;
  /** The highest rank of those. */
  rank: number;
}

/** `holder` is the node whose marks count as holding the range. */
export function settingOf(points: Points, holder = points[0].item): Setting {
  const { item } = points[0];
  const [from, to] = points.map(offsetOf);
  const { pieces, pastWidgets } = survey(marksOf(item.tree.editor), from, to);
  // The syntax tree has neither widgets nor marks: those at a range's edges are outside it.
  const exact = item.tree.version!.kind === "lines";
  const [first, last] = exact ? points.map(placeOf) : [Infinity, to];
  const start = Math.min(item.isWidget ? item.shape.end : first, pastWidgets(from));
  const end = clamp(last, start, pastWidgets(to));
  const tags = tagsAround(holder);
  const marks = pieces.filter((piece) =>
    exact ? tags.has(piece.tag) && piece.rank !== WIDGET : piece.start < start && piece.end > end,
  );
  const around = new Set(marks.map(({ tag }) => tag));
  return { pieces, start, end, around, rank: Math.max(0, ...marks.map(({ rank }) => rank)) };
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

/** Replaces what lies between two points, inside the marks at the start. Null for no change. */
export function replacing(points: Points, content: Content): Edit | null {
  const { pieces, start, end, around, rank } = settingOf(points);
  const [from, to] = points.map(offsetOf);
  const { text } = content;
  const inserts = text.length + content.pieces.length > 0;
  if (!inserts && start === end) return null;
  const after = (place: number): number =>
    Math.max(place, end) - to + from + text.length + (Math.floor(place) > to ? 0 : FOLLOWING);
  const holdsPoint = (piece: Piece): boolean =>
    around.has(piece.tag) && piece.start <= start && piece.end >= start;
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

  const drawn = new Set<Element | undefined>();
  if (content.pieces.some(({ tag }) => tag.dom)) {
    marksOf(points[0].item.tree.editor).between(0, Infinity, (_from, _to, { spec }) => {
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
  const { pieces, start, end, around, rank: outer } = settingOf(points);
  const rank = outer + 1;
  const effects = rewrite(pieces, (piece) => [
    around.has(piece.tag) ? piece : { ...piece, rank: piece.rank + rank },
  ]);
  return { changes: [], effects: [...effects, add({ tag, start, end, rank })] };
}
