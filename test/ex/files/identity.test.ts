// A text is never written under the name of another.
import { history, redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { Compartment, EditorState } from "@codemirror/state";
import { builtinOptions, data, ex, exPanel, range } from "codemirror-cockpit";
import { expect, it } from "vitest";
import { makeView } from "../../support/editors";

const { file, reader, writer } = builtinOptions;

/** An editor of the file "a", whose name the host holds in `naming`. */
function open(disk, extensions = []) {
  const naming = new Compartment();
  const view = makeView({
    doc: disk.a,
    extensions: [
      [history(), exPanel(), naming.of(file.of("a")), extensions],
      reader.of((name, folder) => disk[folder + name]),
      writer.of((text, name, folder) => (disk[folder + name] = text)),
    ],
  });
  const rename = (name) => view.dispatch({ effects: naming.reconfigure(file.of(name)) });
  return { view, rename };
}

it.each([
  [["e b | w %"], {}],
  [["e b | w %.bak"], { "b.bak": "B\r\n" }],
  [["e b", "set all&", "w"], {}],
  [["cd x/ | e a", "cd y/ | e a", "undo", "w"], {}],
  [["cd x/", "e a", "undo", "w"], {}],
  [["cd x/", "e a", "undo", "redo", "s/X/Z/ | w"], { "x/a": "Z" }],
  [["cd x/", "e a", "cd y/", "file n", "w x | e a", "undo", "w"], { "y/n": "X", "y/x": "X" }],
  [["set bomb | x"], { a: "\ufeffA" }],
  [["e b | set ff=unix | x"], { b: "B\n" }],
  [["e b | set bomb | x"], { b: "\ufeffB\r\n" }],
])("%j changes only %j", async (lines, changed) => {
  const before = { a: "A", b: "B\r\n", "x/a": "X", "y/a": "Y" };
  const disk = { ...before };
  const { view } = open(disk);
  for (const line of lines) expect(await ex(view, line)).toMatchObject({ ok: true });
  expect(disk).toEqual({ ...before, ...changed });
});

it.each([["e!"], ["preserve", "s/A/x/", "recover"]])(
  "after %s the name still follows the host's default",
  async (...lines) => {
    const disk = { a: "A", b: "B" };
    const { view, rename } = open(disk);
    for (const line of lines) await ex(view, line);
    rename("c");
    range(view).all("c of the host");
    await ex(view, "w");
    expect(disk).toEqual({ a: "A", b: "B", c: "c of the host" });
  },
);

it.each([
  ["all", false],
  ["a header", [0, 4]],
])("a file is not opened where a filter protects %s", async (_, verdict) => {
  const { view } = open(
    { a: "HEAD\naaa", b: "other\nbbb" },
    EditorState.changeFilter.of(() => verdict),
  );
  expect((await ex(view, "e b")).error.code).toBe("read-only");
  expect([`${view.state.doc}`, data(view).file]).toEqual(["HEAD\naaa", "a"]);
});

it("undo brings back the name although the host's default has followed the new one", async () => {
  const { view, rename } = open({ a: "A", b: "B" });
  await ex(view, "e b");
  rename("b");
  undo(view);
  expect([`${view.state.doc}`, data(view).file]).toEqual(["A", "a"]);
});

it("undo stays in the directory that the host has moved the text to", async () => {
  const { view } = open({ a: "A", "x/a": "X", "y/b": "B" });
  await ex(view, "cd x/ | e a | cd z/");
  data(view).directory = "y/";
  await ex(view, "e b");
  undo(view);
  expect(data(view).directory).toBe("y/");
});

it("a filter may add to a file that is opened, in the one undo step", async () => {
  const finalBreak = EditorState.transactionFilter.of((transaction) => {
    const changes = { from: transaction.newDoc.length, insert: "\n" };
    return transaction.docChanged ? [transaction, { changes, sequential: true }] : transaction;
  });
  const { view } = open({ a: "A", b: "B" }, finalBreak);
  await ex(view, "s/A/x/");
  await ex(view, "e! b");
  expect([`${view.state.doc}`, undoDepth(view.state)]).toEqual(["B\n", 2]);
});

it("reading an unchanged file again leaves the history alone", async () => {
  const { view } = open({ a: "x\ny" });
  await ex(view, "e!\n1d");
  expect(undoDepth(view.state)).toBe(1);
  undo(view);
  await ex(view, "e");
  expect([undoDepth(view.state), redoDepth(view.state), redo(view)]).toEqual([0, 1, true]);
});

it("a text that is renamed during a save is not saved", async () => {
  const { view } = open({ a: "A" });
  let finish;
  data(view).writer = () => new Promise((resolve) => (finish = resolve));
  const saving = ex(view, "w");
  await ex(view, "file b");
  finish();
  await saving;
  expect(data(view).savestatus).toBe("dirty");
});

it.each([0, 1])("the end of a save says nothing of the next document (%d)", async (outcome) => {
  const { view } = open({ a: "A" });
  let settle;
  data(view).writer = () => new Promise((...both) => (settle = both[outcome]));
  const saving = ex(view, "w");
  view.setState(EditorState.create({ doc: "new", extensions: [exPanel(), file.of("a")] }));
  settle(new Error("offline"));
  await saving;
  expect(data(view).savestatus).toBe("clean");
});

it.each([
  ["moved to another directory is unsaved", (view) => (data(view).directory = "x/"), "dirty"],
  ["left behind by cd is saved", (view) => ex(view, "cd x/"), "clean"],
  ["opened from another directory is clean", (view) => ex(view, "cd x/ | e! a"), "clean"],
])("a text of the same name that during a save is %s", async (_, meanwhile, status) => {
  const { view } = open({ a: "A", "x/a": "X" });
  let finish;
  data(view).writer = () => new Promise((resolve) => (finish = resolve));
  const saving = ex(view, "w");
  await meanwhile(view);
  finish();
  await saving;
  expect(data(view).savestatus).toBe(status);
});

it("no name is made from % while the text has none", async () => {
  const view = makeView({ doc: "a" });
  expect([(await ex(view, "w %.bak")).error.code, data(view).file]).toEqual(["no-file-name", ""]);
  expect((await ex(view, "preserve | d | recover %")).ok).toBe(true);
});
