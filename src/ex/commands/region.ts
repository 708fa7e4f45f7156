// What several families of commands do with the text that they address.
import type { Editor } from "../../core/editor";
import { docOf } from "../../core/pending";
import { range, type EditorRange } from "../../range/range";
import type { Edit, Region } from "../buffer/buffer";
import { outOfRange } from "../run/address";
import type { Context } from "../run/context";
import type { Steps } from "../run/steps";

/** Puts `text` in the place of a region. For whole lines, it is whole lines. */
export function replaceRegion(
  { buffer, cursor, marks }: Context,
  region: Region,
  text: string,
): void {
  const { first, last, columns } = region;
  const { length } = buffer.text(last);
  const start = columns?.start ?? 0;
  const takesBreak = !columns || columns.end > length;
  if (start === 0 && takesBreak && !text) {
    buffer.remove(first, last);
    cursor.moveNear(first);
    marks.enclose(first);
    return;
  }
  const keepsBreak = takesBreak && (!columns || last === buffer.count || text.endsWith("\n"));
  const end = keepsBreak ? length : columns!.end;
  const insert = keepsBreak ? text.replace(/\n$/, "") : text;
  const to = buffer.distance(first, last) + end;
  cursor.moveTo(buffer.edit(first, [{ from: start, to, insert }]));
  marks.enclose(first, cursor.line);
}

/** A region as a range, less the last line's break. Nothing may be pending. */
export function rangeOf(editor: Editor, { first, last, columns }: Region): EditorRange {
  const doc = docOf(editor);
  // A filter may have refused some of the lines that were pending when the address was resolved.
  if (last > doc.lines) throw outOfRange(last, { count: doc.lines });
  const lastLine = doc.line(last);
  const from = doc.line(first).from + (columns?.start ?? 0);
  return range(editor, [from, lastLine.from + (columns?.end ?? lastLine.length)]);
}

/** Makes in each line the edits that `editsFor` gives for it. */
export function* editEachLine(
  { buffer, clock }: Context,
  { first, last }: Region,
  editsFor: (text: string, number: number) => Edit[],
): Steps {
  for (let number = first; number <= last; number++) {
    if (clock.isPauseDue()) yield clock.pause(number - first, last - first + 1);
    buffer.edit(number, editsFor(buffer.text(number), number));
  }
}
