// How the text shows addressed lines, matches and replacements.
import type { Range, Text } from "@codemirror/state";
import { Decoration, WidgetType, type EditorView } from "@codemirror/view";
import type { Extent } from "../../../core/edits";
import { splitsSurrogates } from "../../../core/text";
import { element } from "../dom";

export const addressedLine = Decoration.line({ class: "cm-ex-addressed" });
const matched = Decoration.mark({ class: "cm-ex-match" });
const removed = Decoration.mark({ class: "cm-ex-removed" });

/** How many pieces of text are drawn at once. */
export const maxDecorations = 2000;
const maxShownLength = 2000;

/** As much of a new text as is worth drawing. */
export function shortened(text: string): string {
  if (text.length <= maxShownLength) return text;
  const end = splitsSurrogates(text, maxShownLength) ? maxShownLength - 1 : maxShownLength;
  return `${text.slice(0, end)}…`;
}

class Replacement extends WidgetType {
  readonly #text: string;

  constructor(text: string) {
    super();
    this.#text = shortened(text);
  }

  override eq(other: Replacement): boolean {
    return other.#text === this.#text;
  }

  toDOM(view: EditorView): HTMLElement {
    return element(view, "span", { class: "cm-ex-replacement" }, this.#text.replaceAll("\n", "↵"));
  }
}

export function drawMatch({ from, to }: Extent): Range<Decoration>[] {
  return from < to ? [matched.range(from, to)] : [];
}

export function drawReplacement(
  doc: Text,
  { from, to }: Extent,
  text: string,
): Range<Decoration>[] {
  const widget = new Replacement(text);
  // A plugin may not hide a line break, so text that has one is struck out instead.
  const canHide = from < to && to <= doc.lineAt(from).to;
  if (text && canHide) return [Decoration.replace({ widget }).range(from, to)];
  const drawn: Range<Decoration>[] = [];
  if (from < to) drawn.push(removed.range(from, to));
  if (text) drawn.push(Decoration.widget({ widget, side: 1 }).range(to));
  return drawn;
}
