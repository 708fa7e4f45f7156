// The shape that `edit` gives its changes, and what can be read from the shape of any change.
import { Text, type ChangeSet, type ChangeSpec } from "@codemirror/state";

/** The offsets after a text's first character and before its last. */
function cutsOf(text: Text): [afterFirst: number, beforeLast: number] {
  const first = [...text.sliceString(0, 2)].at(0) ?? "";
  const last = [...text.sliceString(Math.max(first.length, text.length - 2))].at(-1) ?? "";
  return [first.length, text.length - last.length];
}

/**
 * Replaces all of `old` in three changes that touch: the first character, the middle and the last.
 * Pasting over a selection, or a host's setting the value, is a single change instead. There are
 * two seams since composing this with a neighbouring edit, as @codemirror/collab does, may close one.
 */
export function openingChanges(old: Text, text: Text): ChangeSpec {
  const [oldStart, oldEnd] = cutsOf(old);
  const [newStart, newEnd] = cutsOf(text);
  // One character for another has no seam, unless it is an insertion and a deletion.
  if (oldStart === old.length && newStart === text.length) {
    return [
      { from: 0, insert: text },
      { from: 0, to: old.length },
    ];
  }
  return [
    { from: 0, to: oldStart, insert: text.slice(0, newStart) },
    { from: oldStart, to: oldEnd, insert: text.slice(newStart, newEnd) },
    { from: oldEnd, to: old.length, insert: text.slice(newEnd) },
  ];
}

/** What a change set does, in sum. */
export interface Outline {
  inserted: Text;
  deleted: number;
  kept: number;
  /** Whether two of its changes touch. */
  isSplit: boolean;
  /** Whether it starts with a deletion, and has no change that both deletes and inserts. */
  deletesThenInserts: boolean;
}

export function outlineOf(changes: ChangeSet): Outline {
  let inserted = Text.empty;
  let deleted = 0;
  let isSplit = false;
  let deletesThenInserts = false;
  let lastEnd: number | undefined;
  changes.iterChanges((from, to, _newFrom, _newTo, text) => {
    if (lastEnd === undefined) deletesThenInserts = text.length === 0;
    else if (from < to && text.length > 0) deletesThenInserts = false;
    if (from === lastEnd) isSplit = true;
    lastEnd = to;
    inserted = inserted.append(text);
    deleted += to - from;
  }, true);
  return { inserted, deleted, kept: changes.length - deleted, isSplit, deletesThenInserts };
}
