// Steps a ViewTreeWalker through the selection, or on from the cursor, and highlights each step.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { ViewTreeWalker, type ViewRange } from "codemirror-cockpit";
import { byId } from "./dom";
import { excerpt } from "./excerpt";

const showStep = StateEffect.define<{ from: number; to: number }>();
const walked = Decoration.mark({ class: "walked" });

export const stepHighlight = StateField.define({
  create: () => Decoration.none,
  update(highlight, { effects, docChanged, selection }) {
    const step = effects.find((effect) => effect.is(showStep))?.value;
    if (step) return Decoration.set(step.from < step.to ? walked.range(step.from, step.to) : []);
    return docChanged || selection ? Decoration.none : highlight;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Starts the walk anew. Without a range, the buttons do nothing. */
export function resetWalker(view: EditorView, selected: ViewRange | null): void {
  const output = byId("step");
  const boundaries = selected?.isCollapsed ? null : selected;
  let startPosition = selected?.start;
  output.textContent = boundaries ? "Steps through the selection." : "Steps on from the cursor.";
  const step = (direction: "forward" | "backward"): void => {
    if (!startPosition) return;
    const { value } = new ViewTreeWalker({ boundaries, startPosition, direction }).next();
    if (!value) {
      output.textContent = "done";
      return;
    }
    const { type, item, nextPosition } = value;
    const { from, to } = item;
    startPosition = nextPosition;
    output.textContent = `${type} ${type === "text" ? excerpt(view, item) : item.name}`;
    view.dispatch({ effects: [showStep.of({ from, to }), EditorView.scrollIntoView(from)] });
  };
  byId("back").onclick = () => step("backward");
  byId("forward").onclick = () => step("forward");
}
