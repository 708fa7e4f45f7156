// Keeps marks and widgets in the editor: as decorations in a state field, and in the undo history.
//
// A decoration has only offsets, so the fractions of its piece's places are in its spec. The field
// maps decorations through edits. That cannot bring back what a deletion took, so each transaction
// leaves effects in the history that put those decorations back as they were:
//
//     a<b>bc</b>d    delete "cd"    a<b>b</b>    undo: remove the mark, and put it over "bc" again
import { invertedEffects } from "@codemirror/commands";
import {
  StateEffect,
  StateField,
  type ChangeDesc,
  type Range,
  type RangeValue,
  type Transaction,
} from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import { append } from "../../core/append";
import type { Editor } from "../../core/editor";
import { mapAnywhere, undoEffectMapping } from "../../core/undo-effects";
import { install } from "../../core/install";
import { apply, assertWritable, inBatch, stateOf } from "../../core/pending";
import { PAST_WIDGETS, type Piece, type PieceSpec } from "./pieces";
import { toTag, type ElementSpec, type Tag } from "./tag";

/** The fraction of a widget that `wrap` makes: behind the widgets that are at its offset. */
const LAST_WIDGET = 0.75;

/** The set is packed anew each time that it has grown by so many decorations. */
const repackInterval = 128;

class TagWidget extends WidgetType {
  constructor(readonly tag: Tag) {
    super();
  }

  override eq(other: TagWidget): boolean {
    return other.tag === this.tag;
  }

  toDOM(view: EditorView): HTMLElement {
    const { dom, tagName, attributes } = this.tag;
    if (dom) return dom as HTMLElement;
    const element = view.dom.ownerDocument.createElement(tagName);
    for (const name in attributes) element.setAttribute(name, attributes[name]);
    return element;
  }
}

interface PlacedDecoration extends Range<Decoration> {
  /** In the history, the changes after which its offsets hold. */
  undo?: ChangeDesc;
}

const putDecoration = StateEffect.define<PlacedDecoration>({
  map({ from, to, value, undo: undoBefore }, mapping) {
    const { changes, undo } = undoEffectMapping(mapping, undoBefore);
    if (to > changes.length) {
      // A set would refuse offsets past the end of the changes. See `mapAnywhere`.
      const shift = mapAnywhere(changes, from) - from;
      return { from: from + shift, to: to + shift, value };
    }
    // Mapped as the field would, so a mark whose text is gone is dropped.
    const mapped = Decoration.set(value.range(from, to)).map(changes).iter();
    return mapped.value ? { from: mapped.from, to: mapped.to, value, undo } : undefined;
  },
});

export const removeDecoration = StateEffect.define<Decoration>();

// In the next two, the sides break ties in drawing, so that it nests and orders as the tree does.

function markDecoration(spec: PieceSpec): Decoration {
  const mark = Decoration.mark({ ...spec.tag, ...spec });
  (mark as RangeValue).startSide += spec.rank;
  return mark;
}

function widgetDecoration(spec: PieceSpec): Decoration {
  const widget = Decoration.widget({ widget: new TagWidget(spec.tag), side: 1, ...spec });
  const sides: RangeValue = widget;
  sides.startSide += spec.startFraction;
  sides.endSide = sides.startSide;
  return widget;
}

/** The effect that adds a piece. */
export function addPiece({ tag, start, end, rank }: Piece): StateEffect<unknown> {
  const from = Math.floor(start);
  const to = Math.floor(end);
  const spec = { tag, rank, startFraction: start - from, endFraction: end - to };
  return putDecoration.of({
    from,
    to,
    value: from < to ? markDecoration(spec) : widgetDecoration(spec),
  });
}

/** The effects that undo what a transaction does to the marks. */
function invert({ startState, changes, effects }: Transaction): StateEffect<unknown>[] {
  const marks = startState.field(marksField);
  const inverse: StateEffect<unknown>[] = [];
  const removed = new Set<Decoration>();
  for (const effect of effects) {
    if (effect.is(putDecoration)) inverse.push(removeDecoration.of(effect.value.value));
    if (effect.is(removeDecoration)) removed.add(effect.value);
  }
  let undo: ChangeDesc | undefined;
  const restore = (from: number, to: number, value: Decoration): void => {
    undo ??= changes.invertedDesc;
    inverse.push(removeDecoration.of(value), putDecoration.of({ from, to, value, undo }));
  };
  changes.iterChangedRanges((start, end) => {
    if (start === end) return;
    marks.between(start, end, (from, to, value) => {
      const hasEdgeInDeletion = from >= start || to <= end;
      if (hasEdgeInDeletion) restore(from, to, value);
    });
  });
  if (removed.size) {
    marks.between(0, changes.length, (from, to, value) => {
      if (removed.has(value)) restore(from, to, value);
    });
  }
  return inverse;
}

/** The marks and widgets. Each decoration's spec is a `PieceSpec`. */
export const marksField: StateField<DecorationSet> = StateField.define({
  create: () => Decoration.none,
  update(marks, { changes, effects }) {
    const added = new Map<Decoration, Range<Decoration>>();
    const removed = new Set<Decoration>();
    for (const effect of effects) {
      if (effect.is(removeDecoration)) {
        removed.add(effect.value);
        added.delete(effect.value);
      } else if (effect.is(putDecoration)) {
        const placed = effect.value;
        if (placed.to <= changes.newLength) added.set(placed.value, placed);
      }
    }
    // A mark that is added between two of the set's chunks gets one of its own, and every update
    // visits each chunk. A filter makes the set pack them anew.
    const repacks = (marks.size % repackInterval) + added.size >= repackInterval;
    return marks.map(changes).update({
      add: [...added.values()],
      sort: true,
      filter: removed.size || repacks ? (_from, _to, value) => !removed.has(value) : undefined,
    });
  },
  provide: (field) => [EditorView.decorations.from(field), invertedEffects.of(invert)],
});

/** Gets the editor ready for a change to its marks. Throws if it is read-only. */
export function prepareMarks(editor: Editor): void {
  assertWritable(editor);
  install(editor, marksField);
  // The history asks the state before a transaction how to undo it, so a batch's own is too late.
  if (inBatch(editor) && !editor.state.field(marksField, false)) {
    editor.dispatch(editor.state.update({ effects: append(marksField) }));
  }
}

/** Makes the text a mark, inside any that covers just the same. With no text, makes a widget. */
export function wrapExtent(
  editor: Editor,
  from: number,
  to: number,
  element: Element | ElementSpec,
): void {
  const tag = toTag(element);
  prepareMarks(editor);
  let rank = 1;
  stateOf(editor)
    .field(marksField)
    .between(from, to, (start, end, { spec }) => {
      if (start < end) rank = Math.max(rank, spec.rank + 1);
    });
  const start = from + (from < to ? PAST_WIDGETS : LAST_WIDGET);
  const effects = addPiece({ tag, start, end: to, rank });
  apply(editor, { effects, userEvent: "input" });
}
