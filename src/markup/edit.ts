// Turns the edits that a format wrote into changes and a selection.
//
// CodeMirror's own mapping cannot tell an opening marker from a closing one, so the selection is
// mapped here. It keeps to its text, inside new markers, unless the edits place cursors themselves:
//
//     «a»  and  **, **     gives  **«a»**
//     a ‸  and  **, **     gives  a **‸**
//     «a»  and  [, ](\0)   gives  [a](‸)
import { EditorSelection, type EditorState, type Text } from "@codemirror/state";
import { toText } from "../core/text";
import { cursorMark, type MarkupEdit } from "./types";

interface Change {
  from: number;
  to: number;
  insert: Text;
  closes: boolean;
  /** How far the text after it moves, by this change and all before. */
  shift: number;
}

function byPosition(a: MarkupEdit, b: MarkupEdit): number {
  return a.from - b.from || (a.to ?? a.from) - (b.to ?? b.from);
}

function mapSelection(selection: EditorSelection, changes: readonly Change[]): EditorSelection {
  // Positions are asked for in order, so one pass over the changes serves them all.
  let next = 0;
  /** `staysBefore` says whether the position stays before text that is inserted right at it. */
  const map = (position: number, staysBefore: (insertion: Change) => boolean): number => {
    const isPassed = (change: Change): boolean => {
      if (change.to !== position) return change.to < position;
      return change.from < position || !staysBefore(change);
    };
    while (next < changes.length && isPassed(changes[next])) next++;
    // A position inside a replacement goes to its start.
    const kept = Math.min(position, changes[next]?.from ?? position);
    return kept + (changes[next - 1]?.shift ?? 0);
  };
  const ranges = selection.ranges.map(({ from, to, anchor, empty }) => {
    if (empty) {
      const cursor = map(from, (insertion) => insertion.closes);
      return EditorSelection.range(cursor, cursor);
    }
    const start = map(from, () => false);
    const mappedEnd = map(to, () => true);
    const end = Math.max(start, mappedEnd);
    return anchor === from ? EditorSelection.range(start, end) : EditorSelection.range(end, start);
  });
  return EditorSelection.create(ranges, selection.mainIndex);
}

/** Where edits overlap, the later one replaces only what the earlier one left. */
export function resolveEdits(
  state: EditorState,
  edits: readonly MarkupEdit[],
): { changes: Change[]; selection: EditorSelection } {
  const changes: Change[] = [];
  const cursors: number[] = [];
  let previousEnd = 0;
  let shift = 0;
  for (const edit of [...edits].sort(byPosition)) {
    const from = Math.max(previousEnd, edit.from);
    const to = Math.max(from, edit.to ?? from);
    previousEnd = to;
    const written = edit.insert ?? "";
    const insert = toText(written.replaceAll(cursorMark, ""), state);
    if (written.includes(cursorMark)) {
      const beforeCursor = toText(written.slice(0, written.indexOf(cursorMark)), state);
      cursors.push(from + shift + beforeCursor.length);
    }
    if (state.doc.slice(from, to).eq(insert)) continue;
    shift += insert.length - (to - from);
    changes.push({ from, to, insert, shift, closes: edit.closes ?? false });
  }
  const selection = cursors.length
    ? EditorSelection.create(cursors.map((cursor) => EditorSelection.cursor(cursor)))
    : mapSelection(state.selection, changes);
  return { changes, selection };
}
