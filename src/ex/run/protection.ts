// Gets ex's changes past the filters with which a host protects parts of the text.
//
// CodeMirror cuts out of a transaction whatever a filter protects, which would turn a move into a
// deletion. So when a transaction comes back with something lost, it is not dispatched, and we try:
//
// 1. The same edit with the other line break. Lines carry the break after them, which may be the
//    protected one, and the break before serves as well. With "⏎FOOT" protected:
//
//        a⏎[b⏎]FOOT   is the same deletion as   a[⏎b]⏎FOOT
//
// 2. If the changes do not depend on each other, those that are left, each of them whole.
import type { ChangeSet, Text, Transaction } from "@codemirror/state";
import type { Extent } from "../../core/edits";
import {
  changeSetOf,
  lostChanges,
  mergeTouching,
  replacementsOf,
  type Replacement,
} from "../../core/filters";
import { message } from "../../core/phrase";
import { ExError } from "../error";

/** What may be left out of a command's edit, if it falls on protected text. */
export type EditKind =
  /** Nothing, since its parts depend on each other. */
  | "whole"
  /** Any of its replacements. */
  | "replacements"
  /** Any of the lines that it deletes. */
  | "deleted-lines";

/** Changes that the filters let through. */
export interface Fitted {
  changes: ChangeSet;
  /** Where changes were left out, in order. */
  dropped: readonly Extent[];
}

/** Builds the transaction for some changes, filters and all. */
type Attempt = (changes: ChangeSet) => Transaction;

export function protectedTextError(): ExError {
  return new ExError("read-only", message`That would change protected text`);
}

/** The changes that did not go through. A filter that only rewords inserted text loses none. */
export function suppressedChanges(changes: ChangeSet, transaction: Transaction): Replacement[] {
  return lostChanges(changes, transaction, (made, wanted) => made.length >= wanted.length);
}

/** The same edit, leaving the break after its last line alone. Any other edit is given back as it is. */
function sparingLastBreak(replacement: Replacement, doc: Text): Replacement {
  const { from, to, insert } = replacement;
  const isBreakBefore = (offset: number): boolean => doc.sliceString(offset - 1, offset) === "\n";
  if (!to || !isBreakBefore(to)) return replacement;
  if (insert && !insert.endsWith("\n")) return replacement;
  if (insert && from < to) return { from, to: to - 1, insert: insert.slice(0, -1) };
  if (!from || !isBreakBefore(from)) return replacement;
  return { from: from - 1, to: to - 1, insert: insert && `\n${insert.slice(0, -1)}` };
}

/** The stretches of the old text that `transaction` replaces. */
function changedExtents({ changes }: Transaction): Extent[] {
  return replacementsOf(changes).filter(({ from, to }) => from < to);
}

/** The lines that `replacement` deletes, if it does just that. */
function deletedLines(
  { from, to, insert }: Replacement,
  doc: Text,
): { first: number; last: number } | undefined {
  if (insert) return undefined;
  const start = doc.lineAt(from);
  const end = doc.lineAt(to);
  if (from === start.from && to === end.from) return { first: start.number, last: end.number - 1 };
  if (to !== end.to) return undefined;
  if (from === start.to) return { first: start.number + 1, last: end.number };
  return from === start.from ? { first: start.number, last: end.number } : undefined;
}

/** What is left of a deletion of lines when only the text in `free` may go. */
function deletionsWithin(deletion: Replacement, free: readonly Extent[], doc: Text): Replacement[] {
  const lines = deletedLines(deletion, doc);
  if (!lines) return [];
  return free.flatMap(({ from, to }) => {
    if (to < deletion.from || from > deletion.to) return [];
    const start = doc.lineAt(from);
    const end = doc.lineAt(to);
    const first = Math.max(lines.first, from === start.from ? start.number : start.number + 1);
    const last = Math.min(lines.last, to === end.to ? end.number : end.number - 1);
    if (first > last) return [];
    const extent = { from: doc.line(first).from, to: doc.line(last).to };
    // With the breaks at both ends protected, the lines can only be emptied.
    if (extent.to < to) extent.to++;
    else if (extent.from > from) extent.from--;
    return { ...extent, insert: "" };
  });
}

/** Whether any of `extents`, which are in order, holds `offset`. Their ends count. */
export function holdsOffset(extents: readonly Extent[], offset: number): boolean {
  let low = 0;
  let high = extents.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (extents[middle].to < offset) low = middle + 1;
    else high = middle;
  }
  return low < extents.length && extents[low].from <= offset;
}

/** Makes a test for whether a replacement is a part of one of `lost`. */
function isAmong(lost: readonly Replacement[]): (replacement: Replacement) => boolean {
  return ({ from }) => holdsOffset(lost, from);
}

/** How many replacements are worth a transaction each, to find out which a filter objects to. */
const maxTriedAlone = 20;

/** The replacements to blame. A filter that drops the whole transaction does not show which they are. */
function culprits(wanted: ChangeSet, refused: Transaction, attempt: Attempt): Replacement[] {
  const lost = suppressedChanges(wanted, refused);
  if (refused.docChanged || lost.length < 2 || lost.length > maxTriedAlone) return lost;
  return lost.filter((replacement) => {
    const alone = changeSetOf(refused.startState, [replacement]);
    return suppressedChanges(alone, attempt(alone)).length > 0;
  });
}

/**
 * Finds the changes to dispatch in the place of `wanted`, of which the filters have cut the
 * transaction `refused`. Throws `read-only` if there are none. `kinds` are those of the commands
 * that made `wanted`.
 */
export function fitToFilters(
  wanted: ChangeSet,
  refused: Transaction,
  kinds: ReadonlySet<EditKind>,
  attempt: Attempt,
): Fitted {
  const state = refused.startState;
  const { doc } = state;
  const originals = replacementsOf(wanted);
  const wasRefused = isAmong(culprits(wanted, refused, attempt));
  const respelled = originals.map((each) =>
    wasRefused(each) ? sparingLastBreak(each, doc) : each,
  );
  const changes = changeSetOf(state, respelled);
  const retried = attempt(changes);
  const lost = suppressedChanges(changes, retried);
  if (!lost.length) return { changes, dropped: [] };
  if (!kinds.size || kinds.has("whole")) throw protectedTextError();

  const isLost = isAmong(lost);
  const free = mergeTouching([...changedExtents(refused), ...changedExtents(retried)]);
  const kept: Replacement[] = [];
  const dropped: Replacement[] = [];
  for (const [index, original] of originals.entries()) {
    if (!wasRefused(original) || !isLost(respelled[index])) {
      kept.push(respelled[index]);
      continue;
    }
    dropped.push(original);
    if (kinds.has("deleted-lines")) kept.push(...deletionsWithin(original, free, doc));
  }
  const rest = changeSetOf(state, kept);
  if (rest.empty) throw protectedTextError();
  return { changes: rest, dropped };
}
