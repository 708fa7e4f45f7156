import { autocompletion, completionStatus } from "@codemirror/autocomplete";
import { history, historyField, redo, undo, undoDepth } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { indentOnInput } from "@codemirror/language";
import { Annotation, Compartment, EditorState, StateEffect, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { cockpit, data, ex, exHooks, headless, range } from "codemirror-cockpit";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { openUndoStep, undoSteps } from "../../src/core/undo-step";
import { editorKinds, makeView } from "../support/editors";

const doc = "1\na\n3\nc";
const twoEdits = "2s/a/b/ | w f | 4s/c/d/";
const edited = "1\nb\n3\nd";

const textOf = (editor) => `${editor.state.doc}`;
const send = (editor, spec) => editor.dispatch(editor.state.update(spec));
const type = (editor, from, insert) =>
  send(editor, { changes: { from, insert }, userEvent: "input.type" });
const unrecorded = Transaction.addToHistory.of(false);

/** The text after each undo, until there is none left. */
function undoAll(editor) {
  const texts = [];
  while (undo(editor)) texts.push(textOf(editor));
  return texts;
}

/** Runs `twoEdits`, with `meanwhile` happening during its save. */
async function editAroundSave(editor, meanwhile = () => {}) {
  data(editor).writer = async () => meanwhile(await editor);
  expect((await ex(editor, twoEdits)).error).toBeUndefined();
}

afterEach(() => vi.useRealTimers());

describe.each(editorKinds)("a call that dispatches twice, on a %s editor", (_, make) => {
  const open = (config) => make({ doc, extensions: history(config) });

  it("labels both edits input.ex, at their real time", async () => {
    const editor = open();
    const dispatch = vi.spyOn(editor, "dispatch");
    const start = Date.now();
    await editAroundSave(editor);
    const edits = dispatch.mock.calls.flat().filter(({ docChanged }) => docChanged);
    expect(edits.map((edit) => edit.annotation(Transaction.userEvent))).toEqual([
      "input.ex",
      "input.ex",
    ]);
    for (const edit of edits) expect(edit.annotation(Transaction.time)).toBeGreaterThan(start - 1);
  });

  it.each([
    ["the default history", {}],
    ["one that never joins", { newGroupDelay: 0, joinToEvent: () => false }],
    ["one that always joins", { newGroupDelay: 1e9, joinToEvent: () => true }],
  ])("is one step in %s, which groups typing as before", async (_, config) => {
    const typeThrice = (editor) => [0, 1, 5].forEach((from) => type(editor, from, "x"));
    const plain = open(config);
    typeThrice(plain);
    const stepsOfTyping = undoDepth(plain.state);
    const editor = open(config);
    typeThrice(editor);
    await editAroundSave(editor);
    typeThrice(editor);
    expect(undoDepth(editor.state)).toBe(2 * stepsOfTyping + 1);
  });

  it.each([
    ["a selection change", (editor) => send(editor, { selection: { anchor: 1 } })],
    ["an hour", () => vi.setSystemTime(Date.now() + 3_600_000)],
    ["an option being set", (editor) => (data(editor).wrap = true)],
  ])("is one step across %s", async (_, meanwhile) => {
    const editor = open();
    await editAroundSave(editor, meanwhile);
    expect(undoAll(editor)).toEqual([doc]);
    redo(editor);
    expect(textOf(editor)).toBe(edited);
  });

  it("is one step across a collaborator's edit, which stays", async () => {
    const editor = open();
    await editAroundSave(editor, () =>
      send(editor, { changes: { from: 0, insert: "far " }, annotations: unrecorded }),
    );
    expect(undoAll(editor)).toEqual([`far ${doc}`]);
  });

  it("does not join earlier typing when a collaborator wipes out its first edit", async () => {
    const editor = open();
    type(editor, 0, "x");
    data(editor).writer = async () =>
      send(await editor, { changes: { from: 2, to: 7 }, annotations: unrecorded });
    await ex(editor, "2s/$/!/ | w f | $s/c/d/");
    expect(undoAll(editor)).toEqual(["x1\nc", "1\nc"]);
  });

  it("leaves typing during the wait a step apart", async () => {
    const editor = open();
    await editAroundSave(editor, () => type(editor, 3, "x"));
    expect(undoAll(editor)).toEqual(["1\nbx\n3\nc", "1\nb\n3\nc", doc]);
  });

  it("keeps a hook's lone typed edit apart from the typing around it", async () => {
    const hooks = exHooks.of({ normal: (editor) => type(editor, 1, "h") });
    const editor = make({ extensions: [history(), hooks] });
    type(editor, 0, "a");
    await ex(editor, "normal h");
    type(editor, 2, "b");
    expect(undoAll(editor)).toEqual(["ah", "a", ""]);
  });

  it("undoes all of itself with its own :undo", async () => {
    const editor = open();
    data(editor).writer = () => {};
    await ex(editor, `${twoEdits} | undo`);
    expect(textOf(editor)).toBe(doc);
  });

  it("brings back the marks of both edits", async () => {
    const editor = open();
    data(editor).writer = () => {};
    await ex(editor, "2ka | 4kc");
    await ex(editor, "2d | w f | $d");
    undo(editor);
    expect((await ex(editor, "'ap | 'cp")).output).toEqual(["a", "c"]);
  });

  it("turns no history on", async () => {
    const editor = make({ doc });
    await editAroundSave(editor);
    expect(editor.state.field(historyField, false)).toBeUndefined();
  });

  it("keeps a history that is deeper than the default", async () => {
    const editor = open({ minDepth: 500 });
    for (let count = 0; count < 200; count++) range(editor, "end").text("x");
    await editAroundSave(editor);
    expect(undoDepth(editor.state)).toBe(201);
  });
});

describe("after edits were joined, the host can still", () => {
  const empty = EditorState.create({ extensions: history() }).field(historyField);
  const slot = new Compartment();

  it("turn the history off, and on afresh", async () => {
    const editor = headless({ doc, extensions: slot.of(history()) });
    await editAroundSave(editor);
    send(editor, { effects: slot.reconfigure([]) });
    expect(editor.state.field(historyField, false)).toBeUndefined();
    send(editor, { effects: slot.reconfigure(history()) });
    expect(undoAll(editor)).toEqual([]);
  });

  it("empty it with an init of its own, time and again", async () => {
    const editor = headless({ doc, extensions: [history(), slot.of([])] });
    for (let round = 0; round < 3; round++) {
      range(editor).all(doc);
      await editAroundSave(editor);
      send(editor, { effects: slot.reconfigure(historyField.init(() => empty)) });
      expect(undoDepth(editor.state)).toBe(0);
    }
  });

  it("empty it during the wait", async () => {
    const editor = headless({ doc, extensions: slot.of(history()) });
    await editAroundSave(editor, () => {
      for (const content of [[], history()]) send(editor, { effects: slot.reconfigure(content) });
    });
    expect(undoAll(editor)).toEqual(["1\nb\n3\nc"]);
  });

  it("reconfigure an editor whose history came from JSON", async () => {
    const fields = { history: historyField };
    const saved = headless({ doc: doc.slice(1), extensions: history() });
    type(saved, 0, "1");
    const config = { extensions: [history(), slot.of([])] };
    const editor = headless(EditorState.fromJSON(saved.state.toJSON(fields), config, fields));
    await editAroundSave(editor);
    send(editor, { effects: slot.reconfigure(EditorState.tabSize.of(3)) });
    expect(undoDepth(editor.state)).toBe(2);
    send(editor, { effects: StateEffect.reconfigure.of(history()) });
    expect(undoAll(editor)).toEqual([doc, doc.slice(1)]);
    send(editor, { effects: StateEffect.reconfigure.of([]) });
    expect(editor.state.field(historyField, false)).toBeUndefined();
  });
});

describe("steps", () => {
  const open = () => headless({ extensions: [history(), undoSteps] });

  it("that never edit do not split typing, and dispatch nothing", () => {
    const editor = open();
    type(editor, 0, "a");
    const { state } = editor;
    const step = openUndoStep(editor);
    expect(step.run(() => 7)).toBe(7);
    step.close();
    expect(editor.state).toBe(state);
    type(editor, 1, "b");
    expect(undoAll(editor)).toEqual([""]);
  });

  it("nest, also when the inner one goes on later", () => {
    const editor = open();
    const outer = openUndoStep(editor);
    const inner = outer.run(() => (type(editor, 0, "a"), openUndoStep(editor)));
    inner.run(() => type(editor, 0, "b"));
    inner.close();
    outer.run(() => type(editor, 0, "c"));
    outer.close();
    expect(undoAll(editor)).toEqual([""]);
  });

  it.each(["wrap edit", "edit wrap", "wrap wrap", "wrap wrap edit wrap"])(
    "join edits that are effects alone: %s",
    (order) => {
      const view = makeView({ doc: "abcdef", extensions: [history(), undoSteps] });
      const marks = () => view.dom.querySelectorAll("mark").length;
      openUndoStep(view).run(() => {
        order.split(" ").forEach((kind, at) => {
          if (kind === "wrap") range(view, [at, at + 1]).wrap({ tagName: "mark" });
          else range(view, "end").text("!");
        });
      });
      const done = [textOf(view), marks()];
      expect([undoAll(view), marks()]).toEqual([["abcdef"], 0]);
      redo(view);
      expect([textOf(view), marks()]).toEqual(done);
    },
  );

  it("stay whole when the history trims itself at an edit that also reconfigures", () => {
    const editor = headless({ extensions: [history({ minDepth: 1 }), undoSteps] });
    for (let round = 0; round < 45; round++) {
      const before = textOf(editor);
      openUndoStep(editor).run(() => {
        type(editor, 0, "a");
        const effects = StateEffect.appendConfig.of([]);
        send(editor, { changes: { from: 0, insert: "b" }, effects, userEvent: "input" });
      });
      undo(editor);
      expect(textOf(editor)).toBe(before);
      range(editor, 0).text("-");
    }
  });

  it("join what was done before an action threw", () => {
    const editor = open();
    const action = () => {
      for (const text of "ab") range(editor, 0).text(text);
      throw new Error("No luck");
    };
    expect(() => openUndoStep(editor).run(action)).toThrow("No luck");
    expect(undoAll(editor)).toEqual([""]);
  });

  it("take in what a listener dispatches in answer", () => {
    const answer = EditorView.updateListener.of(({ view, state, docChanged }) => {
      if (docChanged && state.doc.length % 2) type(view, 0, "!");
    });
    const view = makeView({ extensions: [answer, history(), undoSteps] });
    openUndoStep(view).run(() => [..."ab"].forEach((text) => range(view, "end").text(text)));
    expect([textOf(view), undoAll(view)]).toEqual(["!!ab", [""]]);
  });

  it("that take turns make an event of each unbroken stretch of edits", () => {
    const move = fc.record({ by: fc.nat(2), at: fc.nat(), selects: fc.boolean() });
    const property = fc.property(fc.array(move, { maxLength: 12 }), (moves) => {
      const editor = open();
      const steps = [openUndoStep(editor), openUndoStep(editor)];
      const expected = [];
      moves.forEach(({ by, at, selects }, index) => {
        const from = at % (editor.state.doc.length + 1);
        if (selects) send(editor, { selection: { anchor: from } });
        if (!steps[by] || by !== moves[index - 1]?.by) expected.unshift(textOf(editor));
        const changes = { from, insert: `${index}` };
        if (steps[by]) steps[by].run(() => send(editor, { changes }));
        else send(editor, { changes, userEvent: "input.paste" });
      });
      expect(undoAll(editor)).toEqual(expected);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("among other extensions", () => {
  /** CodeMirror's split-view example: the history is in the main pane. */
  function splitView(text, extensions) {
    const mirrored = Annotation.define();
    const panes = [history(), []].map((own, index) =>
      makeView({
        doc: text,
        extensions: [own, extensions, cockpit()],
        dispatch(transaction, view) {
          view.update([transaction]);
          if (transaction.changes.empty || transaction.annotation(mirrored)) return;
          panes[1 - index].dispatch({
            changes: transaction.changes,
            annotations: mirrored.of(true),
            userEvent: transaction.annotation(Transaction.userEvent),
          });
        },
      }),
    );
    return panes;
  }

  it.each([0, 1])("a call from pane %d of two is one step, and they agree", async (index) => {
    const before = "{\na\n3\n    c";
    const panes = splitView(before, [javascript(), indentOnInput()]);
    for (const pane of panes) pane.dispatch({ selection: { anchor: before.length } });
    data(panes[index]).writer = async () => {};
    await ex(panes[index], "2s/a/b/ | w f | 4s/c/}/");
    expect(panes.map(textOf)).toEqual(["{\nb\n3\n    }", "{\nb\n3\n    }"]);
    undo(panes[0]);
    expect(panes.map(textOf)).toEqual([before, before]);
  });

  it("autocompletion does not start", async () => {
    const completion = autocompletion({ override: [() => null] });
    const view = makeView({ doc, selection: { anchor: 7 }, extensions: [history(), completion] });
    data(view).writer = () => {};
    const done = ex(view, twoEdits);
    expect([textOf(view), completionStatus(view.state)]).toEqual([edited, null]);
    await done;
  });
});
