// Draws hunks so that the lines which are not struck out read as the new text.
//
// A hunk's new lines take the places of its old ones, as the replacements of `:s` do. Old lines that
// are left over are struck out, and new ones go in between the editor's own:
//
//     − pear        struck out
//       apple
//       FIG         in the place of "fig"
//     + pear        a block widget
import type { Line, Range, Text } from "@codemirror/state";
import { Decoration, WidgetType, type DecorationSet, type EditorView } from "@codemirror/view";
import type { Extent } from "../../../core/edits";
import { leastChange } from "../../../core/text";
import { element } from "../dom";
import { drawReplacement, maxDecorations, shortened } from "./drawing";
import type { Hunk } from "./hunks";

const deletedLine = Decoration.line({ class: "cm-ex-deleted" });
const changedLine = Decoration.line({ class: "cm-ex-changed" });

/** How many lines are shown of those that are added in one place. */
const maxAdded = 200;

class AddedLines extends WidgetType {
  readonly #texts: readonly string[];
  readonly #more: number;
  readonly #lineHeight: number;

  /** It shows those of `texts` from the one at `start`. */
  constructor(texts: readonly string[], start: number, lineHeight: number) {
    super();
    this.#texts = texts.slice(start, start + maxAdded);
    this.#more = texts.length - start - this.#texts.length;
    this.#lineHeight = lineHeight;
  }

  override get estimatedHeight(): number {
    return this.#texts.length * this.#lineHeight;
  }

  override eq(other: AddedLines): boolean {
    const texts = this.#texts;
    if (other.#more !== this.#more || other.#texts.length !== texts.length) return false;
    return other.#texts.every((text, index) => text === texts[index]);
  }

  toDOM(view: EditorView): HTMLElement {
    const lines = this.#texts.map((text) => {
      const content = text
        ? element(view, "span", { class: "cm-ex-replacement" }, shortened(text))
        : element(view, "br", {});
      return element(view, "div", { class: "cm-ex-added" }, content);
    });
    if (this.#more) {
      const note = view.state.phrase("… $ more lines", this.#more);
      lines.push(element(view, "div", { class: "cm-ex-added" }, note));
    }
    return element(view, "div", {}, ...lines);
  }
}

/** The index of the first hunk that reaches down to line `number`, or adds lines just above it. */
function firstReaching(hunks: readonly Hunk[], number: number): number {
  let low = 0;
  let high = hunks.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (hunks[middle].first + hunks[middle].count < number) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** What becomes of one of a hunk's old lines. Of a long one, only what is in `window` matters. */
function drawLine(doc: Text, hunk: Hunk, line: Line, window: Extent): Range<Decoration>[] {
  const text = hunk.texts.at(line.number - hunk.first);
  if (text === undefined) return drawReplacement(doc, line, "");
  if (!hunk.edits) return drawReplacement(doc, line, text);
  if (hunk.count > 1 || hunk.texts.length > 1) {
    const change = leastChange(line.text, text, line.from);
    return drawReplacement(doc, change, change.insert);
  }
  return hunk.edits
    .filter(({ from, to }) => from <= window.to && to >= window.from)
    .slice(0, maxDecorations)
    .flatMap((edit) => drawReplacement(doc, edit, edit.insert.toString()));
}

function drawAdded(view: EditorView, { first, count, texts }: Hunk): Range<Decoration> {
  const { doc } = view.state;
  const widget = new AddedLines(texts, count, view.defaultLineHeight);
  const above = first + count - 1;
  const place = above ? { at: doc.line(above).to, side: 1 } : { at: 0, side: -1 };
  return Decoration.widget({ widget, block: true, side: place.side }).range(place.at);
}

/** Draws as much of `hunks` as lies in `windows`, which are in order and share no line. */
export function drawHunks(
  view: EditorView,
  hunks: readonly Hunk[],
  windows: readonly Extent[],
): DecorationSet {
  const { doc } = view.state;
  const drawn: Range<Decoration>[] = [];
  for (const window of windows) {
    const top = doc.lineAt(window.from).number;
    const bottom = doc.lineAt(window.to).number;
    for (let index = firstReaching(hunks, top); hunks[index]?.first <= bottom + 1; index++) {
      const hunk = hunks[index];
      const last = hunk.first + hunk.count - 1;
      for (let number = Math.max(top, hunk.first); number <= Math.min(bottom, last); number++) {
        const line = doc.line(number);
        const text = hunk.texts.at(number - hunk.first);
        if (text === line.text) continue;
        const kind = text === undefined ? deletedLine : changedLine;
        drawn.push(kind.range(line.from), ...drawLine(doc, hunk, line, window));
      }
      const endsInWindow = Math.max(last, 1) >= top && last <= bottom;
      if (endsInWindow && hunk.texts.length > hunk.count) drawn.push(drawAdded(view, hunk));
    }
  }
  return Decoration.set(drawn, true);
}
