import type { Editor } from "../../core/editor";
import { Checkable } from "../tree/is";
import { sameItem, type Item } from "../tree/item";
import { itemOf, nodeOf, type DocNode } from "../tree/node";
import {
  around,
  commonAncestor,
  compare,
  cross,
  inside,
  neighbour,
  pointsAround,
  type Point,
  type Points,
} from "../tree/point";
import { presentExtent } from "../tree/successor";
import { rootOf, type TreeKind } from "../tree/version";
import { pointOf, positionAt, ViewPosition } from "./position";
import { TextProxy } from "./text-proxy";
import { ViewTreeWalker, type ViewTreeWalkerOptions, type ViewTreeWalkerValue } from "./walker";

/** A range of any of the APIs. */
interface AnyRange {
  readonly editor: Editor;
  readonly from: number;
  readonly to: number;
  /** @internal */
  readonly points?: Points;
  /** @internal */
  readonly kind?: TreeKind;
}

function between([start, end]: Points): ViewRange {
  return new ViewRange(positionAt(start), positionAt(end));
}

/**
 * Moves over the tags that hold no content: those of texts, marks and plain widgets, and for a
 * range's start, a line's start tag. With `intoText` it may end up at the edge of a text.
 */
function slide(point: Point, forward: boolean, isStart: boolean, intoText: boolean): Point {
  let outside = point;
  for (let next; (next = cross(point, forward)); point = next) {
    const enters = next.item.depth > point.item.depth;
    const { shape, tree, depth } = (enters ? next : point).item;
    const startsLine = enters === forward && depth === 1 && tree.version?.kind === "lines";
    if (!/^(\$|attribute|ui)/.test(shape.type) && !(isStart && startsLine)) break;
    if (!next.item.isText) outside = next;
  }
  return intoText ? point : outside;
}

/** An immutable range in one version of the tree. */
export class ViewRange extends Checkable {
  readonly type = "range";
  readonly start: ViewPosition;
  readonly end: ViewPosition;

  /** Without `end`, it is collapsed. */
  constructor(start: ViewPosition, end?: ViewPosition | null) {
    super();
    end ??= start;
    if (compare(pointOf(start), pointOf(end)) > 0) {
      throw new RangeError("A range cannot end before it starts");
    }
    this.start = positionAt(pointOf(start));
    this.end = positionAt(pointOf(end));
  }

  /** The range over an element's children. */
  static in(element: DocNode): ViewRange {
    return between(inside(itemOf(element)));
  }

  /** The range around a node or a text proxy. */
  static on(item: DocNode | TextProxy): ViewRange {
    return between(item instanceof TextProxy ? item.points : around(itemOf(item)));
  }

  static fromParentsAndOffsets(
    startParent: DocNode,
    startOffset: number,
    endParent: DocNode,
    endOffset: number,
  ): ViewRange {
    return new ViewRange(
      new ViewPosition(startParent, startOffset),
      new ViewPosition(endParent, endOffset),
    );
  }

  /** The range from `position` to `shift` offsets after it, or before it if that is negative. */
  static fromPositionAndShift(position: ViewPosition, shift: number): ViewRange {
    const shifted = position.getShiftedBy(shift);
    return shift < 0 ? new ViewRange(shifted, position) : new ViewRange(position, shifted);
  }

  /** Converts a range of any API. `kind` defaults to that of its own tree, or else to `"lines"`. */
  static from(range: AnyRange, kind?: TreeKind): ViewRange {
    const { editor, points } = range;
    if (!editor) throw new TypeError("Expected a range that knows its editor");
    if (points && (!kind || kind === points[0].item.tree.version?.kind)) return between(points);
    const root = rootOf(editor, kind ?? range.kind ?? "lines");
    return between(pointsAround(root, range.from, range.to));
  }

  /** @internal */
  get points(): Points {
    return [pointOf(this.start), pointOf(this.end)];
  }

  get editor(): Editor {
    return this.points[0].item.tree.editor;
  }

  /** The document offset of its start, in the text as it is now. */
  get from(): number {
    return presentExtent(this.points).from;
  }

  /** The document offset of its end, in the text as it is now. */
  get to(): number {
    return presentExtent(this.points).to;
  }

  get isCollapsed(): boolean {
    return this.start.isEqual(this.end);
  }

  /** Whether both ends have the same parent. */
  get isFlat(): boolean {
    const [start, end] = this.points;
    return sameItem(start.item, end.item);
  }

  get root(): DocNode {
    return this.start.root;
  }

  /** Walks it, without the `elementEnd` steps. */
  [Symbol.iterator](): IterableIterator<ViewTreeWalkerValue> {
    return this.getWalker({ ignoreElementEnd: true });
  }

  getWalker(options?: ViewTreeWalkerOptions): ViewTreeWalker {
    return new ViewTreeWalker({ ...options, boundaries: this });
  }

  /** The elements that start in it, and its text. */
  *getItems(options?: ViewTreeWalkerOptions): IterableIterator<DocNode | TextProxy> {
    for (const { item } of this.getWalker({ ...options, ignoreElementEnd: true })) yield item;
  }

  /** The walker's own position, and that after each of its steps. */
  *getPositions(options?: ViewTreeWalkerOptions): IterableIterator<ViewPosition> {
    const walker = this.getWalker(options);
    yield walker.position;
    for (const { nextPosition } of walker) yield nextPosition;
  }

  clone(): ViewRange {
    return between(this.points);
  }

  isEqual(other: ViewRange): boolean {
    return this.start.isEqual(other.start) && this.end.isEqual(other.end);
  }

  /** Whether `position` is strictly between its ends. */
  containsPosition(position: ViewPosition): boolean {
    return this.start.isBefore(position) && this.end.isAfter(position);
  }

  /** With `loose`, a range that is not collapsed may share its ends. */
  containsRange(other: ViewRange, loose = false): boolean {
    const holds = (side: "start" | "end"): boolean =>
      this.containsPosition(other[side]) ||
      (loose && !other.isCollapsed && this[side].isEqual(other[side]));
    return holds("start") && holds("end");
  }

  /** Ranges that only touch do not intersect. */
  isIntersecting(other: ViewRange): boolean {
    return this.start.isBefore(other.end) && this.end.isAfter(other.start);
  }

  getIntersection(other: ViewRange): ViewRange | null {
    if (!this.isIntersecting(other)) return null;
    const inner = (side: "start" | "end"): ViewPosition =>
      this.containsPosition(other[side]) ? other[side] : this[side];
    return new ViewRange(inner("start"), inner("end"));
  }

  /** The parts of it, none to two, that are not in `other`. */
  getDifference(other: ViewRange): ViewRange[] {
    if (!this.isIntersecting(other)) return [this.clone()];
    const parts: ViewRange[] = [];
    if (this.containsPosition(other.start)) parts.push(new ViewRange(this.start, other.start));
    if (this.containsPosition(other.end)) parts.push(new ViewRange(other.end, this.end));
    return parts;
  }

  /** The deepest node that holds both ends. */
  getCommonAncestor(): DocNode {
    return nodeOf(commonAncestor(this.points));
  }

  /** The element that it holds, if it holds that and nothing else. */
  getContainedElement(): DocNode | null {
    const [first, last] = this.points.map((point, index): Item | undefined => {
      const outside = point.item.isText ? cross(point, !index) : point;
      return outside && neighbour(outside, !index);
    });
    return first && !first.isText && sameItem(first, last) ? nodeOf(first) : null;
  }

  /** The largest range with the same content: `<b>a</b>{b}` gives `<b>a[</b>b]`. */
  getEnlarged(): ViewRange {
    const [start, end] = this.points;
    return between([slide(start, false, true, false), slide(end, true, false, false)]);
  }

  /** The smallest range with the same content: `<b>a[</b>b]` gives `<b>a</b>{b}`. */
  getTrimmed(): ViewRange {
    const [start, end] = this.points;
    const first = slide(start, true, true, true);
    const last = slide(end, false, false, true);
    if (compare(first, last) < 0) return between([first, last]);
    return new ViewRange(positionAt(slide(start, true, true, false)));
  }

  toJSON(): Record<"start" | "end", ReturnType<ViewPosition["toJSON"]>> {
    return { start: this.start.toJSON(), end: this.end.toJSON() };
  }
}
