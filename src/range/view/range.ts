import type { Editor } from "../../core/editor";
import { Checkable } from "../tree/is";
import { sameItem, type Item } from "../tree/item";
import { itemOf, nodeOf, type DocNode } from "../tree/node";
import {
  around,
  commonAncestor,
  compare,
  crossTag,
  inside,
  neighbour,
  pointsAround,
  type Point,
  type Points,
} from "../tree/point";
import type { NodeType } from "../tree/shape";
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

function between({ start, end }: Points): ViewRange {
  return new ViewRange(positionAt(start), positionAt(end));
}

/** The nodes whose tags are no content of a range. */
const transparentTypes: NodeType[] = ["$text", "attributeElement", "uiElement"];

/** Where a slide stops. */
interface Slide {
  /** The furthest point, which may be at the edge of a text. */
  furthest: Point;
  /** The furthest point that is in an element, or where the slide began if it reached none. */
  inElement: Point;
}

/**
 * Moves one end of a range over the tags that are no content: those of texts, marks and plain
 * widgets. The start also moves over a line's start tag; the line's break is in its end tag.
 */
function slide(points: Points, side: keyof Points, direction: "forward" | "backward"): Slide {
  const forward = direction === "forward";
  let point = points[side];
  let inElement = point;
  for (let next = crossTag(point, forward); next; next = crossTag(point, forward)) {
    const enters = next.item.depth > point.item.depth;
    const crossed = enters ? next.item : point.item;
    const isStartTag = enters === forward;
    const isTransparent =
      transparentTypes.includes(crossed.shape.type) ||
      (side === "start" && isStartTag && crossed.isLine);
    if (!isTransparent) break;
    point = next;
    if (!point.item.isText) inElement = point;
  }
  return { furthest: point, inElement };
}

/** The node just after or before a point. From the edge of a text, that is the text's sibling. */
function nodeNextTo(point: Point, forward: boolean): Item | undefined {
  const inElement = point.item.isText ? crossTag(point, forward) : point;
  return inElement && neighbour(inElement, forward);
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
    if (points && (!kind || kind === points.start.item.tree.version?.kind)) return between(points);
    const root = rootOf(editor, kind ?? range.kind ?? "lines");
    return between(pointsAround(root, range.from, range.to));
  }

  /** @internal */
  get points(): Points {
    return { start: pointOf(this.start), end: pointOf(this.end) };
  }

  get editor(): Editor {
    return this.points.start.item.tree.editor;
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
    const { start, end } = this.points;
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
    const first = nodeNextTo(this.points.start, true);
    const last = nodeNextTo(this.points.end, false);
    return first && !first.isText && sameItem(first, last) ? nodeOf(first) : null;
  }

  /** The largest range with the same content: `<b>a</b>{b}` gives `<b>a[</b>b]`. */
  getEnlarged(): ViewRange {
    const start = slide(this.points, "start", "backward").inElement;
    const end = slide(this.points, "end", "forward").inElement;
    return between({ start, end });
  }

  /** The smallest range with the same content: `<b>a[</b>b]` gives `<b>a</b>{b}`. */
  getTrimmed(): ViewRange {
    const { furthest: start, inElement } = slide(this.points, "start", "forward");
    const end = slide(this.points, "end", "backward").furthest;
    const hasContent = compare(start, end) < 0;
    return hasContent ? between({ start, end }) : new ViewRange(positionAt(inElement));
  }

  toJSON(): Record<"start" | "end", ReturnType<ViewPosition["toJSON"]>> {
    return { start: this.start.toJSON(), end: this.end.toJSON() };
  }
}
