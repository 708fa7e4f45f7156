import type { EditorView } from "@codemirror/view";
import { element } from "./dom";
import type { PanelState } from "./state";

/** The row that shows how far a long command has got, with a button that stops it. */
export class ProgressRow {
  readonly dom: HTMLElement;
  readonly #view: EditorView;
  readonly #giveFocusBack: () => void;
  #bar: HTMLProgressElement | undefined;

  constructor(view: EditorView, giveFocusBack: () => void) {
    this.#view = view;
    this.#giveFocusBack = giveFocusBack;
    this.dom = element(view, "div", { class: "cm-ex-progress", role: "group", tabindex: "-1" });
    this.dom.hidden = true;
  }

  show(running: PanelState["running"]): void {
    if (!running) return this.#close();
    this.#bar ??= this.#open(running.stop);
    this.#bar.value = running.progress;
  }

  #open(stop: () => void): HTMLProgressElement {
    const view = this.#view;
    const label = view.state.phrase("Running: Escape stops it");
    const bar = element(view, "progress", {
      max: "1",
      "aria-label": view.state.phrase("Progress"),
    });
    const attributes = { type: "button", "aria-keyshortcuts": "Escape" };
    const button = element(view, "button", attributes, view.state.phrase("Stop"));
    button.onclick = stop;
    this.dom.setAttribute("aria-label", label);
    this.dom.replaceChildren(element(view, "span", {}, label), bar, button);
    this.dom.hidden = false;
    // After a line from codemirror-vim, the keys that follow would act on text that is about to change.
    if (view.root.activeElement === view.contentDOM) this.dom.focus();
    return bar;
  }

  #close(): void {
    if (!this.#bar) return;
    // The view is being updated, and cannot take the focus until that is over.
    if (this.dom.contains(this.#view.root.activeElement)) queueMicrotask(this.#giveFocusBack);
    this.#bar = undefined;
    this.dom.hidden = true;
    this.dom.replaceChildren();
  }
}
