import { batch } from "../../core/batch";
import type { Editor } from "../../core/editor";
import { apply, assertWritable } from "../../core/pending";
import { Span } from "../../core/span";
import { lineage, type Item } from "../tree/item";
import { prepareMarks } from "../tree/marks";
import { compare, offsetOf, pointsAt, samePoint, type Point, type Points } from "../tree/point";
import { rootOf, type TreeKind } from "../tree/version";
import { least } from "../tree/least";
import type { Edit } from "./edit";

/** A point of an earlier version, and the node to look for it in, if not its own. */
export interface Hint extends Point {
  host?: Item;
}

/** The points at `offset`, each with the number of widgets and of points passed on the way to it. */
function approach(root: Item, offset: number, backward: boolean): [Point, number, number][] {
  const points = pointsAt(root, offset);
  if (backward) points.reverse();
  let widgets = 0;
  return points.map((point, index) => [
    point,
    point.item.isWidget ? ++widgets - 0.5 : widgets,
    index,
  ]);
}

/**
 * Of the points at `offset`, the one most like `hint`: past as many widgets, in a node of the same
 * name and depth, and past as many points. A start counts from the front, an end from the back.
 */
function relocate(root: Item, offset: number, hint: Hint, isEnd: boolean): Point {
  const { shape, depth } = hint.host ?? hint.item;
  const earlier = approach(lineage(hint.item)[0], offsetOf(hint), isEnd);
  const [, widgets, index] = earlier.find(([point]) => samePoint(point, hint))!;
  // Of two that are as near, the further one: the DOM leaves a range after a node that it cut into.
  const costs = ([{ item }, ...passed]: [Point, number, number]): number[] =>
    [
      passed[0] - widgets,
      +(item.shape.name !== shape.name),
      item.depth - depth,
      passed[1] - index - 0.25,
    ].map(Math.abs);
  return least(approach(root, offset, isEnd), costs)[0];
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
  edit(edit: Edit | null, userEvent: string, hints: [Hint, Hint]): void {
    const editor = this.#editor;
    assertWritable(editor);
    if (edit?.effects.length) prepareMarks(editor);
    if (edit) {
      batch(editor, () => {
        this.span.edit(edit.changes, userEvent);
        apply(editor, { effects: edit.effects, userEvent });
      });
    }
    this.#points = hints;
    this.#valid = undefined;
  }
}
