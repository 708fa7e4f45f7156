import { EditorSelection, type EditorState, type Text } from "@codemirror/state";
import { toText } from "../core/text";
import type { MarkupEdit } from "./types";

interface Change {
  from: number;
  to: number;
  insert: Text;
  closes?: boolean;
  /** How far the text after it moves, by this change and all before. */
  shift: number;
}

/**
 * Turns edits into changes and a selection. A selection keeps to its text, inside new markers,
 * unless the edits place cursors of their own.
 */
export function resolveEdits(
  state: EditorState,
  edits: MarkupEdit[],
): { changes: Change[]; selection: EditorSelection } {
  const changes: Change[] = [];
  const cursors: number[] = [];
  let end = 0;
  let shift = 0;
  for (const edit of edits.sort((a, b) => a.from - b.from || (a.to ?? a.from) - (b.to ?? b.from))) {
    const from = Math.max(end, edit.from);
    const to = (end = Math.max(from, edit.to ?? from));
    const [before, ...after] = (edit.insert ?? "").split("\0");
    const insert = toText(before + after.join(""), state);
    if (after.length) cursors.push(from + shift + before.length);
    if (state.doc.slice(from, to).eq(insert)) continue;
    shift += insert.length - (to - from);
    changes.push({ from, to, insert, shift, closes: edit.closes });
  }

  // Positions are asked for in order, so one pass over the changes serves them all.
  let index = 0;
  const map = (position: number, staysBefore: (change: Change) => unknown): number => {
    const passes = (change: Change): boolean =>
      change.to < position ||
      (change.to === position && (change.from < position || !staysBefore(change)));
    while (changes[index] && passes(changes[index])) index++;
    return Math.min(position, changes[index]?.from ?? position) + (changes[index - 1]?.shift ?? 0);
  };
  const { ranges, mainIndex } = state.selection;
  const mapped = ranges.map(({ from, to, anchor, empty }) => {
    const start = map(from, ({ closes }) => empty && closes);
    const stop = empty
      ? start
      : Math.max(
          start,
          map(to, () => true),
        );
    return anchor === from
      ? EditorSelection.range(start, stop)
      : EditorSelection.range(stop, start);
  });
  const selection = cursors.length
    ? EditorSelection.create(cursors.map((cursor) => EditorSelection.cursor(cursor)))
    : EditorSelection.create(mapped, mainIndex);
  return { changes, selection };
}
