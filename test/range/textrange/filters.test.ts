// `execCommand` and `pasteHTML` under a host's filters.
import { history, undo } from "@codemirror/commands";
import { markdown } from "@codemirror/lang-markdown";
import { Annotation, EditorState, StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { batch, createTextRange, range } from "codemirror-cockpit";
import { describe, expect, test } from "vitest";
import { editorKinds, makeView } from "../../support/editors";

const bold = (textRange) => textRange.execCommand("Bold");
const paste = (textRange) => textRange.pasteHTML("<i>x</i>");
const insert = (textRange) => textRange.execCommand("InsertText", false, "x");
const remove = (textRange) => textRange.execCommand("Delete");
const indent = (textRange) => textRange.execCommand("Indent");

const protect = (from, to) => EditorState.changeFilter.of(() => [from, to]);
const shout = EditorState.transactionFilter.of((transaction) => {
  const changes = { from: transaction.newDoc.length, insert: "!" };
  return transaction.docChanged ? [transaction, { changes, sequential: true }] : transaction;
});

function setUp(make, extensions) {
  const editor = make({ doc: "one two three", extensions: [markdown(), history(), extensions] });
  const textRange = createTextRange(editor);
  textRange.findText("two");
  return { editor, textRange };
}

describe.each(editorKinds)("%s", (_, make) => {
  describe.each([
    ["alone", (_editor, action) => action()],
    ["in a batch", batch],
  ])("%s", (_, within) => {
    test.each([
      [bold, "one **two** three!", "two"],
      [paste, "one *x* three!", "*x*"],
      [insert, "one x three!", ""],
      [remove, "one  three!", ""],
      [indent, "  one two three!", "two"],
    ])("a transaction filter sees %s once", (action, after, covered) => {
      let seen = 0;
      const count = EditorState.transactionFilter.of((transaction) => {
        if (transaction.docChanged) seen++;
        return transaction;
      });
      const { editor, textRange } = setUp(make, [shout, count, protect(10, 11)]);
      expect(within(editor, () => action(textRange))).toBe(true);
      expect([`${editor.state.doc}`, textRange.text, seen]).toEqual([after, covered, 1]);
      expect(editor.state.selection.main.empty).toBe(true);
      undo(editor);
      expect(`${editor.state.doc}`).toBe("one two three");
    });

    test.each([
      [bold, [0, 5], false, "one two three"],
      [bold, [6, 13], false, "one two three"],
      [bold, [0, 13], false, "one two three"],
      [bold, [4, 7], true, "one **two** three"],
      [paste, [0, 5], false, "one two three"],
      [paste, [6, 13], false, "one two three"],
      [paste, [0, 4], true, "one *x* three"],
      [insert, [0, 5], false, "one two three"],
      [remove, [0, 5], true, "one t three"],
      [remove, [0, 13], false, "one two three"],
    ])("%s with %j protected gives %j and %j", (action, [from, to], result, after) => {
      const { editor, textRange } = setUp(make, protect(from, to));
      expect(within(editor, () => action(textRange))).toBe(result);
      expect(`${editor.state.doc}`).toBe(after);
      if (!result) expect(textRange.text).toBe("two");
    });
  });

  test("a list goes on the lines that are free, as it does from the toolbar", () => {
    const editor = make({ doc: "one\ntwo\nthree", extensions: [markdown(), protect(3, 6)] });
    expect(createTextRange(editor).execCommand("InsertUnorderedList")).toBe(true);
    expect(`${editor.state.doc}`).toBe("- one\ntwo\n- three");
  });

  test("a refusal leaves the rest of a batch, which is still filtered", () => {
    const { editor, textRange } = setUp(make, protect(0, 5));
    batch(editor, () => {
      range(editor, "end").text(".");
      bold(textRange);
      textRange.findText("three");
      bold(textRange);
      range(editor, 1).text("lost");
    });
    expect(`${editor.state.doc}`).toBe("one two **three**.");
  });

  test("a change filter sees the edit once, with the range as the selection", () => {
    const seen = [];
    const watch = EditorState.changeFilter.of(({ docChanged, startState, newSelection }) => {
      if (docChanged) seen.push([startState.selection.main.from, newSelection.main.from]);
      return true;
    });
    const { textRange } = setUp(make, watch);
    textRange.queryCommandEnabled("InsertText");
    bold(textRange);
    expect(seen).toEqual([[4, 6]]);
  });

  test("a transaction filter may rewrite a paste, but not drop one marker of a pair", () => {
    const rewrite = (changes) =>
      EditorState.transactionFilter.of((each) => (each.docChanged ? { changes } : each));
    const pasted = setUp(make, rewrite({ from: 4, to: 7, insert: "X" })).textRange;
    expect([paste(pasted), pasted.text]).toEqual([true, "X"]);
    const { editor, textRange } = setUp(make, rewrite({ from: 4, insert: "**" }));
    expect([bold(textRange), `${editor.state.doc}`]).toEqual([false, "one two three"]);
  });
});

test("what filters and extenders add is dispatched as for any transaction", () => {
  const effect = StateEffect.define();
  const author = Annotation.define();
  const dispatched = [];
  const { editor, textRange } = setUp(makeView, [
    EditorState.transactionFilter.of((transaction) => [
      transaction,
      { effects: effect.of("filter"), annotations: author.of("Ada") },
    ]),
    EditorState.transactionExtender.of(() => ({ effects: effect.of("extender") })),
    EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (docChanged) dispatched.push(...transactions);
    }),
  ]);
  bold(textRange);
  editor.dispatch({ changes: { from: 0, insert: "x" }, userEvent: "input.markup" });
  const [ours, plain] = dispatched.map((each) => [
    each.effects.filter((one) => one.is(effect)).map(({ value }) => value),
    each.annotation(author),
    each.isUserEvent("input.markup"),
  ]);
  expect(ours).toEqual(plain);
  expect(ours[0]).toContain("filter");
});
