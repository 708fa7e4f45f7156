// The command line's text field: a WAI-ARIA combobox.
//
// Its list shows one menu at a time: the palette while the user types, Tab's completions, or what
// Ctrl-R can insert. Up and Down belong to the list once it is in use, and otherwise to the history.
import { EditorView } from "@codemirror/view";
import { clamp } from "../../core/text";
import { element } from "./dom";
import { recallable } from "./history";
import { Listbox } from "./listbox";
import { completionMenu, insertionMenu, paletteMenu, type Menu } from "./menus";
import type { Action } from "./palette/action";
import { Form } from "./palette/form";
import { changePanel, panelState } from "./state";

const caretKeys = ["ArrowLeft", "ArrowRight", "Home", "End"];

export class LineInput {
  readonly input: HTMLInputElement;
  readonly hint: HTMLElement;
  readonly list: HTMLElement;
  readonly #view: EditorView;
  readonly #listbox: Listbox;
  readonly #run: (action?: Action) => void;
  /** The line that the menu, the form and the walk are about. */
  #line = "";
  #menu?: Menu;
  /** While an action's blanks are being filled in. */
  #filling?: { action: Action; form: Form };
  /** While Up and Down walk the history: its lines, and which is shown. */
  #walk?: { lines: string[]; index: number };

  /** `run` is to run the field's line, which comes from the action if it is given one. */
  constructor(view: EditorView, id: string, run: (action?: Action) => void) {
    this.#view = view;
    this.#run = run;
    this.hint = element(view, "div", { class: "cm-ex-hint", id: `${id}-hint`, hidden: "" });
    this.input = element(view, "input", {
      role: "combobox",
      "aria-autocomplete": "list",
      "aria-describedby": `${id} ${this.hint.id}`,
      // No form has this id, so the field neither joins nor submits one around the editor.
      form: id,
      autocomplete: "off",
      autocapitalize: "off",
      autocorrect: "off",
      spellcheck: "false",
      enterkeyhint: "go",
    });
    this.#listbox = new Listbox(view, this.input, `${id}-list`, (index) => this.#pick(index));
    this.list = this.#listbox.dom;
    this.input.oninput = (event) => {
      // Escaping a character would break off the composition that it is part of.
      if (!(this.#filling && (event as InputEvent).isComposing)) this.#takeEdit();
    };
    this.input.addEventListener("compositionend", () => this.#catchUp());
    this.input.onclick = () => this.suggest();
    this.input.onkeyup = () => this.#filling && this.#publish();
    this.input.onblur = () => {
      if (this.#menu?.kind !== "palette") this.#menu = undefined;
      this.#walk = undefined;
      this.#listbox.close();
      this.#drawHint();
    };
    this.input.onfocus = () => this.#drawMenu();
  }

  /** Shows a line that has come from the state, during an update. Without one the field is closed. */
  show(line: string | undefined): void {
    if (line === this.#line) return;
    this.input.value = this.#line = line ?? "";
    this.#menu = this.#filling = this.#walk = undefined;
    this.#drawMenu();
    this.#drawHint();
  }

  /** Lists what the line's words find, unless it is an action's line that is being filled in. */
  suggest(): void {
    this.#walk = undefined;
    const isFree = !this.#filling && !this.input.readOnly;
    this.#open(isFree ? paletteMenu(this.#view, this.#line) : undefined);
  }

  /** Closes the list and leaves the history. True if the list was in use. */
  dismiss(): boolean {
    const wasInUse = this.#listbox.isOpen && this.#menu!.isInUse;
    this.#walk = undefined;
    this.#open(undefined);
    return wasInUse;
  }

  /** Takes the marked row, or else goes on to the next blank, or else runs the line. */
  enter(): void {
    this.#catchUp();
    const menu = this.#menu;
    if (menu && menu.marked >= 0 && menu.kind !== "completions") return this.#pick(menu.marked);
    const next = this.#filling?.form.nextGap(this.#caret);
    if (next !== undefined) return this.#moveCaret(next);
    this.#run(this.#filling?.action);
  }

  /** Handles a key such as "Tab", "Shift-Tab" or "Ctrl-u". False if it is not one of ours. */
  handle(key: string): boolean {
    if (this.input.readOnly) return key === "Ctrl-r" || key === "Ctrl-u";
    this.#catchUp();
    if (this.#chooseInsertion(key)) return true;
    if (caretKeys.includes(key) && this.#menu?.kind !== "palette") this.dismiss();
    if (key === "Tab") return this.#tab(1);
    if (key === "Shift-Tab") return this.#tab(-1);
    if (key === "ArrowDown") this.#down();
    else if (key === "ArrowUp") this.#up();
    else if (key === "Alt-ArrowDown") this.suggest();
    else if (key === "Ctrl-r") this.#open(insertionMenu(this.#view));
    else if (key === "Ctrl-u") this.#takeEdit("", 0);
    else return false;
    return true;
  }

  get #caret(): number {
    return this.input.selectionEnd!;
  }

  get #markedAction(): Action | undefined {
    return this.#menu?.kind === "palette" ? this.#menu.actions[this.#menu.marked] : undefined;
  }

  /** A script can set the value without an input event. */
  #catchUp(): void {
    if (this.input.value !== this.#line) this.#takeEdit();
  }

  #takeEdit(edited = this.input.value, caret = this.#caret): void {
    const form = this.#filling?.form;
    const caretInForm = edited ? form?.takeEdit(edited, caret) : undefined;
    if (form && caretInForm !== undefined) {
      this.#write(form.line, caretInForm);
    } else {
      this.#filling = undefined;
      // Only Ctrl-R can bring in line breaks. In a pattern or a replacement, \n stands for one.
      const start = edited.slice(0, caret).replaceAll("\n", "\\n");
      this.#write(start + edited.slice(caret), start.length);
    }
    this.suggest();
  }

  #write(line: string, caret = line.length): void {
    this.#line = line;
    // Even the same value would end a composition.
    if (this.input.value !== line) this.input.value = line;
    if (this.#caret !== caret) this.input.setSelectionRange(caret, caret);
  }

  #moveCaret(caret: number): void {
    this.input.setSelectionRange(caret, caret);
    this.#publish();
  }

  #open(menu: Menu | undefined): void {
    this.#menu = menu?.rows.length ? menu : undefined;
    this.#drawMenu();
    this.#publish();
  }

  #drawMenu(): void {
    const menu = this.#menu;
    if (menu) this.#listbox.show(menu.label, menu.rows, menu.marked);
    else this.#listbox.close();
  }

  #drawHint(): void {
    const menu = this.#menu;
    // The palette's hint says what Enter does while no row is marked.
    const ofMenu = this.#markedAction ? undefined : menu?.hint;
    const text = ofMenu ?? this.#filling?.form.hintAt(this.#caret) ?? "";
    this.hint.textContent = text;
    this.hint.hidden = !text;
  }

  /** The line to preview, if that is not the one in the field. A toolbar's item has none. */
  #reading(): string | undefined {
    const action = this.#markedAction;
    if (action) return action.run || action.form ? "" : action.line;
    return this.#filling?.form.readingAt(this.#caret);
  }

  /** Brings the hint and the panel's state up to date. */
  #publish(): void {
    const view = this.#view;
    const shown = view.state.field(panelState);
    if (shown.line === undefined) return;
    const hintBefore = this.hint.textContent;
    this.#drawHint();
    const hint = this.hint.textContent;
    const line = this.#line;
    const reading = this.#reading();
    const effects = [];
    if (line !== shown.line) effects.push(changePanel.of({ line, reading }));
    else if (reading !== shown.reading) effects.push(changePanel.of({ reading }));
    if (hint && hint !== hintBefore && this.#menu?.kind !== "palette") {
      effects.push(EditorView.announce.of(hint));
    }
    if (effects.length) view.dispatch({ effects });
  }

  #mark(menu: Menu, index: number): void {
    menu.marked = index;
    menu.isInUse = index >= 0;
    this.#listbox.mark(index);
    if (menu.kind === "completions") {
      this.#write(menu.starts[index] + menu.end, menu.starts[index].length);
    }
    this.#publish();
  }

  /** Marks the next row or the one before, going round at the ends. */
  #step(menu: Menu, direction: 1 | -1): void {
    const { length } = menu.rows;
    this.#mark(menu, (menu.marked + direction + length) % length);
  }

  #pick(index: number): void {
    const menu = this.#menu!;
    if (menu.kind === "palette") return this.#takeAction(menu.actions[index]);
    if (menu.kind === "insertions") return this.insert(menu.insertions[index].text);
    this.#mark(menu, index);
    this.dismiss();
  }

  #takeAction(action: Action): void {
    if (!action.run) this.#fillIn(action);
    if (action.run || !action.form) this.#run(action);
  }

  #fillIn(action: Action): void {
    const form = action.form && new Form(action.form);
    this.#filling = form && { action, form };
    this.#write(form ? form.line : action.line!, form?.nextGap(0));
    this.dismiss();
  }

  #down(): void {
    if (this.#walk?.index) return this.#recall(-1);
    if (this.#menu) return this.#step(this.#menu, 1);
    this.suggest();
    if (this.#menu) this.#mark(this.#menu, 0);
  }

  #up(): void {
    const menu = this.#menu;
    const leavesList = menu?.kind === "palette" && menu.marked === 0 && !menu.marksFirst;
    if (leavesList) return this.#mark(menu, -1);
    if (menu?.isInUse) return this.#step(menu, -1);
    const hasEarlier = this.#walk || recallable(this.#view, this.#line).length > 1;
    if (hasEarlier) this.#recall(1);
    else if (menu && menu.marked >= 0) this.#step(menu, -1);
  }

  #recall(step: 1 | -1): void {
    const walk = (this.#walk ??= { lines: recallable(this.#view, this.#line), index: 0 });
    walk.index = clamp(walk.index + step, 0, walk.lines.length - 1);
    this.#filling = undefined;
    this.#write(walk.lines[walk.index]);
    if (walk.index === 0) this.suggest();
    else this.#open(undefined);
  }

  /** False if there is nothing for Tab to do in the field. */
  #tab(direction: 1 | -1): boolean {
    const menu = this.#menu;
    const blank = this.#filling?.form.neighbour(this.#caret, direction);
    if (menu?.kind === "completions") this.#step(menu, direction);
    else if (blank !== undefined) this.#moveCaret(blank);
    else return direction > 0 && this.#complete();
    return true;
  }

  /** Completes a word of ex, or else fills in the marked row's line. False if there is neither. */
  #complete(): boolean {
    const action = this.#markedAction;
    const isChosen = action && this.#menu!.isInUse;
    if (!isChosen && this.#completeWord()) return true;
    if (!action?.line || action.run || action.line === this.#line) return false;
    this.#fillIn(action);
    return true;
  }

  #completeWord(): boolean {
    const menu = completionMenu(this.#view.state, this.#line, this.#caret);
    if (!menu) return false;
    this.#filling = this.#walk = undefined;
    this.#write(menu.starts[0] + menu.end, menu.starts[0].length);
    this.#open(menu.rows.length > 1 ? menu : undefined);
    return true;
  }

  /** Takes the key after Ctrl-R. As in Vim, the name of an empty register inserts nothing. */
  #chooseInsertion(key: string): boolean {
    if (this.#menu?.kind !== "insertions") return false;
    const chosen = this.#menu.insertions.find(
      (each) => each.key.toLowerCase() === key.toLowerCase(),
    );
    if (chosen) this.insert(chosen.text);
    else if (key.length === 1) this.dismiss();
    else return false;
    return true;
  }

  /** Puts text in at the caret, as typing does. */
  insert(text: string): void {
    const { selectionStart, selectionEnd } = this.input;
    const start = this.#line.slice(0, selectionStart!) + text;
    this.#takeEdit(start + this.#line.slice(selectionEnd!), start.length);
  }
}
