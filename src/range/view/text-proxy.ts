import { Checkable } from "../tree/is";
import { nodeOf, type DocNode } from "../tree/node";
import { extentBetween, type Points } from "../tree/point";
import { presentExtent } from "../tree/successor";

/** A slice of a text node, as it was when the walk began. */
export class TextProxy extends Checkable {
  readonly type = "$textProxy";
  readonly data: string;
  readonly #points: Points;

  /** @internal */
  constructor(points: Points) {
    super();
    this.#points = points;
    const { from, to } = extentBetween(points);
    this.data = points.start.item.tree.doc.sliceString(from, to);
  }

  /** The document offset at which it starts, in the text as it is now. */
  get from(): number {
    return presentExtent(this.#points).from;
  }

  /** The document offset at which it ends, in the text as it is now. */
  get to(): number {
    return presentExtent(this.#points).to;
  }

  /** @internal */
  get points(): Points {
    return this.#points;
  }

  get textNode(): DocNode {
    return nodeOf(this.#points.start.item);
  }

  /** The element that holds the text node. */
  get parent(): DocNode {
    return nodeOf(this.#points.start.item.parent!);
  }

  get offsetInText(): number {
    return this.#points.start.offset;
  }

  /** Whether it is less than the whole text node. */
  get isPartial(): boolean {
    return this.data.length < this.#points.start.item.size;
  }
}
