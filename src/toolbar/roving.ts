// A toolbar is one stop for the Tab key, however many controls it has. One control has
// `tabindex="0"` and the others have "-1", and the arrow keys move the focus and that stop together:
//
//     [B] [I] [U]     Right     [B] [I] [U]
//      0  -1  -1                -1   0  -1
//
// The stop must always be a control that can take the focus, or Tab would pass the toolbar by.
import { computedStyle, isInMenu, patch } from "./attributes";
import { isFocusable, isShown } from "./focusable";
import { alphabet, keyOf } from "./keys";
import { PageWatcher } from "./page-watcher";

/** Whether an element needs letters and arrows for itself. */
export function isField(element: Element): boolean {
  return element.matches(
    "select:not([aria-haspopup]),textarea,input:not([type=checkbox],[type=button])",
  );
}

/** Keeps one tab stop among the controls of a toolbar, and says where a key moves it. */
export class Roving {
  readonly #container: HTMLElement;
  #stop: HTMLElement | undefined;
  /** Where the stop was among the controls, for when it has been removed. */
  #stopIndex = 0;
  readonly #originalTabindex = new WeakMap<Element, string | null>();
  #page: PageWatcher | undefined;

  constructor(container: HTMLElement) {
    this.#container = container;
  }

  /**
   * Makes `wanted` the tab stop, or the next control if that cannot be one. If the toolbar
   * `hadFocus`, that goes there too.
   */
  sync(wanted = this.#stop, hadFocus = this.hasFocus()): void {
    this.#followPage();
    const controls = this.#controls();
    const start = wanted && controls.includes(wanted) ? controls.indexOf(wanted) : this.#stopIndex;
    const stop = controls.slice(start).find(this.#isFocusable) ?? controls.find(this.#isFocusable);
    this.#stop = stop;
    this.#stopIndex = stop ? controls.indexOf(stop) : 0;
    for (const control of controls) {
      if (!this.#originalTabindex.has(control)) {
        this.#originalTabindex.set(control, control.getAttribute("tabindex"));
      }
      patch(control, { tabindex: control === stop ? "0" : "-1" });
    }
    if (!hadFocus) return;
    const isLosingFocus = wanted !== undefined && !this.#isFocusable(wanted);
    if (isLosingFocus || !this.hasFocus()) stop?.focus();
    const lettered = this.letteredButtons();
    for (const control of controls) {
      patch(control, { "data-letter": alphabet[lettered.indexOf(control)] });
    }
  }

  /** Leaves the controls as they came. */
  destroy(): void {
    this.#page?.destroy();
    for (const control of this.#controls()) {
      if (!this.#originalTabindex.has(control)) continue;
      patch(control, { tabindex: this.#originalTabindex.get(control), "data-letter": null });
    }
  }

  hasFocus(): boolean {
    const root = this.#container.getRootNode() as Partial<DocumentOrShadowRoot>;
    return this.#container.contains(root.activeElement ?? null);
  }

  /** Takes the focus, to a button if there is one, so that a letter can follow. False if it cannot. */
  enter(): boolean {
    this.sync();
    const candidates = [this.#stop, ...this.letteredButtons()];
    const button = candidates.find((candidate) => candidate?.matches("button:enabled"));
    (button ?? this.#stop)?.focus();
    return this.hasFocus();
  }

  /** The buttons that the letters stand for. A disabled one keeps its letter. */
  letteredButtons(): HTMLElement[] {
    return this.#controls()
      .filter((control) => control.matches("button") && isShown(control, this.#container))
      .slice(0, alphabet.length);
  }

  /** The control that a key pressed in the toolbar moves to, if it is one that moves. */
  destination(event: KeyboardEvent): HTMLElement | undefined {
    const key = keyOf(event);
    const origin = event.target as HTMLElement;
    const controls = this.#controls().filter(this.#isFocusable);
    const index = controls.indexOf(origin);
    const previous = controls.at(index - 1);
    const next = controls.at(index + 1) ?? controls.at(0);
    const isRightToLeft = computedStyle(this.#container).direction === "rtl";
    const towardStart = isRightToLeft ? "ArrowRight" : "ArrowLeft";
    const towardEnd = isRightToLeft ? "ArrowLeft" : "ArrowRight";

    if (!isField(origin)) {
      const isVertical = this.#container.getAttribute("aria-orientation") === "vertical";
      if (key === (isVertical ? "ArrowUp" : towardStart)) return previous;
      if (key === (isVertical ? "ArrowDown" : towardEnd)) return next;
      if (key === "Home") return controls.at(0);
      return key === "End" ? controls.at(-1) : undefined;
    }

    const { selectionStart, selectionEnd, value } = origin as HTMLInputElement;
    // A number field or a slider needs every arrow, and has no edge to tell, so Tab steps off it.
    if (selectionStart === null) {
      return key === "Tab" ? controls[event.shiftKey ? index - 1 : index + 1] : undefined;
    }
    if (event.shiftKey || selectionStart !== selectionEnd) return undefined;
    // A select has no cursor, and so is at both of its edges.
    const isSelect = origin.localName === "select";
    if (key === towardStart && (isSelect || selectionStart === 0)) return previous;
    if (key === towardEnd && (isSelect || selectionStart === value.length)) return next;
    return undefined;
  }

  #controls(): HTMLElement[] {
    const selector = "button,select,input,textarea,a[href],[tabindex]";
    const all = [...this.#container.querySelectorAll<HTMLElement>(selector)];
    return all.filter((control) => !isInMenu(control));
  }

  #isFocusable = (control: HTMLElement): boolean =>
    this.#container.contains(control) && isFocusable(control, this.#container);

  /** The container may be moved into another window at any time. */
  #followPage(): void {
    const scope = this.#container.ownerDocument.defaultView;
    if (!scope || scope === this.#page?.scope) return;
    this.#page?.destroy();
    this.#page = new PageWatcher(scope, () => this.sync());
  }
}
