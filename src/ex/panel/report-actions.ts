import type { EditorView } from "@codemirror/view";
import { canMoveInHistory, moveInHistory } from "../../core/undo";
import { dialectNote } from "./dialect";
import { element } from "./dom";
import { updatePanel, type PanelState } from "./state";

/** What stands beside a report on an edit: the ex line of the palette's action, the dialect, and Undo. */
export class ReportActions {
  readonly dom: HTMLElement;
  readonly #view: EditorView;
  readonly #giveFocusBack: () => void;

  constructor(view: EditorView, giveFocusBack: () => void) {
    this.#view = view;
    this.#giveFocusBack = giveFocusBack;
    this.dom = element(view, "div", { class: "cm-ex-report-actions" });
  }

  show(result: PanelState["result"]): void {
    const view = this.#view;
    this.dom.replaceChildren();
    if (result?.line) this.dom.append(element(view, "code", {}, `:${result.line}`));
    if (result?.dialect) {
      const note = dialectNote(view.state, result.dialect);
      this.dom.append(element(view, "span", { class: "cm-ex-dialect" }, note));
    }
    if (!result?.isUndoable || !canMoveInHistory(view.state, "undo")) return;
    const button = element(view, "button", { type: "button" }, view.state.phrase("Undo"));
    button.onclick = () => this.#undo();
    // At the far end it would appear under Run, and a double tap would undo what the first had done.
    this.dom.prepend(button);
  }

  #undo(): void {
    moveInHistory(this.#view, "undo");
    updatePanel(this.#view, { result: undefined });
    this.#giveFocusBack();
  }
}
