// Turns many edits into one transaction. While a batch is open, its edits go into the editor's log
// and its `Draft`, so that ranges follow them although nothing was dispatched. At its end, the log is
// right if the transaction does just what the draft said. If a filter changes it, or someone else
// edited meanwhile, the draft is rolled back and the real changes are logged in its place.
import { isolateHistory } from "@codemirror/commands";
import {
  StateEffect,
  type ChangeDesc,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { Draft, type DraftSpec } from "./draft";
import type { Editor } from "./editor";
import { Edits } from "./edits";
import { knowResult } from "./internals";
import { trimEdits } from "./text";
import { trackerOf, type Tracker } from "./tracker";

/**
 * Runs `fn`, in which all ranges of the editor see and edit the pending text. One transaction and
 * one undo step go out at the end, and nothing if `fn` throws. Batches nest; an inner one that
 * throws takes back its own edits only. The batch ends when `fn` returns, so it cannot span `await`.
 */
export function batch<T>(editor: Editor, fn: () => T): T {
  const tracker = trackerOf(editor);
  const outer = tracker.draft?.innermost;
  tracker.draft ??= new Draft(tracker);
  const { draft } = tracker;
  const savepoint = outer ? draft.savepoint() : draft.start;
  draft.innermost = savepoint;
  let result: T;
  let transaction: Transaction | null = null;
  try {
    result = fn();
    if (!outer) transaction = buildTransaction(tracker, draft);
  } catch (error) {
    if (tracker.draft) draft.rewind(savepoint);
    throw error;
  } finally {
    if (outer) draft.innermost = outer;
    else tracker.draft = null;
  }
  if (transaction) dispatchLogged(tracker, transaction);
  return result;
}

/**
 * Rolls back a draft that will not go out as it is. Call the function that this returns once the log
 * has the real changes. It puts the spans that the batch set on their text, or on what replaced it.
 */
function rollBackDraft(tracker: Tracker, draft: Draft): () => void {
  const { doc: draftDoc, head } = tracker;
  const { revision } = draft.start;
  const undoDraft = revision.editsUntil(head).inverted();
  const edited = new Set(draft.journal.filter(({ edited }) => edited).map(({ span }) => span));
  const places = draft.journal
    .filter(({ span, placed }) => placed && span.live)
    .map(({ span }) => ({ span, from: span.from, to: span.to }));
  draft.rewind(draft.start);
  tracker.draft = null;
  return () => {
    const draftToReal = undoDraft.compose(revision.editsUntil(tracker.head));
    const edits = trimEdits(draftToReal, draftDoc, tracker.doc);
    for (const place of places) {
      if (edited.has(place.span)) edits.moveAndGrow(place);
      else edits.move(place);
      place.span.restore(place, tracker.head);
    }
  };
}

/** `spec`, moved on top of `theirs`, as a collaborator's changes would be. */
function rebase(spec: DraftSpec, theirs: ChangeDesc): DraftSpec {
  const shift = theirs.mapDesc(spec.changes, true);
  return {
    ...spec,
    changes: spec.changes.map(theirs),
    selection: spec.selection?.map(shift),
    effects: StateEffect.mapEffects(spec.effects, shift),
  };
}

function changeSameRegions(a: ChangeDesc, b: ChangeDesc): boolean {
  return a === b || Edits.fromChanges(a).eq(Edits.fromChanges(b));
}

/** Builds the draft's transaction, and makes the log say what that will really do. */
function buildTransaction(tracker: Tracker, draft: Draft): Transaction | null {
  let spec = draft.toSpec();
  if (!spec) return null;
  const { state } = tracker.editor;
  let placeSpans: (() => void) | undefined;
  if (state.doc === draft.start.doc) {
    knowResult(spec.changes, state.doc, tracker.doc);
  } else {
    // Something dispatched an edit directly, while the batch was open.
    placeSpans = rollBackDraft(tracker, draft);
    spec = rebase(spec, draft.start.revision.changesUntil(tracker.sync().head));
  }
  const isEdit = spec.userEvent && spec.userEvent !== "select";
  const transaction = state.update(isEdit ? asOwnUndoStep(spec) : spec);
  const wasFiltered = !changeSameRegions(transaction.changes, spec.changes);
  if (wasFiltered) placeSpans ??= rollBackDraft(tracker, draft);
  if (placeSpans) {
    tracker.append(Edits.fromChanges(transaction.changes), transaction.state.doc);
    placeSpans();
  }
  tracker.accept(transaction.state);
  return transaction;
}

/** Dispatches a transaction that the log has already. */
function dispatchLogged(tracker: Tracker, transaction: Transaction): void {
  tracker.dispatchingFrom = transaction.startState;
  try {
    tracker.editor.dispatch(transaction);
  } finally {
    tracker.dispatchingFrom = null;
  }
}

/** `spec`, kept apart from the typing around it in the undo history. */
export function asOwnUndoStep(spec: TransactionSpec): TransactionSpec {
  return { ...spec, annotations: [spec.annotations ?? [], isolateHistory.of("full")].flat() };
}
