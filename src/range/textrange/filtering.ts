// Runs a command on a text range, so that its edit passes the host's filters once.
//
// A command acts on the selection, so it runs on a copy of the state in which the range is selected.
// Its transaction has been through the filters, but does not start from the editor's state. So what
// the filters made of it is recorded, and dispatched with the filters off:
//
//     on the copy      command -> change filters -> transaction filters -> recorded
//     on the editor    recorded -> extenders -> dispatch
//
// In a batch, the filters get all its edits at its end, so here the edit is led past the transaction
// filters. The change filters are asked all the same, as the caller has to learn of a refusal at once.
import {
  EditorState,
  Prec,
  StateEffect,
  Transaction,
  type Extension,
  type StateCommand,
} from "@codemirror/state";
import { batch } from "../../core/batch";
import type { Editor } from "../../core/editor";
import type { Extent } from "../../core/edits";
import { keepsAll } from "../../core/filters";
import { annotationsOf } from "../../core/internals";
import { apply, inBatch, stateOf } from "../../core/pending";
import type { Span } from "../../core/span";
import { trackerOf } from "../../core/tracker";

/** The latest transaction, at each stage of its way. */
interface Stages {
  /** Missing if a change filter that comes before ours has dropped all of the edit. */
  asked?: Transaction;
  afterChangeFilters?: Transaction;
  /** Without what the extenders add, since they run again when it is dispatched. */
  afterAllFilters?: Transaction;
}

export interface FilterOptions {
  /** Whether to refuse an edit that a change filter cuts. A markup command sees to that itself. */
  indivisible?: boolean;
}

/**
 * The extensions that fill in `stages`. Change filters run from the highest precedence down, and
 * transaction filters and extenders from the lowest up.
 */
function recorder(stages: Stages, bypassTransactionFilters: boolean): Extension {
  const first = EditorState.changeFilter.of((transaction) => {
    stages.asked = transaction;
    return true;
  });
  const between = EditorState.transactionFilter.of((transaction) => {
    stages.afterChangeFilters = transaction;
    return bypassTransactionFilters ? [] : transaction;
  });
  const endOfBypass = EditorState.transactionFilter.of((transaction) =>
    bypassTransactionFilters ? stages.afterChangeFilters! : transaction,
  );
  const last = EditorState.transactionExtender.of((transaction) => {
    stages.afterAllFilters = transaction;
    return null;
  });
  return [Prec.highest([first, endOfBypass, last]), Prec.lowest(between)];
}

/** The pending state, with `extent` selected. */
export function stateSelecting(editor: Editor, { from, to }: Extent): EditorState {
  return stateOf(editor).update({ selection: { anchor: from, head: to }, filter: false }).state;
}

/** Makes the changes of `result`. `span` ends up on its selection, or else takes in what is inserted. */
function commit(editor: Editor, span: Span, asked: Transaction, result: Transaction): void {
  batch(editor, () => {
    span.edit(result.changes, asked.annotation(Transaction.userEvent)!);
    const selected = asked.selection && result.selection?.main;
    if (selected) span.set(selected.from, selected.to);
  });
}

/** Runs `command` as if `span` were the selection. False if it does not apply, or is refused. */
export function runOnSpan(
  editor: Editor,
  span: Span,
  command: StateCommand,
  { indivisible }: FilterOptions = {},
): boolean {
  const state = stateSelecting(editor, span);
  const hasFilters =
    state.facet(EditorState.changeFilter).length > 0 ||
    state.facet(EditorState.transactionFilter).length > 0;
  if (!hasFilters) {
    return command({
      state,
      dispatch: (transaction) => commit(editor, span, transaction, transaction),
    });
  }

  const isDeferred = inBatch(editor);
  const stages: Stages = {};
  const effects = StateEffect.appendConfig.of(recorder(stages, isDeferred));
  const recording = state.update({ effects, filter: false }).state;
  if (!command({ state: recording, dispatch() {} })) return false;

  const { asked, afterChangeFilters, afterAllFilters } = stages;
  if (!asked || !afterChangeFilters || !afterAllFilters) return false;
  const result = isDeferred ? afterChangeFilters : afterAllFilters;
  if (asked.docChanged && !result.docChanged) return false;
  if (indivisible && !keepsAll(asked.changes, afterChangeFilters)) return false;

  batch(editor, () => {
    commit(editor, span, asked, result);
    if (isDeferred) return;
    trackerOf(editor).draft!.skipsFilters = true;
    apply(editor, { effects: result.effects, annotations: annotationsOf(result) });
  });
  return true;
}
