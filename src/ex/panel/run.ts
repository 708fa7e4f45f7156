// Running commands for a person, who is shown what they print and how far they have got.
import type { EditorState, Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { ExResult } from "../../core/command-string";
import { perEditor, viewOf, type Editor } from "../../core/editor";
import { run } from "../ex";
import type { Origin } from "../run/call";
import { dialectNote, PanelListener } from "./dialect";
import type { Action } from "./palette/action";
import { placeAfter } from "./palette/place";
import { changePanel, panelState, updatePanel, type PanelState, type ShownResult } from "./state";

/** How many lines of output a screen reader is given. The rest is in the panel. */
const spokenLines = 10;

export function report(view: EditorView, result: ShownResult): void {
  const { output, error, dialect } = result;
  const spoken = output.slice(0, spokenLines).concat(error?.message ?? []);
  if (dialect) spoken.push(dialectNote(view.state, dialect));
  if (!spoken.length) {
    if (view.state.field(panelState, false)?.result) updatePanel(view, { result: undefined });
    return;
  }
  view.dispatch({
    effects: [changePanel.of({ result }), EditorView.announce.of(spoken.join("\n"))],
  });
}

/** Whether undo would now take back the command that began on the text `before`. */
function isUndoable({ state }: EditorView, before: Text): boolean {
  return state.doc !== before && state.field(panelState, false)?.endsInCommandEdit === true;
}

/** Someone who picked an action by its words is always told how it went, and shown its ex line. */
function reportAction(
  view: EditorView,
  title: string,
  result: ShownResult & { line: string },
  before: EditorState,
): void {
  const { state } = view;
  const hasChanged = state.doc !== before.doc;
  const done = result.output.length ? result.output : [state.phrase("$1: done", title)];
  const output = hasChanged ? done : [state.phrase("$1: nothing was changed", title)];
  view.dispatch({
    selection: hasChanged ? placeAfter(before, result.line, state.doc) : before.selection,
    scrollIntoView: true,
    // The pattern was the action's own, and may well match every line.
    effects: changePanel.of({ pattern: null }),
  });
  report(view, { ...result, output });
}

export async function runAndReport(
  editor: Editor,
  source: string,
  origin: Origin,
): Promise<ExResult> {
  const before = editor.state.doc;
  const view = viewOf(editor);
  if (!view || !origin.interactive) return run(editor, source, origin);
  const dialectListener = new PanelListener(view);
  const result = await run(view, source, { ...origin, dialectListener });
  report(view, { ...result, isUndoable: isUndoable(view, before), dialect: dialectListener.taken });
  return result;
}

/** Whether each editor's latest typed line succeeds, once it has ended. */
const queueOf = perEditor(() => ({ succeeds: Promise.resolve(true) }));

export function latestLineSucceeds(view: EditorView): Promise<boolean> {
  return queueOf(view).succeeds;
}

/**
 * Runs a line that was typed, or that of the palette's `action`. One that comes while a long one is
 * running waits for that, and is not run if that fails or is stopped.
 */
export function runTyped(
  view: EditorView,
  source: string,
  origin: Origin = {},
  action?: Action,
): Promise<ExResult> {
  const queue = queueOf(view);
  const start = (): Promise<ExResult> => runInSlices(view, source, origin, action);
  const notRun: ExResult = { ok: false, output: [] };
  const hasToWait = view.state.field(panelState, false)?.running;
  const result = hasToWait ? queue.succeeds.then((ok) => (ok ? start() : notRun)) : start();
  queue.succeeds = result.then(({ ok }) => ok);
  return result;
}

/** If the line takes long, it goes on under a progress bar. */
async function runInSlices(
  view: EditorView,
  source: string,
  origin: Origin,
  action?: Action,
): Promise<ExResult> {
  const startState = view.state;
  const shown = (): PanelState["running"] => view.state.field(panelState, false)?.running;
  const controller = new AbortController();
  const { signal } = controller;
  const stop = (): void => controller.abort();
  const onProgress = (done: number): void => {
    const before = shown();
    const running = { progress: Math.max(done, before?.progress ?? 0), signal, stop };
    const news = before
      ? []
      : [EditorView.announce.of(view.state.phrase("Running: Escape stops it"))];
    view.dispatch({ effects: [changePanel.of({ running }), ...news] });
  };
  const watcher = { signal, onProgress };
  const dialectListener = new PanelListener(view);
  const typed = { ...origin, interactive: true, isTyped: true, dialectListener };
  const result = await run(view, source, typed, watcher);
  if (shown()?.stop === stop) {
    // A line that is stopped while it asks a question leaves that unanswered.
    updatePanel(view, {
      running: undefined,
      ...(signal.aborted && { question: undefined, doubt: undefined }),
    });
  }
  const outcome = { ...result, isUndoable: isUndoable(view, startState.doc) };
  if (result.ok && action?.edits) {
    reportAction(view, action.title, { ...outcome, line: source }, startState);
  } else {
    report(view, { ...outcome, dialect: dialectListener.taken });
  }
  return result;
}
