// Finds out what the host's filters did to an edit.
//
// A `changeFilter` or `transactionFilter` may drop any part of a transaction without saying so,
// which is how hosts protect text. An edit that must not go through in part builds its transaction
// and compares it with what it asked for, before it dispatches. With `[0, 4]` protected:
//
//     asked for   he**ad tail**
//     got         head tail**      the change at 2 is lost
import type { ChangeSet, EditorState, Transaction } from "@codemirror/state";
import type { Extent } from "./edits";
import { toText } from "./text";

/** One replacement, in the offsets of the text before it. */
export interface Replacement {
  from: number;
  to: number;
  insert: string;
}

/** The replacements that `changes` is made of, in order. Those that touch count as one. */
export function replacementsOf(changes: ChangeSet): Replacement[] {
  const replacements: Replacement[] = [];
  changes.iterChanges((from, to, _newFrom, _newTo, insert) => {
    replacements.push({ from, to, insert: insert.toString() });
  });
  return replacements;
}

/** The opposite of `replacementsOf`, for the text of `state`. */
export function changeSetOf(state: EditorState, replacements: readonly Replacement[]): ChangeSet {
  return state.changes(
    replacements.map(({ from, to, insert }) => ({ from, to, insert: toText(insert, state) })),
  );
}

/** `extents` in order, with those that overlap or touch made into one. */
export function mergeTouching(extents: readonly Extent[]): Extent[] {
  const merged: Extent[] = [];
  for (const { from, to } of [...extents].sort((a, b) => a.from - b.from)) {
    const last = merged.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else merged.push({ from, to });
  }
  return merged;
}

/**
 * The replacements of `wanted` that `transaction`, which was made from them, does not make in full.
 * A filter that only adds changes of its own loses none. `suffices` judges the text that went in.
 */
export function lostChanges(
  wanted: ChangeSet,
  transaction: Transaction,
  suffices = (made: string, asked: string): boolean => made.includes(asked),
): Replacement[] {
  if (transaction.changes === wanted) return [];
  const made = replacementsOf(transaction.changes);
  let index = 0;
  const lost = replacementsOf(wanted).filter(({ from, to, insert }) => {
    while (index < made.length && made[index].to < to) index++;
    const around = made.at(index);
    return !around || around.from > from || !suffices(around.insert, insert);
  });
  // A filter may also have written the same edit in another way.
  const isSameText = (): boolean => transaction.newDoc.eq(wanted.apply(transaction.startState.doc));
  return lost.length && !isSameText() ? lost : [];
}

/** Whether `transaction`, which was made from `wanted`, came through the filters with all of it. */
export function keepsAll(wanted: ChangeSet, transaction: Transaction): boolean {
  return !lostChanges(wanted, transaction).length;
}
