import {
  ChangeSet,
  EditorSelection,
  StateEffect,
  type Annotation,
  type EditorState,
  type Text,
  type TransactionSpec,
} from "@codemirror/state";
import { applyAtOnce, areDense } from "./changes";
import { editsOf, invert, mapExtent } from "./edits";
import type { Revision } from "./log";
import type { Span, SpanRecord } from "./span";
import type { Tracker } from "./tracker";

/** A value whose positions refer to the text at `revision`. */
interface At<T> {
  value: T;
  revision: Revision;
}

/** The parts of a draft that are replaced rather than added to, and so roll back by a copy. */
interface Summary {
  /** The editor's state that the draft stands on. */
  base: EditorState;
  selection: At<EditorSelection>;
  /** Whether the draft set the selection, rather than just mapping it. */
  selects?: boolean;
  /** A state with all effects so far, and how many those are. */
  preview?: At<EditorState> & { effects: number };
  userEvent?: string;
  scrollIntoView?: boolean;
}

interface DraftSpec extends TransactionSpec {
  changes: ChangeSet;
  effects: readonly StateEffect<unknown>[];
  selection?: EditorSelection;
}

/** Where a draft stood when a batch, perhaps a nested one, began. */
export interface Savepoint {
  /** Stands for this batch, where holding on to the savepoint would keep the log alive. */
  token: object;
  revision: Revision;
  doc: Text;
  summary: Summary;
  effects: number;
  annotations: number;
  journal: number;
}

/** What an open batch has done so far. Its edits are in the tracker's log. */
export class Draft {
  readonly start: Savepoint;
  /** The innermost batch's savepoint. */
  scope: Savepoint;
  /** The spans that moved, each with where it was before. */
  readonly journal: [Span, SpanRecord][] = [];
  /** Set if the host's filters have already seen all that it holds. */
  skipsFilters = false;
  readonly #annotations: Annotation<unknown>[] = [];
  readonly #effects: At<StateEffect<unknown>>[] = [];
  readonly #tracker: Tracker;
  #summary: Summary;

  constructor(tracker: Tracker) {
    this.#tracker = tracker;
    const base = tracker.editor.state;
    this.#summary = { base, selection: { value: base.selection, revision: tracker.head } };
    this.start = this.scope = this.savepoint();
  }

  savepoint(): Savepoint {
    return {
      token: {},
      revision: this.#tracker.head,
      doc: this.#tracker.doc,
      summary: { ...this.#summary },
      effects: this.#effects.length,
      annotations: this.#annotations.length,
      journal: this.journal.length,
    };
  }

  /** Takes back all that came after `savepoint`. Spans that were made since stay with their text. */
  rewind(savepoint: Savepoint): void {
    const { revision } = savepoint;
    const undo = invert(revision.editsUntil(this.#tracker.head));
    // A span has a record for each nested batch that moved it. The map keeps the earliest.
    for (const [span, record] of new Map(this.journal.slice(savepoint.journal).reverse())) {
      if (record.revision !== undefined) {
        span.restore(record, record.revision);
      } else if (span.live) {
        const extent = { from: span.from, to: span.to };
        mapExtent(extent, undo);
        span.restore(extent, revision);
      }
    }
    revision.truncate();
    this.#tracker.head = revision;
    this.#tracker.doc = savepoint.doc;
    this.#summary = { ...savepoint.summary };
    this.#effects.length = savepoint.effects;
    this.#annotations.length = savepoint.annotations;
  }

  replace(from: number, to: number, insert: Text, userEvent: string): void {
    const doc = this.#tracker.doc.replace(from, to, insert);
    this.#tracker.append([from, to, from, from + insert.length], doc);
    this.#noteEdit(userEvent);
  }

  add({ changes, selection, effects, annotations, ...spec }: TransactionSpec): void {
    const tracker = this.#tracker;
    const changeSet = changes && ChangeSet.of(changes, tracker.doc.length);
    if (changeSet && !changeSet.empty) {
      const { doc } = tracker;
      const edits = editsOf(changeSet);
      const dense = areDense(edits.length / 4, doc);
      tracker.append(edits, dense ? applyAtOnce(changeSet, doc) : changeSet.apply(doc));
      this.#noteEdit(spec.userEvent ?? "input");
    } else if (spec.userEvent && !selection) {
      this.#noteEdit(spec.userEvent);
    }
    const revision = tracker.head;
    if (selection) {
      const value =
        "ranges" in selection
          ? selection
          : EditorSelection.single(selection.anchor, selection.head);
      this.#follow().selection = { value, revision };
      this.#summary.selects = true;
    }
    for (const value of [effects ?? []].flat()) this.#effects.push({ value, revision });
    this.#annotations.push(...[annotations ?? []].flat());
    this.#summary.scrollIntoView ||= spec.scrollIntoView;
  }

  get selection(): EditorSelection {
    const { value, revision } = this.#follow().selection;
    if (revision === this.#tracker.head) return value;
    const mapped = value.map(revision.changesUntil(this.#tracker.head));
    this.#summary.selection = { value: mapped, revision: this.#tracker.head };
    return mapped;
  }

  /** The pending state. Unless it has to be `exact`, its text and selection may lag behind. */
  state(exact: boolean): EditorState {
    if (!exact && !this.#effects.length) return this.#tracker.editor.state;
    const { base, preview } = this.#follow();
    const { value = base, revision = this.start.revision, effects = 0 } = preview ?? {};
    const { head } = this.#tracker;
    const current = !exact || (revision === head && value.selection.eq(this.selection));
    if (current && effects === this.#effects.length) return value;
    const { selection } = this;
    const { state } = value.update({ ...this.#since(revision, effects), selection, filter: false });
    this.#summary.preview = { value: state, revision: head, effects: this.#effects.length };
    return state;
  }

  /** All of the draft as one transaction, or null if it holds nothing. */
  toSpec(): DraftSpec | null {
    const { userEvent, scrollIntoView, selects } = this.#follow();
    const selection = selects ? this.selection : undefined;
    if (!userEvent && !selection && !this.#effects.length) return null;
    return {
      ...this.#since(this.start.revision, 0),
      selection,
      annotations: [...this.#annotations],
      scrollIntoView,
      filter: !this.skipsFilters,
      userEvent: userEvent ?? (selection && "select"),
    };
  }

  /** Takes in a selection and effects that were dispatched past the batch. Edits wait for its end. */
  #follow(): Summary {
    const summary = this.#summary;
    const { state } = this.#tracker.editor;
    if (state === summary.base || state.doc !== this.start.doc) return summary;
    if (!state.selection.eq(summary.base.selection)) {
      summary.selection = { value: state.selection, revision: this.start.revision };
    }
    summary.base = state;
    summary.preview = undefined;
    return summary;
  }

  #noteEdit(userEvent: string): void {
    const summary = this.#summary;
    summary.userEvent = (summary.userEvent ?? userEvent) === userEvent ? userEvent : "input";
  }

  /** The changes since `revision`, and the effects after the first `count`. */
  #since(revision: Revision, count: number): DraftSpec {
    const effects = mapEffects(this.#effects.slice(count), this.#tracker.head);
    return { changes: this.#tracker.changesSince(revision), effects };
  }
}

/** Maps effects to `target` by halves: a change set for each would make a long batch quadratic. */
function mapEffects(
  effects: At<StateEffect<unknown>>[],
  target: Revision,
): readonly StateEffect<unknown>[] {
  const last = effects.at(-1)?.revision;
  if (!last) return [];
  const middle = effects.length >> 1;
  const atLast =
    effects[0].revision === last
      ? effects.map(({ value }) => value)
      : [effects.slice(0, middle), effects.slice(middle)].flatMap((half) => mapEffects(half, last));
  return last === target ? atLast : StateEffect.mapEffects(atLast, last.changesUntil(target));
}
