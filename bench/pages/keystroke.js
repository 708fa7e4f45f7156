import { history } from "@codemirror/commands";
import { markdown } from "@codemirror/lang-markdown";
import { forceParsing } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { cockpit, range } from "codemirror-cockpit";
import { median } from "../measure.js";

const section = "## Heading\n\nSome **bold** text, a [link](to) and more.\n\n- one\n- two\n\n";
const doc = section.repeat(500);

function mount(extension) {
  const view = new EditorView({
    doc,
    selection: { anchor: section.length + 17 },
    extensions: [
      history(),
      markdown(),
      extension,
      EditorView.theme({ ".cm-scroller": { height: "300px" } }),
    ],
    parent: document.querySelector("main"),
  });
  forceParsing(view, doc.length, 10_000);
  return view;
}

/** Milliseconds for one keystroke, its layout included, as the mean of a phrase. */
function type(view, typed) {
  const start = performance.now();
  for (const character of typed) {
    view.dispatch(view.state.replaceSelection(character), {
      userEvent: "input.type",
      scrollIntoView: true,
    });
    view.coordsAtPos(view.state.selection.main.head);
  }
  const time = (performance.now() - start) / typed.length;
  const { head } = view.state.selection.main;
  view.dispatch({ changes: { from: head - typed.length, to: head } });
  return time;
}

export async function keystroke(typed) {
  const views = [mount([]), mount(cockpit())];
  const ranges = Array.from({ length: 10_000 }, (_, n) =>
    range(views[1], [100 + n * 3, 103 + n * 3]),
  );
  const times = [[], []];
  for (let round = 0; round < 60; round++) {
    for (const index of round % 2 ? [0, 1] : [1, 0]) {
      views[index].focus();
      // The toolbar catches up meanwhile, as it does between a person's keys.
      await new Promise((resolve) => setTimeout(resolve, 120));
      times[index].push(type(views[index], typed));
    }
  }
  if (ranges.some((each, n) => each.text() !== doc.slice(100 + n * 3, 103 + n * 3))) {
    throw new Error("A range lost its text");
  }
  for (const view of views) view.destroy();
  return { baseline: median(times[0]), "cockpit() and 10,000 ranges": median(times[1]) };
}
