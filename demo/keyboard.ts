// An on-screen Hebrew keyboard: a Toolbar on a plain textarea.
import { Toolbar } from "codemirror-cockpit";
import { byId } from "./dom";

const rows = ["קראטוןםפ", "שדגכעיחלךף", "זסבהנמצתץ"];

function typeKey(this: HTMLTextAreaElement, key: string): void {
  const { selectionStart: from, selectionEnd: to } = this;
  if (key === "Backspace") {
    const start = from === to ? Math.max(from - 1, 0) : from;
    this.setRangeText("", start, to, "end");
  } else {
    this.setRangeText(key, from, to, "end");
  }
}

export function connectKeyboard(): void {
  const keyboard = new Toolbar(
    byId("keyboard"),
    byId<HTMLTextAreaElement>("hebrew"),
    typeKey,
    "Hebrew keyboard",
  );
  for (const row of rows) {
    for (const letter of row) keyboard.button(letter);
    keyboard.element("<br>");
  }
  keyboard.button("Space", " ");
  keyboard.button("Backspace");
}
