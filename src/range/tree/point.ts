// Boundary points: the one notion of a position that the three APIs share.
//
// As in the DOM, a point is a node and an offset in it, and several points can lie at one offset of
// the document. A text counts as having a start and an end tag, so `<line>a<b>c</b></line>` has four
// points between "a" and "c":
//
//     ("a", 1)    (line, 1)    (b, 0)    ("c", 0)
import type { Extent } from "../../core/edits";
import { lineage, sameItem, type Item } from "./item";

/** Between two children of an element, or two characters of a text. */
export interface Point {
  readonly item: Item;
  readonly offset: number;
}

/** The two ends of a range, in one tree. */
export interface Points {
  readonly start: Point;
  readonly end: Point;
}

function hasOffset(item: Item, offset: number): boolean {
  if (!Number.isInteger(offset) || offset < 0) return false;
  if (item.isText) return offset <= item.size;
  // Asking for the number of children could parse the whole text.
  return offset === 0 || item.child(offset - 1) !== undefined;
}

export function pointIn(item: Item, offset: number): Point {
  if (hasOffset(item, offset)) return { item, offset };
  throw new DOMException(`There is no offset ${offset} in ${item.shape.name}`, "IndexSizeError");
}

export function pointBefore({ parent, index }: Item): Point {
  if (!parent) throw new DOMException("The node has no parent", "InvalidNodeTypeError");
  return { item: parent, offset: index };
}

export function pointAfter(item: Item): Point {
  return { item: pointBefore(item).item, offset: item.index + 1 };
}

/** The point after `item` when going forward, and the one before it when going backward. */
export function pointPast(item: Item, forward: boolean): Point {
  return forward ? pointAfter(item) : pointBefore(item);
}

export function around(item: Item): Points {
  return { start: pointBefore(item), end: pointAfter(item) };
}

export function inside(item: Item): Points {
  return { start: { item, offset: 0 }, end: { item, offset: item.size } };
}

export function collapsedAt(point: Point): Points {
  return { start: point, end: point };
}

/** Its offset in the document, with the fraction that orders it among the widgets there. */
export function placeOf({ item, offset }: Point): number {
  if (offset === 0) return item.shape.start;
  if (item.isText) return item.from + offset;
  return item.children.at(offset)?.start ?? item.shape.end;
}

export function offsetOf(point: Point): number {
  return Math.floor(placeOf(point));
}

/** The offsets of two points in their version of the document. */
export function extentBetween({ start, end }: Points): Extent {
  return { from: offsetOf(start), to: offsetOf(end) };
}

/** The child indexes that lead from the root to its node, and then its offset. */
export function pathOf({ item, offset }: Point): number[] {
  const belowRoot = lineage(item).slice(1);
  return [...belowRoot.map(({ index }) => index), offset];
}

/** The deepest node that holds both points. */
export function commonAncestor({ start, end }: Points): Item {
  const startItems = lineage(start.item);
  const endItems = lineage(end.item);
  const parting = startItems.findIndex((item, depth) => item.index !== endItems[depth]?.index);
  return parting > 0 ? startItems[parting - 1] : start.item;
}

export function samePoint(a: Point, b: Point): boolean {
  return a.offset === b.offset && sameItem(a.item, b.item);
}

export function assertSameTree(a: Item, b: Item): void {
  if (a.tree === b.tree) return;
  const message = "The node belongs to another editor, kind of tree, fragment or version";
  throw new DOMException(message, "WrongDocumentError");
}

/** -1, 0 or 1, as `a` is before, at or after `b` in tree order. */
export function compare(a: Point, b: Point): number {
  assertSameTree(a.item, b.item);
  const first = pathOf(a);
  const second = pathOf(b);
  const shared = Math.min(first.length, second.length);
  for (let depth = 0; depth < shared; depth++) {
    if (first[depth] !== second[depth]) return first[depth] < second[depth] ? -1 : 1;
  }
  // The point just before a node comes before all points inside it.
  return Math.sign(first.length - second.length);
}

/** The child just after or before a point. */
export function neighbour({ item, offset }: Point, forward: boolean): Item | undefined {
  return item.child(forward ? offset : offset - 1);
}

/** The point on the other side of the next tag. Undefined if a character comes next, or nothing. */
export function crossTag(point: Point, forward: boolean): Point | undefined {
  const { item, offset } = point;
  const child = neighbour(point, forward);
  if (child) return { item: child, offset: forward ? 0 : child.size };
  const facesCharacter = item.isText && offset !== (forward ? item.size : 0);
  return item.parent && !facesCharacter ? pointPast(item, forward) : undefined;
}

/** The index of the first child that reaches `offset`. Gallops, so as not to ask for their number. */
function childIndexAt({ children }: Item, offset: number): number {
  if (children.indexAt) return children.indexAt(offset);
  const endsEarlier = (index: number): boolean => (children.at(index)?.end ?? offset) < offset;
  let step = 1;
  while (endsEarlier(step - 1)) step *= 2;
  let index = 0;
  for (step /= 2; step >= 1; step /= 2) {
    if (endsEarlier(index + step - 1)) index += step;
  }
  return index;
}

function firstPointAt(root: Item, offset: number): Point {
  let item = root;
  while (!item.isText) {
    const index = childIndexAt(item, offset);
    const child = item.child(index);
    if (!child || child.from >= offset) return { item, offset: index };
    item = child;
  }
  return { item, offset: offset - item.from };
}

/** All points at a document offset, in order. */
export function pointsAt(root: Item, offset: number): Point[] {
  const points: Point[] = [];
  let point: Point | undefined = firstPointAt(root, offset);
  while (point && offsetOf(point) === offset) {
    points.push(point);
    point = crossTag(point, true);
  }
  return points;
}

/** The points that hug some text: in text nodes where there are any. */
export function pointsAround(root: Item, from: number, to: number): Points {
  const starts = pointsAt(root, from);
  if (from < to) return { start: starts.at(-1)!, end: pointsAt(root, to)[0] };
  return collapsedAt(
    starts.find(({ item }) => item.isText) ??
      starts.find(({ item }) => item.shape.type === "containerElement") ??
      starts[0],
  );
}
