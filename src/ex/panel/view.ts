import type { EditorView, Panel, ViewUpdate } from "@codemirror/view";
import type { ExResult } from "../../core/command-string";
import { keyOf, letterIndex } from "../../toolbar/keys";
import type { ExAnswer } from "../hooks";
import { element } from "./dom";
import { remember } from "./history";
import { LineInput } from "./input";
import { runAndReport } from "./run";
import { panelState, updatePanel, type PanelState } from "./state";

const maxShownLines = 5000;
const answers = { y: "Yes", n: "No", a: "All", q: "Quit", l: "Last" };

/** From the top: the output, the completions, the command line, and a question. */
export class ExPanel implements Panel {
  readonly dom: HTMLElement;
  readonly #view: EditorView;
  readonly #field: LineInput;
  readonly #output: HTMLElement;
  readonly #row: HTMLElement;
  readonly #prompt: HTMLElement;
  readonly #close: HTMLElement;
  #shown: PanelState = {};
  #running?: string;

  constructor(view: EditorView) {
    const id = `cm-ex-${Math.random().toString(36).slice(2)}`;
    const div = (name: string, attributes = {}): HTMLElement =>
      element(view, "div", { class: `cm-ex-${name}`, ...attributes });
    this.#view = view;
    this.#field = new LineInput(view, id);
    // The editor's own live region speaks the output: one that has just appeared would be missed.
    this.#output = div("output", { id, role: "log", "aria-live": "off", tabindex: "0" });
    this.#prompt = div("prompt", { role: "group", tabindex: "-1" });
    this.#row = div("line");
    this.#row.append(element(view, "span", { "aria-hidden": "true" }, ":"), this.#field.input);
    this.#field.input.setAttribute("aria-describedby", id);
    this.#close = element(view, "button", { type: "button" }, "×");
    this.#close.onclick = () => this.#escape();
    this.dom = div("panel");
    this.dom.append(this.#output, this.#field.list, this.#prompt, this.#close);
    this.dom.onkeydown = (event) => {
      if (this.#handle(event)) event.preventDefault();
    };
    this.#label();
  }

  mount(): void {
    this.#draw(this.#view.state.field(panelState));
  }

  update({ state, transactions }: ViewUpdate): void {
    if (transactions.some(({ reconfigured }) => reconfigured)) this.#label();
    this.#draw(state.field(panelState));
  }

  destroy(): void {
    this.#shown.question?.answer("q");
  }

  focus(): void {
    (this.#shown.question ? this.#prompt : this.#field.input).focus();
  }

  #label(): void {
    const labels = new Map([
      [this.#field.input, "Command line"],
      [this.#field.list, "Completions"],
      [this.#output, "Output"],
      [this.#close, "Close"],
    ]);
    for (const [part, label] of labels) {
      part.setAttribute("aria-label", this.#view.state.phrase(label));
    }
  }

  #draw(next: PanelState): void {
    const before = this.#shown;
    if (next === before) return;
    const { line, result, question } = (this.#shown = next);
    const { input } = this.#field;
    if (line === undefined) this.#row.remove();
    else if (!this.#row.parentNode) this.#prompt.before(this.#row);
    if (line !== before.line && input.value !== line) input.value = line ?? "";
    input.setAttribute("aria-invalid", `${!!result?.error}`);
    this.#output.hidden = !result;
    this.#prompt.hidden = !question;
    if (result && result !== before.result) this.#print(result);
    if (!result) this.#output.replaceChildren();
    if (question?.answer === before.question?.answer) return;
    before.question?.answer("q");
    if (question) this.#ask(question.replacement);
    else this.#prompt.replaceChildren();
  }

  #print({ output, error }: ExResult): void {
    const view = this.#view;
    const lines = output.slice(0, maxShownLines);
    const more = output.length - lines.length;
    if (more) lines.push(view.state.phrase("… $ more lines", more));
    this.#output.replaceChildren(lines.join("\n"));
    if (error) this.#output.append(element(view, "div", { class: "cm-ex-error" }, error.message));
    this.#output.scrollTop = error ? this.#output.scrollHeight : 0;
  }

  #ask(replacement: string): void {
    const view = this.#view;
    const text = `${view.state.phrase("Replace with “$”?", replacement)} (y/n/a/q/l)`;
    const buttons = Object.entries(answers).map(([key, label]) => {
      const attributes = { type: "button", "aria-keyshortcuts": key };
      const button = element(view, "button", attributes, view.state.phrase(label));
      button.onclick = () => this.#answer(key as ExAnswer);
      return button;
    });
    this.#prompt.setAttribute("aria-label", text);
    this.#prompt.replaceChildren(element(view, "span", {}, text), ...buttons);
    this.focus();
  }

  #answer(answer: ExAnswer): void {
    const view = this.#view;
    const { line, question } = this.#shown;
    question!.answer(answer);
    updatePanel(view, { question: undefined });
    (line === undefined ? view : this).focus();
  }

  #escape(): void {
    if (this.#shown.question) return this.#answer("q");
    updatePanel(this.#view, { line: undefined, result: undefined });
    this.#view.focus();
  }

  /** True if the key's default is to be prevented. */
  #handle(event: KeyboardEvent): boolean {
    const key = keyOf(event);
    const inField = event.target === this.#field.input;
    // Safari ends the composition before the keydown, which then has only the code to show it.
    if (event.isComposing || event.keyCode === 229) return key === "Enter";
    if (key === "Escape") {
      if (!this.#field.reset()) this.#escape();
      return true;
    }
    if (event.ctrlKey || event.altKey || event.metaKey) return false;
    if (this.#shown.question) {
      const letter = String.fromCharCode(97 + letterIndex(event));
      if (!(letter in answers)) return inField && key !== "Tab";
      this.#answer(letter as ExAnswer);
      return true;
    }
    if (!inField) return false;
    if (key === "Enter") void this.#submit();
    else if (/^Page/.test(key)) {
      this.#output.scrollTop += (key === "PageUp" ? -0.9 : 0.9) * this.#output.clientHeight;
    } else return this.#field.handle(key, event.shiftKey);
    return true;
  }

  async #submit(): Promise<void> {
    const view = this.#view;
    const { input } = this.#field;
    const source = input.value;
    if (!source.trim()) return this.#escape();
    if (source === this.#running) return;
    this.#running = source;
    this.#field.reset();
    remember(view, source);
    updatePanel(view, { line: source, result: undefined, sent: true });
    const { ok, output } = await runAndReport(view, source, { interactive: true });
    this.#running = undefined;
    // A failed line stays to be corrected, and so does one that was begun during a wait.
    if (!ok || input.value !== source || !input.isConnected) return;
    const staysOpen = output.length > 1;
    const hadFocus = this.dom.contains(view.root.activeElement);
    updatePanel(view, { line: staysOpen ? "" : undefined });
    if (hadFocus && !staysOpen) view.focus();
  }
}
