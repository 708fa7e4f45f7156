import { history, undo, undoDepth } from "@codemirror/commands";
import { EditorState, Transaction } from "@codemirror/state";
import { batch, builtinOptions, data, documentTree, headless, range } from "codemirror-cockpit";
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

function attempt(editor, fn, throws) {
  const run = () =>
    batch(editor, () => {
      fn();
      if (throws) throw new Error("stop");
    });
  if (throws) expect(run).toThrow("stop");
  else run();
}

test("after any nested batches that throw, all is as if they had not run", () => {
  const step = fc.tuple(fc.constantFrom("text", "bounds", "live", "clone"), fc.nat(9), fc.nat(9));
  const { steps } = fc.letrec((tie) => ({
    steps: fc.array(fc.oneof({ maxDepth: 3 }, step, step, tie("inner")), { maxLength: 6 }),
    inner: fc.record({ steps: tie("steps"), throws: fc.boolean() }),
  }));
  const play = (list, batched) => {
    const editor = headless({ doc: "0123456789" });
    const ranges = [0, 3, 6].map((from) => range(editor, [from, from + 3]));
    const made = [];
    const run = (each) => {
      if (each.steps && !batched) return each.throws || each.steps.forEach(run);
      if (each.steps) return attempt(editor, () => each.steps.forEach(run), each.throws);
      const [method, a, b] = each;
      const argument = { text: "xyz".slice(b % 4), bounds: [a, b], live: b > 3 }[method];
      return made.push(ranges[a % 3][method](argument));
    };
    run({ steps: list });
    range(editor, 0).text("_");
    expect(made.every(({ to }) => to <= editor.state.doc.length)).toBe(true);
    return [editor.state.doc.toString(), ranges.map((each) => each.bounds())];
  };
  const property = fc.property(steps, (list) => {
    expect(play(list, true)).toEqual(play(list, false));
  });
  fc.assert(property, { numRuns: 500 });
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

  test("if it throws, ranges that it froze or thawed go back too", () => {
    const editor = make({ doc: "one two" });
    const [frozen, live] = [range(editor, [0, 3]).live(false), range(editor, [4, 7])];
    const failing = () => {
      live.live(false).bounds("end");
      range(editor, 0).text("zero ");
      frozen.live(true).bounds("end");
      throw new Error("stop");
    };
    expect(() => batch(editor, failing)).toThrow("stop");
    range(editor, 0).text("_");
    expect([frozen.text(), live.text()]).toEqual(["_on", "two"]);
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

  test("it sees a selection and options that are dispatched past it", () => {
    const editor = make({ doc: "one two", extensions: builtinOptions.wrap });
    batch(editor, () => {
      range(editor, [0, 3]).text("1").data.tabsize = 3;
      range(editor).selection();
      const effects = builtinOptions.wrap.set(true);
      editor.dispatch(editor.state.update({ selection: { anchor: 4, head: 7 }, effects }));
      const { wrap, tabsize } = data(editor);
      expect([range(editor).selection(), wrap, tabsize]).toEqual(["two", true, 3]);
    });
    expect(show(editor.state)).toBe("1 «two»");
  });

  test("reading the selection does not make its transaction set one", () => {
    const log = [];
    const editor = make({ doc: "one", extensions: recorder(log) });
    batch(editor, () => range(editor).text("1").selection());
    expect(log.map((each) => each.selection)).toEqual([undefined]);
  });

  test("when a filter adds an edit, a range keeps its place inside the new text", () => {
    const filter = EditorState.transactionFilter.of((transaction) =>
      transaction.docChanged
        ? [transaction, { changes: { from: 0, insert: ">>" }, sequential: true }]
        : transaction,
    );
    const cursor = range(make({ doc: "ab", extensions: filter }), 1).sendkeys("[{mark}]");
    expect([cursor.all(), cursor.bounds()]).toEqual([">>a[]b", [4, 4]]);
  });

  test("ranges are tracked although a filter drops every transaction", () => {
    const editor = make({ doc: "abc", extensions: EditorState.transactionFilter.of(() => []) });
    const middle = range(editor, [1, 2]);
    const changes = [0, 3].map((from) => ({ from, insert: "_" }));
    editor.dispatch(editor.state.update({ changes, filter: false }));
    expect(middle.text()).toBe("b");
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
