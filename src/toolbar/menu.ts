// An open menu, as the WAI-ARIA menu button pattern has it.
//
// A menu exists only while it is open, so a closed one costs the editor nothing. It is a popover,
// which no scrolling ancestor can clip, and it holds the focus: it closes when the focus leaves.
import type { EditorView } from "@codemirror/view";
import type { MenuEntry, ToolbarAction } from "./actions";
import { computedStyle, patch } from "./attributes";
import { keyOf } from "./keys";
import { drawRow, showRowState } from "./menu-row";
import { keepPlaced } from "./place";

/** What a menu is opened with. */
export interface MenuSpec {
  view: EditorView;
  /** The button, or the row of another menu, that it belongs to. */
  opener: HTMLElement;
  /** Its accessible name. */
  label: string | null;
  /** What it holds in the editor's present state. */
  entries(): MenuEntry[];
  /** Whether the focus starts on the last row. */
  fromEnd?: boolean;
}

/** Letters that come within this many milliseconds of each other spell one title. */
const typeAheadTime = 700;

function isAction(entry: MenuEntry): entry is ToolbarAction {
  return entry !== "|";
}

/** `text` without case and accents. */
function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export class Menu {
  readonly opener: HTMLElement;
  readonly #spec: MenuSpec;
  readonly #parent: Menu | undefined;
  readonly #dom: HTMLElement;
  /** The element of each of `#actions`. */
  readonly #rows: HTMLElement[] = [];
  #actions: ToolbarAction[];
  #submenu: Menu | undefined;
  readonly #stopPlacing: () => void;
  #isOpen = true;
  #typed = { text: "", time: -Infinity };

  /** Opens it, as the last child of `container`. */
  constructor(container: Element, spec: MenuSpec, parent?: Menu) {
    const { opener, fromEnd } = spec;
    const entries = spec.entries();
    this.opener = opener;
    this.#spec = spec;
    this.#parent = parent;
    this.#actions = entries.filter(isAction);
    this.#dom = container.appendChild(this.#draw(entries));
    this.#listen();
    patch(opener, { "aria-expanded": "true", "aria-controls": this.#dom.id });
    // Without popovers, as in jsdom, it is an ordinary fixed element.
    if (this.#dom.showPopover) {
      this.#dom.popover = "auto";
      this.#dom.showPopover();
    }
    this.#stopPlacing = keepPlaced(this.#dom, opener, parent !== undefined);
    const chosen = this.#actions.findIndex(({ isChoice, active }) => isChoice && active);
    this.#focusRow(fromEnd && chosen < 0 ? -1 : Math.max(chosen, 0));
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** If the focus is in the menu, it goes back to the opener. */
  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    if (this.#dom.contains(this.#spec.view.root.activeElement)) this.opener.focus();
    this.#submenu?.close();
    this.#stopPlacing();
    this.#dom.remove();
    patch(this.opener, { "aria-expanded": "false", "aria-controls": null });
  }

  /** Follows the editor's state. Rows must not shift under the user, so other entries close it. */
  update(): void {
    if (!this.#isOpen) return;
    const before = this.#actions;
    const actions = this.#spec.entries().filter(isAction);
    const isSame = ({ name }: ToolbarAction, index: number): boolean => name === before[index].name;
    if (actions.length !== before.length || !actions.every(isSame)) return this.close();
    this.#actions = actions;
    actions.forEach((action, index) => showRowState(this.#rows[index], action));
    this.#submenu?.update();
  }

  #draw(entries: readonly MenuEntry[]): HTMLElement {
    const { view, label } = this.#spec;
    const { ownerDocument } = view.dom;
    const dom = ownerDocument.createElement("div");
    patch(dom, {
      id: `cm-menu-${Math.random().toString(36).slice(2)}`,
      class: "cm-toolbar-menu",
      role: "menu",
      "aria-label": label,
    });
    for (const entry of entries) {
      if (entry === "|") {
        patch(dom.appendChild(ownerDocument.createElement("div")), { role: "separator" });
        continue;
      }
      const row = dom.appendChild(drawRow(view, entry));
      const index = this.#rows.push(row) - 1;
      row.onclick = () => this.#activate(index);
      // On its way to an open submenu the pointer crosses other rows.
      row.onmousemove = () => this.#submenu?.isOpen || row.focus({ preventScroll: true });
    }
    return dom;
  }

  #listen(): void {
    const dom = this.#dom;
    // Safari gives a button no focus at a click, but takes it from where it was.
    dom.onmousedown = (event) => event.preventDefault();
    dom.onkeydown = (event) => {
      const index = this.#rows.indexOf(event.target as HTMLElement);
      if (index < 0 || !this.#handleKey(event, index)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    // The browser hides a popover at a tap elsewhere, which need not move the focus.
    dom.ontoggle = ({ newState }) => {
      if (newState === "closed") this.close();
    };
    dom.addEventListener("focusout", ({ relatedTarget }) => {
      if (!dom.contains(relatedTarget as Node | null)) this.close();
    });
  }

  #focusRow(index: number): void {
    this.#rows.at(index % this.#rows.length)?.focus();
  }

  #closeAll(): void {
    if (this.#parent) this.#parent.#closeAll();
    else this.close();
  }

  #activate(index: number): void {
    const { view } = this.#spec;
    const action = this.#actions[index];
    if (!action.enabled) return;
    if (action.entries) {
      const entries = (): MenuEntry[] => this.#actions[index].entries ?? [];
      this.#submenu?.close();
      this.#submenu = new Menu(
        this.#dom,
        { view, opener: this.#rows[index], label: action.title, entries },
        this,
      );
      return;
    }
    // The command comes last, since it may move the focus on, as Search does.
    view.focus();
    this.#closeAll();
    action.run();
  }

  /** Whether the key was the menu's to handle. `index` is the row with the focus. */
  #handleKey(event: KeyboardEvent, index: number): boolean {
    const key = keyOf(event);
    if (key === "Tab") {
      // The browser then moves the focus on from the menu's button.
      this.#closeAll();
      return false;
    }
    if (event.ctrlKey || event.altKey || event.metaKey) return false;
    if (this.#typeAhead(event, index)) return true;
    const isRightToLeft = computedStyle(this.#dom).direction === "rtl";
    const inward = isRightToLeft ? "ArrowLeft" : "ArrowRight";
    const outward = isRightToLeft ? "ArrowRight" : "ArrowLeft";
    if (key === "ArrowDown") this.#focusRow(index + 1);
    else if (key === "ArrowUp") this.#focusRow(index - 1);
    else if (key === "Home" || key === "PageUp") this.#focusRow(0);
    else if (key === "End" || key === "PageDown") this.#focusRow(-1);
    else if (key === "Enter" || key === " ") this.#activate(index);
    else if (key === inward && this.#actions[index].entries) this.#activate(index);
    else if (key === "Escape" || (key === outward && this.#parent)) this.close();
    else return key === inward || key === outward;
    return true;
  }

  /** Moves to the next title that starts with what was typed. False if the key is not part of that. */
  #typeAhead({ key, timeStamp }: KeyboardEvent, index: number): boolean {
    const before = timeStamp - this.#typed.time < typeAheadTime ? this.#typed.text : "";
    const titles = this.#actions.map(({ title }) => fold(title));
    const find = (prefix: string, start: number): number | undefined =>
      titles
        .map((_, offset) => (start + offset) % titles.length)
        .find((each) => titles[each].startsWith(prefix));

    const longer = before + fold(key);
    const continued = before ? find(longer, index) : undefined;
    // A space runs the row, unless it is the next character of a title.
    const isText = key === " " ? continued !== undefined : [...key].length === 1;
    if (!isText) {
      if (key !== "Shift") this.#typed.text = "";
      return false;
    }
    // A letter that continues no title begins anew, so one letter cycles through its titles.
    this.#typed = { text: continued === undefined ? fold(key) : longer, time: timeStamp };
    this.#focusRow(continued ?? find(fold(key), index + 1) ?? index);
    return true;
  }
}
