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

/** Stands in for a DOM element where there is no DOM. */
export interface ElementSpec {
  tagName: string;
  attributes?: Readonly<Record<string, string>>;
}

/** What a mark or widget is drawn as. The object is also its identity across edits. */
export interface Tag extends Required<ElementSpec> {
  /** For a widget, the element itself. */
  dom?: Element;
}

/**
 * A mark, or a widget if it holds no text. `start` and `end` are *places*: an offset, plus a
 * fraction that orders it among the widgets there. Of marks with equal places, the lowest `rank`
 * is outermost.
 */
export interface Piece {
  tag: Tag;
  start: number;
  end: number;
  rank: number;
}

/** A fraction that lies after all widgets at an offset. */
export const PAST_WIDGETS = 0.875;

const legalName = /^[a-z_][\w:.-]*$/i;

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

export function attributesOf({ attributes }: Element): Tag["attributes"] {
  return Object.fromEntries([...attributes].map(({ name, value }) => [name, value]));
}

export function toTag(element: Element | ElementSpec): Tag {
  const tagName = element?.tagName?.toLowerCase() ?? "";
  const refuse = (name: string): never => {
    throw new TypeError(`"${name}" is no name for an element or attribute; try { tagName: "b" }`);
  };
  if (!legalName.test(tagName)) refuse(tagName);
  const attributes = "nodeType" in element ? attributesOf(element) : { ...element.attributes };
  // A bad name would otherwise throw when it is drawn, and take the view down.
  for (const name in attributes) if (!legalName.test(name)) refuse(name);
  return { tagName, attributes };
}

/** Puts a decoration in. From the history, it comes with the changes that go with it. */
const put = StateEffect.define<Range<Decoration> & { undo?: ChangeDesc }>({
  map({ from, to, value, undo: before }, given) {
    const { changes, undo } = undoEffectMapping(given, before);
    if (to > changes.length) {
      const shift = mapAnywhere(changes, from) - from;
      return { from: from + shift, to: to + shift, value };
    }
    const mapped = Decoration.set(value.range(from, to)).map(changes).iter();
    return mapped.value ? { from: mapped.from, to: mapped.to, value, undo } : undefined;
  },
});

export const drop = StateEffect.define<Decoration>();

/** The effect that adds a piece. */
export function add({ tag, start, end, rank }: Piece): StateEffect<unknown> {
  const [from, to] = [start, end].map(Math.floor);
  const spec = { tag, rank, lead: start - from, trail: end - to };
  const value: RangeValue =
    from < to
      ? Decoration.mark({ ...tag, ...spec })
      : Decoration.widget({ widget: new TagWidget(tag), side: 1, ...spec });
  // Sides break ties in drawing, so that it nests and orders as the tree does.
  if (from < to) value.startSide += rank;
  else value.endSide = value.startSide += spec.lead;
  return put.of({ from, to, value: value as Decoration });
}

function invert({ startState, changes, effects }: Transaction): StateEffect<unknown>[] {
  const marks = startState.field(marksField);
  const inverse: StateEffect<unknown>[] = [];
  const dropped = new Set<Decoration>();
  for (const effect of effects) {
    if (effect.is(put)) inverse.push(drop.of(effect.value.value));
    if (effect.is(drop)) dropped.add(effect.value);
  }
  let undo: ChangeDesc;
  const restore = (from: number, to: number, value: Decoration): void => {
    inverse.push(
      drop.of(value),
      put.of({ from, to, value, undo: (undo ??= changes.invertedDesc) }),
    );
  };
  changes.iterChangedRanges((start, end) => {
    if (start === end) return;
    marks.between(start, end, (from, to, value) => {
      if (from >= start || to <= end) restore(from, to, value);
    });
  });
  if (dropped.size) {
    marks.between(0, changes.length, (from, to, value) => {
      if (dropped.has(value)) restore(from, to, value);
    });
  }
  return inverse;
}

/** The marks and widgets. Each decoration's spec has its piece's tag, rank and two fractions. */
export const marksField: StateField<DecorationSet> = StateField.define({
  create: () => Decoration.none,
  update(marks, { changes, effects }) {
    const added = new Map<Decoration, Range<Decoration>>();
    const dropped = new Set<Decoration>();
    for (const effect of effects) {
      if (effect.is(drop)) {
        dropped.add(effect.value);
        added.delete(effect.value);
      } else if (effect.is(put) && effect.value.to <= changes.newLength) {
        added.set(effect.value.value, effect.value);
      }
    }
    // A mark that is added between two of the set's chunks gets one of its own, and every update
    // visits each chunk. A filter makes the set pack them anew.
    const repacks = (marks.size % 128) + added.size >= 128;
    return marks.map(changes).update({
      add: [...added.values()],
      sort: true,
      filter: dropped.size || repacks ? (_from, _to, value) => !dropped.has(value) : undefined,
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
  const effects = add({ tag, start: from + (from < to ? PAST_WIDGETS : 0.75), end: to, rank });
  apply(editor, { effects, userEvent: "input" });
}
