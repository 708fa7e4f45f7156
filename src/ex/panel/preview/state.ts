import { StateEffect, StateField, type EditorState, type Transaction } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import { settings } from "../../../options/values";
import { marksField } from "../../state/marks";
import { panelState } from "../state";
import type { Obstacle, Outcome } from "./outcome";

/** The line that Enter would run, if there is one. */
export function previewedLine(state: EditorState): string | undefined {
  const { line, reading = line, sent, question, doubt, running } = state.field(panelState);
  return reading && !sent && !question && !doubt && !running ? reading : undefined;
}

/** Whether the same line may come to something else after `transaction`. */
export function changesContext(transaction: Transaction): boolean {
  const { docChanged, newSelection, reconfigured, startState, state } = transaction;
  if (docChanged || reconfigured || !newSelection.eq(startState.selection)) return true;
  const differs = <T>(field: StateField<T>): boolean =>
    state.field(field, false) !== startState.field(field, false);
  const hasNewPattern = state.field(panelState).pattern !== startState.field(panelState).pattern;
  return hasNewPattern || differs(settings) || differs(marksField);
}

export function outdatesPreview(transaction: Transaction): boolean {
  if (changesContext(transaction)) return true;
  return previewedLine(transaction.state) !== previewedLine(transaction.startState);
}

/** What the previewed line would do to the text. */
export interface EditPreview {
  outcome?: Outcome | Obstacle;
  decorations: DecorationSet;
}

const noPreview: EditPreview = { decorations: Decoration.none };

export const showEditPreview = StateEffect.define<EditPreview>();

/** It is a field because added lines are block widgets, which a view plugin may not provide. */
export const editPreview = StateField.define<EditPreview>({
  create: () => noPreview,
  update(shown, transaction) {
    const effect = transaction.effects.find((each) => each.is(showEditPreview));
    const next = effect ? effect.value : shown;
    return next !== noPreview && outdatesPreview(transaction) ? noPreview : next;
  },
  provide: (field) => EditorView.decorations.from(field, ({ decorations }) => decorations),
});
