// Keeps a toolbar to one row. The last items that do not fit are hidden, and a More menu offers them.
//
//     [B] [I] | [•] [1.] | [link]      narrower:      [B] [I] | [•] […]
//
// A hidden item keeps its element, so that programs still find and click it. Each fit shows all the
// items, measures them in one layout, and then hides some. The row's own size does not depend on its
// items, so a fit never sets off the observer that asked for it.
import type { EditorView } from "@codemirror/view";
import { computedStyle, isInMenu, patch } from "./attributes";
import { drawIcon } from "./draw-icon";

/** What the overflow needs of its panel. */
export interface OverflowHost {
  view: EditorView;
  container: HTMLElement;
  /** Whether a menu may stand in for an element of the row. It cannot for a host's own. */
  canHide(element: Element): boolean;
  /** Runs `change`, which shows and hides items, and sees to the focus. */
  rearrange(change: () => void): void;
}

/** An element of the row, with its margins. */
interface Slot {
  element: Element;
  width: number;
}

const moreIcon =
  "M4 12a1 1 0 1 0 2 0 1 1 0 1 0-2 0m7 0a1 1 0 1 0 2 0 1 1 0 1 0-2 0m7 0a1 1 0 1 0 2 0 1 1 0 1 0-2 0";

/** Layout rounds lengths, so a row that fits exactly may measure this many pixels more. */
const tolerance = 0.5;

function sum(lengths: readonly string[]): number {
  return lengths.reduce((total, length) => total + (parseFloat(length) || 0), 0);
}

function isSeparator({ element }: Slot): boolean {
  return element.matches("[role=separator]");
}

export class Overflow {
  /** The More button. It is in the toolbar only while something is hidden. */
  readonly button: HTMLElement;
  readonly #host: OverflowHost;
  readonly #scope: Window;
  readonly #observers: { disconnect(): void }[];
  #hidden: ReadonlySet<Element> = new Set();
  #frame = 0;

  constructor(host: OverflowHost, scope: Window & typeof globalThis) {
    const { view, container } = host;
    this.#host = host;
    this.#scope = scope;
    this.button = container.ownerDocument.createElement("button");
    patch(this.button, { type: "button", name: "more", class: "cm-toolbar-more" });
    drawIcon(this.button, moreIcon, view);
    container.classList.add("cm-toolbar-one-row");

    const rowObserver = new scope.ResizeObserver(() => this.#fit());
    rowObserver.observe(container);
    // An item's width changes with its label or its font. A fit changes it too, and so has to wait.
    const itemObserver = new scope.ResizeObserver(() => this.#fitSoon());
    const observeItems = (): void => {
      itemObserver.disconnect();
      for (const element of this.#items()) itemObserver.observe(element);
    };
    const childObserver = new scope.MutationObserver((records) => {
      const nodes = records.flatMap(({ addedNodes, removedNodes }) => [
        ...addedNodes,
        ...removedNodes,
      ]);
      if (!nodes.some((node) => this.#isItem(node))) return;
      observeItems();
      this.#fitSoon();
    });
    childObserver.observe(container, { childList: true });
    observeItems();
    this.#observers = [rowObserver, itemObserver, childObserver];
  }

  isHidden(element: Element): boolean {
    return this.#hidden.has(element);
  }

  /** Shows all the items again. */
  destroy(): void {
    for (const observer of this.#observers) observer.disconnect();
    this.#scope.cancelAnimationFrame(this.#frame);
    this.#hide(new Set());
    this.#host.container.classList.remove("cm-toolbar-one-row", "cm-toolbar-crowded");
  }

  #items(): Element[] {
    return [...this.#host.container.children].filter((child) => this.#isItem(child));
  }

  #isItem(node: Node): boolean {
    return (
      node.nodeType === node.ELEMENT_NODE && node !== this.button && !isInMenu(node as Element)
    );
  }

  /** Fits the items before the next frame is drawn. */
  #fitSoon(): void {
    this.#frame ||= this.#scope.requestAnimationFrame(() => {
      this.#frame = 0;
      this.#fit();
    });
  }

  #fit(): void {
    const { container } = this.#host;
    // A toolbar that is not displayed has nothing to measure.
    if (!container.offsetWidth) return;
    this.#host.rearrange(() => {
      if (!this.button.isConnected) container.append(this.button);
      container.classList.add("cm-toolbar-measuring");
      const hasOwnRows = container.querySelector(":scope > br") !== null;
      const { hidden, fits } = hasOwnRows ? { hidden: [], fits: false } : this.#choose();
      container.classList.remove("cm-toolbar-measuring");
      container.classList.toggle("cm-toolbar-crowded", !fits);
      this.#hide(new Set(hidden));
    });
  }

  /** The room in the row, and what takes it, in pixels of the page before any transform or zoom. */
  #measure(): { room: number; slots: Slot[]; buttonWidth: number } {
    const { container } = this.#host;
    const scale = container.getBoundingClientRect().width / container.offsetWidth;
    const { paddingLeft, paddingRight, borderLeftWidth, borderRightWidth, columnGap } =
      computedStyle(container);
    const gap = sum([columnGap]);
    const widthOf = (element: Element): number => {
      const { marginLeft, marginRight, display } = computedStyle(element);
      if (display === "none") return 0;
      return element.getBoundingClientRect().width / scale + sum([marginLeft, marginRight]) + gap;
    };
    return {
      room:
        container.offsetWidth -
        sum([paddingLeft, paddingRight, borderLeftWidth, borderRightWidth]) +
        gap,
      slots: this.#items()
        .map((element) => ({ element, width: widthOf(element) }))
        .filter(({ width }) => width > 0),
      buttonWidth: widthOf(this.button),
    };
  }

  /** The elements to hide, and whether the rest then fits. */
  #choose(): { hidden: Element[]; fits: boolean } {
    const { room, slots, buttonWidth } = this.#measure();
    let excess = slots.reduce((total, { width }) => total + width, 0) - room - tolerance;
    if (excess <= 0) return { hidden: [], fits: true };
    excess += buttonWidth;
    const hidden: Slot[] = [];
    for (const slot of slots.filter(({ element }) => this.#host.canHide(element)).reverse()) {
      if (excess <= 0 && !isSeparator(slot)) break;
      hidden.push(slot);
      excess -= slot.width;
    }
    // The host's own elements may be too wide by themselves, and then the row has to wrap.
    const isWorthAMenu = !hidden.every(isSeparator);
    return { hidden: isWorthAMenu ? hidden.map(({ element }) => element) : [], fits: excess <= 0 };
  }

  #hide(hidden: ReadonlySet<Element>): void {
    for (const element of [...this.#hidden, ...hidden]) {
      patch(element, { "data-overflowed": hidden.has(element) ? "" : null });
    }
    this.#hidden = hidden;
    if (!hidden.size) this.button.remove();
  }
}
