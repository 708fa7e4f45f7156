// Joins several transactions into one event of CodeMirror's history, after they were dispatched.
//
// The history itself joins only what looks like typing: no user event or a typing one, no pause, no
// selection change in between. So the edits go out as what they are, and are replayed on a private
// replica state, whose history joins everything. The editor then takes over the replica's history,
// through `historyField.init`.
//
//   editor    [typing] [edit 1] [edit 2]        [typing] [edit 1 + edit 2]
//   replica   [typing] [edit 1 + edit 2]   ──►
import {
  history,
  historyField,
  invertedEffects,
  isolateHistory,
  undoDepth,
} from "@codemirror/commands";
import {
  Annotation,
  Compartment,
  EditorState,
  Prec,
  Transaction,
  type StateEffect,
  type TransactionSpec,
} from "@codemirror/state";
import { append } from "./append";
import type { Editor } from "./editor";
import { reconfigures } from "./reconfigure";
import { trial } from "./trial";

const unrecorded = Transaction.addToHistory.of(false);

/** On a replayed transaction: the effects that undo the original. */
const undoneBy = Annotation.define<readonly StateEffect<unknown>[]>();

/** Marks the transaction in which an editor takes over a replica's history. */
const takesOver = Annotation.define<true>();

/** Holds the `historyField.init` of the latest takeover. */
const takeoverSlot = new Compartment();

const replicaExtensions = [
  history({ joinToEvent: () => true, newGroupDelay: Infinity, minDepth: Infinity }),
  invertedEffects.of((transaction) => transaction.annotation(undoneBy) ?? []),
  EditorState.allowMultipleSelections.of(true),
];

function effectsThatUndo(transaction: Transaction): StateEffect<unknown>[] {
  return transaction.startState.facet(invertedEffects).flatMap((invert) => invert(transaction));
}

function isUndoOrRedo(transaction: Transaction): boolean {
  return transaction.isUserEvent("undo") || transaction.isUserEvent("redo");
}

/** Whether CodeMirror's history records `transaction` as something to undo. */
export function isUndoable(transaction: Transaction): boolean {
  if (transaction.annotation(Transaction.addToHistory) === false) return false;
  if (isUndoOrRedo(transaction) || !hasHistory(transaction)) return false;
  return transaction.docChanged || effectsThatUndo(transaction).length > 0;
}

function hasHistory({ startState, state }: Transaction): boolean {
  return !!startState.field(historyField, false) && !!state.field(historyField, false);
}

/** Whether the host emptied, replaced or removed the history in `transaction`. */
function dropsHistory(transaction: Transaction): boolean {
  if (!transaction.reconfigured || transaction.annotation(takesOver)) return false;
  const depth = undoDepth(transaction.state);
  // An edit may also trim the oldest events, but that always leaves more than its own.
  if (isUndoable(transaction) && depth > 1) return false;
  return depth < undoDepth(transaction.startState);
}

/** Edits that are to be one event, on top of an editor's history. */
export class JoinedEdits {
  /** The editor's state before the edits. */
  readonly #start: EditorState;
  /** The first edit that changes the text. Until there is one, the latest edit. */
  #first: Transaction;
  /** What undoes the edits before `#first`. The history joins nothing to an event of effects alone. */
  #leadingEffects: StateEffect<unknown>[] = [];
  /** Made when it is first needed, which it is not for a lone edit that is isolated already. */
  #replica: EditorState | undefined;
  /** The editor's state after the last transaction that we were told of. */
  #state: EditorState;
  /** Whether the editor's history has the edits as one isolated event. */
  #committed: boolean;

  constructor(first: Transaction) {
    this.#start = first.startState;
    this.#first = first;
    this.#state = first.state;
    this.#committed = first.annotation(isolateHistory) === "full";
  }

  /**
   * Takes the editor's next transaction, and joins it to the others if it is an edit of `ours`.
   * False if the edits are no longer on top of the history, so that nothing more can join them.
   */
  follow(transaction: Transaction, ours: boolean): boolean {
    if (transaction.startState !== this.#state) return false;
    if (isUndoOrRedo(transaction) || dropsHistory(transaction)) return false;
    this.#state = transaction.state;
    if (isUndoable(transaction)) {
      if (!ours) return false;
      this.#join(transaction);
    } else if (transaction.docChanged) {
      // A collaborator's edit. The history drops an event of which that leaves nothing.
      if (!this.#first.docChanged) return false;
      const before = this.#currentReplica();
      const { changes } = transaction;
      this.#replica = before.update({ changes, annotations: unrecorded }).state;
      return undoDepth(this.#replica) === undoDepth(before);
    }
    return true;
  }

  /** Gives the editor the joined history, unless it has it. */
  commit(editor: Editor): void {
    if (this.#committed || editor.state !== this.#state) return;
    this.#committed = true;
    editor.dispatch(takeOver(editor.state, this.#currentReplica().field(historyField)));
  }

  #join(edit: Transaction): void {
    this.#committed = false;
    if (this.#first.docChanged) {
      const annotations = undoneBy.of(effectsThatUndo(edit));
      this.#replica = this.#currentReplica().update({ changes: edit.changes, annotations }).state;
    } else {
      this.#leadingEffects.unshift(...effectsThatUndo(this.#first));
      this.#first = edit;
    }
  }

  #currentReplica(): EditorState {
    if (this.#replica) return this.#replica;
    const { doc, selection } = this.#start;
    const extensions = [
      historyField.init(() => this.#start.field(historyField)),
      replicaExtensions,
    ];
    return EditorState.create({ doc, selection, extensions }).update({
      changes: this.#first.changes,
      annotations: undoneBy.of([...effectsThatUndo(this.#first), ...this.#leadingEffects]),
      // A user event that is not typing keeps this edit apart from the event below it.
      userEvent: "input",
    }).state;
  }
}

/** The transaction that makes `value` the history of `state`. */
function takeOver(state: EditorState, value: unknown): Transaction {
  const init = Prec.highest(historyField.init(() => value));
  const hasSlot = takeoverSlot.get(state) !== undefined;
  return state.update({
    effects: hasSlot ? takeoverSlot.reconfigure(init) : append([takeoverSlot.of(init), giveWay]),
    annotations: [takesOver.of(true), unrecorded, isolateHistory.of("full")],
    filter: false,
  });
}

function tryOut(state: EditorState, spec: TransactionSpec): EditorState {
  return state.update(spec, { annotations: trial.of(true), filter: false }).state;
}

/**
 * Our `init` has to stay: without it CodeMirror would run the host's own again, such as that of
 * `EditorState.fromJSON`, and bring back a stale history. But it also keeps the field in the editor
 * and hides any new `init`. So it goes when the host removes or replaces the history.
 */
const giveWay = EditorState.transactionExtender.of((transaction) => {
  if (transaction.annotation(trial) || transaction.annotation(takesOver)) return null;
  const effects = transaction.effects.filter(reconfigures);
  if (!effects.length) return null;
  const { startState } = transaction;
  const release = takeoverSlot.reconfigure([]);
  // Setting the selection gives the history a value that no `init` could also give.
  const before = tryOut(startState, { effects: release, selection: startState.selection });
  const after = tryOut(before, { effects, annotations: unrecorded });
  const isKept = after.field(historyField, false) === before.field(historyField, false);
  return isKept ? null : { effects: release };
});
