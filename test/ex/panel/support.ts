import { openExPanel } from "codemirror-cockpit";

export const settled = () => new Promise((resolve) => setTimeout(resolve));
export const inputOf = (view) => view.dom.querySelector(".cm-ex-panel input");
export const outputOf = (view) => view.dom.querySelector(".cm-ex-output")?.textContent;
export const drawn = (view) =>
  Array.from(view.contentDOM.children, (line) => line.textContent).join("\n");

export function type(view, line) {
  openExPanel(view);
  inputOf(view).value = line;
  inputOf(view).dispatchEvent(new Event("input"));
}

export function key(key, init = {}) {
  const event = new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true, ...init });
  return document.activeElement.dispatchEvent(event);
}
