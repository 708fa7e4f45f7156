import { history } from "@codemirror/commands";
import { EditorState, Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { exPanel, openExPanel } from "codemirror-cockpit";
import { median } from "../measure.js";
import { sample } from "./ex.js";

/** Calls `onTurn` each time that the page is free, until that gives false. */
function watchTurns(onTurn) {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (onTurn() ? port2.postMessage(null) : resolve());
    port2.postMessage(null);
  });
}

async function typeOnce(doc, line) {
  let dispatchedAt;
  // Hosts with `basicSetup` have a filter too, which has ex keep a record of each edit.
  const stopwatch = EditorState.transactionFilter.of((transaction) => {
    if (transaction.docChanged) dispatchedAt ??= performance.now();
    return transaction;
  });
  const frame = EditorView.theme({ "&": { height: "400px" } });
  const extensions = [history(), exPanel(), frame, stopwatch];
  const view = new EditorView({ doc, extensions, parent: document.body });
  openExPanel(view);
  const input = view.dom.querySelector(".cm-ex-panel input");
  input.value = line;
  globalThis.gc();
  // The new view is measured and drawn first.
  await new Promise((resolve) => setTimeout(resolve, 300));

  const start = performance.now();
  let lastTurn = start;
  let longest = 0;
  input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
  const errorShown = () => view.dom.querySelector(".cm-ex-error")?.textContent;
  await watchTurns(() => {
    if (dispatchedAt !== undefined || errorShown()) return false;
    const now = performance.now();
    longest = Math.max(longest, now - lastTurn);
    lastTurn = now;
    return true;
  });
  if (errorShown()) throw new Error(`${line}: ${errorShown()}`);
  const last = performance.now() - lastTurn;
  view.destroy();
  return { longest, slices: lastTurn - start, last, building: dispatchedAt - lastTurn };
}

/**
 * In milliseconds: the longest task before that of the dispatch, all of those, that last task, and
 * the part of it before the host's filters see the transaction.
 */
export async function typed(line, lines, rounds) {
  const doc = Text.of(sample(lines).split("\n"));
  const runs = [];
  for (let round = 0; round < rounds; round++) runs.push(await typeOnce(doc, line));
  const medianOf = (name) => [name, median(runs.map((run) => run[name]))];
  return Object.fromEntries(Object.keys(runs[0]).map(medianOf));
}
