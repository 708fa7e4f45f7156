import { batch } from "../../core/batch";
import type { Editor } from "../../core/editor";
import { apply, assertWritable } from "../../core/pending";
import { Span } from "../../core/span";
import { lineage, type Item } from "../tree/item";
import { prepareMarks } from "../tree/marks";
import { compare, offsetOf, pointsAt, samePoint, type Point, type Points } from "../tree/point";
import { rootOf, type TreeKind } from "../tree/version";
import type { Edit } from "./edit";

/** A point of an earlier version, and the node to look for it in, if not its own. */
export interface Hint extends Point {
  host?: Item;
}

/**
 * Of the points at `offset`, the one most like `hint`: in a node of the same name and depth, and as
 * many points from the first there, or for an end from the last.
 */
function relocate(root: Item, offset: number, hint: Hint, isEnd: boolean): Point {
  const list = (root: Item, offset: number): Point[] =>
    isEnd ? pointsAt(root, offset).reverse() : pointsAt(root, offset);
  const { shape, depth } = hint.host ?? hint.item;
  const rank = list(lineage(hint.item)[0], offsetOf(hint)).findIndex((at) => samePoint(at, hint));
  const points = list(root, offset);
  const costs = points.map(
    ({ item }, index) =>
      (Number(item.shape.name !== shape.name) * 1e5 + Math.abs(item.depth - depth)) * 1e5 +
      Math.abs(index - rank),
  );
  return points[costs.indexOf(costs.reduce((a, b) => Math.min(a, b)))];
}

/** Two live boundary points. A `Span` follows the edits, and the points are found anew at its ends. */
export class Boundaries {
  readonly span: Span;
  readonly #kind: TreeKind;
  readonly #editor: Editor;
  /** One object twice, if it is collapsed. */
  #points: [Hint, Hint];
  /** The root and offsets that the points are right for. */
  #valid: [Item, number, number] | undefined;

  constructor(editor: Editor, kind: TreeKind) {
    const origin = { item: rootOf(editor, kind), offset: 0 };
    this.span = new Span(editor, 0);
    this.#kind = kind;
    this.#editor = editor;
    this.#points = [origin, origin];
    this.#valid = [origin.item, 0, 0];
  }

  get root(): Item {
    return rootOf(this.#editor, this.#kind);
  }

  get points(): Points {
    const { root } = this;
    const { from, to } = this.span;
    if (![root, from, to].every((value, index) => value === this.#valid?.[index])) {
      const [first, last] = this.#points;
      const start = relocate(root, from, first, false);
      const end = from === to && first === last ? start : relocate(root, to, last, true);
      this.#points = [start, compare(start, end) < 0 ? end : start];
      this.#valid = [root, from, to];
    }
    return this.#points;
  }

  set points(points: Points) {
    const [from, to] = points.map(offsetOf);
    this.span.set(from, to);
    this.#points = samePoint(...points) ? [points[0], points[0]] : points;
    this.#valid = [this.root, from, to];
  }

  /** Makes an edit as one undo step, and takes in what it inserts. `hints` say where to end up. */
  edit({ changes, effects }: Edit, userEvent: string, hints: [Hint, Hint]): void {
    const editor = this.#editor;
    assertWritable(editor);
    if (effects.length) prepareMarks(editor);
    batch(editor, () => {
      this.span.edit(changes, userEvent);
      if (effects.length) apply(editor, { effects, userEvent });
    });
    this.#points = hints;
    this.#valid = undefined;
  }
}
