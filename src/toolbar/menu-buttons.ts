// The controls of one toolbar that open menus. At most one menu is open.
import type { EditorView } from "@codemirror/view";
import type { MenuEntry } from "./actions";
import { isDisabled, patch } from "./attributes";
import { isShown } from "./focusable";
import { Menu } from "./menu";
import type { Toolbar } from "./toolbar";

/** The other keys with which a select would open its own list, or change its value. */
const selectKeys = ["F4", "PageUp", "PageDown"];

export class MenuButtons {
  readonly #view: EditorView;
  readonly #toolbar: Toolbar<EditorView>;
  #menu: Menu | undefined;

  constructor(view: EditorView, toolbar: Toolbar<EditorView>) {
    this.#view = view;
    this.#toolbar = toolbar;
  }

  /** Makes a button or a select open a menu of `entries`. */
  add(opener: HTMLElement, entries: () => MenuEntry[]): void {
    const open = (fromEnd = false): void => {
      if (isDisabled(opener)) return;
      this.close();
      const { dom, roving } = this.#toolbar;
      const label = opener.getAttribute("aria-label");
      // A program may click a button that is hidden, and More then stands in for it.
      const more =
        opener.matches("[data-overflowed]") && dom.querySelector<HTMLElement>(".cm-toolbar-more");
      const shown = more || opener;
      roving.sync(shown);
      this.#menu = new Menu(dom, { view: this.#view, opener: shown, label, entries, fromEnd });
    };
    patch(opener, { "aria-haspopup": "menu", "aria-expanded": "false" });
    const isOpen = (): boolean => this.#menu?.isOpen === true && this.#menu.opener === opener;
    // The browser may dismiss the menu between a press and its click, which must not open it again.
    let wasOpen = false;
    opener.onpointerdown = () => {
      wasOpen = isOpen();
    };
    // This keeps the focus where it is, and a select's own list shut.
    opener.onmousedown = (event) => event.preventDefault();
    opener.onclick = ({ detail }) => {
      const isByPointer = detail > 0;
      const closes = isByPointer ? wasOpen : isOpen();
      if (!closes) return open();
      this.#view.focus();
      this.close();
    };
    opener.onkeydown = (event) => {
      if (!this.#opensMenu(event, opener)) return;
      event.preventDefault();
      open(event.key === "ArrowUp");
    };
  }

  /** Brings an open menu up to date with the editor, and closes one whose button has gone. */
  update(): void {
    const menu = this.#menu;
    if (!menu?.isOpen) return;
    const { dom } = this.#toolbar;
    const { opener } = menu;
    if (dom.contains(opener) && isShown(opener, dom) && !isDisabled(opener)) menu.update();
    else menu.close();
  }

  close(): void {
    this.#menu?.close();
  }

  #opensMenu({ key, ctrlKey, metaKey }: KeyboardEvent, opener: Element): boolean {
    if (ctrlKey || metaKey) return false;
    // In a vertical toolbar, Up and Down move between the items.
    const isVertical = this.#toolbar.dom.getAttribute("aria-orientation") === "vertical";
    const arrows = isVertical ? ["ArrowLeft", "ArrowRight"] : ["ArrowDown", "ArrowUp"];
    if (arrows.includes(key) || key === "Enter" || key === " ") return true;
    return opener.localName === "select" && selectKeys.includes(key);
  }
}
