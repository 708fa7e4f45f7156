// The commands that press keys in the editor.
import type { EditorState } from "@codemirror/state";
import { batch } from "../../core/batch";
import type { Editor } from "../../core/editor";
import { apply, docOf, inBatch, stateOf } from "../../core/pending";
import { trackerOf } from "../../core/tracker";
import { commitUndoStep } from "../../core/undo-step";
import { range } from "../../range/range";
import { ExError, LineError, toExError } from "../error";
import { exHooks } from "../hooks";
import { runKeys } from "../normal";
import { command, type Invocation } from "../run/command";
import { mayBeFiltered } from "../run/commit";
import type { Context } from "../run/context";
import { protectedTextError, suppressedChanges } from "../run/protection";
import { enterBatch, leaveBatch, type Steps } from "../run/steps";
import { rangeOf } from "./region";

/** Runs `edit` in the open batch, and takes it back if the host's filters would cut it. */
function wholeOrNotAtAll(editor: Editor, edit: () => void): void {
  const state = stateOf(editor);
  const revision = trackerOf(editor).head;
  batch(editor, () => {
    edit();
    const changes = trackerOf(editor).changesSince(revision);
    if (!suppressedChanges(changes, state.update({ changes, userEvent: "input" })).length) return;
    const { code, text } = protectedTextError();
    throw new LineError(code, text);
  });
}

function* sendKeys({ host, nesting, selection }: Context, invocation: Invocation<string>): Steps {
  const { editor } = host;
  yield enterBatch;
  host.onEditor(() => {
    const isAtCursor = invocation.addressCount === 0;
    const target = isAtCursor ? range(editor, "selection") : rangeOf(editor, invocation);
    const type = (): unknown => target.sendkeys(invocation.argument);
    try {
      if (mayBeFiltered(editor, nesting.global !== undefined)) wholeOrNotAtAll(editor, type);
      else type();
    } catch (error) {
      throw error instanceof RangeError
        ? new ExError("bad-argument", toExError(error).text)
        : error;
    }
    if (host.isInteractive || !selection.wasUsed) target.select();
  });
}

function putCursorOnLine(editor: Editor, number: number): void {
  const doc = docOf(editor);
  apply(editor, { selection: { anchor: doc.line(Math.min(number, doc.lines)).from } });
}

function* pressThroughHook(
  { clock, host, nesting }: Context,
  invocation: Invocation<string>,
): Steps {
  const { first, last, addressCount, bang, argument: keys } = invocation;
  const { editor } = host;
  const hook = host.hook("normal");
  yield leaveBatch;
  if (!nesting.global && !inBatch(editor)) {
    // The keys may undo, and that should take back all that the call has done before them.
    host.onEditor(() => commitUndoStep(editor));
  }
  for (let number = first; number <= last; number++) {
    if (clock.isPauseDue()) yield clock.pause(number - first, last - first + 1);
    const result = host.onEditor(() => {
      if (addressCount || nesting.global) putCursorOnLine(editor, number);
      return hook(editor, keys, bang);
    });
    yield* host.wait(result);
    host.flush();
  }
}

function hasHook(state: EditorState): boolean {
  return state.facet(exHooks).normal !== undefined;
}

function normal(context: Context, invocation: Invocation<string>): Steps {
  if (hasHook(context.state)) return pressThroughHook(context, invocation);
  // The keys' own `:` commands work on the cursor's line.
  context.selection.dismiss();
  const keys = { keys: invocation.argument, remaps: !invocation.bang };
  return runKeys(context, keys, invocation.addressCount ? invocation : undefined);
}

export const keyCommands = [
  command({
    name: "sendkeys",
    abbreviation: "sendk",
    title: "Type keys",
    synonyms: ["send"],
    usage: "keys",
    description: "Type text and keys such as {End} over the addressed text, or at the cursor",
    examples: { "sendkeys {End}!": "Type “!” at the end of the cursor's line" },
    defaultRange: "line",
    edits: "whole",
    worksOnEditor: () => true,
    parse: (parser) => parser.argument(),
    run: sendKeys,
  }),
  command({
    name: "normal",
    abbreviation: "norm",
    title: "Press Vim's keys on each line",
    synonyms: ["macro", "keys"],
    usage: "[!] keys",
    description: "Run Vim's normal-mode keys at the cursor, or on each addressed line",
    examples: { "%normal A;": "Add “;” at the end of every line" },
    seeAlso: { keys: "The commonest keys" },
    defaultRange: "line",
    takesBang: true,
    parse(parser) {
      parser.joinLines();
      return parser.requiredRest();
    },
    worksOnEditor: hasHook,
    run: normal,
  }),
];
