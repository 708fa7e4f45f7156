// Where a menu goes. As a popover it is above the whole page, so only the viewport limits it.
import type { Rect } from "@codemirror/view";
import { clamp } from "../core/text";
import { computedStyle } from "./attributes";

/** The pixels that stay free at the edges of the viewport. */
const margin = 4;

/** The part of the page that is on screen, less any on-screen keyboard, as client coordinates. */
function freeArea({ defaultView, documentElement }: Document): Rect {
  const {
    offsetLeft = 0,
    offsetTop = 0,
    width = documentElement.clientWidth,
    height = documentElement.clientHeight,
  } = defaultView?.visualViewport ?? {};
  return {
    left: offsetLeft + margin,
    right: offsetLeft + width - margin,
    top: offsetTop + margin,
    bottom: offsetTop + height - margin,
  };
}

/**
 * Puts `menu` below its button, or above it if it does not fit and there is more room there. A
 * submenu goes beside its entry, and covers its parent where the screen is too narrow for both.
 */
function place(menu: HTMLElement, opener: Element, isSubmenu: boolean): void {
  const area = freeArea(menu.ownerDocument);
  const anchor = opener.getBoundingClientRect();
  const isRightToLeft = computedStyle(opener).direction === "rtl";
  // Client coordinates have the `zoom` of the menu's ancestors in them, and its styles do not.
  const zoom = menu.currentCSSZoom ?? 1;
  const pixels = (length: number): string => `${length / zoom}px`;

  const roomBelow = area.bottom - anchor.bottom;
  const roomAbove = anchor.top - area.top;
  const fullHeight = area.bottom - area.top;
  const room = isSubmenu ? fullHeight : Math.min(Math.max(roomBelow, roomAbove), fullHeight);
  menu.style.maxHeight = pixels(room);
  menu.style.maxWidth = pixels(area.right - area.left);
  const { width, height } = menu.getBoundingClientRect();

  const lefts = isSubmenu
    ? [anchor.right, anchor.left - width]
    : [anchor.left, anchor.right - width];
  if (isRightToLeft) lefts.reverse();
  const left = lefts.find((each) => each >= area.left && each + width <= area.right) ?? lefts[0];
  const goesBelow = height <= roomBelow || roomBelow >= roomAbove;
  const besideButton = goesBelow ? anchor.bottom : anchor.top - height;
  const top = isSubmenu ? anchor.top : besideButton;
  menu.style.left = pixels(clamp(left, area.left, area.right - width));
  menu.style.top = pixels(clamp(top, area.top, area.bottom - height));
}

/** Places `menu` now, and again whenever its opener may have moved. Gives the function that stops. */
export function keepPlaced(menu: HTMLElement, opener: Element, isSubmenu: boolean): () => void {
  const scope = menu.ownerDocument.defaultView!;
  const listening = new scope.AbortController();
  const follow = ({ target }: Event): void => {
    if (target !== menu) place(menu, opener, isSubmenu);
  };
  // Scroll events neither bubble nor leave a shadow root.
  for (const target of [scope, scope.visualViewport, menu.getRootNode()]) {
    for (const type of ["scroll", "resize"]) {
      target?.addEventListener(type, follow, { capture: true, signal: listening.signal });
    }
  }
  place(menu, opener, isSubmenu);
  return () => listening.abort();
}
