import { StateEffect, StateField, type Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { ExResult } from "../../core/command-string";
import type { ExAnswer, ExQuestion } from "../hooks";
import type { Pattern } from "../pattern";
import { highlight } from "../search";

/** What the panel and its decorations show. */
export interface PanelState {
  /** The command line as typed so far. Without one the input is closed. */
  line?: string;
  /** Whether that line was run, and so has nothing left to preview. */
  sent?: boolean;
  /** What the last command printed, and its error. */
  result?: ExResult;
  /** What `:s` is waiting to be told. */
  question?: ExQuestion & { answer(answer: ExAnswer): void };
  /** The last search. */
  pattern?: Pattern | null;
}

export const changePanel = StateEffect.define<PanelState>();

export function updatePanel(view: EditorView, change: PanelState): void {
  view.dispatch({ effects: changePanel.of(change) });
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
  const typed = docChanged && ["input", "delete", "undo"].some((is) => transaction.isUserEvent(is));
  const staleResult = result && line === undefined && (typed || transaction.isUserEvent("select"));
  if (!staleResult && !(pattern && typed)) return shown;
  return { ...shown, result: staleResult ? undefined : result, pattern: typed ? null : pattern };
}

export const panelState = StateField.define<PanelState>({
  create: () => ({}),
  update(shown, transaction) {
    shown = afterEditing(shown, transaction);
    for (const effect of transaction.effects) {
      if (effect.is(changePanel)) {
        shown = { ...shown, sent: shown.sent && !("line" in effect.value), ...effect.value };
      }
      if (effect.is(highlight)) shown = { ...shown, pattern: effect.value };
    }
    return shown;
  },
});
