// Running commands for a person, who is shown what they print and how far they have got.
import { EditorView } from "@codemirror/view";
import type { ExResult } from "../../core/command-string";
import { perEditor, viewOf, type Editor } from "../../core/editor";
import { run } from "../ex";
import type { Origin } from "../run/call";
import { changePanel, panelState, updatePanel, type PanelState } from "./state";

/** How many lines of output a screen reader is given. The rest is in the panel. */
const spokenLines = 10;

export function report(view: EditorView, result: ExResult): void {
  const { output, error } = result;
  const spoken = output.slice(0, spokenLines).concat(error?.message ?? []);
  if (!spoken.length) {
    if (view.state.field(panelState, false)?.result) updatePanel(view, { result: undefined });
    return;
  }
  view.dispatch({
    effects: [changePanel.of({ result }), EditorView.announce.of(spoken.join("\n"))],
  });
}

export async function runAndReport(
  editor: Editor,
  source: string,
  origin: Origin,
): Promise<ExResult> {
  const result = await run(editor, source, origin);
  const view = viewOf(editor);
  if (view && origin.interactive) report(view, result);
  return result;
}

/** Whether each editor's latest typed line succeeds, once it has ended. */
const queueOf = perEditor(() => ({ succeeds: Promise.resolve(true) }));

/**
 * Runs a line that was typed. One that comes while a long one is running waits for that, and is not
 * run if that fails or is stopped.
 */
export function runTyped(view: EditorView, source: string, origin: Origin = {}): Promise<ExResult> {
  const queue = queueOf(view);
  const start = (): Promise<ExResult> => runInSlices(view, source, origin);
  const notRun: ExResult = { ok: false, output: [] };
  const hasToWait = view.state.field(panelState, false)?.running;
  const result = hasToWait ? queue.succeeds.then((ok) => (ok ? start() : notRun)) : start();
  queue.succeeds = result.then(({ ok }) => ok);
  return result;
}

/** If the line takes long, it goes on under a progress bar. */
async function runInSlices(view: EditorView, source: string, origin: Origin): Promise<ExResult> {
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
  const result = await run(view, source, { ...origin, interactive: true, isTyped: true }, watcher);
  if (shown()?.stop === stop) {
    // A line that is stopped while it asks a question leaves that unanswered.
    updatePanel(view, { running: undefined, ...(signal.aborted && { question: undefined }) });
  }
  report(view, result);
  return result;
}
