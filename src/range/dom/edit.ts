// Edits between boundary points.
//
// Left to CodeMirror's mapping, text that is inserted at the edge of a mark stays outside it, and a
// deletion cannot tell two widgets at one offset apart. Boundary points say more than that:
//
//     <b>a[]</b>    insert "x"    <b>ax</b>
//     <b>a</b>[]    insert "x"    <b>a</b>x
//
// So these edits work in places (see tree/pieces.ts), and put back each piece that would go astray.
import type { ChangeSpec, StateEffect } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import { clamp } from "../../core/text";
import type { Content } from "../tree/content";
import { tagsAround } from "../tree/item";
import { addPiece, removeDecoration } from "../tree/marks";
import {
  hasContent,
  isWidget,
  survey,
  type Piece,
  type PieceSpec,
  type StoredPiece,
} from "../tree/pieces";
import { extentBetween, placeOf, type Points } from "../tree/point";
import type { Tag } from "../tree/tag";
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
interface Surroundings {
  pieces: StoredPiece[];
  /** The places of the range's ends. */
  start: number;
  end: number;
  /** The marks that hold the range. */
  enclosing: Set<Tag>;
  /** The highest rank of those, or 0. */
  enclosingRank: number;
}

/** `container` is the node whose marks count as holding the range. */
export function surroundingsOf(points: Points, container = points.start.item): Surroundings {
  const { item } = points.start;
  const { from, to } = extentBetween(points);
  const { pieces, pastWidgets } = survey(marksOf(item.tree.editor), from, to);
  let start = pastWidgets(from);
  let end: number;
  let marks: Piece[];
  if (item.tree.version!.kind === "lines") {
    start = Math.min(start, item.isWidget ? item.shape.end : placeOf(points.start));
    end = clamp(placeOf(points.end), start, pastWidgets(to));
    const tags = tagsAround(container);
    marks = pieces.filter((piece) => tags.has(piece.tag) && !isWidget(piece));
  } else {
    // The syntax tree has neither widgets nor marks: those at a range's edges are outside it.
    end = Math.max(start, to);
    marks = pieces.filter((piece) => piece.start < start && piece.end > end);
  }
  return {
    pieces,
    start,
    end,
    enclosing: new Set(marks.map(({ tag }) => tag)),
    enclosingRank: Math.max(0, ...marks.map(({ rank }) => rank)),
  };
}

/** The effects that replace each piece by what `change` makes of it. */
function rewrite(pieces: StoredPiece[], change: (piece: Piece) => Piece[]): StateEffect<unknown>[] {
  return pieces.flatMap((piece) => [
    removeDecoration.of(piece.decoration),
    ...change(piece).filter(hasContent).map(addPiece),
  ]);
}

/** The elements that the editor's widgets show. */
function shownElements(editor: Editor): Set<Element> {
  const elements = new Set<Element>();
  marksOf(editor).between(0, Infinity, (_from, _to, decoration) => {
    const { tag }: PieceSpec = decoration.spec;
    if (tag.dom) elements.add(tag.dom);
  });
  return elements;
}

/** The effects that add the pieces of content that is inserted at `from`, inside marks of `rank`. */
function insertPieces(
  editor: Editor,
  pieces: Piece[],
  from: number,
  rank: number,
): StateEffect<unknown>[] {
  const shown = pieces.some(({ tag }) => tag.dom) ? shownElements(editor) : new Set();
  return pieces.map((piece) => {
    let { dom } = piece.tag;
    // One element cannot be in two places.
    if (dom && shown.has(dom)) dom = dom.cloneNode(true) as Element;
    return addPiece({
      tag: { ...piece.tag, dom },
      start: piece.start + from + INSERTED,
      end: piece.end + from + INSERTED,
      rank: piece.rank + rank,
    });
  });
}

/** Replaces what lies between two points, inside the marks at the start. Null for no change. */
export function replacing(points: Points, content: Content): Edit | null {
  const { pieces, start, end, enclosing, enclosingRank } = surroundingsOf(points);
  const { from, to } = extentBetween(points);
  const { text } = content;
  const inserts = text.length > 0 || content.pieces.length > 0;
  if (!inserts && start === end) return null;

  /** Where a place goes if it is to end up after the content. */
  const afterContent = (place: number): number => {
    const shifted = Math.max(place, end) - to + from + text.length;
    return Math.floor(place) > to ? shifted : shifted + FOLLOWING;
  };
  const getsContent = (piece: Piece): boolean =>
    enclosing.has(piece.tag) && piece.start <= start && piece.end >= start;
  const spansStart = (piece: Piece): boolean => piece.start < start && piece.end > start;
  const involvesWidgets = pieces.some(isWidget) || content.pieces.some(isWidget);
  const goesAstray = (piece: Piece): boolean => {
    if (involvesWidgets) return Math.floor(piece.start) <= from || piece.end >= to;
    // Mapping puts inserted text into just those marks that span its place.
    return text.length > 0 && getsContent(piece) !== spansStart(piece);
  };

  const moved = rewrite(pieces.filter(goesAstray), (piece) => {
    const staysWhole = getsContent(piece) || (spansStart(piece) && !inserts);
    if (staysWhole) return [{ ...piece, end: afterContent(piece.end) }];
    // At a line's edge, what is inserted may be outside a mark that goes on in the next line.
    return [
      { ...piece, end: Math.min(piece.end, start) },
      { ...piece, start: afterContent(piece.start), end: afterContent(piece.end) },
    ];
  });
  const inserted = insertPieces(points.start.item.tree.editor, content.pieces, from, enclosingRank);
  return { changes: { from, to, insert: text }, effects: [...moved, ...inserted] };
}

/** Marks what lies between two points: inside the marks that hold them, and outside all others. */
export function surrounding(points: Points, tag: Tag): Edit {
  const { pieces, start, end, enclosing, enclosingRank } = surroundingsOf(points);
  const rank = enclosingRank + 1;
  const effects = rewrite(pieces, (piece) => [
    enclosing.has(piece.tag) ? piece : { ...piece, rank: piece.rank + rank },
  ]);
  return { changes: [], effects: [...effects, addPiece({ tag, start, end, rank })] };
}
