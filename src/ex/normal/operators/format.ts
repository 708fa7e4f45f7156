// `gq` and `gw`, which fill paragraphs. Only the blanks at the old and new breaks are edited, and the
// signs that begin each line of a comment or a quotation.
import { indentOf } from "../../../core/text";
import { autoindent, textwidth } from "../../../options/builtin/editing";
import type { Edit } from "../../buffer/buffer";
import { columnAfter } from "../../columns";
import { reindent } from "../../run/line-edits";
import type { Steps } from "../../run/steps";
import type { Session } from "../session";
import type { Area } from "./area";

/** What Vim fills to when it has no `textwidth`. */
const defaultWidth = 79;

const leader = /^[ \t]*(?:(?:>[ \t]*)+|(?:\/\/|%)[ \t]*|[#*-](?:[ \t]+|$))/;

function leaderOf(text: string): string {
  return leader.exec(text)?.[0] ?? "";
}

function hasWords(text: string): boolean {
  return /[^ \t]/.test(text.slice(leaderOf(text).length));
}

/** A dash begins an item of a list, whose other lines have only an indent. */
function continues(first: string, next: string): boolean {
  const signs = leaderOf(first).trim();
  return hasWords(next) && leaderOf(next).trim() === (signs === "-" ? "" : signs);
}

/** Fills the paragraph from `first` to `last`, and gives the number of its new last line. */
function* fillParagraph(session: Session, first: number, last: number): Steps<number> {
  const { buffer, context, tabSize } = session;
  const width = textwidth.get(context.state) || defaultWidth;
  const oldIndent = indentOf(buffer.text(first));
  session.editable.edit(
    first,
    reindent(context.state, oldIndent, columnAfter(0, oldIndent, tabSize)),
  );
  const opening = buffer.text(first);
  const indent = autoindent.get(context.state) ? indentOf(opening) : "";
  const prefix = leaderOf(opening).replace("-", " ") || indent;
  const edits: Edit[] = [];
  let cell: number | undefined;
  let lineStart = 0;
  let wordEnd = 0;
  let gap = "";
  for (let line = first; line <= last; line++) {
    if (context.clock.isPauseDue()) yield context.clock.pause();
    const text = buffer.text(line);
    const start = leaderOf(text).length || indentOf(text).length;
    for (const { 1: word, 2: blanks, index } of text.slice(start).matchAll(/([^ \t]+)([ \t]*)/g)) {
      const from = lineStart + start + index;
      const space = gap || word.startsWith(")") ? "" : " ";
      if (cell === undefined) {
        cell = columnAfter(0, text.slice(0, start) + word, tabSize);
      } else if (columnAfter(cell, gap + space + word, tabSize) > width) {
        edits.push({ from: wordEnd, to: from, insert: `\n${prefix}` });
        cell = columnAfter(0, prefix + word, tabSize);
      } else {
        if (!index) edits.push({ from: wordEnd + gap.length, to: from, insert: space });
        cell = columnAfter(cell, gap + space + word, tabSize);
      }
      wordEnd = from + word.length;
      gap = blanks;
    }
    lineStart += text.length + 1;
  }
  return yield* context.clock.pace(session.editable.editGradually(first, edits));
}

export function* format(session: Session, { start, end, sparesBreak }: Area): Steps {
  const { buffer, cursor } = session;
  const linesBelow = buffer.count - end.line;
  for (let { line } = start; line <= buffer.count - linesBelow; line++) {
    const text = buffer.text(line);
    if (!hasWords(text)) continue;
    let last = line;
    while (last < buffer.count - linesBelow && continues(text, buffer.text(last + 1))) last++;
    line = yield* fillParagraph(session, line, last);
  }
  cursor.moveToText(buffer.count - linesBelow);
  session.markEnds(start, cursor);
  // So that `.` after `gq}` takes the next paragraph.
  if (sparesBreak) cursor.moveToText(cursor.line + 1);
}
