// Undo and redo, by one step or by many.
import { historyField, redoDepth, undoDepth } from "@codemirror/commands";
import type { EditorState } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import type { Revision } from "../../core/log";
import { docOf, inBatch } from "../../core/pending";
import { message } from "../../core/phrase";
import { trackerOf } from "../../core/tracker";
import { undoHistoryOf } from "../../core/undo";
import { undoHistory, type Direction } from "../../core/undo-host";
import { commitUndoStep } from "../../core/undo-step";
import { ExError } from "../error";
import { command } from "../run/command";
import type { Context } from "../run/context";
import { leaveBatch, type Steps } from "../run/steps";
import { timeline, type Timeline } from "../state/timeline";
import type { Scanner } from "../syntax/scanner";

/** The number of the first line that has changed since `before`, if any. */
function firstLineChangedSince(editor: Editor, before: Revision): number | undefined {
  let first: number | undefined;
  before.changesUntil(trackerOf(editor).head).iterChangedRanges((_from, _to, newFrom) => {
    first ??= docOf(editor).lineAt(newFrom).number;
  });
  return first;
}

/** So many steps in one direction. */
interface Route {
  direction: Direction;
  steps: number;
}

/** How far `earlier` and `later` go: a number of steps, or of `unit`s of time. */
interface Distance {
  count: number;
  unit: string;
}

const second = 1000;
const millisecondsIn: Record<string, number> = {
  s: second,
  m: 60 * second,
  h: 60 * 60 * second,
  d: 24 * 60 * 60 * second,
};

function parseDistance(scanner: Scanner): Distance {
  const count = scanner.number();
  const unit = count === undefined ? "" : scanner.take(/[smhdf]/y);
  if (unit === "f")
    throw new ExError(
      "unsupported",
      message`Vim's count of file writes, as in 1f, is not supported`,
    );
  return { count: count ?? 1, unit };
}

function timelineOf(state: EditorState): Timeline {
  if (state.field(historyField, false) && !state.facet(undoHistory)) return state.field(timeline);
  throw new ExError(
    "unsupported",
    message`Only CodeMirror's own history has times and numbers for its steps`,
  );
}

/** As in Vim, time counts from the change that the text is at, and not from now. */
function routeOver(state: EditorState, direction: Direction, { count, unit }: Distance): Route {
  if (!unit || !count) return { direction, steps: count };
  const { done, undone } = timelineOf(state);
  const span = count * millisecondsIn[unit];
  const start = (done.at(-1) ?? undone.at(-1))?.time ?? 0;
  const within =
    direction === "undo"
      ? done.filter(({ time }) => time > start - span)
      : undone.filter(({ time }) => time <= start + span);
  return { direction, steps: Math.max(within.length, 1) };
}

/** The way to the text as it was after the change with that number, or for 0 before them all. */
function routeTo(state: EditorState, number: number): Route {
  if (number === 0) return { direction: "undo", steps: Infinity };
  const { done, undone } = timelineOf(state);
  const inDone = done.findIndex((step) => step.number === number);
  if (inDone >= 0) return { direction: "undo", steps: done.length - 1 - inDone };
  const inUndone = undone.findIndex((step) => step.number === number);
  if (inUndone >= 0) return { direction: "redo", steps: undone.length - inUndone };
  throw new ExError("bad-argument", message`The history has no change number ${number}`);
}

function* travel(context: Context, routeIn: (state: EditorState) => Route): Steps {
  const { clock, host, nesting, report } = context;
  const { editor } = host;
  yield leaveBatch;
  if (inBatch(editor) || nesting.global) {
    throw new ExError("unsupported", message`Undo and redo cannot be part of a batch or a global`);
  }
  const history = undoHistoryOf(editor);
  if (!history)
    throw new ExError("no-history", message`The editor keeps no history: add history() to it`);
  host.onEditor(() => commitUndoStep(editor));
  const { direction, steps } = routeIn(editor.state);
  for (let taken = 0; taken < steps; taken++) {
    if (clock.isPauseDue()) yield clock.pause();
    const before = trackerOf(editor).head;
    const hasMoved = host.onEditor(() => history[direction]());
    const changed = firstLineChangedSince(editor, before);
    if (changed) context.cursor.moveNear(changed);
    if (!hasMoved && !taken) {
      report.notice(direction === "undo" ? message`Nothing to undo` : message`Nothing to redo`);
    }
    // A host's command on the undo key may claim success for ever.
    const isStuck = !changed && !undoDepth(editor.state) && !redoDepth(editor.state);
    if (!hasMoved || isStuck) return;
  }
}

const inTime = { usage: "[count[s m h d]]", edits: "whole", parse: parseDistance } as const;

export const historyCommands = [
  command({
    name: "undo",
    abbreviation: "u",
    title: "Undo",
    synonyms: ["revert"],
    usage: "[number]",
    description:
      "Undo the last change, or go to the text as it was after the change with that number",
    examples: { undo: "Take back the last change", "undo 0": "Take back every change" },
    edits: "whole",
    parse: (parser) => parser.number(),
    run: (context, { argument: number }) =>
      travel(context, (state) =>
        number === undefined ? { direction: "undo", steps: 1 } : routeTo(state, number),
      ),
  }),
  command({
    name: "redo",
    abbreviation: "red",
    title: "Redo",
    description: "Redo the last change that was undone",
    examples: { redo: "Bring back the change that was undone" },
    edits: "whole",
    run: (context) => travel(context, () => ({ direction: "redo", steps: 1 })),
  }),
  command({
    ...inTime,
    name: "earlier",
    abbreviation: "ea",
    yieldsToHost: true,
    title: "Go back in time",
    synonyms: ["undo", "history"],
    description: "Undo so many changes, or those of so many seconds, minutes, hours or days",
    examples: { "earlier 3": "Take back three changes", "earlier 5m": "Go back five minutes" },
    run: (context, { argument }) => travel(context, (state) => routeOver(state, "undo", argument)),
  }),
  command({
    ...inTime,
    name: "later",
    abbreviation: "lat",
    yieldsToHost: true,
    title: "Go forward in time",
    synonyms: ["redo", "history"],
    description: "Redo so many changes, or those of so many seconds, minutes, hours or days",
    examples: { "later 30s": "Bring back the next half minute of changes" },
    run: (context, { argument }) => travel(context, (state) => routeOver(state, "redo", argument)),
  }),
];
