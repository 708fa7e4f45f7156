import { isolateHistory } from "@codemirror/commands";
import { StateEffect, type Transaction, type TransactionSpec } from "@codemirror/state";
import { Draft, type Savepoint } from "./draft";
import type { Editor } from "./editor";
import { editsOf, invert } from "./edits";
import type { Span } from "./span";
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
    rollBack(tracker, draft, savepoint, false);
    throw error;
  } finally {
    if (outer) draft.scope = outer;
    else tracker.draft = null;
  }
  if (transaction) send(tracker, transaction);
  return result;
}

/**
 * Takes back what came after `savepoint`. With `keepPlaces`, a span that was moved on purpose stays
 * with its text. Gives the spans that made edits.
 */
function rollBack(
  tracker: Tracker,
  draft: Draft,
  savepoint: Savepoint,
  keepPlaces: boolean,
): Set<Span> {
  const undo = invert(savepoint.revision.editsUntil(tracker.head));
  const records = draft.journal.slice(savepoint.journal).reverse();
  const flagged = (flag: "edited" | "placed"): Set<Span> =>
    new Set(records.filter(([, record]) => record[flag]).map(([span]) => span));
  const edited = flagged("edited");
  const placed = flagged("placed");
  // A span has a record for each nested batch that moved it. The map keeps the earliest.
  for (const [span, record] of new Map(records)) {
    if (record.revision && !(keepPlaces && placed.has(span))) span.restore(record);
    else span.carry(undo, edited.has(span), savepoint.revision);
  }
  draft.rewind(savepoint);
  return edited;
}

/** Builds the draft's transaction, and makes the log say what that will really do. */
function prepare(tracker: Tracker, draft: Draft): Transaction | null {
  let spec = draft.toSpec();
  if (!spec) return null;
  const { state } = tracker.editor;
  let edited: Set<Span> | undefined;
  if (state.doc !== draft.start.doc) {
    // Something dispatched an edit past the batch. Ours go on top, as a collaborator's would.
    edited = rollBack(tracker, draft, draft.start, true);
    tracker.draft = null;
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
  const { changes } = transaction;
  if (changes !== spec.changes && `${editsOf(changes)}` !== `${editsOf(spec.changes)}`) {
    edited ??= rollBack(tracker, draft, draft.start, true);
  }
  if (edited) {
    const edits = editsOf(changes);
    const head = tracker.head.append(edits, changes.newLength);
    for (const span of edited) span.carry(edits, true, head);
    tracker.head = head;
  }
  tracker.accept(transaction.state);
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
