import { history } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightWhitespace, lineNumbers } from "@codemirror/view";
import { batch, builtinOptions, createOption, data, ex, headless, range } from "codemirror-cockpit";
import { expect, test } from "vitest";
import { makeView } from "../support/editors";

test.each([
  ["tabsize", EditorState.tabSize.of(2), 4, 2],
  ["shiftwidth", indentUnit.of("   "), 2, 3],
  ["shiftwidth", [indentUnit.of("\t"), EditorState.tabSize.of(8)], 2, 8],
  ["expandtab", indentUnit.of("\t"), true, false],
  ["readonly", EditorState.readOnly.of(true), false, true],
  ["wrap", EditorView.lineWrapping, false, true],
  ["number", lineNumbers(), false, true],
  ["list", highlightWhitespace(), false, true],
  ["spellcheck", EditorView.contentAttributes.of({ spellcheck: "true" }), false, true],
  ["fileformat", EditorState.lineSeparator.of("\r\n"), "unix", "dos"],
])("%s reads the host's configuration until it is set", (name, extensions, bare, hosted) => {
  expect(data(headless())[name]).toBe(bare);
  const store = data(headless({ extensions }));
  expect(store[name]).toBe(hosted);
  store[name] = bare;
  expect(store[name]).toBe(bare);
  delete store[name];
  expect(store[name]).toBe(hosted);
});

test.each([
  ["    ", { sw: 3 }, "   "],
  ["    ", { et: false }, "\t"],
  ["    ", { et: false, sw: 8 }, "\t\t"],
  ["    ", { et: true }, "    "],
  ["\t", { sw: 4 }, "\t"],
  ["\t", { ts: 6, et: true }, "      "],
  ["  ", { sw: 0, tabstop: 5 }, "     "],
])("over the host's indent unit %j, %j gives %j", (host, values, unit) => {
  for (const run of [(_, act) => act(), batch]) {
    const editor = headless({ extensions: indentUnit.of(host) });
    run(editor, () => Object.assign(data(editor), values));
    expect(editor.state.facet(indentUnit)).toBe(unit);
  }
});

test("tabsize and readonly win over the host's, also as an editor's default", () => {
  const { tabsize, readonly } = builtinOptions;
  const host = [EditorState.tabSize.of(2), EditorState.readOnly.of(false)];
  const state = EditorState.create({ extensions: [host, tabsize.of(8), readonly.of(true)] });
  expect([state.tabSize, state.readOnly]).toEqual([8, true]);
});

test.each([0, -1, 1.5, Infinity])("tabsize refuses %d", (value) => {
  expect(() => builtinOptions.tabsize.set(value)).toThrow("whole number");
});

test("savestatus is dirty after an edit, and clean again at the saved text", () => {
  const whole = range(headless({ doc: "a", extensions: history() }));
  const heard = [];
  whole.listen("data-savestatus", ({ detail }) => heard.push(detail));
  expect(whole.data.savestatus).toBe("clean");
  whole.text("b").text("c").undo().undo();
  expect(heard).toEqual(["dirty", "clean"]);
  whole.text("d").data.savestatus = "failed";
  expect(whole.undo().data.savestatus).toBe("dirty");
});

test("a host's own fixed option keeps users from lifting its readOnly", async () => {
  const fixed = createOption("readonly", { value: true, writable: false });
  const editor = headless({ extensions: [EditorState.readOnly.of(true), fixed] });
  for (const line of ["set noreadonly", "set noro"])
    expect((await ex(editor, line)).ok).toBe(false);
  expect(editor.state.readOnly).toBe(true);
});

test("a lock on a built-in option holds against its own effect", () => {
  const lock = createOption("wrap", { value: false, writable: false });
  const editor = headless({ extensions: [lock, builtinOptions.wrap] });
  const heard = [];
  range(editor).listen("data-wrap", ({ detail }) => heard.push(detail));
  editor.dispatch(editor.state.update({ effects: builtinOptions.wrap.set(true) }));
  expect([data(editor).wrap, heard]).toEqual([false, [false]]);
});

test("list keeps its marks on the blanks after an edit outside the viewport", () => {
  const view = makeView({ doc: "ab cd\n".repeat(5000) });
  data(view).list = true;
  view.dispatch({ effects: EditorView.scrollIntoView(view.state.doc.length) });
  view.dispatch({ changes: { from: 0, insert: "x" } });
  const marks = view.contentDOM.querySelectorAll(".cm-highlightSpace");
  expect(view.viewport.from).toBeGreaterThan(0);
  expect(new Set(Array.from(marks, (mark) => mark.textContent))).toEqual(new Set([" "]));
});
