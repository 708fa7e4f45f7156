import { history, isolateHistory } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import { getCM, vim, Vim } from "@replit/codemirror-vim";
import { ex } from "codemirror-cockpit";
import { median, race, rounded } from "../measure.js";
import { sample } from "../sample.js";

export { sample };

function open(doc, extensions = []) {
  const frame = EditorView.theme({ "&": { height: "400px" } });
  return new EditorView({ doc, extensions: [extensions, history(), frame], parent: document.body });
}

/** The changes that `each(text, from, changes)` finds in the lines. */
function scan(doc, each) {
  const changes = [];
  let from = 0;
  for (const text of doc.iterLines()) {
    each(text, from, changes);
    from += text.length + 1;
  }
  return changes;
}

function replacing(word, insert, needed = word) {
  return (doc) =>
    scan(doc, (text, from, changes) => {
      if (!text.includes(needed)) return;
      for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
        changes.push({ from: from + at, to: from + at + word.length, insert });
      }
    });
}

const byHand = {
  "%s/foo/quux/g": replacing("foo", "quux"),
  "g/foo/s/bar/X/g": replacing("bar", "X", "foo"),
  "g/foo/d": (doc) =>
    scan(doc, (text, from, changes) => {
      if (text.includes("foo")) changes.push({ from, to: from + text.length + 1 });
    }),
  sort: (doc) => ({
    from: 0,
    to: doc.length - 1,
    insert: [...doc.iterLines(1, doc.lines)].sort().join("\n"),
  }),
};

async function runEx(view, command) {
  const { error } = await ex(view, command);
  if (error) throw new Error(`${command}: ${error.message}`);
}

function runByHand(view, command) {
  const changes = byHand[command](view.state.doc);
  view.dispatch({ changes, annotations: isolateHistory.of("full") });
}

function contender(doc, action, command, texts) {
  return () => {
    const view = open(doc);
    const finish = () => {
      texts?.add(view.state.doc.toString());
      view.destroy();
    };
    return { run: () => action(view, command), finish };
  };
}

/** The milliseconds of `command`, and of `baseline` written by hand. */
export async function against(command, baseline, lines) {
  const doc = sample(lines);
  const texts = new Set();
  const times = await race({
    hand: contender(doc, runByHand, baseline, command === baseline ? texts : null),
    ours: contender(doc, runEx, command, texts),
  });
  if (texts.size > 1) throw new Error(`${command} and the hand-written loop give different texts`);
  return times;
}

/** The milliseconds of `command`, and how much the live heap has grown when it dispatches. */
export async function cost(command, lines, rounds) {
  const doc = sample(lines);
  const { time } = await race({ time: contender(doc, runEx, command) }, rounds);
  const heap = () => (globalThis.gc(), performance.memory.usedJSHeapSize);
  const peaks = [];
  for (let round = 0; round < 2; round++) {
    let peak = 0;
    const listener = EditorView.updateListener.of(({ docChanged }) => {
      if (docChanged) peak = heap();
    });
    const view = open(doc, listener);
    const before = heap();
    await runEx(view, command);
    peaks.push(peak - before);
    view.destroy();
  }
  return { time, bytes: median(peaks) };
}

/** The milliseconds of one run of codemirror-vim, or how it went wrong. */
export function inCodemirrorVim(command, lines) {
  const doc = sample(lines);
  const view = open(doc, vim());
  const start = performance.now();
  try {
    Vim.handleEx(getCM(view), command);
  } catch (error) {
    return error.name;
  }
  const time = performance.now() - start;
  const theirs = view.state.doc;
  const ours = open(doc);
  void ex(ours, command);
  return theirs.eq(ours.state.doc) ? time : `${rounded(time)}, other text`;
}
