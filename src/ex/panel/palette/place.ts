// Ex leaves the cursor where Vim would, often on the last line. After one of the palette's actions the
// user stays where they were, and a selection stays so that the next action has the same text.
import { EditorSelection, type EditorState, type Text } from "@codemirror/state";
import { clamp, linesOf } from "../../../core/text";
import { selectedCharacters, selectedLines } from "./action";

/** The selection for `doc`, which `line` has made of the text of `before`. */
export function placeAfter(before: EditorState, line: string, doc: Text): EditorSelection {
  const { main } = before.selection;
  // An action changes nothing outside the text that it addresses.
  const around = (from: number, to: number): EditorSelection => {
    const start = Math.min(from, doc.length);
    const end = to + doc.length - before.doc.length;
    return EditorSelection.single(start, clamp(end, start, doc.length));
  };
  if (line.startsWith(selectedCharacters)) return around(main.from, main.to);
  if (line.startsWith(selectedLines)) {
    const [first, last] = linesOf(before.doc, main);
    return around(before.doc.line(first).from, Math.max(main.to, before.doc.line(last).to));
  }
  const { number, from, text } = before.doc.lineAt(main.head);
  const now = doc.line(Math.min(number, doc.lines));
  // In other text, the same column could be inside a character.
  const isSameStart = now.text.startsWith(text.slice(0, main.head - from));
  return EditorSelection.single(isSameStart ? now.from + main.head - from : now.from);
}
