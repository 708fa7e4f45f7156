import { history, redo, undo } from "@codemirror/commands";
import { EditorState, StateEffect } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import { batch, headless, range } from "codemirror-cockpit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { editorKinds, makeView } from "../support/editors";

/** The eager model: where one replacement of `a` to `b` by `length` characters leaves a range. */
function moved([from, to], a, b, length) {
  const shift = length - (b - a);
  let start = from >= b ? from + shift : Math.min(from, a);
  let end = to <= a ? to : Math.max(to, b) + shift;
  if (from === to) start = end = Math.min(start, end);
  return [start, end];
}

/** An editor that is neither a view nor from `headless`. */
function homemade(config) {
  const editor = {
    state: EditorState.create(config),
    dispatch: (transaction) => (editor.state = transaction.state),
  };
  return editor;
}

const place = fc.nat(40);
const insert = fc.constantFrom("", "", "X", "YY", "Z\nZ");
const edit = fc.record({ kind: fc.constant("edit"), index: place, insert });
const create = fc.record({ kind: fc.constant("create"), a: place, b: place });
const read = fc.record({ kind: fc.constant("read"), index: place });
const { nested } = fc.letrec((tie) => ({
  nested: fc.record({
    kind: fc.constant("batch"),
    fails: fc.boolean(),
    steps: fc.array(
      fc.oneof({ depthSize: "small", maxDepth: 2 }, edit, edit, create, read, tie("nested")),
      { maxLength: 8 },
    ),
  }),
}));
const typing = fc.record({ kind: fc.constant("type"), a: place, b: fc.nat(3), insert });
const travel = fc.record({ kind: fc.constantFrom("undo", "redo") });
const script = fc.array(fc.oneof(edit, create, read, nested, typing, typing, travel), {
  maxLength: 60,
  size: "max",
});

describe.each([...editorKinds, ["homemade editor", homemade]])("%s", (_, make) => {
  test("ranges and text agree with an eager model", () => {
    const property = fc.property(script, (steps) => {
      let text = "0123456789\nabcdefghij";
      const editor = make({ doc: text, extensions: history() });
      let ranges = [range(editor)];
      let model = [[0, text.length]];
      const change = (a, b, inserted) => {
        text = text.slice(0, a) + inserted + text.slice(b);
        model = model.map((bounds) => moved(bounds, a, b, inserted.length));
      };
      const dispatch = (transaction) => {
        transaction.changes.iterChanges((fromA, toA, fromB, _, inserted) => {
          change(fromB, fromB + toA - fromA, inserted.toString());
        }, true);
        editor.dispatch(transaction);
      };
      const run = ({ kind, index = 0, a, b, insert, steps, fails }) => {
        const at = index % ranges.length;
        const from = a % (text.length + 1);
        if (kind === "create") {
          const bounds = [from, b % (text.length + 1)].sort((x, y) => x - y);
          ranges = [...ranges, range(editor, bounds)];
          model = [...model, bounds];
        } else if (kind === "read") {
          expect([ranges[at].bounds(), ranges[at].all()]).toEqual([model[at], text]);
        } else if (kind === "edit") {
          const [start, end] = model[at];
          if (text.slice(start, end) !== insert) change(start, end, insert);
          model = model.with(at, [start, start + insert.length]);
          ranges[at].text(insert);
        } else if (kind === "type") {
          const changes = { from, to: Math.min(from + b, text.length), insert };
          dispatch(editor.state.update({ changes }));
        } else if (kind === "batch") {
          const saved = [text, ranges, model];
          const body = () => {
            steps.forEach(run);
            if (fails) throw new Error("on purpose");
          };
          if (!fails) return batch(editor, body);
          expect(() => batch(editor, body)).toThrow("on purpose");
          [text, ranges, model] = saved;
        } else {
          (kind === "undo" ? undo : redo)({ state: editor.state, dispatch });
        }
      };
      steps.forEach(run);
      expect(editor.state.doc.toString()).toBe(text);
      expect(ranges.map((each) => each.bounds())).toEqual(model);
      editor.destroy?.();
    });
    fc.assert(property, { numRuns: make === makeView ? 40 : 300 });
  });

  test.each([
    ["an insertion at the start stays outside", { from: 2, insert: "XX" }, [4, 7]],
    ["an insertion at the end stays outside", { from: 5, insert: "XX" }, [2, 5]],
    ["an insertion inside grows it", { from: 3, insert: "XX" }, [2, 7]],
    ["a replacement of all of it stays inside", { from: 2, to: 5, insert: "X" }, [2, 3]],
    ["a replacement across its start stays inside", { from: 1, to: 3, insert: "XXX" }, [1, 6]],
    ["a replacement across its end stays inside", { from: 4, to: 6, insert: "XXX" }, [2, 7]],
    ["a replacement that only touches stays outside", { from: 0, to: 2, insert: "X" }, [1, 4]],
    ["a deletion around it collapses it", { from: 1, to: 6 }, [1, 1]],
  ])("%s", (_, changes, expected) => {
    const editor = make({ doc: "01234567" });
    const tracked = range(editor, [2, 5]);
    editor.dispatch(editor.state.update({ changes }));
    expect(tracked.bounds()).toEqual(expected);
  });

  test("a transaction that is never dispatched moves nothing", () => {
    const editor = make({ doc: "abcdef" });
    const tracked = range(editor, [2, 4]);
    const unsent = editor.state.update({ changes: { from: 0, insert: "XXX" } });
    expect(unsent.state.update({ changes: { from: 0, insert: "Y" } }).state.doc.length).toBe(10);
    expect(tracked.bounds()).toEqual([2, 4]);
    editor.dispatch(editor.state.update({ changes: { from: 0, to: 1 } }));
    expect(tracked.text()).toBe("cd");
  });

  test("ranges survive a full reconfigure", () => {
    const editor = make({ doc: "aaaa" });
    const tracked = range(editor, [1, 3]);
    editor.dispatch(editor.state.update({ effects: StateEffect.reconfigure.of([]) }));
    editor.dispatch(editor.state.update({ changes: { from: 0, insert: "aa" } }));
    expect(tracked.bounds()).toEqual([3, 5]);
  });

  test("a range first made in a batch is tracked after it", () => {
    const editor = make({ doc: "aaaa" });
    const tracked = batch(editor, () => range(editor, [1, 3]));
    editor.dispatch(editor.state.update({ changes: { from: 0, insert: "aa" } }));
    expect(tracked.bounds()).toEqual([3, 5]);
  });
});

test("after setState a range stays inside the text, and is tracked again", () => {
  const view = makeView({ doc: "one two three" });
  const [kept, lost] = [range(view, [0, 3]), range(view, [8, 13])];
  view.setState(EditorState.create({ doc: "one" }));
  expect([kept.bounds(), lost.bounds()]).toEqual([
    [0, 3],
    [3, 3],
  ]);
  view.dispatch({ changes: { from: 0, insert: "one" } });
  expect(kept.bounds()).toEqual([3, 6]);
});

test("ranges can be made and read during a view update", async () => {
  const seen = [];
  const plugin = ViewPlugin.define((view) => {
    const tracked = range(view, [1, 2]);
    return { update: ({ docChanged }) => docChanged && seen.push(tracked.bounds()) };
  });
  const view = makeView({ doc: "aaa", extensions: plugin });
  await Promise.resolve();
  view.dispatch({ changes: { from: 0, insert: "a" } });
  expect(seen).toEqual([[2, 3]]);
});

test("a listener sees the ranges of a batch where they end up", () => {
  const seen = [];
  const listener = EditorView.updateListener.of((u) => u.docChanged && seen.push(last.text()));
  const view = makeView({ doc: "a b", extensions: listener });
  const last = range(view, [2, 3]);
  batch(view, () => [range(view, [0, 1]).text("xxx"), last.text("yy")]);
  expect(seen).toEqual(["yy"]);
});

test("two editors that start from one state track apart", () => {
  const first = headless({ doc: "abc" });
  const inFirst = range(first, [1, 2]);
  const second = headless(first.state);
  const inSecond = range(second, [1, 2]);
  range(first, 0).text("12");
  expect([inFirst.bounds(), inSecond.bounds()]).toEqual([
    [3, 4],
    [1, 2],
  ]);
});

test("headless refuses a transaction from another state, and range what is no editor", () => {
  const editor = headless({ doc: "a" });
  expect(() => editor.dispatch(EditorState.create().update())).toThrow(/current state/);
  expect(() => range(editor.state)).toThrow(/Expected an editor/);
});
