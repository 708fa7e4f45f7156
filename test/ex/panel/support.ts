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

export const rowsOf = (view) => [...view.dom.querySelectorAll(".cm-ex-panel [role=option]")];
export const markedRow = (view) =>
  document.getElementById(inputOf(view).getAttribute("aria-activedescendant"));

/** Types at the caret of the focused field. `\b` is Backspace, and each run between is one edit. */
export function keys(text) {
  const input = document.activeElement;
  for (const run of text.match(/[\b]|[^\b]+/g) ?? []) {
    const { value, selectionStart: from, selectionEnd: to } = input;
    const last = [...value.slice(0, from)].at(-1) ?? "";
    if (run === "\b") input.setRangeText("", from - last.length, to, "end");
    else input.setRangeText(run, from, to, "end");
    input.dispatchEvent(new Event("input"));
  }
}

export async function enter(text = "") {
  keys(text);
  key("Enter");
  await settled();
}
