// CodeMirror's history tells how many steps it has, but not when they were made. This field follows
// its depth, and gives each step a number and a time, for `:undo 3` and `:earlier 10s`.
import { undoDepth } from "@codemirror/commands";
import { StateField, Transaction, type EditorState } from "@codemirror/state";

export interface TimedStep {
  /** Counted from 1. A step that was undone and then lost keeps its number to itself. */
  number: number;
  /** When its last edit was made, as `Date.now()` gives it. */
  time: number;
}

export interface Timeline {
  /** In both lists, the step that is next to be undone or redone comes last. */
  done: readonly TimedStep[];
  undone: readonly TimedStep[];
  lastNumber: number;
}

/** The steps that are there before the field is count as made now. */
function timelineFor(state: EditorState): Timeline {
  const time = Date.now();
  const done = Array.from({ length: undoDepth(state) }, (_, index) => ({
    number: index + 1,
    time,
  }));
  return { done, undone: [], lastNumber: done.length };
}

function afterEdit({ done, lastNumber }: Timeline, depth: number, time: number): Timeline {
  if (depth === done.length) {
    const joined = { number: done.at(-1)!.number, time };
    return { done: [...done.slice(0, -1), joined], undone: [], lastNumber };
  }
  // A history that is full drops its oldest steps.
  const step = { number: lastNumber + 1, time };
  return { done: [...done, step].slice(-depth), undone: [], lastNumber: step.number };
}

/** Steps go without an undo when a call's edits are joined, or a collaborator leaves nothing of one. */
function shortened({ done, undone, lastNumber }: Timeline, depth: number): Timeline {
  const kept = done.slice(0, depth);
  const losesLatest = done.at(-1)!.number === lastNumber;
  const dropped = losesLatest ? done.length - depth : 0;
  return {
    done: kept,
    undone,
    lastNumber: Math.max(lastNumber - dropped, kept.at(-1)?.number ?? 0),
  };
}

export const timeline = StateField.define<Timeline>({
  create: timelineFor,
  update(before, transaction) {
    const { done, undone, lastNumber } = before;
    const depth = undoDepth(transaction.state);
    if (transaction.isUserEvent("undo") && depth === done.length - 1) {
      return { done: done.slice(0, -1), undone: [...undone, done.at(-1)!], lastNumber };
    }
    if (transaction.isUserEvent("redo") && undone.length && depth === done.length + 1) {
      return { done: [...done, undone.at(-1)!], undone: undone.slice(0, -1), lastNumber };
    }
    if (depth > done.length + 1) return timelineFor(transaction.state);
    const isRecorded = transaction.annotation(Transaction.addToHistory) !== false;
    if (depth > done.length || (depth > 0 && transaction.docChanged && isRecorded)) {
      return afterEdit(before, depth, transaction.annotation(Transaction.time)!);
    }
    return depth < done.length ? shortened(before, depth) : before;
  },
});
