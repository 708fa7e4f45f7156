import { computedStyle, patch } from "./attributes";
import { keyOf, letterIndex } from "./keys";

/** Keeps one tab stop among the controls of a toolbar, and moves it with the keys. */
export class Roving {
  readonly #container: HTMLElement;
  #stop: HTMLElement | undefined;
  /** Where the stop was, for when it has been removed. */
  #place = 0;
  /** The `tabindex` that each control came with. */
  readonly #own = new WeakMap<Element, string | null>();

  constructor(container: HTMLElement) {
    this.#container = container;
  }

  #controls(): HTMLElement[] {
    const selector = "button,select,input,textarea,a[href],[tabindex]";
    return [...this.#container.querySelectorAll<HTMLElement>(selector)];
  }

  #shown = (element: Element | null): boolean => {
    if (element === this.#container) return true;
    if (!element || element.hasAttribute("hidden")) return false;
    return computedStyle(element).display !== "none" && this.#shown(element.parentElement);
  };

  #usable = (control: HTMLElement): boolean =>
    !control.matches(":disabled") && this.#shown(control);

  /** The buttons that the letters stand for. A disabled one keeps its letter. */
  #lettered(): HTMLElement[] {
    return this.#controls()
      .filter((control) => control.matches("button") && this.#shown(control))
      .slice(0, 26);
  }

  /**
   * Makes `wanted` the tab stop, or the next control if that cannot be one. If the toolbar
   * `hadFocus`, that goes there too.
   */
  sync(wanted = this.#stop, hadFocus = this.hasFocus()): void {
    const controls = this.#controls();
    const following = controls.slice(
      controls.includes(wanted!) ? controls.indexOf(wanted!) : this.#place,
    );
    const stop = (this.#stop = following.find(this.#usable) ?? controls.find(this.#usable));
    this.#place = Math.max(0, controls.indexOf(stop!));
    for (const control of controls) {
      if (!this.#own.has(control)) this.#own.set(control, control.getAttribute("tabindex"));
      patch(control, { tabindex: control === stop ? "0" : "-1" });
    }
    if (!hadFocus) return;
    if (!this.hasFocus() || (wanted && !this.#usable(wanted))) stop?.focus();
    const lettered = this.#lettered();
    for (const control of controls) {
      const index = lettered.indexOf(control);
      patch(control, { "data-letter": index < 0 ? null : String.fromCharCode(65 + index) });
    }
  }

  /** Leaves the controls as they came. */
  destroy(): void {
    for (const control of this.#controls()) {
      if (this.#own.has(control))
        patch(control, { tabindex: this.#own.get(control), "data-letter": null });
    }
  }

  hasFocus(): boolean {
    const root = this.#container.getRootNode() as Document;
    return this.#container.contains(root.activeElement ?? null);
  }

  /** Takes the focus, to a button if there is one, so that a letter can follow. */
  enter(): boolean {
    this.sync();
    const control = [this.#stop, ...this.#lettered()].find((candidate) =>
      candidate?.matches("button:enabled"),
    );
    (control ?? this.#stop)?.focus();
    return !!this.#stop;
  }

  /** The control that a key pressed in the toolbar goes to, and whether that was by its letter. */
  destination(event: KeyboardEvent): [control?: HTMLElement, byLetter?: boolean] {
    const key = keyOf(event);
    const origin = event.target as HTMLInputElement;
    const isField = origin.matches("select,textarea,input:not([type=checkbox],[type=button])");
    const letter = letterIndex(event);
    if (!isField && letter >= 0) return [this.#lettered()[letter], true];

    const controls = this.#controls().filter(this.#usable);
    const index = controls.indexOf(origin);
    const step = (steps: number): [HTMLElement?] => [
      controls.at((index + steps) % controls.length),
    ];
    const sides = ["ArrowLeft", "ArrowRight"];
    if (computedStyle(this.#container).direction === "rtl") sides.reverse();
    if (!isField) {
      const vertical = this.#container.getAttribute("aria-orientation") === "vertical";
      const [back, forward] = vertical ? ["ArrowUp", "ArrowDown"] : sides;
      if (key === "Home" || key === "End") return [controls.at(key === "Home" ? 0 : -1)];
      return key === back || key === forward ? step(key === back ? -1 : 1) : [];
    }
    // A number field or a slider needs every arrow, and has no edge to tell, so Tab steps off it.
    const { selectionStart, selectionEnd, value } = origin;
    if (selectionStart === null)
      return key === "Tab" ? [controls[index + (event.shiftKey ? -1 : 1)]] : [];
    if (event.shiftKey || selectionStart !== selectionEnd) return [];
    if (key === sides[0] && !selectionStart) return step(-1);
    return key === sides[1] && (selectionStart ?? value.length) === value.length ? step(1) : [];
  }
}
