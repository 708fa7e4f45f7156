import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { closeExPanel, cockpit, openExPanel } from "codemirror-cockpit";
import { flightLog } from "../../demo/flight-log";
import { median } from "../measure.js";

const rounds = 3;
/** Milliseconds between keys: enough for the preview to begin its work, and so to be in their way. */
const pause = 160;

const view = new EditorView({
  doc: flightLog(),
  extensions: [basicSetup, cockpit(), EditorView.theme({ "&": { height: "560px" } })],
  parent: document.querySelector("main"),
});

/** The milliseconds from when a key is due until it is laid out, any wait for other work included. */
async function timeKey(press) {
  const due = performance.now() + pause;
  await new Promise((resolve) => setTimeout(resolve, pause));
  press();
  view.dom.getBoundingClientRect();
  return performance.now() - due;
}

/** For opening the line, and then for each character of `line`, the median time of its keystroke. */
export async function keystrokes(line, selectsAll) {
  view.dispatch({ selection: { anchor: 0, head: selectsAll ? view.state.doc.length : 0 } });
  const presses = [
    () => openExPanel(view),
    ...Array.from(line, (character) => () => document.execCommand("insertText", false, character)),
  ];
  const times = presses.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, press] of presses.entries()) times[index].push(await timeKey(press));
    if (!view.dom.querySelector(".cm-ex-panel input").value.endsWith(line)) {
      throw new Error("The keys did not reach the line");
    }
    closeExPanel(view);
  }
  return times.map(median);
}
