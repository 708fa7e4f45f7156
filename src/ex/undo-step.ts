import { StateField } from "@codemirror/state";
import type { UndoStep } from "../core/undo-step";

/** The calls of ex that are running, outermost first, each as its undo step. */
export const undoStep = StateField.define<UndoStep[]>({
  create: () => [],
  update: (calls) => calls,
});
