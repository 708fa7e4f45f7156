// Takes a text range's edit through the host's filters once.
//
// A command acts on the selection, so it runs on a copy of the state in which the range is
// selected. Its transaction cannot be dispatched, since it does not start from the editor's state,
// and building a second one would run the filters again. So the steps are kept apart:
//
//     the command    on the copy, with the filters off      gives the edit
//     the filters    on the copy, with the range selected   change it, or cut it and so refuse it
//     the dispatch   on the editor, with the filters off
//
// In a batch, the filters get all its edits at its end. Only the change filters are asked before
// that, because the caller has to learn at once whether the edit is refused.
import {
  EditorState,
  Prec,
  StateEffect,
  type ChangeSet,
  type EditorSelection,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { asOwnUndoStep, batch } from "../../core/batch";
import type { Editor } from "../../core/editor";
import type { Extent } from "../../core/edits";
import { keepsAll } from "../../core/filters";
import { annotationsOf } from "../../core/internals";
import { apply, inBatch, stateOf } from "../../core/pending";
import type { Span } from "../../core/span";
import { trackerOf } from "../../core/tracker";

/**
 * What the filters have to leave of an edit. `"anyPart"` is for independent changes. A
 * `"replacement"` may be rewritten by a transaction filter, but not cut by a change filter.
 * `"everything"` is for changes that depend on each other, such as a pair of markers.
 */
export type Requirement = "anyPart" | "replacement" | "everything";

export interface RangeEdit {
  changes: ChangeSet;
  /** Where the range ends up. Without it, the range takes in what is inserted at it. */
  selection?: EditorSelection;
  userEvent: string;
  requires: Requirement;
}

/** The pending state, with `extent` selected. */
export function stateSelecting(editor: Editor, { from, to }: Extent): EditorState {
  return stateOf(editor).update({ selection: { anchor: from, head: to }, filter: false }).state;
}

interface Filtered {
  afterChangeFilters: Transaction;
  /** Without what extenders add, since they run again when it is dispatched. */
  afterAllFilters: Transaction;
}

/** Runs the filters on `spec`. With `changeFiltersOnly`, the others get an empty transaction. */
function runFilters(
  state: EditorState,
  spec: TransactionSpec,
  changeFiltersOnly: boolean,
): Filtered {
  const seen = {} as Filtered;
  const observers = [
    // Transaction filters run after the change filters, the lowest precedence first.
    Prec.lowest(
      EditorState.transactionFilter.of((transaction) => {
        seen.afterChangeFilters = transaction;
        return changeFiltersOnly ? [] : transaction;
      }),
    ),
    EditorState.transactionExtender.of((transaction) => {
      seen.afterAllFilters = transaction;
      return null;
    }),
  ];
  const effects = StateEffect.appendConfig.of(observers);
  state.update({ effects, filter: false }).state.update(spec);
  return seen;
}

function isRefused(
  { changes, requires }: RangeEdit,
  afterChangeFilters: Transaction,
  result: Transaction,
): boolean {
  if (!result.docChanged) return true;
  if (requires === "anyPart") return false;
  return !keepsAll(changes, requires === "everything" ? result : afterChangeFilters);
}

function commit(editor: Editor, span: Span, { changes, selection, userEvent }: RangeEdit): void {
  batch(editor, () => {
    span.edit(changes, userEvent);
    if (selection) span.set(selection.main.from, selection.main.to);
  });
}

/** Makes an edit at `span`. False, with nothing changed, if the filters refuse it. */
export function editThroughFilters(editor: Editor, span: Span, edit: RangeEdit): boolean {
  const { changes, selection, userEvent } = edit;
  const state = stateSelecting(editor, span);
  const deferred = inBatch(editor);
  const asksChangeFilters = state.facet(EditorState.changeFilter).length > 0;
  const asksTransactionFilters = !deferred && state.facet(EditorState.transactionFilter).length > 0;
  if (changes.empty || (!asksChangeFilters && !asksTransactionFilters)) {
    commit(editor, span, edit);
    return true;
  }

  const spec = asOwnUndoStep({ changes, selection, userEvent });
  const { afterChangeFilters, afterAllFilters } = runFilters(state, spec, deferred);
  const result = deferred ? afterChangeFilters : afterAllFilters;
  if (isRefused(edit, afterChangeFilters, result)) return false;
  if (deferred) {
    commit(editor, span, edit);
    return true;
  }

  batch(editor, () => {
    trackerOf(editor).draft!.skipsFilters = true;
    commit(editor, span, {
      ...edit,
      changes: result.changes,
      selection: selection && result.selection,
    });
    // The filters may have added effects and annotations.
    const { effects, scrollIntoView } = result;
    apply(editor, { effects, scrollIntoView, annotations: annotationsOf(result) });
  });
  return true;
}
