import { StateEffect, StateField, Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { ExResult } from "../../core/command-string";
import type { ExAnswer, ExQuestion } from "../hooks";
import type { Dialect, Pattern } from "../pattern";
import type { Doubt } from "../run/dialect/doubt";
import { setHighlight } from "../state/highlight";

export interface ShownResult extends ExResult {
  /** The ex line that was run for one of the palette's actions. */
  line?: string;
  /** How `regexp=auto` read the line, if that made a difference. */
  dialect?: Dialect;
  /** Whether the command changed the text, and nothing has since. */
  isUndoable?: boolean;
}

/** What the panel and its decorations show. */
export interface PanelState {
  /** The command line as typed so far. Without one the input is closed. */
  line?: string;
  /** What Enter would run, if not that line: the marked row's line, or "" if there is none to show. */
  reading?: string;
  /** Whether that line was run, and so has nothing left to preview. */
  sent?: boolean;
  /** What the last command printed, and its error. */
  result?: ShownResult;
  /** Whether the text was last changed by a command, and not by typing, undo or a collaborator. */
  endsInCommandEdit?: boolean;
  /** What `:s` is waiting to be told. */
  question?: ExQuestion & { answer(answer: ExAnswer): void };
  /** What `regexp=auto` is waiting to be told. */
  doubt?: Doubt & { answer(dialect: Dialect | undefined): void };
  /** A long command that is under way, and how much of it is done, from 0 to 1. */
  running?: { progress: number; signal: AbortSignal; stop(): void };
  /** The last search. */
  pattern?: Pattern | null;
}

export const changePanel = StateEffect.define<PanelState>();

export function updatePanel(view: EditorView, change: PanelState): void {
  view.dispatch({ effects: changePanel.of(change) });
}

const editEvents = ["input", "delete", "undo"];

const otherEdits = [
  "input.type",
  "input.paste",
  "input.drop",
  "delete.backward",
  "delete.forward",
  "undo",
  "redo",
];

/** Keeps track of whether Undo would take back the reported command, and nothing else. */
function afterChange(shown: PanelState, transaction: Transaction): PanelState {
  const { result } = shown;
  const endsInCommandEdit =
    transaction.annotation(Transaction.addToHistory) !== false &&
    !otherEdits.some((event) => transaction.isUserEvent(event));
  if (result?.isUndoable)
    return { ...shown, endsInCommandEdit, result: { ...result, isUndoable: false } };
  return endsInCommandEdit === shown.endsInCommandEdit ? shown : { ...shown, endsInCommandEdit };
}

/** Going on with the text puts away what the last command left on show. */
function afterEditing(shown: PanelState, transaction: Transaction): PanelState {
  const { line, result, question, pattern } = shown;
  const { changes, docChanged } = transaction;
  if (question && docChanged) {
    const [from, to] = [changes.mapPos(question.from), changes.mapPos(question.to)];
    return {
      ...shown,
      question: { ...question, from, to, pending: question.pending.map(changes) },
    };
  }
  const isEdit = docChanged && editEvents.some((event) => transaction.isUserEvent(event));
  const movesOn = isEdit || transaction.isUserEvent("select");
  let next = shown;
  if (result && line === undefined && movesOn) next = { ...next, result: undefined };
  if (pattern && isEdit) next = { ...next, pattern: null };
  return next;
}

export const panelState = StateField.define<PanelState>({
  create: () => ({}),
  update(shown, transaction) {
    if (transaction.docChanged) shown = afterChange(shown, transaction);
    shown = afterEditing(shown, transaction);
    for (const effect of transaction.effects) {
      if (effect.is(changePanel)) {
        if ("line" in effect.value) shown = { ...shown, sent: false, reading: undefined };
        shown = { ...shown, ...effect.value };
      }
      if (effect.is(setHighlight)) shown = { ...shown, pattern: effect.value };
    }
    return shown;
  },
});
