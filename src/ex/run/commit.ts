// Turns a snapshot into one transaction: its changes, its marks, and where its cursor ends up.
import {
  EditorState,
  type ChangeSet,
  type StateEffect,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { asOwnUndoStep } from "../../core/batch";
import type { Editor } from "../../core/editor";
import { apply, configOf, inBatch, selectionOf, stateOf } from "../../core/pending";
import { message } from "../../core/phrase";
import { clamp, indentOf } from "../../core/text";
import { file } from "../../options/builtin/files";
import type { Line } from "../buffer/line";
import { ExError } from "../error";
import type { Work } from "../work";
import {
  fitToFilters,
  holdsOffset,
  protectedTextError,
  suppressedChanges,
  type Fitted,
} from "./protection";
import type { Snapshot } from "./snapshot";

/** A snapshot whose changes have been worked out. Its buffer must not be edited any more. */
export interface Prepared {
  snapshot: Snapshot;
  /** To the snapshot's own document. */
  changes: ChangeSet;
  cursorLine: Line;
}

export interface CommitOptions {
  effects: readonly StateEffect<unknown>[];
  /** Whether a person made the call, and should be shown the cursor. */
  isInteractive: boolean;
  /** Whether the call worked on a selection or a range, and so leaves the cursor alone. */
  keepsSelection: boolean;
}

/** How a commit went. */
export interface Committed {
  /** Maps an offset in the buffer's text to the editor's, as it is right after the commit. */
  place(offset: number): number;
  /** Set if filters dropped some changes. It takes an offset in the snapshot's document. */
  wasDropped?(offset: number): boolean;
}

/** The part of a commit that may take long. */
export function* prepare(snapshot: Snapshot): Work<Prepared> {
  const { buffer, cursor } = snapshot;
  const cursorLine = buffer.line(clamp(cursor.line, 1, buffer.count));
  return { snapshot, cursorLine, changes: yield* buffer.changes() };
}

/**
 * Whether to try an edit on the host's filters before it goes out. In a batch each try costs a state
 * update, and most transaction filters protect nothing, so for an edit that `isOneOfMany` only change
 * filters count.
 */
export function mayBeFiltered(editor: Editor, isOneOfMany = inBatch(editor)): boolean {
  const state = configOf(editor);
  if (state.facet(EditorState.changeFilter).length) return true;
  return !isOneOfMany && state.facet(EditorState.transactionFilter).length > 0;
}

function assertStillEditable(editor: Editor, { state, isOvertaken }: Snapshot): void {
  const now = configOf(editor);
  if (now.readOnly && !state.readOnly) {
    throw new ExError("read-only", message`The editor has become read-only`);
  }
  if (isOvertaken && file.get(now) !== file.get(state)) {
    throw new ExError("interrupted", message`The editor was given another file`);
  }
}

/** An edit to a line that is being moved or sorted would be left behind where that line was. */
function assertNotCrossed({ snapshot, changes }: Prepared): void {
  if (!snapshot.hasSeenPause || !snapshot.isOvertaken || !snapshot.editKinds.has("whole")) return;
  snapshot.laterEdits.iterChangedRanges((from, to) => {
    if (!changes.touchesRange(from, to)) return;
    throw new ExError(
      "interrupted",
      message`The lines were edited while the command ran: run it again`,
    );
  });
}

class Commit {
  readonly #editor: Editor;
  readonly #prepared: Prepared;
  readonly #options: CommitOptions;
  /** What the user or a collaborator did during a wait or a pause. Our changes go on top of that. */
  readonly #laterEdits: ChangeSet | undefined;
  /** Our changes, to the editor's present text. */
  readonly #wanted: ChangeSet;

  constructor(editor: Editor, prepared: Prepared, options: CommitOptions) {
    const { snapshot, changes } = prepared;
    this.#editor = editor;
    this.#prepared = prepared;
    this.#options = options;
    this.#laterEdits = snapshot.isOvertaken ? snapshot.laterEdits : undefined;
    this.#wanted = this.#laterEdits ? changes.map(this.#laterEdits) : changes;
  }

  send(): Committed {
    const editor = this.#editor;
    let fitted: Fitted = { changes: this.#wanted, dropped: [] };
    if (fitted.changes.empty || !mayBeFiltered(editor)) {
      const spec = this.#specFor(fitted);
      if (spec) apply(editor, spec);
      return this.#outcomeOf(fitted);
    }
    let transaction = this.#attempt(fitted);
    if (suppressedChanges(fitted.changes, transaction).length) {
      const { editKinds } = this.#prepared.snapshot;
      const attempt = (changes: ChangeSet): Transaction =>
        stateOf(editor).update({ changes, userEvent: "input.ex" });
      fitted = fitToFilters(fitted.changes, transaction, editKinds, attempt);
      transaction = this.#attempt(fitted);
      if (suppressedChanges(fitted.changes, transaction).length) throw protectedTextError();
    }
    if (inBatch(editor)) apply(editor, this.#specFor(fitted)!);
    else editor.dispatch(transaction);
    return this.#outcomeOf(fitted);
  }

  #attempt(fitted: Fitted): Transaction {
    return stateOf(this.#editor).update(asOwnUndoStep(this.#specFor(fitted)!));
  }

  #outcomeOf(fitted: Fitted): Committed {
    const place = this.#placer(fitted);
    if (!fitted.dropped.length) return { place };
    const later = this.#laterEdits;
    const wasDropped = (offset: number): boolean =>
      holdsOffset(fitted.dropped, later ? later.mapPos(offset) : offset);
    return { place, wasDropped };
  }

  #placer({ changes, dropped }: Fitted): Committed["place"] {
    const later = this.#laterEdits?.mapDesc(this.#prepared.changes, true);
    const undone = dropped.length ? this.#wanted.invertedDesc : undefined;
    return (offset) => {
      const moved = later ? later.mapPos(offset, 1) : offset;
      return undone ? changes.mapPos(undone.mapPos(moved, -1), -1) : moved;
    };
  }

  /** Undefined if there is nothing to dispatch. */
  #specFor(fitted: Fitted): TransactionSpec | undefined {
    const { changes } = fitted;
    const { isInteractive, keepsSelection } = this.#options;
    const effects = [...this.#options.effects, ...this.#markEffects(fitted)];
    const selectionIsGone = isInteractive && selectionOf(this.#editor).main.map(changes).empty;
    const staysSelected = keepsSelection && !selectionIsGone;
    const moves = this.#prepared.snapshot.cursor.hasMoved && !staysSelected && !this.#laterEdits;
    const anchor = moves ? this.#newCursor(fitted) : undefined;
    const selection = anchor === undefined ? undefined : { anchor };
    const spec = { selection, effects, scrollIntoView: moves };
    if (!changes.empty) return { ...spec, changes, userEvent: "input.ex" };
    if (selection) return { ...spec, userEvent: "select.ex" };
    return effects.length || (moves && isInteractive) ? spec : undefined;
  }

  #markEffects(fitted: Fitted): StateEffect<unknown>[] {
    const { snapshot, changes } = this.#prepared;
    const place = this.#placer(fitted);
    if (fitted.dropped.length) return snapshot.marks.effectsOfCommands(changes, place);
    return snapshot.marks.effects(this.#laterEdits ? changes : fitted.changes, place);
  }

  /** With no column, it goes to the end of its line's indent, or stays if it is on that line. */
  #newCursor(fitted: Fitted): number | undefined {
    const { snapshot, cursorLine } = this.#prepared;
    const { changes } = fitted;
    if (snapshot.cursor.line > snapshot.buffer.count) return changes.newLength;
    const { column } = snapshot.cursor;
    if (column !== undefined) {
      return this.#placer(fitted)(cursorLine.from + Math.min(column, cursorLine.text.length));
    }
    const { main, ranges } = selectionOf(this.#editor);
    const isThere =
      main.empty && ranges.length === 1 && cursorLine.holds(changes.mapPos(main.head));
    if (isThere && !fitted.dropped.length) return undefined;
    return this.#placer(fitted)(cursorLine.from + indentOf(cursorLine.text).length);
  }
}

/** Dispatches a prepared snapshot, or adds it to the open batch. If it throws, it has done neither. */
export function commit(editor: Editor, prepared: Prepared, options: CommitOptions): Committed {
  if (!prepared.changes.empty) {
    assertStillEditable(editor, prepared.snapshot);
    assertNotCrossed(prepared);
  }
  return new Commit(editor, prepared, options).send();
}
