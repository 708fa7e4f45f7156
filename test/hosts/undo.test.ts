// Undo and redo on every route, with a history that is the host's.
import { history, redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { markdown } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, runScopeHandlers } from "@codemirror/view";
import { basicSetup } from "codemirror";
import {
  batch,
  cockpit,
  createTextRange,
  data,
  ex,
  exHooks,
  headless,
  range,
  toggleMarkup,
  undoHistory,
} from "codemirror-cockpit";
import { describe, expect, it, vi } from "vitest";
import { yCollab, yUndoManagerKeymap } from "y-codemirror.next";
import * as Y from "yjs";
import { makeView } from "../support/editors";

const textOf = (editor) => `${editor.state.doc}`;
const button = (view, name) => view.dom.querySelector(`[name=${name}]`);
const isEnabled = (view, name) => !button(view, name).matches(":disabled, [aria-disabled=true]");
const type = (view, from, insert) =>
  view.dispatch({ changes: { from, insert }, userEvent: "input.type" });

/** The recipe of docs/hosts.md. */
const throughFacet = (manager) =>
  undoHistory.of({
    undo: () => manager.undo(),
    redo: () => manager.redo(),
    undoDepth: () => manager.undoStack.length,
    redoDepth: () => manager.redoStack.length,
    endStep: () => manager.stopCapturing(),
    continueStep: () => (manager.lastChange = Infinity),
  });
const throughKeymap = () => keymap.of(yUndoManagerKeymap);

function underYjs(tell, { doc = "", captureTimeout = 1e9, extensions = [] } = {}) {
  const shared = new Y.Doc().getText();
  shared.insert(0, doc);
  const manager = new Y.UndoManager(shared, { captureTimeout });
  const collaboration = yCollab(shared, null, { undoManager: manager });
  const view = makeView({
    doc,
    extensions: [cockpit(), tell(manager), basicSetup, collaboration, extensions],
  });
  const collaboratorTypes = (at, text) =>
    shared.doc.transact(() => shared.insert(at, text), "network");
  const undoAll = () => {
    const texts = [];
    while (manager.undo()) texts.push(textOf(view));
    return texts;
  };
  return { view, manager, collaboratorTypes, undoAll };
}

function press(view, direction) {
  const shiftKey = direction === "redo";
  const init = { key: shiftKey ? "Z" : "z", keyCode: 90, ctrlKey: true, shiftKey };
  runScopeHandlers(view, new KeyboardEvent("keydown", init), "editor");
}

const routes = [
  ["the key", press],
  ["the button", (view, direction) => button(view, direction).click()],
  ["ex", (view, direction) => ex(view, direction)],
  ["a range", (view, direction) => range(view)[direction]()],
  ["execCommand", (view, direction) => createTextRange(view).execCommand(direction)],
];

describe.each([
  ["undoHistory", throughFacet],
  ["its keymap", throughKeymap],
])("under Yjs with %s", (_, tell) => {
  it.each(routes)("%s undoes and redoes the user's own edit", async (_, move) => {
    const { view, collaboratorTypes } = underYjs(tell);
    expect([isEnabled(view, "undo"), isEnabled(view, "redo")]).toEqual([false, false]);
    type(view, 0, "mine");
    await collaboratorTypes(0, "theirs ");
    await move(view, "undo");
    expect([textOf(view), isEnabled(view, "redo")]).toEqual(["theirs ", true]);
    expect(createTextRange(view).queryCommandEnabled("Redo")).toBe(true);
    await move(view, "undo");
    expect(textOf(view)).toBe("theirs ");
    await move(view, "redo");
    expect(textOf(view)).toBe("theirs mine");
  });

  it("says that there was nothing to undo", () => {
    const { view, collaboratorTypes } = underYjs(tell);
    collaboratorTypes(0, "theirs");
    expect(createTextRange(view).execCommand("Undo")).toBe(false);
  });

  it("refuses in a batch, and in a read-only editor", () => {
    const { view } = underYjs(tell);
    type(view, 0, "mine");
    expect(() => batch(view, () => range(view).undo())).toThrow("part of a batch");
    data(view).readonly = true;
    expect([createTextRange(view).execCommand("Undo"), textOf(view)]).toEqual([false, "mine"]);
  });

  it("puts ex's cursor on the line that it changed back", async () => {
    const { view } = underYjs(tell, { doc: "a\nb\nc" });
    await ex(view, "2s/b/x/ | 1");
    expect((await ex(view, "undo | p")).output).toEqual(["b"]);
  });
});

describe("under Yjs with undoHistory", () => {
  it("the buttons follow the manager, whoever drives it", async () => {
    const { view, manager, collaboratorTypes } = underYjs(throughFacet);
    const after = async (action) => {
      await action();
      return ["undo", "redo"].filter((name) => isEnabled(view, name));
    };
    expect(await after(() => collaboratorTypes(0, "theirs"))).toEqual([]);
    expect(await after(() => type(view, 0, "a"))).toEqual(["undo"]);
    expect(await after(() => manager.undo())).toEqual(["redo"]);
    expect(await after(() => manager.redo())).toEqual(["undo"]);
    expect(await after(() => manager.undo())).toEqual(["redo"]);
    expect(await after(() => type(view, 0, "b"))).toEqual(["undo"]);
  });

  it("the browser's own Undo goes to the manager", () => {
    const { view, collaboratorTypes } = underYjs(throughFacet);
    type(view, 0, "mine");
    collaboratorTypes(0, "theirs");
    const init = { inputType: "historyUndo", bubbles: true, cancelable: true };
    view.contentDOM.dispatchEvent(new InputEvent("beforeinput", init));
    expect(textOf(view)).toBe("theirs");
  });

  it.each([
    ["an ex call", (view) => ex(view, "%s/b/x/")],
    ["one that waits", (view) => ex(view, "s/b/x/ | w f | s/c/y/")],
    ["one whose hook types", (view) => ex(view, "normal x\nnormal y")],
    ["a range's edit", (view) => range(view, [2, 3]).text("x")],
    ["a batch", (view) => batch(view, () => [2, 4].map((at) => range(view, at).text("x")))],
    ["a markup command", toggleMarkup("quote")],
  ])("%s is a step of its own", async (_, edit) => {
    const hooks = exHooks.of({ normal: (view, keys) => type(view, 2, keys) });
    const { view, undoAll } = underYjs(throughFacet, {
      doc: "abc",
      extensions: [markdown(), hooks],
    });
    data(view).writer = async () => {};
    type(view, 0, "1");
    await edit(view);
    const edited = textOf(view);
    for (const text of "23") type(view, 0, text);
    expect(undoAll()).toEqual([edited, "1abc", "abc"]);
  });

  it.each([
    ["nothing", () => {}, ["abc"]],
    ["a collaborator's edit", ({ collaboratorTypes }) => collaboratorTypes(0, "-"), ["-abc"]],
    ["typing", ({ view }) => type(view, 0, "-"), ["-axc", "axc", "abc"]],
    [
      "a host's edit",
      ({ view }) => view.dispatch({ changes: { from: 0, to: 1 } }),
      ["xc", "axc", "abc"],
    ],
    ["an undo", ({ manager }) => manager.undo(), ["abc"]],
  ])("a call with %s during its wait undoes rightly", async (_, meanwhile, texts) => {
    const host = underYjs(throughFacet, { doc: "bc", captureTimeout: 0 });
    type(host.view, 0, "a");
    data(host.view).writer = async () => meanwhile(await host);
    await ex(host.view, "s/b/x/ | w f | s/c/y/");
    expect(host.undoAll().slice(0, -1)).toEqual(texts);
  });

  it("a call that edits nothing does not split the typing", async () => {
    const { view, undoAll } = underYjs(throughFacet);
    type(view, 0, "a");
    await ex(view, "p");
    type(view, 1, "b");
    expect(undoAll()).toEqual([""]);
  });
});

describe("undoHistory", () => {
  const standard = { undo, redo, undoDepth, redoDepth };

  it("serves a headless editor", async () => {
    const spy = vi.fn(undo);
    const extensions = [history(), undoHistory.of({ ...standard, undo: spy })];
    const editor = headless({ doc: "a", extensions });
    await ex(editor, "s/a/b/ | undo");
    expect([textOf(editor), spy.mock.calls.length]).toEqual(["a", 1]);
  });

  it("names a function that is missing", () => {
    const extensions = undoHistory.of({ undo, redo });
    expect(() => EditorState.create({ extensions })).toThrow('needs a function "undoDepth"');
  });

  it("logs what the host throws, and reports no success", () => {
    const errors = [];
    const fail = () => {
      throw new Error("No luck");
    };
    const view = makeView({
      extensions: [
        undoHistory.of({ ...standard, undo: fail, undoDepth: () => 1 }),
        EditorView.exceptionSink.of(({ message }) => errors.push(message)),
      ],
    });
    expect([createTextRange(view).execCommand("Undo"), errors]).toEqual([false, ["No luck"]]);
  });
});

it("a host's Mod-y is not taken for redo", () => {
  const run = vi.fn(() => true);
  const view = makeView({ extensions: [history(), keymap.of([{ key: "Mod-y", run }])] });
  type(view, 0, "a");
  expect([range(view).undo().redo().all(), run.mock.calls.length]).toEqual(["a", 0]);
});
