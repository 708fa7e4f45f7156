import { history, undo, undoDepth } from "@codemirror/commands";
import { EditorState, Transaction } from "@codemirror/state";
import { batch, data, documentTree, headless, range } from "codemirror-cockpit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { afterDispatch } from "../../src/core/editor";
import { editorKinds, marked, show } from "../support/editors";

const recorder = (log) => afterDispatch.of((_, transactions) => log.push(...transactions));

test("a batch gives the text of its edits one by one, and one undo restores it", () => {
  const edits = fc.array(fc.tuple(fc.nat(30), fc.nat(30), fc.constantFrom("", "x", "y\nz")), {
    maxLength: 70,
    size: "max",
  });
  const property = fc.property(edits, (list) => {
    const doc = "The quick\nbrown fox\njumps";
    const [single, batched] = [headless({ doc }), headless({ doc, extensions: history() })];
    const run = (editor) => list.forEach(([a, b, text]) => range(editor, [a, b]).text(text));
    run(single);
    batch(batched, () => run(batched));
    expect(batched.state.doc.toString()).toBe(single.state.doc.toString());
    expect(undoDepth(batched.state)).toBeLessThanOrEqual(1);
    undo(batched);
    expect(batched.state.doc.toString()).toBe(doc);
  });
  fc.assert(property, { numRuns: 300 });
});

describe.each(editorKinds)("%s", (_, make) => {
  test("one transaction goes out, with edits, selection, options and a user event", () => {
    const log = [];
    const editor = make({ doc: "a b c", extensions: recorder(log) });
    const result = batch(editor, () => {
      range(editor, [4, 5]).text("CC").select();
      batch(editor, () => range(editor, [0, 1]).text("AAA"));
      data(editor).tabsize = 3;
      expect([range(editor).text(), range(editor).selection()]).toEqual(["AAA b CC", "CC"]);
      expect([data(editor).tabsize, editor.state.doc.toString()]).toEqual([3, "a b c"]);
      return 7;
    });
    expect([result, show(editor.state), editor.state.tabSize]).toEqual([7, "AAA b «CC»", 3]);
    expect(log.map((each) => each.annotation(Transaction.userEvent))).toEqual(["input"]);
  });

  test("the changes are as small as the edits", () => {
    const editor = make(marked("aa‸bb c‸c dd"));
    const parts = [range(editor, [0, 2]), range(editor, [2, 4]), range(editor, [8, 10])];
    batch(editor, () => parts.forEach((part) => part.text("XXX")));
    expect(show(editor.state)).toBe("XXX‸XXX c‸c XXX");
  });

  test("effects with positions follow the edits after them", () => {
    const editor = make({ doc: "x x x x x" });
    batch(editor, () => {
      const found = [...range(editor).matches("x")];
      for (const index of [3, 0, 4, 2, 1]) found[index].text(`<${index}>`).wrap({ tagName: "b" });
    });
    const children = [...documentTree(editor).firstChild.childNodes];
    const marks = children.filter((node) => node.is("attributeElement"));
    expect(marks.map((node) => node.textContent)).toEqual(["<0>", "<1>", "<2>", "<3>", "<4>"]);
  });

  test("nothing goes out if it throws, and ranges go back", () => {
    const log = [];
    const editor = make({ doc: "one two", extensions: recorder(log) });
    const word = range(editor, [4, 7]);
    let made;
    log.length = 0;
    const failing = () => {
      word.text("");
      range(editor, 0).text("zero ");
      made = range(editor, [5, 8]).select();
      data(editor).wrap = true;
      throw new Error("stop");
    };
    expect(() => batch(editor, failing)).toThrow("stop");
    expect(log).toHaveLength(0);
    expect([word.text(), made.text(), data(editor).wrap]).toEqual(["two", "one", false]);
  });

  test("it is an undo step apart from the typing around it", () => {
    const editor = make({ extensions: history() });
    const type = (insert) =>
      editor.dispatch(
        editor.state.update({
          changes: { from: editor.state.doc.length, insert },
          userEvent: "input.type",
        }),
      );
    type("a");
    range(editor, "end").text("b");
    type("c");
    expect(undoDepth(editor.state)).toBe(3);
  });

  test("undo cannot be part of it", () => {
    const editor = make({ doc: "a", extensions: history() });
    const whole = range(editor).text("b");
    expect(() => batch(editor, () => whole.undo())).toThrow(/part of a batch/);
    expect(whole.text()).toBe("b");
  });

  test("an edit dispatched past it is kept", () => {
    const editor = make({ doc: "one two" });
    const [one, two] = [range(editor, [0, 3]), range(editor, [4, 7])];
    batch(editor, () => {
      two.text("2").select();
      editor.dispatch(editor.state.update({ changes: { from: 0, insert: "zero " } }));
    });
    expect([show(editor.state), one.text(), two.text()]).toEqual(["zero one «2»", "one", "2"]);
  });

  test.each(["", "longer"])("when a filter drops the edit to %j, ranges stay", (text) => {
    const editor = make({ doc: "one two", extensions: EditorState.changeFilter.of(() => false) });
    const two = range(editor, [4, 7]);
    const one = range(editor, [0, 3]).text(text);
    expect([one.text(), two.text(), one.all()]).toEqual(["one", "two", "one two"]);
  });

  test("when a filter drops part of a batch, ranges show the rest", () => {
    const editor = make({ doc: "one two", extensions: EditorState.changeFilter.of(() => [0, 3]) });
    const [one, two] = [range(editor, [0, 3]), range(editor, [4, 7])];
    batch(editor, () => [one.text(""), two.text("twenty")]);
    expect([one.text(), two.text()]).toEqual(["one", "twenty"]);
  });

  test("when a filter alters an insertion, the range covers what went in", () => {
    const filter = EditorState.transactionFilter.of((transaction) =>
      transaction.docChanged ? { changes: { from: 1, insert: "<altered>" } } : transaction,
    );
    const editor = make({ doc: "ab", extensions: filter });
    expect(range(editor, 1).text("x").text()).toBe("<altered>");
  });
});
