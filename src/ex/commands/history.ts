// Undo and redo.
import type { Editor } from "../../core/editor";
import { docOf, inBatch } from "../../core/pending";
import { trackerOf } from "../../core/tracker";
import { undoHistoryOf } from "../../core/undo";
import { ExError } from "../error";
import { command } from "../run/command";
import type { Context } from "../run/context";
import { leaveBatch, type Steps } from "../run/steps";

/** Runs `action`, and gives the number of the first line that it changed, if any. */
function firstLineChangedBy(editor: Editor, action: () => void): number | undefined {
  const before = trackerOf(editor).head;
  action();
  let first: number | undefined;
  before.changesUntil(trackerOf(editor).head).iterChangedRanges((_from, _to, newFrom) => {
    first ??= docOf(editor).lineAt(newFrom).number;
  });
  return first;
}

function* travel(context: Context, direction: "undo" | "redo"): Steps {
  const { host, nesting, report } = context;
  const { editor } = host;
  yield leaveBatch;
  if (inBatch(editor) || nesting.global) {
    throw new ExError("unsupported", "Undo and redo cannot be part of a batch or a global");
  }
  const history = undoHistoryOf(editor);
  if (!history) throw new ExError("no-history", "The editor keeps no history: add history() to it");
  const changed = host.onEditor(() =>
    firstLineChangedBy(editor, () => {
      if (!history[direction]()) report.notice(`Nothing to ${direction}`);
    }),
  );
  if (changed) context.cursor.moveNear(changed);
}

export const historyCommands = [
  command({
    name: "undo",
    abbreviation: "u",
    title: "Undo",
    synonyms: ["revert"],
    description: "Undo the last change",
    examples: { undo: "Take back the last change" },
    edits: "whole",
    run: (context) => travel(context, "undo"),
  }),
  command({
    name: "redo",
    abbreviation: "red",
    title: "Redo",
    description: "Redo the last change that was undone",
    examples: { redo: "Bring back the change that was undone" },
    edits: "whole",
    run: (context) => travel(context, "redo"),
  }),
];
