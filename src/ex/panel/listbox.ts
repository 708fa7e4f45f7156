import type { EditorView } from "@codemirror/view";
import { clamp } from "../../core/text";
import { element } from "./dom";

/** What a row shows, from left to right. */
export interface Row {
  /** A word of ex. */
  name?: string;
  title: string;
  value?: string;
  key?: string;
  line?: string;
  isDisabled?: boolean;
}

/** A register or an option can hold far more than a row can show. */
const maxPartLength = 200;

/** The popup of a combobox. The focus stays in the field, which names the marked row. */
export class Listbox {
  readonly dom: HTMLElement;
  readonly #view: EditorView;
  readonly #input: HTMLElement;
  readonly #onPick: (index: number) => void;
  #marked = -1;

  constructor(view: EditorView, input: HTMLElement, id: string, onPick: (index: number) => void) {
    this.#view = view;
    this.#input = input;
    this.#onPick = onPick;
    // Firefox would otherwise make a list that scrolls a stop for Tab.
    this.dom = element(view, "div", { class: "cm-ex-list", role: "listbox", id, tabindex: "-1" });
    input.setAttribute("aria-controls", id);
    this.close();
  }

  get isOpen(): boolean {
    return !this.dom.hidden;
  }

  /** `marked` is an index of `rows`, or -1. */
  show(label: string, rows: readonly Row[], marked: number): void {
    this.close();
    this.dom.append(...rows.map((row, index) => this.#draw(row, index)));
    this.dom.setAttribute("aria-label", label);
    this.dom.hidden = false;
    this.#input.setAttribute("aria-expanded", "true");
    this.mark(marked);
  }

  close(): void {
    this.mark(-1);
    this.dom.replaceChildren();
    this.dom.hidden = true;
    this.#input.setAttribute("aria-expanded", "false");
  }

  /** Marks a row and scrolls to it, or with -1 marks none. */
  mark(index: number): void {
    const { dom } = this;
    const isFirstMark = this.#marked < 0;
    dom.children[this.#marked]?.removeAttribute("aria-selected");
    this.#marked = index;
    const option = dom.children[index] as HTMLElement | undefined;
    if (!option) return this.#input.removeAttribute("aria-activedescendant");
    option.setAttribute("aria-selected", "true");
    this.#input.setAttribute("aria-activedescendant", option.id);
    // Measuring costs a layout, and a list that has just been drawn is at its top.
    if (index === 0 && isFirstMark) return;
    const { offsetTop, offsetHeight } = option;
    dom.scrollTop = clamp(dom.scrollTop, offsetTop + offsetHeight - dom.clientHeight, offsetTop);
  }

  #draw(row: Row, index: number): HTMLElement {
    const view = this.#view;
    const option = element(view, "div", { role: "option", id: `${this.dom.id}-${index}` });
    for (const part of ["name", "title", "value", "key", "line"] as const) {
      const text = row[part]?.slice(0, maxPartLength);
      if (text) option.append(element(view, "span", { class: `cm-ex-row-${part}` }, text), " ");
    }
    if (row.isDisabled) option.setAttribute("aria-disabled", "true");
    option.onclick = () => this.#onPick(index);
    return option;
  }
}
