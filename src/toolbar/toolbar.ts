import { EditorView } from "@codemirror/view";
import { keyClashes } from "../core/chords";
import { guarded } from "../core/guard";
import { className, classSwitch, computedStyle, isNode, patch, styleProperty } from "./attributes";
import { isKey } from "./keys";
import { Listeners } from "./listeners";
import { Roving } from "./roving";
import { adoptStyles } from "./style";

/** An element, or the programmer's HTML for one: a string, or `TrustedHTML` where that is enforced. */
type Content = Element | string | { toString(): string };

/** The toolbars of each target, in the order they were made. */
const toolbarsOf = new WeakMap<object, Set<Toolbar>>();

function toElement(content: Content, owner: Document): Element | null {
  if (isNode(content)) return content;
  const template = owner.createElement("template");
  template.innerHTML = content as string;
  return template.content.firstElementChild;
}

export const defaultFocusKeys: readonly string[] = ["ContextMenu", "Alt-F10"];

/** A row of buttons that act on an element or an editor, as the WAI-ARIA toolbar pattern has it. */
export class Toolbar<Target extends Element | EditorView = Element | EditorView> {
  /** The container. */
  readonly dom: HTMLElement;
  /** @internal What a button does in place of handing its command to `run`. */
  readonly actions = new WeakMap<Element, () => void>();
  /** @internal */
  readonly roving: Roving;
  /** @internal The elements that show an attribute of the target, each with its updater. */
  readonly observers = new Map<Element, () => void>();
  readonly #target: Target;
  readonly #run: (command: string) => unknown;
  /** The target's element that takes the focus. */
  readonly #input: HTMLElement;
  /** The target's element whose attributes are observed. */
  readonly #outer: HTMLElement;
  /** All the toolbars of the target, this one included. */
  readonly #siblings: Set<Toolbar>;
  readonly #toggles = new WeakSet<Element>();
  readonly #cleanups: (() => void)[] = [];
  #focusKeys = defaultFocusKeys;

  /** Turns `container` into a toolbar. A click calls `run` with the button's `data-command`. */
  constructor(
    container: Element,
    target: Target,
    run: (this: Target, command: string) => unknown,
    label?: string,
  ) {
    const view = target instanceof EditorView ? target : null;
    const dom = container as HTMLElement;
    const input = view?.contentDOM ?? (target as HTMLElement);
    if (!dom?.ownerDocument || !input?.ownerDocument || typeof run !== "function") {
      throw new TypeError("A Toolbar takes a container, a target element or view, and a function");
    }
    this.dom = dom;
    this.roving = new Roving(dom);
    this.#target = target;
    this.#run = run.bind(target);
    this.#input = input;
    this.#outer = view?.dom ?? input;
    this.#siblings = toolbarsOf.get(input) ?? new Set();
    this.#siblings.add(this as Toolbar);
    for (const key of [target, input, this.#outer]) toolbarsOf.set(key, this.#siblings);

    this.#markAsToolbar(label);
    this.#assignMenu();
    this.#listen();
    this.#watch();
  }

  /** @internal Keeps Vue from wrapping it in a Proxy, through which `#fields` cannot be read. */
  get [Symbol.toStringTag](): string {
    return "Toolbar";
  }

  /** The keys that move the focus here from the target. Defaults to `["ContextMenu", "Alt-F10"]`. */
  get focusKeys(): readonly string[] {
    return this.#focusKeys;
  }

  set focusKeys(keys: readonly string[]) {
    this.#focusKeys = keys;
    this.#assignMenu();
  }

  /** Appends a button. `command` defaults to `name`. */
  button(name: string, command = name, title?: string): HTMLButtonElement {
    const button = this.dom.ownerDocument.createElement("button");
    patch(button, {
      type: "button",
      name,
      class: className(name),
      "data-command": command,
      title,
      "aria-label": title || name,
    });
    return this.element(button);
  }

  /** Appends a button for each list of arguments to `button`. */
  buttons(buttons: readonly Readonly<Parameters<Toolbar["button"]>>[]): HTMLButtonElement[] {
    return buttons.map((parameters) => this.button(...parameters));
  }

  /** Appends a button whose `aria-pressed` flips with each click. */
  toggleButton(name: string, command?: string, title?: string): HTMLButtonElement {
    const button = this.button(name, command, title);
    patch(button, { "aria-pressed": "false" });
    this.#toggles.add(button);
    return button;
  }

  /** Appends an element, or the first element of some HTML. Never pass it a user's text. */
  element<E extends Element = HTMLElement>(content: E | Content): E {
    const element = toElement(content, this.dom.ownerDocument) as E | null;
    if (!element) throw new TypeError(`A toolbar needs an element, and "${content}" has none`);
    this.dom.append(element);
    this.#cleanups.push(() => element.remove());
    this.roving.sync();
    return element;
  }

  /** Appends an element whose class shows an attribute, or an inline `style.property`, of the target. */
  observerElement<E extends Element = HTMLElement>(content: E | Content, attribute: string): E {
    const element = this.element<E>(content);
    this.observe(element, attribute);
    return element;
  }

  /** `button` and `observerElement` in one. */
  observerButton(
    name: string,
    command: string | undefined,
    attribute: string,
    title?: string,
  ): HTMLButtonElement {
    const button = this.button(name, command, title);
    this.observe(button, attribute);
    return button;
  }

  /** @internal `initial` stands in for an attribute that a new view has yet to write. */
  observe(element: Element, attribute: string, initial: string | null = null): void {
    const show = classSwitch(element);
    const property = styleProperty(attribute);
    const read = (): string | null =>
      property ? this.#outer.style.getPropertyValue(property) : this.#outer.getAttribute(attribute);
    this.observers.set(element, () => show(read()));
    show(read() ?? initial);
  }

  /** @internal Catches up with where the container is and what it holds. */
  settle(): void {
    adoptStyles(this.dom);
    this.roving.sync();
  }

  /** Takes out what it appended, and leaves no listener, observer or timer. */
  destroy(): void {
    const wasAlive = this.#siblings.delete(this as Toolbar);
    if (!wasAlive) return;
    for (const cleanup of this.#cleanups) cleanup();
    this.#assignMenu();
    this.roving.destroy();
  }

  /** The first toolbar that was made for an element or an editor, or null. */
  static for(target: Element | EditorView): Toolbar | null {
    const [first] = toolbarsOf.get(target) ?? [];
    return first ?? null;
  }

  /** An attribute, or the computed value of a `style.property`. */
  static getAttribute(element: Element, attribute: string): string | null {
    const property = styleProperty(attribute);
    if (property) return computedStyle(element).getPropertyValue(property);
    return element.getAttribute(attribute);
  }

  /** Sets an attribute or a `style.property`. */
  static setAttribute(element: Element, attribute: string, value: string): void {
    const property = styleProperty(attribute);
    if (property) (element as HTMLElement).style.setProperty(property, value);
    else element.setAttribute(attribute, value);
  }

  /** Sets an attribute or a `style.property` to `second` if it is `first`, and else to `first`. */
  static toggleAttribute(
    element: Element,
    attribute: string,
    [first, second]: readonly [string, string],
  ): void {
    // "red" is computed as "rgb(255, 0, 0)", so what was set has to count as well.
    const property = styleProperty(attribute);
    const inline = property && (element as HTMLElement).style?.getPropertyValue(property);
    const wasSetToFirst = Boolean(inline) && inline === first;
    const isFirst = wasSetToFirst || Toolbar.getAttribute(element, attribute) === first;
    Toolbar.setAttribute(element, attribute, isFirst ? second : first);
  }

  #markAsToolbar(label: string | undefined): void {
    const { dom } = this;
    // `aria-controls` needs it.
    this.#input.id ||= `cm-target-${Math.random().toString(36).slice(2)}`;
    const ownLabel = dom.getAttribute("aria-label");
    patch(dom, { role: "toolbar", "aria-label": label ?? ownLabel });
    dom.classList.add("cm-toolbar");
    this.#cleanups.push(() => {
      patch(dom, { role: null, "aria-controls": null, "aria-label": ownLabel });
      dom.classList.remove("cm-toolbar", "capturing-menu");
    });
  }

  /** Marks the toolbar that the Menu key leads to: the target's first that has any focus keys. */
  #assignMenu(): void {
    const first = [...this.#siblings].find((toolbar) => toolbar.#focusKeys.length > 0);
    for (const toolbar of this.#siblings) {
      toolbar.dom.classList.toggle("capturing-menu", toolbar === first);
    }
  }

  #listen(): void {
    const listeners = new Listeners({
      container: this.dom,
      input: this.#input,
      roving: this.roving,
      isFocusKey: (event) => this.#isFocusKey(event),
      takesMenuKey: () => this.#focusKeys.includes("ContextMenu"),
      focusTarget: () => (this.#target as HTMLElement).focus({ preventScroll: true }),
      activate: (button) => this.#activate(button),
    });
    this.#cleanups.push(() => listeners.destroy());
  }

  #isFocusKey(event: KeyboardEvent): boolean {
    const name = this.#focusKeys.find((each) => isKey(event, each));
    if (!name) return false;
    const beginsChord = this.#target instanceof EditorView && keyClashes(this.#target.state, name);
    return !beginsChord;
  }

  #activate(button: HTMLElement): void {
    if (this.#toggles.has(button)) {
      Toolbar.toggleAttribute(button, "aria-pressed", ["true", "false"]);
    }
    const action = this.actions.get(button);
    const { command } = button.dataset;
    if (action) action();
    else if (command !== undefined) this.#runCommand(command);
  }

  #runCommand(command: string): void {
    const target = this.#target;
    const run = (): unknown => this.#run(command);
    if (target instanceof EditorView) guarded(target.state, "toolbar", run);
    else run();
  }

  /** Follows the target's attributes, and whatever the host adds, hides, disables or removes. */
  #watch(): void {
    const { dom } = this;
    const scope = dom.ownerDocument.defaultView ?? globalThis;
    const showTarget = (): void => {
      patch(dom, { "aria-controls": this.#input.id });
      for (const update of this.observers.values()) update();
    };
    const targetObserver = new scope.MutationObserver(showTarget);
    targetObserver.observe(this.#input, { attributeFilter: ["id"] });
    targetObserver.observe(this.#outer, { attributes: true });

    const settle = (): void => this.settle();
    const controlObserver = new scope.MutationObserver(settle);
    const attributeFilter = ["hidden", "inert", "open", "disabled", "style", "class"];
    controlObserver.observe(dom, { subtree: true, childList: true, attributeFilter });
    // A toolbar gets a size when it is put into a page, which is when its styles can go there too.
    const sizeObserver = scope.ResizeObserver ? new scope.ResizeObserver(settle) : undefined;
    sizeObserver?.observe(dom);

    this.#cleanups.push(() => {
      targetObserver.disconnect();
      controlObserver.disconnect();
      sizeObserver?.disconnect();
    });
    showTarget();
    settle();
  }
}
