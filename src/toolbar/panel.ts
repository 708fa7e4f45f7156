// A toolbar as a panel of the editor. It draws each item once, and at each update writes only what
// differs. A reconfiguration keeps the elements of items that look the same, and so the focus.
import type { EditorState } from "@codemirror/state";
import {
  keymap,
  type EditorView,
  type Panel,
  type PanelConstructor,
  type ViewUpdate,
} from "@codemirror/view";
import { actionsOf, menuEntries, type MenuEntry } from "./actions";
import { isNode, patch } from "./attributes";
import { toolbars, type ToolbarSpec } from "./config";
import { draw, opensMenu, showLabels, showState, signature, type Drawn } from "./draw";
import { isControl, type ToolbarControl, type ToolbarItem } from "./item";
import { MenuButtons } from "./menu-buttons";
import { Overflow } from "./overflow";
import { catchUpTime, isPlainTyping } from "./plain-typing";
import { isVisible, runItem, runString } from "./run";
import { defaultFocusKeys, Toolbar } from "./toolbar";

export class ToolbarPanel implements Panel {
  readonly dom: HTMLElement;
  readonly top: boolean;
  readonly toolbar: Toolbar<EditorView>;
  readonly #view: EditorView;
  readonly #index: number;
  readonly #menus: MenuButtons;
  #overflow: Overflow | undefined;
  #config!: ToolbarSpec;
  /** In the order of the items, by signature or element. */
  #drawn = new Map<string | Element, Drawn>();
  /** The elements that are in the DOM now. */
  #shown: Element[] = [];
  #catchUpTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(view: EditorView, index: number, top: boolean) {
    this.#view = view;
    this.#index = index;
    this.top = top;
    this.dom = view.dom.ownerDocument.createElement("div");
    const run = (command: string): void => runString(view, this.#config, command);
    this.toolbar = new Toolbar(this.dom, view, run);
    this.#menus = new MenuButtons(view, this.toolbar);
    this.#configure(view.state);
    this.#show(view.state);
  }

  mount(): void {
    this.toolbar.settle();
  }

  update({ state, startState, transactions }: ViewUpdate): void {
    if (state === startState) return;
    const reconfigured =
      transactions.some((transaction) => transaction.reconfigured) ||
      state.facet(toolbars) !== startState.facet(toolbars) ||
      // A tooltip names its item's key only while no chord takes that.
      state.facet(keymap) !== startState.facet(keymap);
    if (reconfigured) this.#configure(state);
    this.#show(state, !reconfigured && transactions.every(isPlainTyping));
  }

  destroy(): void {
    clearTimeout(this.#catchUpTimer);
    this.#menus.close();
    this.#overflow?.destroy();
    this.toolbar.destroy();
  }

  #show(state: EditorState, isTyping = false): void {
    if (isTyping) this.#catchUpLater();
    const before = this.#shown;
    const shown = this.#updateItems(state, isTyping);
    const isSame = shown.length === before.length && shown.every((dom, at) => dom === before[at]);
    if (isSame) this.#menus.update();
    else this.#rearrange(() => this.#arrange(shown));
  }

  #catchUpLater(): void {
    this.#catchUpTimer ??= setTimeout(() => {
      this.#catchUpTimer = undefined;
      this.#show(this.#view.state);
    }, catchUpTime);
  }

  #arrange(shown: Element[]): void {
    const before = this.#shown;
    this.#shown = shown;
    for (const dom of before) if (!shown.includes(dom)) dom.remove();
    // What the host appended through `getToolbar` ends up after the items.
    let next = this.dom.firstChild;
    for (const dom of shown) {
      if (dom === next) next = next.nextSibling;
      else this.dom.insertBefore(dom, next);
    }
  }

  /** Brings the visible items up to date, and gives their elements with the separators between. */
  #updateItems(state: EditorState, isTyping: boolean): Element[] {
    const shown: Element[] = [];
    // A separator shows only between two visible items, and only the first of several.
    let separator: Element | undefined;
    for (const drawn of this.#drawn.values()) {
      const { dom, item } = drawn;
      if (item === "|") {
        if (shown.length) separator ??= dom;
        continue;
      }
      if (isControl(item) && !(isTyping && item.mayLag)) {
        drawn.isAbsent = !isVisible(item, state);
        if (!drawn.isAbsent) showState(dom, item, state);
      }
      if (drawn.isAbsent) continue;
      if (separator) shown.push(separator);
      shown.push(dom);
      separator = undefined;
    }
    return shown;
  }

  /** Draws the items, and keeps the elements that are right. */
  #configure(state: EditorState): void {
    const { dom, toolbar } = this;
    const config = state.facet(toolbars)[this.#index];
    this.#config = config;
    toolbar.focusKeys = config.focusKeys ?? defaultFocusKeys;
    patch(dom, {
      "aria-label": state.phrase(config.label ?? "Toolbar"),
      "aria-orientation": config.vertical ? "vertical" : null,
    });
    this.#configureOverflow(state);
    const across = config.vertical ? "horizontal" : "vertical";
    const reusable = this.#drawn;
    this.#drawn = new Map();
    for (const item of config.items) {
      const key = this.#keyFor(item, state);
      const drawn = reusable.get(key) ?? this.#draw(item);
      reusable.delete(key);
      this.#drawn.set(key, drawn);
      drawn.item = item;
      if (isControl(item)) showLabels(drawn.dom, item, state);
      else if (item === "|") patch(drawn.dom, { role: "separator", "aria-orientation": across });
    }
    for (const stale of reusable.values()) toolbar.observers.delete(stale.dom);
  }

  #configureOverflow(state: EditorState): void {
    const { overflow, vertical } = this.#config;
    const scope = this.dom.ownerDocument.defaultView;
    // A DOM without layout, such as jsdom, has no `ResizeObserver`.
    if (overflow !== "menu" || vertical || !scope?.ResizeObserver) {
      this.#overflow?.destroy();
      this.#overflow = undefined;
      return;
    }
    if (!this.#overflow) {
      const canHide = (element: Element): boolean => this.#canHide(element);
      const rearrange = (change: () => void): void => this.#rearrange(change);
      this.#overflow = new Overflow(
        { view: this.#view, container: this.dom, canHide, rearrange },
        scope,
      );
      this.#menus.add(this.#overflow.button, () => this.#overflowedEntries());
    }
    const title = state.phrase("More");
    patch(this.#overflow.button, { title, "aria-label": title });
  }

  #canHide(element: Element): boolean {
    const item = [...this.#drawn.values()].find(({ dom }) => dom === element)?.item;
    return (
      item !== undefined && (item === "|" || (isControl(item) && !item.element && !item.staysInRow))
    );
  }

  #overflowedEntries(): MenuEntry[] {
    const hidden = [...this.#drawn.values()].filter(({ dom }) => this.#overflow?.isHidden(dom));
    return actionsOf(
      this.#view,
      this.#config,
      hidden.map(({ item }) => item),
    );
  }

  /** Runs what adds, hides or removes controls, and then sees to the open menu and the focus. */
  #rearrange(change: () => void): void {
    const { roving } = this.toolbar;
    const hadFocus = roving.hasFocus();
    change();
    this.#menus.update();
    roving.sync(undefined, hadFocus);
  }

  /** Items that look alike, as separators do, are told apart by how many came before. */
  #keyFor(item: ToolbarItem, state: EditorState): string | Element {
    if (isNode(item)) return item;
    const look = item === "|" ? item : signature(item, state);
    let count = 0;
    while (this.#drawn.has(`${count} ${look}`)) count++;
    return `${count} ${look}`;
  }

  #draw(item: ToolbarItem): Drawn {
    const view = this.#view;
    if (item === "|") return { dom: view.dom.ownerDocument.createElement("span"), item };
    if (isNode(item)) return { dom: item, item };
    const drawn = draw(view, this.toolbar, item, (current, choice) => {
      runItem(view, this.#config, current, choice);
    });
    if (opensMenu(item, view.state)) {
      this.#menus.add(
        drawn.dom as HTMLElement,
        () => menuEntries(view, this.#config, drawn.item as ToolbarControl) ?? [],
      );
    }
    return drawn;
  }
}

/**
 * CodeMirror keeps a panel for as long as its constructor is the same function. These depend on a
 * toolbar's place alone, so that one configured anew keeps its elements and the focus.
 */
const topPanels: PanelConstructor[] = [];
const bottomPanels: PanelConstructor[] = [];

export function panelFor({ top = true }: ToolbarSpec, index: number): PanelConstructor {
  const panels = top ? topPanels : bottomPanels;
  panels[index] ??= (view) => new ToolbarPanel(view, index, top);
  return panels[index];
}
