import { EditorState, Facet } from "@codemirror/state";
import {
  getPanel,
  runScopeHandlers,
  type EditorView,
  type Panel,
  type PanelConstructor,
  type ViewUpdate,
} from "@codemirror/view";
import { patch } from "./attributes";
import { draw, showLabels, showState, signature, type Drawn } from "./draw";
import { isControl, type ToolbarItem } from "./item";
import { runItem, runString } from "./run";
import { defaultFocusKeys, Toolbar } from "./toolbar";

/** What `toolbar` takes. */
export interface ToolbarConfig {
  /** The accessible name. Defaults to "Toolbar". */
  label?: string;
  /** Defaults to none. */
  items?: readonly ToolbarItem[];
  /** Whether it is above the text. Defaults to true. */
  top?: boolean;
  /** Whether the items form a column, with Up and Down to move. Defaults to false. */
  vertical?: boolean;
  /** The keys that move the focus to it. Defaults to `["ContextMenu", "Alt-F10"]`. */
  focusKeys?: readonly string[];
  /** Takes the commands that are strings. By default ex does. */
  run?(this: EditorView, command: string, view: EditorView): unknown;
}

/** An editor's toolbars, with the items that they have now. */
export const toolbars = Facet.define<ToolbarConfig>();

class ToolbarPanel implements Panel {
  readonly dom: HTMLElement;
  readonly top: boolean;
  readonly toolbar: Toolbar<EditorView>;
  readonly #view: EditorView;
  readonly #index: number;
  #config!: ToolbarConfig;
  /** In the order of the items, by signature or element. */
  #drawn = new Map<unknown, Drawn>();

  constructor(view: EditorView, index: number, top: boolean) {
    this.#view = view;
    this.#index = index;
    this.top = top;
    this.dom = view.dom.ownerDocument.createElement("div");
    this.dom.onkeydown = (event) => {
      const inField = (event.target as Element).matches("input,textarea");
      const isChord = event.ctrlKey || event.metaKey;
      if (isChord && !inField && runScopeHandlers(view, event, "toolbar")) event.preventDefault();
    };
    const run = (command: string): void => runString(view, this.#config, command);
    this.toolbar = new Toolbar(this.dom, view, run);
    this.#show(view.state, true);
  }

  mount(): void {
    this.toolbar.settle();
  }

  update({ state, startState, transactions }: ViewUpdate): void {
    if (!transactions.length) return;
    const reconfigured =
      transactions.some((transaction) => transaction.reconfigured) ||
      state.facet(EditorState.phrases) !== startState.facet(EditorState.phrases) ||
      state.facet(toolbars) !== startState.facet(toolbars);
    this.#show(state, reconfigured);
  }

  destroy(): void {
    this.dom.onkeydown = null;
    this.toolbar.destroy();
  }

  #show(state: EditorState, reconfigured: boolean): void {
    const { roving } = this.toolbar;
    const hadFocus = reconfigured && roving.hasFocus();
    if (reconfigured) this.#configure(state);
    let moved = reconfigured;
    for (const drawn of this.#drawn.values()) {
      const { hidden } = drawn.dom as HTMLElement;
      showState(drawn, state);
      moved ||= hidden !== (drawn.dom as HTMLElement).hidden;
    }
    if (!moved) return;
    this.#showSeparators();
    roving.sync(undefined, hadFocus || roving.hasFocus());
  }

  /** Brings the elements in line with the items, and leaves alone those that are right. */
  #configure(state: EditorState): void {
    const { dom, toolbar } = this;
    const config = (this.#config = state.facet(toolbars)[this.#index]);
    toolbar.focusKeys = config.focusKeys ?? defaultFocusKeys;
    patch(dom, {
      "aria-label": state.phrase(config.label ?? "Toolbar"),
      "aria-orientation": config.vertical ? "vertical" : null,
    });
    const before = this.#drawn;
    this.#drawn = new Map();
    for (const item of config.items!) {
      let key: unknown = isControl(item) ? signature(item, state) : item;
      while (typeof key === "string" && this.#drawn.has(key)) key += "+";
      const drawn = before.get(key) ?? this.#draw(item);
      before.delete(key);
      this.#drawn.set(key, drawn);
      if (isControl(item)) drawn.item = item;
      if (item === "|")
        patch(drawn.dom, { "aria-orientation": config.vertical ? "horizontal" : "vertical" });
      showLabels(drawn, state);
    }
    for (const stale of before.values()) {
      toolbar.observers.delete(stale.dom);
      stale.dom.remove();
    }
    // What the host appended through `getToolbar` ends up after the items.
    let next = dom.firstChild;
    for (const drawn of this.#drawn.values()) {
      if (drawn.dom === next) next = next.nextSibling;
      else dom.insertBefore(drawn.dom, next);
    }
  }

  #draw(item: ToolbarItem): Drawn {
    const view = this.#view;
    if (isControl(item)) {
      return draw(view, this.toolbar, item, (...what) => runItem(view, this.#config, ...what));
    }
    if (item !== "|") return { dom: item };
    const dom = this.dom.ownerDocument.createElement("span");
    patch(dom, { role: "separator" });
    return { dom };
  }

  /** Hides a separator that hidden items have left at an end or next to another. */
  #showSeparators(): void {
    const children = [...this.dom.children];
    const isSeparator = (child?: Element): boolean => !!child?.matches("[role=separator]");
    const shown = children.filter((child) => isSeparator(child) || !child.hasAttribute("hidden"));
    shown.forEach((child, index) => {
      if (!isSeparator(child)) return;
      const needed =
        index > 0 && !isSeparator(shown[index - 1]) && !shown.slice(index).every(isSeparator);
      patch(child, { hidden: needed || shown.length === children.length ? null : "" });
    });
  }
}

/**
 * CodeMirror keeps a panel for as long as its constructor is the same function. These depend on a
 * toolbar's place alone, so that one configured anew keeps its elements and the focus.
 */
const constructors: PanelConstructor[] = [];

export function panelFor({ top = true }: ToolbarConfig, index: number): PanelConstructor {
  return (constructors[index * 2 + Number(top)] ??= (view) => new ToolbarPanel(view, index, top));
}

/** The editor's first toolbar panel, or the one at `index`; null if there is none. */
export function getToolbar(view: EditorView, index = 0): Toolbar<EditorView> | null {
  const config = view.state.facet(toolbars)[index];
  const panel = config && (getPanel(view, panelFor(config, index)) as ToolbarPanel | null);
  return panel?.toolbar ?? null;
}
