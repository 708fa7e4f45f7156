// Boundary points: the one notion of a position that the three APIs share.
import { lineage, sameItem, type Item } from "./item";

/** Between two children of an element, or two characters of a text. */
export interface Point {
  readonly item: Item;
  readonly offset: number;
}

export type Points = [start: Point, end: Point];

export function pointIn(item: Item, offset: number): Point {
  const fits = Number.isInteger(offset) && offset >= 0;
  if (fits && (item.isText ? offset <= item.size : !offset || item.child(offset - 1))) {
    return { item, offset };
  }
  throw new DOMException(`There is no offset ${offset} in ${item.shape.name}`, "IndexSizeError");
}

/** The point just before or after `item`. */
export function beside({ parent, index }: Item, after: boolean): Point {
  if (!parent) throw new DOMException("The node has no parent", "InvalidNodeTypeError");
  return { item: parent, offset: index + Number(after) };
}

/** The first or last point inside `item`. */
function edgeOf(item: Item, last: boolean): Point {
  return { item, offset: last ? item.size : 0 };
}

export function around(item: Item): Points {
  return [beside(item, false), beside(item, true)];
}

export function inside(item: Item): Points {
  return [edgeOf(item, false), edgeOf(item, true)];
}

/** Its offset in the document, with the fraction that orders it among the widgets there. */
export function placeOf({ item, offset }: Point): number {
  if (!offset) return item.shape.start;
  return item.isText ? item.from + offset : (item.children.at(offset)?.start ?? item.shape.end);
}

export function offsetOf(point: Point): number {
  return Math.floor(placeOf(point));
}

/** The index of each of its ancestors below the root, and then its offset. */
export function pathOf({ item, offset }: Point): number[] {
  return [...lineage(item).map(({ index }) => index), offset].slice(1);
}

/** The deepest node that holds both points. */
export function commonAncestor(points: Points): Item {
  const [items, others] = points.map(({ item }) => lineage(item));
  const parting = items.findIndex((item, depth) => item.index !== others[depth]?.index);
  return items[parting - 1] ?? points[0].item;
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
  const depth = first.findIndex((index, depth) => index !== second[depth]);
  if (depth < 0) return first.length < second.length ? -1 : 0;
  return first[depth] < second[depth] ? -1 : 1;
}

/** The child just after or before a point. */
export function neighbour({ item, offset }: Point, forward: boolean): Item | undefined {
  return item.child(forward ? offset : offset - 1);
}

/** The point on the other side of the next tag, if a tag comes next. A text has tags too. */
export function cross(point: Point, forward: boolean): Point | undefined {
  const { item, offset } = point;
  const child = neighbour(point, forward);
  if (child) return edgeOf(child, !forward);
  if (!item.parent || (item.isText && offset !== (forward ? item.size : 0))) return undefined;
  return beside(item, forward);
}

/** The index of the first child that reaches `offset`. Gallops, so as not to ask for their number. */
function indexAt({ children }: Item, offset: number): number {
  if (children.indexAt) return children.indexAt(offset);
  let index = 0;
  const passes = (count: number): boolean => (children.at(count - 1)?.end ?? offset) < offset;
  let step = 1;
  while (passes(step)) step *= 2;
  while ((step >>= 1)) if (passes(index + step)) index += step;
  return index;
}

/** All points at a document offset, in order. */
export function pointsAt(root: Item, offset: number): Point[] {
  let point: Point | undefined;
  for (let item = root; !point;) {
    const index = item.isText ? offset - item.from : indexAt(item, offset);
    const child = item.child(index);
    if (child && child.from < offset) item = child;
    else point = { item, offset: index };
  }
  const points: Point[] = [];
  for (; point && offsetOf(point) === offset; point = cross(point, true)) points.push(point);
  return points;
}

/** The points that hug some text: in text nodes where there are any. */
export function pointsAround(root: Item, from: number, to: number): Points {
  const starts = pointsAt(root, from);
  if (from < to) return [starts.at(-1)!, pointsAt(root, to)[0]];
  const point =
    starts.find(({ item }) => item.isText) ??
    starts.find(({ item }) => item.shape.type === "containerElement") ??
    starts[0];
  return [point, point];
}
