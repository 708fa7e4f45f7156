// What the panel shows of `regexp=auto`: the dialect that it took, or its question.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { translate } from "../../core/phrase";
import type { Dialect } from "../pattern";
import { describeOutcome, type DialectListener, type Doubt } from "../run/dialect/doubt";
import { element } from "./dom";
import { updatePanel, type PanelState } from "./state";

const choices = [
  { dialect: "js", name: "JavaScript", key: "j" },
  { dialect: "vim", name: "Vim", key: "v" },
] as const;

export function dialectNote(state: EditorState, dialect: Dialect): string {
  return dialect === "js"
    ? state.phrase("Read as a JavaScript pattern.")
    : state.phrase("Read as a Vim pattern.");
}

/** Listens to one call for the person at `view`. */
export class PanelListener implements DialectListener {
  readonly #view: EditorView;
  /** The dialect that the call took last. */
  taken: Dialect | undefined;

  constructor(view: EditorView) {
    this.#view = view;
  }

  ask(doubt: Doubt): Promise<Dialect | undefined> {
    return new Promise((answer) => updatePanel(this.#view, { doubt: { ...doubt, answer } }));
  }

  onChoice(dialect: Dialect): void {
    this.taken = dialect;
  }
}

/** The row that shows both results, each as a button. */
export class DialectPrompt {
  readonly dom: HTMLElement;
  readonly #view: EditorView;
  readonly #giveFocusBack: () => void;
  #shown: PanelState["doubt"];

  constructor(view: EditorView, giveFocusBack: () => void) {
    const attributes = { class: "cm-ex-prompt cm-ex-doubt", role: "group", tabindex: "-1" };
    this.#view = view;
    this.#giveFocusBack = giveFocusBack;
    this.dom = element(view, "div", attributes);
    this.dom.hidden = true;
  }

  show(doubt: PanelState["doubt"]): void {
    if (doubt === this.#shown) return;
    // A question that goes away unanswered must not leave its command waiting.
    this.#shown?.answer(undefined);
    this.#shown = doubt;
    this.dom.hidden = !doubt;
    if (!doubt) return this.dom.replaceChildren();
    const view = this.#view;
    const question = view.state.phrase(
      "$1 can be read in two ways. Which result do you mean? The answer is kept for this editor.",
      doubt.cause,
    );
    const buttons = choices.map(({ dialect, name, key }) => {
      const outcome = translate(view.state, describeOutcome(doubt.outcomes[dialect]));
      const attributes = { type: "button", "aria-keyshortcuts": key };
      const button = element(view, "button", attributes, `${name} (${key}): ${outcome}`);
      button.onclick = () => this.answer(dialect);
      return button;
    });
    this.dom.setAttribute("aria-label", question);
    this.dom.replaceChildren(element(view, "div", {}, question), ...buttons);
    this.dom.focus();
  }

  /** Undefined calls the command off. */
  answer(dialect: Dialect | undefined): void {
    this.#shown!.answer(dialect);
    updatePanel(this.#view, { doubt: undefined });
    this.#giveFocusBack();
  }

  /** True if `letter` is an answer. */
  handle(letter: string): boolean {
    const choice = choices.find(({ key }) => key === letter);
    if (choice) this.answer(choice.dialect);
    return choice !== undefined;
  }
}
