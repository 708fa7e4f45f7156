import type { EditorState } from "@codemirror/state";
import {
  keymap,
  type EditorView,
  type Panel,
  type PanelConstructor,
  type ViewUpdate,
} from "@codemirror/view";
import { patch } from "./attributes";
import { toolbars, type ToolbarConfig } from "./config";
import { draw, showLabels, showState, signature, type Drawn } from "./draw";
import { isControl, type ToolbarItem } from "./item";
import { runItem, runString } from "./run";
import { defaultFocusKeys, Toolbar } from "./toolbar";

export class ToolbarPanel implements Panel {
  readonly dom: HTMLElement;
  readonly top: boolean;
  readonly toolbar: Toolbar<EditorView>;
  readonly #view: EditorView;
  readonly #index: number;
  #config!: ToolbarConfig;
  /** In the order of the items, by signature or element. */
  #drawn = new Map<unknown, Drawn>();
  #shown: Element[] = [];

  constructor(view: EditorView, index: number, top: boolean) {
    this.#view = view;
    this.#index = index;
    this.top = top;
    this.dom = view.dom.ownerDocument.createElement("div");
    const run = (command: string): void => runString(view, this.#config, command);
    this.toolbar = new Toolbar(this.dom, view, run);
    this.#show(view.state, true);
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
    this.#show(state, reconfigured);
  }

  destroy(): void {
    this.toolbar.destroy();
  }

  #show(state: EditorState, reconfigured: boolean): void {
    const { roving } = this.toolbar;
    const hadFocus = roving.hasFocus();
    if (reconfigured) this.#configure(state);
    // A separator shows only once a visible item follows it, and only the first of several.
    let separator: Element | undefined;
    const shown: Element[] = [];
    for (const { dom, item } of this.#drawn.values()) {
      if (item === "|") separator ??= shown[0] && dom;
      else if (!item || showState(dom, item, state)) {
        if (separator) shown.push(separator);
        shown.push(dom);
        separator = undefined;
      }
    }
    const before = this.#shown;
    this.#shown = shown;
    if (shown.length === before.length && shown.every((dom, at) => dom === before[at])) return;
    for (const dom of before) if (!shown.includes(dom)) dom.remove();
    // What the host appended through `getToolbar` ends up after the items.
    let next = this.dom.firstChild;
    for (const dom of shown) {
      if (dom === next) next = next.nextSibling;
      else this.dom.insertBefore(dom, next);
    }
    roving.sync(undefined, hadFocus);
  }

  /** Draws the items, and keeps the elements that are right. */
  #configure(state: EditorState): void {
    const { dom, toolbar } = this;
    const config = (this.#config = state.facet(toolbars)[this.#index]);
    toolbar.focusKeys = config.focusKeys ?? defaultFocusKeys;
    patch(dom, {
      "aria-label": state.phrase(config.label ?? "Toolbar"),
      "aria-orientation": config.vertical ? "vertical" : null,
    });
    const across = config.vertical ? "horizontal" : "vertical";
    const before = this.#drawn;
    this.#drawn = new Map();
    for (const item of config.items!) {
      let key: unknown = isControl(item) ? signature(item, state) : item;
      while (typeof key === "string" && this.#drawn.has(key)) key += "+";
      const drawn = before.get(key) ?? this.#draw(item);
      before.delete(key);
      this.#drawn.set(key, drawn);
      if (isControl(item)) showLabels(drawn.dom, (drawn.item = item), state);
      else if (item === "|") patch(drawn.dom, { role: "separator", "aria-orientation": across });
    }
    for (const stale of before.values()) toolbar.observers.delete(stale.dom);
  }

  #draw(item: ToolbarItem): Drawn {
    const view = this.#view;
    if (isControl(item)) {
      return draw(view, this.toolbar, item, (...what) => runItem(view, this.#config, ...what));
    }
    return item === "|"
      ? { dom: this.dom.ownerDocument.createElement("span"), item }
      : { dom: item };
  }
}

/**
 * CodeMirror keeps a panel for as long as its constructor is the same function. These depend on a
 * toolbar's place alone, so that one configured anew keeps its elements and the focus.
 */
const constructors: PanelConstructor[] = [];

export function panelFor({ top = true }: ToolbarConfig, index: number): PanelConstructor {
  return (constructors[index * 2 + +top] ??= (view) => new ToolbarPanel(view, index, top));
}
