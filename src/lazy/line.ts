// Stands in for the command line while ex is fetched.
//
// It is a real text field, so that pasting, deleting and input methods work. A key that only ex can
// act on is put aside with the text before it, and the field starts afresh:
//
//     typed        sort⏎%s/a
//     put aside    { text: "sort", key: "Enter" }
//     the field    %s/a
//
// When ex has arrived, all of that is handed to the real command line.
import { StateEffect, StateField } from "@codemirror/state";
import { EditorView, getPanel, runScopeHandlers, showPanel, type Panel } from "@codemirror/view";
import { install } from "../core/install";
import { chordOf, element, isComposing } from "../ex/panel/dom";
import { selectedLines } from "../ex/panel/palette/action";
import type { TypedAhead } from "../ex/panel/type-ahead";
import { exPart } from "./ex-part";

const symbolOfKey = new Map([
  ["Enter", "⏎"],
  ["Tab", "⇥"],
  ["ArrowUp", "↑"],
  ["ArrowDown", "↓"],
]);

class WaitingLine implements Panel {
  readonly dom: HTMLElement;
  readonly #view: EditorView;
  readonly #input: HTMLInputElement;
  readonly #label: HTMLElement;
  readonly #putAside: TypedAhead[] = [];
  /** The line that was entered, and is back in the field because the fetch failed. */
  #failedLine: string | undefined;
  #isLoading = false;
  #isClosed = false;
  /** Settles when the input method has finished its composition. */
  #composition: Promise<unknown> | undefined;

  constructor(view: EditorView) {
    this.#view = view;
    this.#label = element(view, "span", { "aria-hidden": "true" }, ":");
    const input = element(view, "input", {
      "aria-label": view.state.phrase("Command line"),
      // No form has this id, so the field neither joins nor submits one around the editor.
      form: "cm-ex-none",
      autocomplete: "off",
      autocapitalize: "off",
      autocorrect: "off",
      spellcheck: "false",
      enterkeyhint: "go",
    });
    this.#input = input;
    input.value = view.state.selection.main.empty ? "" : selectedLines;
    input.onkeydown = (event) => {
      if (!isComposing(event) && this.#handle(event)) event.preventDefault();
    };
    input.addEventListener("compositionstart", () => {
      this.#composition = new Promise((resolve) => {
        input.addEventListener("compositionend", resolve, { once: true });
      });
    });
    this.dom = element(view, "div", { class: "cm-ex-panel cm-ex-waiting" }, this.#label, input);
  }

  destroy(): void {
    this.#isClosed = true;
  }

  /** Takes the focus, and fetches ex unless that is under way. */
  open(): void {
    this.#input.focus();
    if (!this.#isLoading) void this.#load();
  }

  async #load(): Promise<void> {
    const view = this.#view;
    const input = this.#input;
    this.#isLoading = true;
    exPart.status.showLoading(view);
    const ex = await exPart.load(view, () => this.#retry());
    await this.#composition;
    this.#isLoading = false;
    if (this.#isClosed) return;
    if (!ex) return this.#takeBackLine();
    const focused = view.root.activeElement as HTMLElement | null;
    const unsent = { text: input.value, caret: input.selectionEnd! };
    view.dispatch({ effects: setOpen.of(false) });
    void ex.typeAhead(view, this.#putAside, unsent);
    if (focused !== input) focused?.focus();
  }

  /** As in the real command line, a line that could not be run stays to be entered again. */
  #takeBackLine(): void {
    if (this.#input.value || this.#putAside.at(-1)?.key !== "Enter") return;
    this.#input.value = this.#failedLine = this.#putAside.pop()!.text;
    this.#drawLabel();
  }

  #retry(): void {
    if (this.#isClosed) return void exPart.load(this.#view);
    if (this.#input.value === this.#failedLine) this.#setAside("Enter");
    this.open();
  }

  /** True if the key's default is to be prevented. */
  #handle(event: KeyboardEvent): boolean {
    const key = chordOf(event) ?? "";
    if (key === "Escape" || key === "Ctrl-[") return closeWaitingLine(this.#view);
    if (key === "Ctrl-u") this.#input.value = "";
    // In the real command line this is a key of its own, and must not reload the page here.
    if (key === "Ctrl-u" || key === "Ctrl-r") return true;
    if (!symbolOfKey.has(key)) return runScopeHandlers(this.#view, event, "ex-panel");
    const hasWordToComplete = this.#isLoading && this.#input.value !== "";
    if (key === "Tab" && !hasWordToComplete) return false;
    this.#setAside(key);
    this.open();
    return true;
  }

  #setAside(key: string): void {
    this.#putAside.push({ text: this.#input.value, key });
    this.#input.value = "";
    this.#failedLine = undefined;
    this.#drawLabel();
  }

  #drawLabel(): void {
    const typed = this.#putAside.map(({ text, key }) => text + symbolOfKey.get(key));
    this.#label.textContent = `:${typed.join("")}`;
  }
}

const createPanel = (view: EditorView): WaitingLine => new WaitingLine(view);

const setOpen = StateEffect.define<boolean>();

const theme = EditorView.baseTheme({
  ".cm-ex-waiting": {
    display: "flex",
    padding: "6px 10px",
    font: "13px/20px ui-monospace, Menlo, Consolas, monospace",
    "& span": { maxWidth: "60%", overflow: "hidden", whiteSpace: "pre" },
    "& input": {
      flex: 1,
      minWidth: 0,
      border: 0,
      outline: "none",
      background: "none",
      color: "inherit",
      font: "inherit",
    },
  },
  // Safari zooms in on a field with smaller text.
  "@media (pointer: coarse)": { ".cm-ex-waiting input": { fontSize: "16px" } },
});

const isOpen = StateField.define<boolean>({
  create: () => false,
  update: (open, { effects }) =>
    effects.reduce((last, effect) => (effect.is(setOpen) ? effect.value : last), open),
  provide: (field) => [showPanel.from(field, (open) => (open ? createPanel : null)), theme],
});

export function openWaitingLine(view: EditorView): boolean {
  install(view, isOpen);
  view.dispatch({ effects: setOpen.of(true) });
  (getPanel(view, createPanel) as WaitingLine).open();
  return true;
}

/** Drops what was typed, lines that were entered included. False if the line is not open. */
export function closeWaitingLine(view: EditorView): boolean {
  const panel = getPanel(view, createPanel);
  if (!panel) return false;
  if (panel.dom.contains(view.root.activeElement)) view.focus();
  view.dispatch({ effects: setOpen.of(false) });
  exPart.status.clear(view);
  return true;
}

export function isWaitingLineOpen(view: EditorView): boolean {
  return view.state.field(isOpen, false) === true;
}
