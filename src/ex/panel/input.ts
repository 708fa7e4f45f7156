import type { EditorView } from "@codemirror/view";
import { clamp } from "../../core/text";
import type { Candidate } from "../run/command";
import { complete } from "./complete";
import { element } from "./dom";
import { recallable } from "./history";
import { updatePanel } from "./state";

const caretKeys = ["ArrowLeft", "ArrowRight", "Home", "End"];

/** The command line's text field, with its history and its list of completions. */
export class LineInput {
  readonly input: HTMLInputElement;
  readonly list: HTMLElement;
  readonly #view: EditorView;
  /** What the history or a completion last put in the field. */
  #filled = "";
  /** While Up and Down walk the history: its lines, and which is shown. */
  #recalled?: { lines: string[]; index: number };
  /** While the list is open: the text around the word, and which candidate is shown. */
  #offered?: { candidates: Candidate[]; before: string; after: string; index: number };

  constructor(view: EditorView, id: string) {
    this.#view = view;
    this.list = element(view, "div", { class: "cm-ex-list", role: "listbox", id: `${id}-list` });
    this.input = element(view, "input", {
      role: "combobox",
      "aria-autocomplete": "list",
      "aria-controls": this.list.id,
      // No form has this id, so the field neither joins nor submits one around the editor.
      form: id,
      autocomplete: "off",
      autocapitalize: "off",
      autocorrect: "off",
      spellcheck: "false",
      enterkeyhint: "go",
    });
    this.input.oninput = () => {
      this.reset();
      updatePanel(view, { line: this.input.value });
    };
    this.input.onblur = () => this.reset();
    this.input.onclick = () => this.reset();
    // The focus stays in the field.
    this.list.onmousedown = (event) => event.preventDefault();
    this.reset();
  }

  /** Closes the list and leaves the history. True if the list was open. */
  reset(): boolean {
    const wasOpen = this.#offered !== undefined;
    this.#recalled = undefined;
    this.#offered = undefined;
    this.list.replaceChildren();
    this.list.hidden = true;
    this.input.setAttribute("aria-expanded", "false");
    this.input.removeAttribute("aria-activedescendant");
    return wasOpen;
  }

  /** Handles Tab, Up and Down. False if the key is not one of ours. */
  handle(key: string, shiftKey: boolean): boolean {
    // A script can set the value without an input event.
    if (this.input.value !== this.#filled) this.reset();
    if (caretKeys.includes(key)) this.reset();
    if (key !== "Tab" && key !== "ArrowUp" && key !== "ArrowDown") return false;
    const goesBack = key === "Tab" ? shiftKey : key === "ArrowUp";
    const step = goesBack ? -1 : 1;
    if (this.#offered) this.#choose(this.#offered.index + step);
    else if (key !== "Tab") this.#recall(-step);
    else if (shiftKey) return false;
    else this.#offer();
    return true;
  }

  #fill(before: string, after = ""): void {
    this.#filled = before + after;
    this.input.value = this.#filled;
    this.input.setSelectionRange(before.length, before.length);
    updatePanel(this.#view, { line: before + after });
  }

  #recall(step: number): void {
    this.#recalled ??= { lines: recallable(this.#view, this.input.value), index: 0 };
    const walk = this.#recalled;
    walk.index = clamp(walk.index + step, 0, walk.lines.length - 1);
    this.#fill(walk.lines[walk.index]);
  }

  #offer(): void {
    const view = this.#view;
    const { input, list } = this;
    const { value } = input;
    const caret = input.selectionStart!;
    const { word, candidates } = complete(view.state, value.slice(0, caret));
    const before = value.slice(0, caret - word.length);
    const after = value.slice(caret);
    this.reset();
    if (candidates.length === 1) this.#fill(before + candidates[0].text, after);
    if (candidates.length < 2) return;
    this.#offered = { candidates, before, after, index: 0 };
    list.append(...candidates.map((candidate, index) => this.#drawOption(candidate, index)));
    list.hidden = false;
    input.setAttribute("aria-expanded", "true");
    this.#choose(0);
  }

  #drawOption({ text, description = "" }: Candidate, index: number): HTMLElement {
    const view = this.#view;
    const name = element(view, "span", {}, text);
    const meaning = element(view, "span", {}, view.state.phrase(description));
    const attributes = { role: "option", id: `${this.list.id}-${index}` };
    const option = element(view, "div", attributes, name, " ", meaning);
    option.onclick = () => {
      this.#choose(index);
      this.reset();
    };
    return option;
  }

  #choose(wanted: number): void {
    const offered = this.#offered!;
    const { list } = this;
    const { candidates, before, after } = offered;
    list.children[offered.index].removeAttribute("aria-selected");
    offered.index = (wanted + candidates.length) % candidates.length;
    const option = list.children[offered.index] as HTMLElement;
    option.setAttribute("aria-selected", "true");
    this.input.setAttribute("aria-activedescendant", option.id);
    const { offsetTop, offsetHeight } = option;
    list.scrollTop = clamp(list.scrollTop, offsetTop + offsetHeight - list.clientHeight, offsetTop);
    this.#fill(before + candidates[offered.index].text, after);
  }
}
