// Keeps the two boundary points of a `DocRange` live.
//
// A `Span` follows the edits, but an offset does not say which of the points there is meant. So the
// old points are kept as hints, and after an edit each is replaced by the point at its new offset
// that is most like it:
//
//     <line>a<b>[c]</b></line>      "x" is typed at the start of the line
//     <line>xa<b>[c]</b></line>     of the four points at offset 2, the one in a `b` again
import { batch } from "../../core/batch";
import type { Editor } from "../../core/editor";
import type { Extent } from "../../core/edits";
import { apply, assertWritable } from "../../core/pending";
import { Span } from "../../core/span";
import { cheapest } from "../tree/cheapest";
import { lineage, type Item } from "../tree/item";
import { prepareMarks } from "../tree/marks";
import {
  collapsedAt,
  compare,
  extentBetween,
  offsetOf,
  pointsAt,
  samePoint,
  type Point,
  type Points,
} from "../tree/point";
import { rootOf, type TreeKind } from "../tree/version";
import type { Edit } from "./edit";

/** A point of an earlier version. */
interface Hint extends Point {
  /** The node that the new point's node should be like, if that is not `item`. */
  container?: Item;
}

/** One object twice keeps the range collapsed. */
interface Hints {
  start: Hint;
  end: Hint;
}

/** A point, and what lies before it at its offset. */
interface Candidate {
  point: Point;
  /** A point inside a widget is half past it. */
  widgetsPassed: number;
  pointsPassed: number;
}

function candidatesAt(root: Item, offset: number, backward: boolean): Candidate[] {
  const points = pointsAt(root, offset);
  if (backward) points.reverse();
  let widgets = 0;
  return points.map((point, pointsPassed) => {
    if (point.item.isWidget) widgets++;
    return { point, pointsPassed, widgetsPassed: point.item.isWidget ? widgets - 0.5 : widgets };
  });
}

/** Of two points that are as near, the further wins: the DOM leaves a range after a node it cut into. */
const furtherBias = 0.25;

/**
 * Of the points at `offset`, the one most like `hint`: past as many widgets, in a node of the same
 * name and depth, and past as many points. A start counts from the front, an end from the back.
 */
function relocate(root: Item, offset: number, hint: Hint, isEnd: boolean): Point {
  const { shape, depth } = hint.container ?? hint.item;
  const [oldRoot] = lineage(hint.item);
  const old = candidatesAt(oldRoot, offsetOf(hint), isEnd).find(({ point }) =>
    samePoint(point, hint),
  )!;
  const costsOf = ({ point, widgetsPassed, pointsPassed }: Candidate): number[] => [
    Math.abs(widgetsPassed - old.widgetsPassed),
    point.item.shape.name === shape.name ? 0 : 1,
    Math.abs(point.item.depth - depth),
    Math.abs(pointsPassed - old.pointsPassed - furtherBias),
  ];
  return cheapest(candidatesAt(root, offset, isEnd), costsOf)!.point;
}

export class Boundaries {
  readonly span: Span;
  readonly kind: TreeKind;
  readonly #editor: Editor;
  #points: Hints;
  /** The root and offsets that the points are right for. For any others, they are only hints. */
  #validFor: (Extent & { root: Item }) | undefined;

  constructor(editor: Editor, kind: TreeKind) {
    const root = rootOf(editor, kind);
    this.span = new Span(editor, 0);
    this.kind = kind;
    this.#editor = editor;
    this.#points = collapsedAt({ item: root, offset: 0 });
    this.#validFor = { root, from: 0, to: 0 };
  }

  get root(): Item {
    return rootOf(this.#editor, this.kind);
  }

  get points(): Points {
    const { root } = this;
    const { from, to } = this.span;
    const valid = this.#validFor;
    if (valid?.root !== root || valid.from !== from || valid.to !== to) {
      const hints = this.#points;
      const start = relocate(root, from, hints.start, false);
      const staysCollapsed = from === to && hints.start === hints.end;
      const end = staysCollapsed ? start : relocate(root, to, hints.end, true);
      this.#points = compare(start, end) < 0 ? { start, end } : collapsedAt(start);
      this.#validFor = { root, from, to };
    }
    return this.#points;
  }

  set points(points: Points) {
    const { from, to } = extentBetween(points);
    this.span.set(from, to);
    this.#points = samePoint(points.start, points.end) ? collapsedAt(points.start) : points;
    this.#validFor = { root: this.root, from, to };
  }

  /** Makes an edit as one undo step, and takes in what it inserts. `hints` say where to end up. */
  edit(edit: Edit | null, userEvent: string, hints: Hints): void {
    const editor = this.#editor;
    assertWritable(editor);
    if (edit) {
      if (edit.effects.length) prepareMarks(editor);
      batch(editor, () => {
        this.span.edit(edit.changes, userEvent);
        apply(editor, { effects: edit.effects, userEvent });
      });
    }
    this.#points = hints;
    this.#validFor = undefined;
  }
}
