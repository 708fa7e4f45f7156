import { stepGrapheme } from "../segments";
import { sameItem } from "../tree/item";
import { nodeOf, type DocNode } from "../tree/node";
import { beside, compare, cross, samePoint, type Point } from "../tree/point";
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
  /** The start and the end, if it has boundaries. */
  readonly #limits: Point[];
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
    this.singleCharacters = !!options.singleCharacters;
    this.shallow = !!options.shallow;
    this.ignoreElementEnd = !!options.ignoreElementEnd;
    this.#forward = direction === "forward";
    this.#limits = boundaries ? [boundaries.start, boundaries.end].map(pointOf) : [];
    this.#point = startPosition
      ? this.#confine(pointOf(startPosition))
      : this.#limits[Number(!this.#forward)];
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
    const limit = this.#limits[Number(this.#forward)];
    while (!(limit && samePoint(this.#point, limit))) {
      const from = this.#point;
      const to = cross(from, this.#forward);
      if (!to && !from.item.isText) break;
      const value = to ? this.#passTag(from, to) : this.#passText(from, limit);
      if (value) return { done: false, value };
    }
    return { done: true, value: undefined };
  }

  #confine(point: Point): Point {
    const [start, end] = this.#limits;
    if (start && compare(point, start) < 0) return start;
    return end && compare(point, end) > 0 ? end : point;
  }

  /** For a point at the edge of a text, the one in its parent, unless that is past a boundary. */
  #leaveText(point: Point): Point {
    const { item, offset } = point;
    const limit = this.#limits[Number(offset > 0)];
    const stays = (offset && offset < item.size) || (limit && samePoint(point, limit));
    return stays ? point : beside(item, offset > 0);
  }

  #passText(from: Point, limit: Point | undefined): ViewTreeWalkerValue {
    const forward = this.#forward;
    const { item } = from;
    const edge = forward ? item.size : 0;
    let offset = limit && sameItem(limit.item, item) ? limit.offset : edge;
    if (this.singleCharacters) {
      const next = stepGrapheme(item.tree.doc, item.from + from.offset, forward) - item.from;
      offset = (forward ? Math.min : Math.max)(next, offset);
    }
    const to = { item, offset };
    const proxy = new TextProxy(forward ? [from, to] : [to, from]);
    this.#point = this.#leaveText(to);
    return {
      type: "text",
      item: proxy,
      previousPosition: positionAt(this.#leaveText(from)),
      nextPosition: this.position,
      length: proxy.data.length,
    };
  }

  #passTag(from: Point, to: Point): ViewTreeWalkerValue | undefined {
    const enters = to.item.depth > from.item.depth;
    const item = enters ? to.item : from.item;
    const stepsOver = enters && this.shallow && !item.isText;
    const isStart = stepsOver || enters === this.#forward;
    this.#point = stepsOver ? this.#confine(beside(item, this.#forward)) : to;
    if (item.isText || (!isStart && this.ignoreElementEnd)) return undefined;
    return {
      type: isStart ? "elementStart" : "elementEnd",
      // A node that is handed out lives at least until the running script ends.
      get item() {
        return nodeOf(item);
      },
      previousPosition: positionAt(from),
      nextPosition: this.position,
      length: isStart ? 1 : undefined,
    } as ViewTreeWalkerValue;
  }
}
