// How a toolbar answers keys and the mouse, on itself and on its target.
import { isDisabled, isInMenu } from "./attributes";
import { fromMenuKey, letterIndex } from "./keys";
import { isField, type Roving } from "./roving";

/** What the listeners need of their toolbar. */
export interface ToolbarInput {
  container: HTMLElement;
  /** The target's element that takes the focus. */
  input: HTMLElement;
  roving: Roving;
  /** Whether a key pressed in the target moves the focus to the toolbar. */
  isFocusKey(event: KeyboardEvent): boolean;
  takesMenuKey(): boolean;
  focusTarget(): void;
  /** Does what an enabled button stands for. */
  activate(button: HTMLElement): void;
}

/** For how many milliseconds a button shows that its letter was pressed. */
const highlightTime = 400;

function buttonOf({ target }: Event): HTMLElement | null {
  return isInMenu(target as Element) ? null : (target as Element).closest("button");
}

export class Listeners {
  readonly #toolbar: ToolbarInput;
  readonly #removers: (() => void)[] = [];
  readonly #highlightTimers = new Map<Element, ReturnType<typeof setTimeout>>();

  constructor(toolbar: ToolbarInput) {
    this.#toolbar = toolbar;
    const { container, input, roving } = toolbar;
    const isMenuKey = (event: PointerEvent): boolean =>
      toolbar.takesMenuKey() && fromMenuKey(event);
    const enterToolbar = (event: Event): void => {
      if (!event.defaultPrevented && roving.enter()) event.preventDefault();
    };

    this.#on(input, "keydown", (event) => {
      if (toolbar.isFocusKey(event)) enterToolbar(event);
    });
    this.#on(input, "contextmenu", (event) => {
      if (isMenuKey(event)) enterToolbar(event);
    });
    // Windows opens the menu when the key comes up, by which time the focus is here.
    this.#on(container, "contextmenu", (event) => {
      if (isMenuKey(event)) event.preventDefault();
    });
    this.#on(container, "focusin", ({ target }) => roving.sync(target as HTMLElement));
    this.#on(container, "keydown", (event) => {
      if (this.#handleKey(event)) event.preventDefault();
    });
    // A click leaves the focus, and so the selection, in the target.
    this.#on(container, "mousedown", (event) => {
      const isOnButtonOrBackground = buttonOf(event) !== null || event.target === container;
      if (event.button !== 0 || !isOnButtonOrBackground) return;
      // The focus is about to go to a menu.
      if (buttonOf(event)?.matches("[aria-haspopup=menu]")) return;
      toolbar.focusTarget();
      event.preventDefault();
    });
    this.#on(container, "click", (event) => {
      const button = buttonOf(event);
      if (!button || isDisabled(button)) return;
      roving.sync(button);
      toolbar.activate(button);
    });
  }

  destroy(): void {
    for (const remove of this.#removers) remove();
    for (const timer of this.#highlightTimers.values()) clearTimeout(timer);
  }

  #on<Type extends keyof HTMLElementEventMap>(
    element: HTMLElement,
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void {
    element.addEventListener(type, listener);
    this.#removers.push(() => element.removeEventListener(type, listener));
  }

  /** Whether a key pressed in the toolbar was the toolbar's to handle. */
  #handleKey(event: KeyboardEvent): boolean {
    const { roving } = this.#toolbar;
    if (event.ctrlKey || event.altKey || event.metaKey) return false;
    if (event.isComposing || event.defaultPrevented) return false;
    if (isInMenu(event.target as Element)) return false;
    if (event.key === "Escape") {
      this.#toolbar.focusTarget();
      return true;
    }
    const letter = letterIndex(event);
    if (letter >= 0 && !isField(event.target as Element)) {
      const button = roving.letteredButtons().at(letter);
      if (button) this.#press(button);
      return true;
    }
    const destination = roving.destination(event);
    destination?.focus();
    return destination !== undefined;
  }

  #press(button: HTMLElement): void {
    button.focus();
    if (isDisabled(button)) return;
    clearTimeout(this.#highlightTimers.get(button));
    button.classList.add("highlight");
    const timer = setTimeout(() => button.classList.remove("highlight"), highlightTime);
    this.#highlightTimers.set(button, timer);
    button.click();
  }
}
