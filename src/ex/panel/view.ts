import { runScopeHandlers, type EditorView, type Panel, type ViewUpdate } from "@codemirror/view";
import type { ExResult } from "../../core/command-string";
import type { Phrase } from "../../core/phrase";
import { keyOf, letterIndex } from "../../toolbar/keys";
import type { ExAnswer } from "../hooks";
import { DialectPrompt } from "./dialect";
import { chordOf, element, isComposing } from "./dom";
import { drawOutput } from "./help";
import { noteUse, remember } from "./history";
import { LineInput } from "./input";
import type { Action } from "./palette/action";
import { PreviewSummary } from "./preview/summary";
import { ProgressRow } from "./progress";
import { drawQuestion, isAnswer } from "./question";
import { ReportActions } from "./report-actions";
import { report, runTyped } from "./run";
import { panelState, updatePanel, type PanelState } from "./state";

const maxShownLines = 5000;

/** From the top: the output, what Enter will do, the list, the command line, a progress bar, and a question. */
export class ExPanel implements Panel {
  readonly dom: HTMLElement;
  readonly #view: EditorView;
  readonly #field: LineInput;
  readonly #report: HTMLElement;
  readonly #output: HTMLElement;
  readonly #reportActions: ReportActions;
  readonly #summary: PreviewSummary;
  readonly #row: HTMLElement;
  readonly #runButton: HTMLElement;
  readonly #progress: ProgressRow;
  readonly #prompt: HTMLElement;
  readonly #dialectPrompt: DialectPrompt;
  readonly #close: HTMLElement;
  #shown: PanelState = {};
  /** The line that was entered and has not ended yet. */
  #entered?: string;

  constructor(view: EditorView) {
    const id = `cm-ex-${Math.random().toString(36).slice(2)}`;
    const div = (name: string, attributes = {}): HTMLElement =>
      element(view, "div", { class: `cm-ex-${name}`, ...attributes });
    this.#view = view;
    this.#field = new LineInput(view, id, (action) => this.#run(action));
    // The editor's own live region speaks the output: one that has just appeared would be missed.
    this.#output = div("output", { id, role: "log", "aria-live": "off", tabindex: "0" });
    this.#reportActions = new ReportActions(view, () => this.#returnFocus());
    this.#report = div("report");
    this.#report.append(this.#output, this.#reportActions.dom);
    this.#summary = new PreviewSummary(view);
    this.#progress = new ProgressRow(view, () => this.#returnFocus());
    this.#prompt = div("prompt", { role: "group", tabindex: "-1" });
    this.#dialectPrompt = new DialectPrompt(view, () => this.#returnFocus());
    this.#runButton = element(view, "button", { type: "button", class: "cm-ex-run" });
    this.#runButton.onclick = () => {
      this.focus();
      this.#field.enter();
    };
    const { input, list, hint } = this.#field;
    this.#row = div("line");
    this.#row.append(element(view, "span", { "aria-hidden": "true" }, ":"), input, this.#runButton);
    this.#close = element(view, "button", { type: "button" }, "×");
    this.#close.onclick = () => this.#escape();
    this.dom = div("panel");
    // The summary comes and goes, and below the list it would move the rows that are being chosen from.
    this.dom.append(this.#report, this.#summary.dom, list, hint);
    this.dom.append(this.#progress.dom, this.#prompt, this.#dialectPrompt.dom, this.#close);
    // The focus stays in the field. Losing it would close the list, and move what is being tapped.
    for (const part of [list, hint, this.#runButton, this.#close, this.#reportActions.dom]) {
      part.onmousedown = (event) => {
        if (view.root.activeElement === input) event.preventDefault();
      };
    }
    this.dom.onkeydown = (event) => {
      if (this.#handle(event)) event.preventDefault();
    };
    this.#label();
  }

  get field(): LineInput {
    return this.#field;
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
    this.#dialectPrompt.show(undefined);
    this.#shown.running?.stop();
    this.#progress.show(undefined);
  }

  focus(): void {
    if (this.#shown.doubt) this.#dialectPrompt.dom.focus();
    else if (this.#shown.question) this.#prompt.focus();
    else this.#field.input.focus();
  }

  /** Takes the focus, and lists what could be done from the line. */
  open(): void {
    this.focus();
    if (!this.#shown.question && !this.#shown.doubt) this.#field.suggest();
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
    const labels = new Map<HTMLElement, Phrase>([
      [this.#field.input, "Command line"],
      [this.#output, "Output"],
      [this.#close, "Close"],
    ]);
    for (const [part, label] of labels) {
      part.setAttribute("aria-label", this.#view.state.phrase(label));
    }
    this.#field.input.placeholder = this.#view.state.phrase("Type an action or an ex command");
    this.#runButton.textContent = this.#view.state.phrase("Run");
  }

  #draw(shown: PanelState): void {
    const before = this.#shown;
    if (shown === before) return;
    this.#shown = shown;
    this.#drawLine(shown, before);
    this.#drawResult(shown.result, before.result);
    if (shown.result !== before.result) this.#reportActions.show(shown.result);
    this.#drawQuestion(shown.question, before.question);
    this.#dialectPrompt.show(shown.doubt);
    this.#progress.show(shown.question || shown.doubt ? undefined : shown.running);
  }

  #drawLine(
    { line, result, running, sent, question, doubt }: PanelState,
    before: PanelState,
  ): void {
    const { input } = this.#field;
    if (line === undefined) this.#row.remove();
    else if (!this.#row.parentNode) this.#progress.dom.before(this.#row);
    if (line !== before.line) this.#field.show(line);
    // Keys that are typed ahead would only be added to the line that is running.
    input.readOnly = Boolean(running && sent);
    this.#runButton.hidden = input.readOnly || Boolean(question ?? doubt);
    input.setAttribute("aria-invalid", String(result?.error !== undefined));
  }

  #drawResult(result?: ExResult, before?: ExResult): void {
    const view = this.#view;
    this.#report.hidden = !result;
    this.#output.hidden = !result?.output.length && !result?.error;
    if (!result) return this.#output.replaceChildren();
    if (result.output === before?.output) return;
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
    const { question, doubt, running } = this.#shown;
    if (doubt) return this.#dialectPrompt.answer(undefined);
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
    const chord = chordOf(event);
    if (key === "Escape" || chord === "Ctrl-[") {
      const closesOnlyList = this.#field.dismiss() && key === "Escape";
      if (!closesOnlyList) this.#escape();
      return true;
    }
    if (event.ctrlKey || event.altKey || event.metaKey) {
      if (runScopeHandlers(this.#view, event, "ex-panel")) return true;
      return isInField && chord !== undefined && this.#field.handle(chord);
    }
    const letter = String.fromCharCode(97 + letterIndex(event));
    if (this.#shown.doubt)
      return this.#dialectPrompt.handle(letter) || (isInField && key !== "Tab");
    if (this.#shown.question) {
      if (!isAnswer(letter)) return isInField && key !== "Tab";
      this.#answer(letter);
      return true;
    }
    if (!isInField) return false;
    if (key === "Enter") this.#field.enter();
    else if (key === "PageUp") this.#scrollOutput(-1);
    else if (key === "PageDown") this.#scrollOutput(1);
    else return this.#field.handle(chord!);
    return true;
  }

  #scrollOutput(pages: number): void {
    this.#output.scrollTop += pages * 0.9 * this.#output.clientHeight;
  }

  #run(action?: Action): void {
    const view = this.#view;
    if (!action?.run) return void this.#submit(action);
    if (!action.isDisabled) {
      // A toolbar's item expects what it finds after a click: the text has the focus.
      updatePanel(view, { line: undefined, result: undefined });
      view.focus();
      if (action.run()) return noteUse(view, { action: action.id! });
    }
    const message = view.state.phrase("“$1” is not available here", action.title);
    report(view, { ok: false, output: [], error: { code: "unsupported", message } });
  }

  async #submit(action?: Action): Promise<void> {
    const view = this.#view;
    const { input } = this.#field;
    const source = input.value;
    const { running, sent } = this.#shown;
    if ((sent && source === this.#entered) || (running && !source.trim())) return;
    if (!source.trim()) return this.#escape();
    this.#entered = source;
    this.#field.dismiss();
    remember(view, source);
    updatePanel(view, { line: source, result: undefined, sent: true });
    const { ok, output } = await runTyped(view, source, {}, action);
    this.#entered = undefined;
    if (ok) noteUse(view, action?.id ? { action: action.id } : { line: source });
    // A failed line stays to be corrected, and so does one that was begun during a wait.
    if (!ok || input.value !== source || !input.isConnected) return;
    const staysOpen = output.length > 1;
    const hadFocus = this.dom.contains(view.root.activeElement);
    updatePanel(view, { line: staysOpen ? "" : undefined });
    if (hadFocus && !staysOpen) view.focus();
  }
}
