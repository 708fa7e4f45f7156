import type { Editor } from "../../core/editor";
import { install } from "../../core/install";
import { docOf } from "../../core/pending";
import { enclose, rectangles } from "../tree/geometry";
import { elementOf, sameItem, type Item } from "../tree/item";
import { marksField, toTag, type ElementSpec } from "../tree/marks";
import { DocNode, itemOf, nodeOf } from "../tree/node";
import {
  around,
  assertSameTree,
  beside,
  commonAncestor,
  compare,
  inside,
  pointIn,
  samePoint,
  type Point,
  type Points,
} from "../tree/point";
import type { TreeKind } from "../tree/version";
import { Boundaries } from "./boundaries";
import { replacing, surrounding } from "./edit";
import {
  cloneBetween,
  contentOf,
  parseFragment,
  piecesBetween,
  refuse,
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

/** Where the DOM would leave a start in an empty text before a new element, ours is in the parent. */
function outsideText(start: Point): Point {
  return start.item.isText && !start.offset ? beside(start.item, false) : start;
}

/** A live DOM `Range` on the document tree. Make one with `createRange()`. */
export class DocRange extends WithConstants {
  readonly editor: Editor;
  #unreleased: Boundaries | null;

  /** @internal */
  constructor(editor: Editor, kind: TreeKind) {
    super();
    this.editor = editor;
    this.#unreleased = new Boundaries(editor, kind);
  }

  get #live(): Boundaries {
    if (this.#unreleased) return this.#unreleased;
    throw new DOMException("The range has been released", "InvalidStateError");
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
    return nodeOf(this.points[0].item);
  }

  get startOffset(): number {
    return this.points[0].offset;
  }

  get endContainer(): DocNode {
    return nodeOf(this.points[1].item);
  }

  get endOffset(): number {
    return this.points[1].offset;
  }

  /** Whether the two boundary points are one. Two different points may have no text between them. */
  get collapsed(): boolean {
    return samePoint(...this.points);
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

  #own(node: DocNode): Item {
    const { root } = this.#live;
    const item = itemOf(node);
    assertSameTree(item, root);
    return item;
  }

  #point(node: DocNode, offset: number): Point {
    return pointIn(this.#own(node), offset >>> 0);
  }

  #setStart(point: Point): void {
    const [, end] = this.points;
    this.#live.points = [point, compare(point, end) > 0 ? point : end];
  }

  #setEnd(point: Point): void {
    const [start] = this.points;
    this.#live.points = [compare(point, start) < 0 ? point : start, point];
  }

  setStart(node: DocNode, offset: number): void {
    this.#setStart(this.#point(node, offset));
  }

  setEnd(node: DocNode, offset: number): void {
    this.#setEnd(this.#point(node, offset));
  }

  setStartBefore(node: DocNode): void {
    this.#setStart(beside(this.#own(node), false));
  }

  setStartAfter(node: DocNode): void {
    this.#setStart(beside(this.#own(node), true));
  }

  setEndBefore(node: DocNode): void {
    this.#setEnd(beside(this.#own(node), false));
  }

  setEndAfter(node: DocNode): void {
    this.#setEnd(beside(this.#own(node), true));
  }

  /** Collapses it to its end, or with `toStart` to its start. */
  collapse(toStart = false): void {
    const point = this.points[toStart ? 0 : 1];
    this.#live.points = [point, point];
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
    const mode = how & 0xffff;
    if (mode > 3) throw new DOMException(`There is no comparison ${how}`, "NotSupportedError");
    return compare(points[Number(mode === 1 || mode === 2)], sourceRange.points[mode >> 1]);
  }

  /** -1, 0 or 1, as the point is before, in or after the range. */
  comparePoint(node: DocNode, offset: number): number {
    const point = this.#point(node, offset);
    const [start, end] = this.points;
    return compare(point, start) < 0 ? -1 : Number(compare(point, end) > 0);
  }

  isPointInRange(node: DocNode, offset: number): boolean {
    return this.#live.root.tree === itemOf(node).tree && !this.comparePoint(node, offset);
  }

  intersectsNode(node: DocNode): boolean {
    const [start, end] = this.points;
    const item = itemOf(node);
    if (item.tree !== start.item.tree) return false;
    if (!item.parent) return true;
    const [before, after] = around(item);
    return compare(before, end) < 0 && compare(after, start) > 0;
  }

  /** One of the `NODE_` constants: whether the node starts before the range, ends after it, or both. */
  compareNode(node: DocNode): number {
    const item = this.#own(node);
    const [before, after] = item.parent ? around(item) : inside(item);
    const [start, end] = this.points;
    const endsAfter = compare(after, end) > 0;
    if (compare(before, start) < 0) return endsAfter ? 2 : 0;
    return endsAfter ? 1 : 3;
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
    const hint = { ...points[0], host: commonAncestor(points) };
    this.#live.edit(replacing(points, contentOf("", hint.item)), "delete", [hint, hint]);
  }

  /** Inserts at its start. An element with text becomes a mark, and one without a widget. */
  insertNode(node: Insertable): void {
    const [start, end] = this.points;
    const content = contentOf(node, start.item);
    const first = content.pieces.length ? outsideText(start) : start;
    const last = this.collapsed ? { ...end, host: elementOf(start.item) } : end;
    this.#live.edit(replacing([start, start], content), "input", [first, last]);
  }

  /** Makes its contents a mark like `newParent`, and selects that. The text is not touched. */
  surroundContents(newParent: Node | DocNode | ElementSpec): void {
    const { points, from, to } = this;
    const [start, end] = points;
    const host = elementOf(start.item);
    const { nodeType = 1 } = newParent as Node;
    if (!sameItem(host, elementOf(end.item))) {
      throw new DOMException("The range holds only part of an element", "InvalidStateError");
    }
    if (nodeType > 8) {
      throw new DOMException("Only an element can surround a range", "InvalidNodeTypeError");
    }
    if (nodeType !== 1 || newParent instanceof DocNode) refuse(newParent, host);
    const element = newParent as Element | ElementSpec;
    const edit =
      from < to
        ? surrounding(points, toTag(element))
        : replacing([start, start], widgetOf(element));
    this.#live.edit(edit, "input", [
      { ...outsideText(start), host },
      { ...end, host },
    ]);
  }

  /** Parses HTML inertly into a fragment of its text and its harmless inline elements. */
  createContextualFragment(html: string): DocNode {
    return parseFragment(this.#live.root.tree.editor, html);
  }

  cloneRange(): DocRange {
    const { points } = this;
    const clone = new DocRange(this.editor, points[0].item.tree.version!.kind);
    clone.#live.points = points;
    return clone;
  }

  /** A rectangle for each visual line of the part that is drawn. Needs a view. */
  getClientRects(): DOMRect[] & Pick<DOMRectList, "item"> {
    const widgets = piecesBetween(this.points).flatMap(({ tag }) => tag.dom ?? []);
    const rects = rectangles(this.editor, this, widgets);
    return Object.defineProperty(rects as never, "item", {
      value: (index: number) => rects[index] ?? null,
    });
  }

  /** The rectangle around `getClientRects()`. It is all zeros if nothing is drawn. */
  getBoundingClientRect(): DOMRect {
    return enclose(this.getClientRects());
  }

  /** Does nothing, as in today's DOM. */
  detach(): void {
    void this.#live;
  }

  /** Makes every later call throw `InvalidStateError`. A range needs no clean-up. */
  release(): void {
    this.detach();
    this.#unreleased = null;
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
