import { history } from "@codemirror/commands";
import { RegExpCursor } from "@codemirror/search";
import { Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { batch, range } from "codemirror-cockpit";
import { race } from "../measure.js";

const lines = Array.from({ length: 100_000 }, (_, n) =>
  `${n % 3 ? "bar" : "foo"} line ${n} of the text, with filler words`.padEnd(49, "."),
);
const doc = Text.of(lines);

function mount() {
  const extensions = [history(), EditorView.theme({ "&": { height: "400px" } })];
  return new EditorView({ doc, extensions, parent: document.querySelector("main") });
}

/** A contender whose `prepare` gives the timed work, and whose result `check` must accept. */
function contender(prepare, check) {
  return () => {
    const view = mount();
    const work = prepare(view);
    let result;
    return {
      run: () => (result = work()),
      finish() {
        if (!check(view, result)) throw new Error(`Wrong result from ${prepare}`);
        view.destroy();
      },
    };
  };
}

export function batchEdits() {
  const starts = lines.map((_, n) => n * 50);
  const edited = Text.of(lines.map((line) => `quux${line.slice(3)}`));
  const check = (view) => view.state.doc.eq(edited);
  const byHand = (view) => () =>
    view.dispatch({ changes: starts.map((from) => ({ from, to: from + 3, insert: "quux" })) });
  const madeBefore = (view) => {
    const ranges = starts.map((from) => range(view, [from, from + 3]));
    return () => batch(view, () => ranges.forEach((each) => each.text("quux")));
  };
  const madeInside = (view) => () =>
    batch(view, () =>
      starts.forEach((from, n) => range(view, [from + n, from + n + 3]).text("quux")),
    );
  return race({
    baseline: contender(byHand, check),
    "ranges made beforehand": contender(madeBefore, check),
    "ranges made in the batch": contender(madeInside, check),
  });
}

export function stepping() {
  const check = (_, count) => count === Math.ceil(lines.length / 3);
  const cursor = (view) => () => {
    let count = 0;
    for (const found = new RegExpCursor(view.state.doc, "fo+"); !found.next().done;) count++;
    return count;
  };
  const find = (start, backward) => (view) => {
    const found = range(view, start);
    return () => {
      let count = 0;
      while (found.find(/fo+/, { backward, wrap: false })) count++;
      return count;
    };
  };
  const matches = (view) => {
    const whole = range(view);
    return () => {
      let count = 0;
      for (const found = whole.matches(/fo+/); !found.next().done;) count++;
      return count;
    };
  };
  return race(
    {
      baseline: contender(cursor, check),
      "find forward": contender(find("start", false), check),
      "find backward": contender(find("end", true), check),
      matches: contender(matches, check),
    },
    15,
  );
}
