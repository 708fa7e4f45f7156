import { stepGrapheme } from "../../core/segments";
import { sameItem } from "../tree/item";
import { nodeOf, type DocNode } from "../tree/node";
import { compare, crossTag, pointPast, samePoint, type Point, type Points } from "../tree/point";
import { pointOf, positionAt, type ViewPosition } from "./position";
import type { ViewRange } from "./range";
import { TextProxy } from "./text-proxy";

/** A walker needs `boundaries` or `startPosition`. The flags default to false. */
export interface ViewTreeWalkerOptions {
  boundaries?: ViewRange | null;
  /** By default, the end of `boundaries` that it walks away from. */
  startPosition?: ViewPosition;
  /** Defaults to `"forward"`. */
  direction?: "forward" | "backward";
  /** Gives text a grapheme at a time. */
  singleCharacters?: boolean;
  /** Steps over elements instead of entering them. */
  shallow?: boolean;
  ignoreElementEnd?: boolean;
}

interface Step<Type, Item, Length> {
  readonly type: Type;
  readonly item: Item;
  readonly previousPosition: ViewPosition;
  readonly nextPosition: ViewPosition;
  readonly length: Length;
}

/** One step of a walker. Backward, `previousPosition` is the later one. */
export type ViewTreeWalkerValue =
  | Step<"elementStart", DocNode, 1>
  | Step<"elementEnd", DocNode, undefined>
  | Step<"text", TextProxy, number>;

/** A lazy iterator over one version of the tree, which never passes its boundaries. */
export class ViewTreeWalker implements IterableIterator<ViewTreeWalkerValue> {
  readonly boundaries: ViewRange | null;
  readonly direction: "forward" | "backward";
  readonly singleCharacters: boolean;
  readonly shallow: boolean;
  readonly ignoreElementEnd: boolean;
  readonly #forward: boolean;
  /** The points of `boundaries`. */
  readonly #limits: Points | undefined;
  #point: Point;

  constructor(options: ViewTreeWalkerOptions = {}) {
    const { boundaries = null, startPosition, direction = "forward" } = options;
    if (direction !== "forward" && direction !== "backward") {
      throw new RangeError(`A direction is "forward" or "backward", not "${direction}"`);
    }
    if (!boundaries && !startPosition) {
      throw new TypeError("A walker needs boundaries or a startPosition");
    }
    this.boundaries = boundaries;
    this.direction = direction;
    this.singleCharacters = Boolean(options.singleCharacters);
    this.shallow = Boolean(options.shallow);
    this.ignoreElementEnd = Boolean(options.ignoreElementEnd);
    this.#forward = direction === "forward";
    this.#limits = boundaries
      ? { start: pointOf(boundaries.start), end: pointOf(boundaries.end) }
      : undefined;
    this.#point = startPosition
      ? this.#confine(pointOf(startPosition))
      : this.#limit(!this.#forward)!;
  }

  /** @internal Keeps Vue from wrapping it in a Proxy, through which `#fields` cannot be read. */
  get [Symbol.toStringTag](): string {
    return "ViewTreeWalker";
  }

  get position(): ViewPosition {
    return positionAt(this.#point);
  }

  [Symbol.iterator](): this {
    return this;
  }

  /** Goes on from `position`, or from the boundary that it lies beyond. */
  jumpTo(position: ViewPosition): void {
    this.#point = this.#confine(pointOf(position));
  }

  /** Moves on for as long as `skip` returns true for the next step. */
  skip(skip: (value: ViewTreeWalkerValue) => boolean): void {
    let before = this.#point;
    for (const value of this) {
      if (!skip(value)) {
        this.#point = before;
        return;
      }
      before = this.#point;
    }
  }

  next(): IteratorResult<ViewTreeWalkerValue, undefined> {
    const limit = this.#limit(this.#forward);
    while (!(limit && samePoint(this.#point, limit))) {
      const from = this.#point;
      const to = crossTag(from, this.#forward);
      const isAtEdgeOfTree = !to && !from.item.isText;
      if (isAtEdgeOfTree) break;
      const value = to ? this.#passTag(from, to) : this.#passText(from, limit);
      if (value) return { done: false, value };
    }
    return { done: true, value: undefined };
  }

  /** The boundary that lies forward, or backward. */
  #limit(forward: boolean): Point | undefined {
    return forward ? this.#limits?.end : this.#limits?.start;
  }

  #confine(point: Point): Point {
    if (!this.#limits) return point;
    const { start, end } = this.#limits;
    if (compare(point, start) < 0) return start;
    return compare(point, end) > 0 ? end : point;
  }

  /** For a point at the edge of a text, the one in its parent, unless that is past a boundary. */
  #leaveText(point: Point): Point {
    const { item, offset } = point;
    const isAtEnd = offset === item.size;
    if (offset > 0 && !isAtEnd) return point;
    const limit = this.#limit(isAtEnd);
    return limit && samePoint(point, limit) ? point : pointPast(item, isAtEnd);
  }

  #passText(from: Point, limit: Point | undefined): ViewTreeWalkerValue {
    const forward = this.#forward;
    const { item } = from;
    const edge = forward ? item.size : 0;
    let offset = limit && sameItem(limit.item, item) ? limit.offset : edge;
    if (this.singleCharacters) {
      const next = stepGrapheme(item.tree.doc, item.from + from.offset, forward) - item.from;
      offset = forward ? Math.min(next, offset) : Math.max(next, offset);
    }
    const to = { item, offset };
    const proxy = new TextProxy(forward ? { start: from, end: to } : { start: to, end: from });
    this.#point = this.#leaveText(to);
    return {
      type: "text",
      item: proxy,
      previousPosition: positionAt(this.#leaveText(from)),
      nextPosition: this.position,
      length: proxy.data.length,
    };
  }

  /** Moves over a tag. The tags of a text, and ignored end tags, make no step. */
  #passTag(from: Point, to: Point): ViewTreeWalkerValue | undefined {
    const enters = to.item.depth > from.item.depth;
    const item = enters ? to.item : from.item;
    const stepsOver = enters && this.shallow && !item.isText;
    const isStart = stepsOver || enters === this.#forward;
    this.#point = stepsOver ? this.#confine(pointPast(item, this.#forward)) : to;
    if (item.isText || (!isStart && this.ignoreElementEnd)) return undefined;
    return {
      type: isStart ? "elementStart" : "elementEnd",
      // A getter, since a node that is handed out lives at least until the running script ends.
      get item() {
        return nodeOf(item);
      },
      previousPosition: positionAt(from),
      nextPosition: this.position,
      length: isStart ? 1 : undefined,
    } as ViewTreeWalkerValue;
  }
}
