/** Sends a `keydown`. True if it was used up. */
export function key(element, name, init) {
  const options = { key: name, bubbles: true, cancelable: true, ...init };
  return !element.dispatchEvent(new KeyboardEvent("keydown", options));
}

/** Waits for mutation observers. */
export const settled = () => new Promise((resolve) => setTimeout(resolve));

/** The names of a toolbar's tab stops. */
export const stops = (dom) =>
  Array.from(dom.querySelectorAll("[tabindex='0']"), ({ name }) => name);
