// Takes a markup edit through the host's filters, which may protect some of the text.
//
// An edit is made of parts, such as the two markers of one word, or the prefix of one line. A part
// goes through whole or is left out. With `b c` protected:
//
//     «a» b «c d»   and bold would give   **a** b c d**   if the filter had the last word,
//                   and gives             **a** b c d
//
// Where nothing is protected, the filters see one transaction. Otherwise they are asked again, first
// with other ways to write the changes that they dropped, and then without the parts of those.
import { isolateHistory } from "@codemirror/commands";
import type {
  ChangeSet,
  EditorSelection,
  EditorState,
  StateEffect,
  Text,
  Transaction,
} from "@codemirror/state";
import type { Extent } from "../core/edits";
import {
  changeSetOf,
  keepsAll,
  lostChanges,
  mergeTouching,
  replacementsOf,
  type Replacement,
} from "../core/filters";
import { leastChange } from "../core/text";
import { overlapping } from "./extents";

/** What a command means to do. */
export interface Plan {
  changes: ChangeSet;
  selection: EditorSelection;
  /** In the text before the changes. Those within one extent depend on each other. */
  parts: Extent[];
  /** These go along only if all of the changes do. */
  effects?: StateEffect<unknown>[];
}

function transactionFor(
  state: EditorState,
  changes: ChangeSet,
  selection: EditorSelection,
  effects?: StateEffect<unknown>[],
): Transaction {
  return state.update({
    changes,
    selection,
    effects,
    annotations: isolateHistory.of("full"),
    scrollIntoView: true,
    userEvent: "input.markup",
  });
}

/** Another change that gives the same text and may spare what is protected, if there is one. */
type Rewording = (change: Replacement, doc: Text) => Replacement | undefined;

const withoutUnchangedEnds: Rewording = ({ from, to, insert }, doc) =>
  leastChange(doc.sliceString(from, to), insert, from);

const asInsertionInFront: Rewording = ({ from, to, insert }, doc) => {
  if (!insert.endsWith(doc.sliceString(from, to))) return undefined;
  return { from, to: from, insert: insert.slice(0, insert.length - (to - from)) };
};

/** Whole lines can be deleted with the line breaks before them, or with those after them. */
function shiftedOverLineBreaks(distance: number): Rewording {
  return ({ from, to, insert }, doc) => {
    const passesBreaks = (edge: number): boolean => {
      const start = Math.min(edge, edge + distance);
      const count = Math.abs(distance);
      return start >= 0 && doc.sliceString(start, start + count) === "\n".repeat(count);
    };
    if (insert || !passesBreaks(from) || !passesBreaks(to)) return undefined;
    return { from: from + distance, to: to + distance, insert };
  };
}

const rewordings = [
  withoutUnchangedEnds,
  asInsertionInFront,
  ...[1, 2, -1].map(shiftedOverLineBreaks),
];

/** Those of `lost` that the filters accept in other words, by where they start. */
function reword(state: EditorState, lost: readonly Replacement[]): Map<number, Replacement> {
  const accepted = new Map<number, Replacement>();
  for (const rewording of rewordings) {
    const attempts = lost.flatMap((original) => {
      const change = accepted.has(original.from) ? undefined : rewording(original, state.doc);
      const differs = change && (change.from !== original.from || change.to !== original.to);
      return differs ? { original, change } : [];
    });
    if (!attempts.length) continue;
    const changes = changeSetOf(
      state,
      attempts.map(({ change }) => change),
    );
    const transaction = transactionFor(state, changes, state.selection.map(changes));
    const isLost = touchTest(lostChanges(changes, transaction));
    for (const { original, change } of attempts) {
      if (!isLost(change)) accepted.set(original.from, change);
    }
  }
  return accepted;
}

/** A test of whether an extent touches one of `extents`. Both must come in order. */
function touchTest(extents: readonly Extent[]): (extent: Extent) => boolean {
  const touching = overlapping(extents);
  return (extent) => touching(extent).length > 0;
}

/** The transaction for all of `plan` that the filters let through in whole parts, or null. */
export function throughFilters(state: EditorState, plan: Plan): Transaction | null {
  if (plan.changes.empty) return null;
  const whole = transactionFor(state, plan.changes, plan.selection, plan.effects);
  const lost = lostChanges(plan.changes, whole);
  if (!lost.length) return whole.docChanged ? whole : null;

  const wanted = replacementsOf(plan.changes);
  const reworded = reword(state, lost);
  const refused = lost.filter(({ from }) => !reworded.has(from));
  const refusedParts = mergeTouching([...plan.parts, ...wanted]).filter(touchTest(refused));
  const isRefused = touchTest(refusedParts);
  const kept: Replacement[] = [];
  const dropped: Replacement[] = [];
  for (const change of wanted) (isRefused(change) ? dropped : kept).push(change);

  const planned = changeSetOf(state, kept);
  const changes = changeSetOf(
    state,
    kept.map((change) => reworded.get(change.from) ?? change),
  );
  // A change that was shifted may have run into its neighbour.
  if (changes.empty || changes.newLength !== planned.newLength) return null;
  // The plan's selection is in a text that has the dropped changes too.
  const withoutDropped = changeSetOf(state, dropped).mapDesc(planned).invertedDesc;
  const rest = transactionFor(state, changes, plan.selection.map(withoutDropped));
  return keepsAll(changes, rest) ? rest : null;
}
