// What an open batch has done and not yet dispatched.
//
// Composing change sets one by one, or making a state for each edit, would make a long batch
// quadratic. So an edit only goes into the log. The selection and each effect are kept with the
// revision that their positions refer to, and are mapped when someone asks for them:
//
//     log         start ──► 1 ──► 2 ──► head
//     effects               e1    e2             mapped to head by `toSpec`
//     selection       s                          mapped to head when it is read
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
import { Edits } from "./edits";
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
  setsSelection?: boolean;
  /** The last pending state that was made, and how many of the effects it has. */
  preview?: At<EditorState> & { effectCount: number };
  userEvent?: string;
  scrollIntoView?: boolean;
}

export interface DraftSpec extends TransactionSpec {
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
  effectCount: number;
  annotationCount: number;
  journalLength: number;
}

/** What an open batch has done so far. Its edits are in the tracker's log. */
export class Draft {
  readonly start: Savepoint;
  /** The innermost batch's savepoint. */
  innermost: Savepoint;
  /** The spans that moved, each with where it was before. */
  readonly journal: SpanRecord[] = [];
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
    this.start = this.savepoint();
    this.innermost = this.start;
  }

  savepoint(): Savepoint {
    return {
      token: {},
      revision: this.#tracker.head,
      doc: this.#tracker.doc,
      summary: { ...this.#summary },
      effectCount: this.#effects.length,
      annotationCount: this.#annotations.length,
      journalLength: this.journal.length,
    };
  }

  /** Takes back all that came after `savepoint`. Spans that were made since stay with their text. */
  rewind(savepoint: Savepoint): void {
    const { revision } = savepoint;
    const undo = revision.editsUntil(this.#tracker.head).inverted();
    // A span has a record for each nested batch that moved it. The earliest counts.
    const restored = new Set<Span>();
    for (const { span, before } of this.journal.slice(savepoint.journalLength)) {
      if (restored.has(span)) continue;
      restored.add(span);
      if (before) {
        span.restore(before, before.revision);
      } else if (span.live) {
        const extent = { from: span.from, to: span.to };
        undo.move(extent);
        span.restore(extent, revision);
      }
    }
    revision.truncate();
    this.#tracker.head = revision;
    this.#tracker.doc = savepoint.doc;
    this.#summary = { ...savepoint.summary };
    this.#effects.length = savepoint.effectCount;
    this.#annotations.length = savepoint.annotationCount;
  }

  /** Adds one replacement. It is much cheaper than `add`. */
  replace(from: number, to: number, insert: Text, userEvent: string): void {
    const doc = this.#tracker.doc.replace(from, to, insert);
    this.#tracker.append(Edits.replacing(from, to, insert.length), doc);
    this.#noteEdit(userEvent);
  }

  /** Adds all that a transaction would do. Its changes refer to the pending text. */
  add({ changes, selection, effects, annotations, ...spec }: TransactionSpec): void {
    const tracker = this.#tracker;
    const changeSet = changes && ChangeSet.of(changes, tracker.doc.length);
    if (changeSet && !changeSet.empty) {
      const { doc } = tracker;
      const edits = Edits.fromChanges(changeSet);
      const dense = areDense(edits.count, doc);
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
      this.#currentSummary().selection = { value, revision };
      this.#summary.setsSelection = true;
    }
    for (const value of [effects ?? []].flat()) this.#effects.push({ value, revision });
    this.#annotations.push(...[annotations ?? []].flat());
    this.#summary.scrollIntoView ||= spec.scrollIntoView;
  }

  /** The pending selection. */
  get selection(): EditorSelection {
    const { value, revision } = this.#currentSummary().selection;
    if (revision === this.#tracker.head) return value;
    const mapped = value.map(revision.changesUntil(this.#tracker.head));
    this.#summary.selection = { value: mapped, revision: this.#tracker.head };
    return mapped;
  }

  /** The whole pending state. Each call after an edit costs a state update. */
  state(): EditorState {
    const { base, preview } = this.#currentSummary();
    const last = preview ?? { value: base, revision: this.start.revision, effectCount: 0 };
    const { head } = this.#tracker;
    const { selection } = this;
    const effectCount = this.#effects.length;
    const hasAllEdits = last.revision === head && last.effectCount === effectCount;
    if (hasAllEdits && last.value.selection.eq(selection)) return last.value;
    const missing = this.#since(last.revision, last.effectCount);
    const { state } = last.value.update({ ...missing, selection, filter: false });
    this.#summary.preview = { value: state, revision: head, effectCount };
    return state;
  }

  /** A state with all pending effects. Its text and selection may lag behind. */
  configuration(): EditorState {
    if (!this.#effects.length) return this.#tracker.editor.state;
    const { preview } = this.#currentSummary();
    return preview?.effectCount === this.#effects.length ? preview.value : this.state();
  }

  /** All of the draft as one transaction, or null if it holds nothing. */
  toSpec(): DraftSpec | null {
    const { userEvent, scrollIntoView, setsSelection } = this.#currentSummary();
    const selection = setsSelection ? this.selection : undefined;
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

  /**
   * The summary, with any selection and effects that were dispatched directly while the batch was
   * open. An edit that was dispatched so is taken in only at the batch's end.
   */
  #currentSummary(): Summary {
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

  /** The batch keeps the user event of its edits if they agree, and is plain "input" if not. */
  #noteEdit(userEvent: string): void {
    const summary = this.#summary;
    const agrees = summary.userEvent === undefined || summary.userEvent === userEvent;
    summary.userEvent = agrees ? userEvent : "input";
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
  let atLast: readonly StateEffect<unknown>[];
  if (effects[0].revision === last) {
    atLast = effects.map(({ value }) => value);
  } else {
    const middle = Math.floor(effects.length / 2);
    const halves = [effects.slice(0, middle), effects.slice(middle)];
    atLast = halves.flatMap((half) => mapEffects(half, last));
  }
  return last === target ? atLast : StateEffect.mapEffects(atLast, last.changesUntil(target));
}
