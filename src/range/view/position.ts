import { clamp } from "../../core/text";
import { Checkable } from "../tree/is";
import { Item, lineage } from "../tree/item";
import { itemOf, nodeOf, nodeOrNull, type DocNode } from "../tree/node";
import {
  collapsedAt,
  compare,
  neighbour,
  pathOf,
  pointIn,
  samePoint,
  type Point,
} from "../tree/point";
import { presentExtent } from "../tree/successor";

/** An immutable position in one version of the tree: between two children, or two characters. */
export class ViewPosition extends Checkable {
  readonly type = "position";
  /** The number of children, or in a text of characters, before it. */
  readonly offset: number;
  readonly #point: Point;

  /** Throws `IndexSizeError` if `parent` has no such offset. */
  constructor(parent: DocNode, offset: number);
  /** @internal */
  constructor(parent: Item, offset: number);
  constructor(parent: DocNode | Item, offset: number) {
    super();
    this.#point =
      parent instanceof Item ? { item: parent, offset } : pointIn(itemOf(parent), offset);
    this.offset = offset;
  }

  /** @internal */
  static pointOf(position: ViewPosition): Point {
    if (position instanceof ViewPosition) return position.#point;
    throw new TypeError("Expected a ViewPosition");
  }

  get parent(): DocNode {
    return nodeOf(this.#point.item);
  }

  get root(): DocNode {
    return nodeOf(lineage(this.#point.item)[0]);
  }

  /** Its document offset, in the text as it is now. */
  get from(): number {
    return presentExtent(collapsedAt(this.#point)).from;
  }

  /** The same as `from`, so that a position serves as an empty range. */
  get to(): number {
    return this.from;
  }

  /** The child before it. Null in a text. */
  get nodeBefore(): DocNode | null {
    return nodeOrNull(neighbour(this.#point, false));
  }

  /** The child after it. Null in a text. */
  get nodeAfter(): DocNode | null {
    return nodeOrNull(neighbour(this.#point, true));
  }

  get isAtStart(): boolean {
    return this.offset === 0;
  }

  get isAtEnd(): boolean {
    return this.offset === this.#point.item.size;
  }

  /** The position `shift` offsets further in the same parent, as far as that reaches. */
  getShiftedBy(shift: number): ViewPosition {
    const { item, offset } = this.#point;
    return positionAt(pointIn(item, clamp(offset + shift, 0, item.size)));
  }

  isEqual(other: ViewPosition): boolean {
    return samePoint(this.#point, pointOf(other));
  }

  isBefore(other: ViewPosition): boolean {
    return compare(this.#point, pointOf(other)) < 0;
  }

  isAfter(other: ViewPosition): boolean {
    return compare(this.#point, pointOf(other)) > 0;
  }

  /** `different` is for a position of another tree or version. */
  compareWith(other: ViewPosition): "before" | "same" | "after" | "different" {
    const point = pointOf(other);
    if (point.item.tree !== this.#point.item.tree) return "different";
    const order = compare(this.#point, point);
    if (order === 0) return "same";
    return order < 0 ? "before" : "after";
  }

  /** `path` has the child indexes that lead from the root to its parent. */
  toJSON(): { path: number[]; offset: number } {
    return { path: pathOf(this.#point).slice(0, -1), offset: this.offset };
  }
}

export const { pointOf } = ViewPosition;

export function positionAt({ item, offset }: Point): ViewPosition {
  return new ViewPosition(item, offset);
}
