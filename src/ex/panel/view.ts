import { runScopeHandlers, type EditorView, type Panel, type ViewUpdate } from "@codemirror/view";
import type { ExResult } from "../../core/command-string";
import { keyOf, letterIndex } from "../../toolbar/keys";
import type { ExAnswer } from "../hooks";
import { element, isComposing } from "./dom";
import { drawOutput } from "./help";
import { remember } from "./history";
import { LineInput } from "./input";
import { PreviewSummary } from "./preview/summary";
import { ProgressRow } from "./progress";
import { drawQuestion, isAnswer } from "./question";
import { runTyped } from "./run";
import { panelState, updatePanel, type PanelState } from "./state";

const maxShownLines = 5000;

/** From the top: the output, the completions, the command line, a progress bar, and a question. */
export class ExPanel implements Panel {
  readonly dom: HTMLElement;
  readonly #view: EditorView;
  readonly #field: LineInput;
  readonly #output: HTMLElement;
  readonly #summary: PreviewSummary;
  readonly #row: HTMLElement;
  readonly #progress: ProgressRow;
  readonly #prompt: HTMLElement;
  readonly #close: HTMLElement;
  #shown: PanelState = {};
  /** The line that was entered and has not ended yet. */
  #entered?: string;

  constructor(view: EditorView) {
    const id = `cm-ex-${Math.random().toString(36).slice(2)}`;
    const div = (name: string, attributes = {}): HTMLElement =>
      element(view, "div", { class: `cm-ex-${name}`, ...attributes });
    this.#view = view;
    this.#field = new LineInput(view, id);
    // The editor's own live region speaks the output: one that has just appeared would be missed.
    this.#output = div("output", { id, role: "log", "aria-live": "off", tabindex: "0" });
    this.#summary = new PreviewSummary(view);
    this.#progress = new ProgressRow(view, () => this.#returnFocus());
    this.#prompt = div("prompt", { role: "group", tabindex: "-1" });
    this.#row = div("line");
    this.#row.append(element(view, "span", { "aria-hidden": "true" }, ":"), this.#field.input);
    this.#field.input.setAttribute("aria-describedby", id);
    this.#close = element(view, "button", { type: "button" }, "×");
    this.#close.onclick = () => this.#escape();
    this.dom = div("panel");
    this.dom.append(this.#output, this.#field.list, this.#progress.dom, this.#prompt, this.#close);
    this.#output.after(this.#summary.dom);
    this.dom.onkeydown = (event) => {
      if (this.#handle(event)) event.preventDefault();
    };
    this.#label();
  }

  mount(): void {
    this.#draw(this.#view.state.field(panelState));
    if (this.#shown.running) queueMicrotask(() => this.#dropStoppedCommand());
  }

  update({ state, transactions }: ViewUpdate): void {
    if (transactions.some(({ reconfigured }) => reconfigured)) this.#label();
    this.#draw(state.field(panelState));
    this.#summary.update(state);
  }

  destroy(): void {
    this.#shown.question?.answer("q");
    this.#shown.running?.stop();
    this.#progress.show(undefined);
  }

  focus(): void {
    (this.#shown.question ? this.#prompt : this.#field.input).focus();
  }

  /** A state that the host put aside while a command ran still says that it is running. */
  #dropStoppedCommand(): void {
    if (this.#shown.running?.signal.aborted) updatePanel(this.#view, { running: undefined });
  }

  /** Focuses the command line if that is open, and otherwise the text. */
  #returnFocus(): void {
    if (this.#field.input.isConnected) this.focus();
    else this.#view.focus();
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

  #draw(shown: PanelState): void {
    const before = this.#shown;
    if (shown === before) return;
    this.#shown = shown;
    this.#drawLine(shown, before);
    this.#drawResult(shown.result, before.result);
    this.#drawQuestion(shown.question, before.question);
    this.#progress.show(shown.question ? undefined : shown.running);
  }

  #drawLine({ line, result, running, sent }: PanelState, before: PanelState): void {
    const { input } = this.#field;
    if (line === undefined) this.#row.remove();
    else if (!this.#row.parentNode) this.#progress.dom.before(this.#row);
    if (line !== before.line && input.value !== line) input.value = line ?? "";
    // Keys that are typed ahead would only be added to the line that is running.
    input.readOnly = Boolean(running && sent);
    input.setAttribute("aria-invalid", String(result?.error !== undefined));
  }

  #drawResult(result?: ExResult, before?: ExResult): void {
    const view = this.#view;
    this.#output.hidden = !result;
    if (!result) return this.#output.replaceChildren();
    if (result === before) return;
    const { output, error } = result;
    const lines = output.slice(0, maxShownLines);
    const more = output.length - lines.length;
    if (more) lines.push(view.state.phrase("… $ more lines", more));
    this.#output.replaceChildren(...drawOutput(view, output, lines, () => this.focus()));
    if (error) this.#output.append(element(view, "div", { class: "cm-ex-error" }, error.message));
    this.#output.scrollTop = error ? this.#output.scrollHeight : 0;
  }

  #drawQuestion(question: PanelState["question"], before: PanelState["question"]): void {
    this.#prompt.hidden = !question;
    if (question?.answer === before?.answer) return;
    // A question that goes away unanswered must not leave its command waiting.
    before?.answer("q");
    if (!question) return this.#prompt.replaceChildren();
    drawQuestion(this.#view, this.#prompt, question, (answer) => this.#answer(answer));
    this.focus();
  }

  #answer(answer: ExAnswer): void {
    this.#shown.question!.answer(answer);
    updatePanel(this.#view, { question: undefined });
    this.#returnFocus();
  }

  #escape(): void {
    const { question, running } = this.#shown;
    if (question) return this.#answer("q");
    if (running) return running.stop();
    updatePanel(this.#view, { line: undefined, result: undefined });
    this.#view.focus();
  }

  /** True if the key's default is to be prevented. */
  #handle(event: KeyboardEvent): boolean {
    const key = keyOf(event);
    const isInField = event.target === this.#field.input;
    if (isComposing(event)) return key === "Enter";
    if (key === "Escape") {
      const closedList = this.#field.reset();
      if (!closedList) this.#escape();
      return true;
    }
    if (event.ctrlKey || event.altKey || event.metaKey) {
      return runScopeHandlers(this.#view, event, "ex-panel");
    }
    if (this.#shown.question) {
      const letter = String.fromCharCode(97 + letterIndex(event));
      if (!isAnswer(letter)) return isInField && key !== "Tab";
      this.#answer(letter);
      return true;
    }
    if (!isInField) return false;
    if (key === "Enter") void this.#submit();
    else if (key === "PageUp") this.#scrollOutput(-1);
    else if (key === "PageDown") this.#scrollOutput(1);
    else return this.#field.handle(key, event.shiftKey);
    return true;
  }

  #scrollOutput(pages: number): void {
    this.#output.scrollTop += pages * 0.9 * this.#output.clientHeight;
  }

  async #submit(): Promise<void> {
    const view = this.#view;
    const { input } = this.#field;
    const source = input.value;
    const { running, sent } = this.#shown;
    if ((sent && source === this.#entered) || (running && !source.trim())) return;
    if (!source.trim()) return this.#escape();
    this.#entered = source;
    this.#field.reset();
    remember(view, source);
    updatePanel(view, { line: source, result: undefined, sent: true });
    const { ok, output } = await runTyped(view, source);
    this.#entered = undefined;
    // A failed line stays to be corrected, and so does one that was begun during a wait.
    if (!ok || input.value !== source || !input.isConnected) return;
    const staysOpen = output.length > 1;
    const hadFocus = this.dom.contains(view.root.activeElement);
    updatePanel(view, { line: staysOpen ? "" : undefined });
    if (hadFocus && !staysOpen) view.focus();
  }
}
