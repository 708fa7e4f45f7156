// What the document tree and the classic ranges cost, on short and long texts.
import { markdown } from "@codemirror/lang-markdown";
import { ensureSyntaxTree } from "@codemirror/language";
import { Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { createRange, documentTree, range, ViewRange } from "codemirror-cockpit";
import { race } from "../measure.js";

const calls = 20_000;

function open(lines, kind = "lines") {
  const paragraphs = kind === "syntax";
  const line = (_, index) => (paragraphs && index % 2 ? "" : `line ${index} with *some* more text`);
  const doc = Text.of(Array.from({ length: lines }, line));
  const extensions = paragraphs ? markdown() : [];
  const view = new EditorView({ doc, extensions, parent: document.querySelector("main") });
  range(view, [5, 50]).wrap({ tagName: "b" });
  ensureSyntaxTree(view.state, doc.length, 60_000);
  return view;
}

/** Each gives the call to time. It gets the index of a line, one of a hundred spread over the text. */
const operations = {
  "making a range": (view) => () => createRange(view),
  "setting a boundary"(view) {
    const docRange = createRange(view);
    const root = documentTree(view);
    return (index) => docRange.setEnd(root.childNodes[index].firstChild, 2);
  },
  "reading childNodes[n]": (view) => (index) => documentTree(view).childNodes[index],
  "first step forward": (view) => () =>
    ViewRange.in(documentTree(view)).getWalker().next().value.item,
  "first step backward": (view) => () =>
    ViewRange.in(documentTree(view)).getWalker({ direction: "backward" }).next().value.item,
};

/** Microseconds a call, for each operation and each number of lines. */
export async function perCall(sizes) {
  const views = sizes.map((lines) => open(lines));
  const results = {};
  for (const [name, prepare] of Object.entries(operations)) {
    const contenders = views.map((view) => () => {
      const call = prepare(view);
      const stride = view.state.doc.lines / 100;
      const run = () => {
        for (let count = 0; count < calls; count++) call((count % 100) * stride);
      };
      return { run };
    });
    results[name] = Object.values(await race(contenders, 5)).map((time) => (time * 1000) / calls);
  }
  for (const view of views) view.destroy();
  return results;
}

async function settledHeap() {
  for (let round = 0; round < 2; round++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    globalThis.gc();
  }
  return performance.memory.usedJSHeapSize;
}

/** The milliseconds of a whole walk that reads each item, and the bytes that it leaves in use. */
export async function wholeWalk(lines, kind) {
  const view = open(lines, kind);
  const root = documentTree(view, kind);
  const walk = () => {
    for (const { item } of ViewRange.in(root).getWalker()) item.is("element");
  };
  const before = await settledHeap();
  const { time } = await race({ time: () => ({ run: walk }) }, 3);
  const kept = (await settledHeap()) - before;
  view.destroy();
  return { time, kept };
}
