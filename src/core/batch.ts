import { isolateHistory } from "@codemirror/commands";
import { StateEffect, type Transaction, type TransactionSpec } from "@codemirror/state";
import { knowResult } from "./changes";
import { Draft } from "./draft";
import type { Editor } from "./editor";
import { compose, editsOf, invert, mapExtent } from "./edits";
import { differences } from "./text";
import { trackerOf, type Tracker } from "./tracker";

/**
 * Runs `fn`, in which all ranges of the editor see and edit the pending text. One transaction and
 * one undo step go out at the end, and nothing if `fn` throws. Batches nest; an inner one that
 * throws takes back its own edits only. The batch ends when `fn` returns, so it cannot span `await`.
 */
export function batch<T>(editor: Editor, fn: () => T): T {
  const tracker = trackerOf(editor);
  const outer = tracker.draft?.scope;
  const draft = (tracker.draft ??= new Draft(tracker));
  const savepoint = (draft.scope = outer ? draft.savepoint() : draft.start);
  let result: T;
  let transaction: Transaction | null = null;
  try {
    result = fn();
    if (!outer) transaction = prepare(tracker, draft);
  } catch (error) {
    if (tracker.draft) draft.rewind(savepoint);
    throw error;
  } finally {
    if (outer) draft.scope = outer;
    else tracker.draft = null;
  }
  if (transaction) send(tracker, transaction);
  return result;
}

/**
 * Takes back a draft that will not go out as it is. Once the log says what does, the function that
 * this gives returns the spans that the batch placed to their text, or to what went in for it.
 */
function withdraw(tracker: Tracker, draft: Draft): () => void {
  const { doc, head } = tracker;
  const { revision } = draft.start;
  const undo = invert(revision.editsUntil(head));
  const edited = new Set(draft.journal.flatMap(([span, record]) => (record.edited ? span : [])));
  const places = draft.journal
    .filter(([span, { placed }]) => placed && span.live)
    .map(([span]) => ({ span, from: span.from, to: span.to }));
  draft.rewind(draft.start);
  tracker.draft = null;
  return () => {
    const edits = differences(compose(undo, revision.editsUntil(tracker.head)), doc, tracker.doc);
    for (const place of places) {
      mapExtent(place, edits, edited.has(place.span));
      place.span.restore(place, tracker.head);
    }
  };
}

/** Builds the draft's transaction, and makes the log say what that will really do. */
function prepare(tracker: Tracker, draft: Draft): Transaction | null {
  let spec = draft.toSpec();
  if (!spec) return null;
  const { state } = tracker.editor;
  let placeSpans: (() => void) | undefined;
  if (state.doc === draft.start.doc) {
    knowResult(spec.changes, state.doc, tracker.doc);
  } else {
    // Something dispatched an edit past the batch. Ours go on top, as a collaborator's would.
    placeSpans = withdraw(tracker, draft);
    const theirs = draft.start.revision.changesUntil(tracker.sync().head);
    const shift = theirs.mapDesc(spec.changes, true);
    spec = {
      ...spec,
      changes: spec.changes.map(theirs),
      selection: spec.selection?.map(shift),
      effects: StateEffect.mapEffects(spec.effects, shift),
    };
  }
  const isEdit = spec.userEvent && spec.userEvent !== "select";
  const transaction = state.update(isEdit ? asOwnUndoStep(spec) : spec);
  const { changes, state: after } = transaction;
  if (changes !== spec.changes && `${editsOf(changes)}` !== `${editsOf(spec.changes)}`) {
    placeSpans ??= withdraw(tracker, draft);
  }
  if (placeSpans) {
    tracker.append(editsOf(changes), after.doc);
    placeSpans();
  }
  tracker.accept(after);
  return transaction;
}

function send(tracker: Tracker, transaction: Transaction): void {
  tracker.leaving = transaction.startState;
  try {
    tracker.editor.dispatch(transaction);
  } finally {
    tracker.leaving = null;
  }
}

/** `spec`, kept apart from the typing around it in the undo history. */
export function asOwnUndoStep(spec: TransactionSpec): TransactionSpec {
  return { ...spec, annotations: [spec.annotations ?? [], isolateHistory.of("full")].flat() };
}
