import type { Editor } from "../../core/editor";
import { install } from "../../core/install";
import { docOf } from "../../core/pending";
import { enclose, rectangles } from "../tree/geometry";
import { elementOf, sameItem, type Item } from "../tree/item";
import { marksField } from "../tree/marks";
import { DocNode, itemOf, nodeOf } from "../tree/node";
import {
  DOCUMENT_FRAGMENT_NODE,
  DOCUMENT_NODE,
  DOCUMENT_TYPE_NODE,
  ELEMENT_NODE,
} from "../tree/node-types";
import {
  around,
  assertSameTree,
  collapsedAt,
  commonAncestor,
  compare,
  inside,
  pointAfter,
  pointBefore,
  pointIn,
  samePoint,
  type Point,
  type Points,
} from "../tree/point";
import { toTag, type ElementSpec } from "../tree/tag";
import type { TreeKind } from "../tree/version";
import { Boundaries } from "./boundaries";
import { replacing, surrounding } from "./edit";
import {
  cloneBetween,
  contentOf,
  parseFragment,
  piecesBetween,
  refuseNode,
  widgetOf,
  type Insertable,
} from "./fragment";

const constants = {
  START_TO_START: 0,
  START_TO_END: 1,
  END_TO_END: 2,
  END_TO_START: 3,
  NODE_BEFORE: 0,
  NODE_AFTER: 1,
  NODE_BEFORE_AND_AFTER: 2,
  NODE_INSIDE: 3,
} as const;

type Constants = typeof constants;

/** As in the DOM, the constants are on the class and on each range. */
const WithConstants = Object.assign(class {}, constants) as Constants & (new () => Constants);
Object.assign(WithConstants.prototype, constants);

/** Which points `compareBoundaryPoints` compares. A constant names the source range's point first. */
const comparedSides: Partial<Record<number, { own: keyof Points; source: keyof Points }>> = {
  [constants.START_TO_START]: { source: "start", own: "start" },
  [constants.START_TO_END]: { source: "start", own: "end" },
  [constants.END_TO_END]: { source: "end", own: "end" },
  [constants.END_TO_START]: { source: "end", own: "start" },
};

/** Where the DOM would leave a start in an empty text before a new element, ours is in the parent. */
function outsideText(start: Point): Point {
  return start.item.isText && start.offset === 0 ? pointBefore(start.item) : start;
}

/** A live DOM `Range` on the document tree. Make one with `createRange()`. */
export class DocRange extends WithConstants {
  readonly editor: Editor;
  readonly #boundaries: Boundaries;
  #released = false;

  /** @internal */
  constructor(editor: Editor, kind: TreeKind) {
    super();
    this.editor = editor;
    this.#boundaries = new Boundaries(editor, kind);
  }

  /** @internal Keeps Vue from wrapping it in a Proxy, through which `#fields` cannot be read. */
  get [Symbol.toStringTag](): string {
    return "DocRange";
  }

  #assertNotReleased(): void {
    if (this.#released) throw new DOMException("The range has been released", "InvalidStateError");
  }

  /** Its boundaries. Every member goes through this, and so throws after `release()`. */
  get #live(): Boundaries {
    this.#assertNotReleased();
    return this.#boundaries;
  }

  /** @internal */
  get points(): Points {
    return this.#live.points;
  }

  /** The document offset of its start. */
  get from(): number {
    return this.#live.span.from;
  }

  /** The document offset of its end. */
  get to(): number {
    return this.#live.span.to;
  }

  get startContainer(): DocNode {
    return nodeOf(this.points.start.item);
  }

  get startOffset(): number {
    return this.points.start.offset;
  }

  get endContainer(): DocNode {
    return nodeOf(this.points.end.item);
  }

  get endOffset(): number {
    return this.points.end.offset;
  }

  /** Whether the two boundary points are one. Two different points may have no text between them. */
  get collapsed(): boolean {
    return samePoint(this.points.start, this.points.end);
  }

  get commonAncestorContainer(): DocNode {
    return nodeOf(commonAncestor(this.points));
  }

  /** `startContainer`, as the Java and C++ bindings have it. The next five are alike. */
  getStartContainer(): DocNode {
    return this.startContainer;
  }

  getStartOffset(): number {
    return this.startOffset;
  }

  getEndContainer(): DocNode {
    return this.endContainer;
  }

  getEndOffset(): number {
    return this.endOffset;
  }

  getCollapsed(): boolean {
    return this.collapsed;
  }

  getCommonAncestorContainer(): DocNode {
    return this.commonAncestorContainer;
  }

  /** The item of a node that has to be in its tree. */
  #own(node: DocNode): Item {
    const { root } = this.#live;
    const item = itemOf(node);
    assertSameTree(item, root);
    return item;
  }

  #point(node: DocNode, offset: number): Point {
    // As in the DOM, the offset is converted to an unsigned integer.
    return pointIn(this.#own(node), offset >>> 0);
  }

  #setStart(point: Point): void {
    const { end } = this.points;
    this.#live.points = compare(point, end) > 0 ? collapsedAt(point) : { start: point, end };
  }

  #setEnd(point: Point): void {
    const { start } = this.points;
    this.#live.points = compare(point, start) < 0 ? collapsedAt(point) : { start, end: point };
  }

  setStart(node: DocNode, offset: number): void {
    this.#setStart(this.#point(node, offset));
  }

  setEnd(node: DocNode, offset: number): void {
    this.#setEnd(this.#point(node, offset));
  }

  setStartBefore(node: DocNode): void {
    this.#setStart(pointBefore(this.#own(node)));
  }

  setStartAfter(node: DocNode): void {
    this.#setStart(pointAfter(this.#own(node)));
  }

  setEndBefore(node: DocNode): void {
    this.#setEnd(pointBefore(this.#own(node)));
  }

  setEndAfter(node: DocNode): void {
    this.#setEnd(pointAfter(this.#own(node)));
  }

  /** Collapses it to its end, or with `toStart` to its start. */
  collapse(toStart = false): void {
    const { start, end } = this.points;
    this.#live.points = collapsedAt(toStart ? start : end);
  }

  /** Selects a node. A line comes with its break. */
  selectNode(node: DocNode): void {
    this.#live.points = around(this.#own(node));
  }

  selectNodeContents(node: DocNode): void {
    this.#live.points = inside(this.#own(node));
  }

  /** -1, 0 or 1, as this range's point is before, at or after the other's. */
  compareBoundaryPoints(how: number, sourceRange: DocRange): number {
    const { points } = this;
    if (!(sourceRange instanceof DocRange)) throw new TypeError("Expected a DocRange");
    // As in the DOM, `how` is converted to an unsigned 16-bit integer.
    const sides = comparedSides[how & 0xffff];
    if (!sides) throw new DOMException(`There is no comparison ${how}`, "NotSupportedError");
    return compare(points[sides.own], sourceRange.points[sides.source]);
  }

  /** -1, 0 or 1, as the point is before, in or after the range. */
  comparePoint(node: DocNode, offset: number): number {
    const point = this.#point(node, offset);
    const { start, end } = this.points;
    if (compare(point, start) < 0) return -1;
    return compare(point, end) > 0 ? 1 : 0;
  }

  isPointInRange(node: DocNode, offset: number): boolean {
    return this.#live.root.tree === itemOf(node).tree && this.comparePoint(node, offset) === 0;
  }

  intersectsNode(node: DocNode): boolean {
    const { start, end } = this.points;
    const item = itemOf(node);
    if (item.tree !== start.item.tree) return false;
    if (!item.parent) return true;
    const { start: before, end: after } = around(item);
    return compare(before, end) < 0 && compare(after, start) > 0;
  }

  /** One of the `NODE_` constants: whether the node starts before the range, ends after it, or both. */
  compareNode(node: DocNode): number {
    const item = this.#own(node);
    const { start: before, end: after } = item.parent ? around(item) : inside(item);
    const { start, end } = this.points;
    const startsBefore = compare(before, start) < 0;
    const endsAfter = compare(after, end) > 0;
    if (startsBefore) return endsAfter ? constants.NODE_BEFORE_AND_AFTER : constants.NODE_BEFORE;
    return endsAfter ? constants.NODE_AFTER : constants.NODE_INSIDE;
  }

  /** A read-only fragment of its nodes, which carries its marks and widgets. */
  cloneContents(): DocNode {
    return cloneBetween(this.points);
  }

  extractContents(): DocNode {
    const fragment = this.cloneContents();
    this.deleteContents();
    return fragment;
  }

  deleteContents(): void {
    const { points } = this;
    const hint = { ...points.start, container: commonAncestor(points) };
    this.#live.edit(replacing(points, contentOf("", hint.item)), "delete", collapsedAt(hint));
  }

  /** Inserts at its start. An element with text becomes a mark, and one without a widget. */
  insertNode(node: Insertable): void {
    const { start, end } = this.points;
    const content = contentOf(node, start.item);
    this.#live.edit(replacing(collapsedAt(start), content), "input", {
      start: content.pieces.length ? outsideText(start) : start,
      end: this.collapsed ? { ...end, container: elementOf(start.item) } : end,
    });
  }

  /** Makes its contents a mark like `newParent`, and selects that. The text is not touched. */
  surroundContents(newParent: Node | DocNode | ElementSpec): void {
    const { points, from, to } = this;
    const { start, end } = points;
    const container = elementOf(start.item);
    const { nodeType = ELEMENT_NODE } = newParent as Node;
    if (!sameItem(container, elementOf(end.item))) {
      throw new DOMException("The range holds only part of an element", "InvalidStateError");
    }
    if ([DOCUMENT_NODE, DOCUMENT_TYPE_NODE, DOCUMENT_FRAGMENT_NODE].includes(nodeType)) {
      throw new DOMException("Only an element can surround a range", "InvalidNodeTypeError");
    }
    if (nodeType !== ELEMENT_NODE || newParent instanceof DocNode) refuseNode(newParent, container);
    const element = newParent as Element | ElementSpec;
    const edit =
      from < to
        ? surrounding(points, toTag(element))
        : replacing(collapsedAt(start), widgetOf(element));
    this.#live.edit(edit, "input", {
      start: { ...outsideText(start), container },
      end: { ...end, container },
    });
  }

  /** Parses HTML inertly into a fragment of its text and its harmless inline elements. */
  createContextualFragment(html: string): DocNode {
    return parseFragment(this.#live.root.tree.editor, html);
  }

  cloneRange(): DocRange {
    const { points, kind } = this.#live;
    const clone = new DocRange(this.editor, kind);
    clone.#live.points = points;
    return clone;
  }

  /** A rectangle for each visual line of the part that is drawn. Needs a view. */
  getClientRects(): DOMRect[] & Pick<DOMRectList, "item"> {
    const widgets = piecesBetween(this.points).flatMap(({ tag }) => tag.dom ?? []);
    const rects = rectangles(this.editor, this, widgets);
    const item = (index: number): DOMRect | null => rects[index] ?? null;
    // It is not enumerable, so that the list still compares equal to a plain array.
    Object.defineProperty(rects, "item", { value: item });
    return rects as DOMRect[] & Pick<DOMRectList, "item">;
  }

  /** The rectangle around `getClientRects()`. It is all zeros if nothing is drawn. */
  getBoundingClientRect(): DOMRect {
    return enclose(this.getClientRects());
  }

  /** Does nothing, as in today's DOM. */
  detach(): void {
    this.#assertNotReleased();
  }

  /** Makes every later call throw `InvalidStateError`. A range needs no clean-up. */
  release(): void {
    this.#assertNotReleased();
    this.#released = true;
  }

  /** Its text, with `\n` for each line break. */
  override toString(): string {
    return docOf(this.editor).sliceString(this.from, this.to);
  }
}

/** A DOM range on the editor's tree of that kind, collapsed at its start. */
export function createRange(editor: Editor, kind: TreeKind = "lines"): DocRange {
  install(editor, marksField);
  return new DocRange(editor, kind);
}
