import { history, isolateHistory, redo, undo, undoDepth } from "@codemirror/commands";
import { EditorState, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { batch, documentTree, headless, range } from "codemirror-cockpit";
import { expect, test } from "vitest";
import { makeView } from "../../support/editors";
import { draw, drawn, randomEditor, randomSource, thrown } from "../../support/trees";

const send = (editor, spec) => editor.dispatch(editor.state.update(spec));
const remote = Transaction.addToHistory.of(false);

test.each([
  [{ from: 2, insert: "x" }, "a<b>bxc</b>d<br></br>e"],
  [{ from: 1, insert: "x" }, "ax<b>bc</b>d<br></br>e"],
  [{ from: 3, insert: "x" }, "a<b>bc</b>xd<br></br>e"],
  [{ from: 1, to: 3, insert: "x" }, "a<b>x</b>d<br></br>e"],
  [{ from: 0, to: 2 }, "<b>c</b>d<br></br>e"],
  [{ from: 1, to: 3 }, "ad<br></br>e"],
  [{ from: 3, to: 4 }, "a<b>bc</b><br></br>e"],
  [{ from: 2, to: 5 }, "a<b>b</b>"],
])("marks follow %j, and undo and redo bring them back", (changes, expected) => {
  const { editor, show } = drawn("a<b>bc</b>d<br>e");
  const before = show();
  send(editor, { changes });
  expect(show()).toBe(expected);
  undo(editor);
  expect(show()).toBe(before);
  redo(editor);
  expect(show()).toBe(expected);
});

test("undoing and redoing any edits goes back through the same trees", { tags: "extended" }, () => {
  for (let seed = 1; seed <= 300; seed++) {
    const random = randomSource(seed);
    const editor = randomEditor(random);
    const root = documentTree(editor);
    const pictures = new Map([[undoDepth(editor.state), draw(root)]]);
    const [first] = pictures.keys();
    for (let step = 0; step < 8; step++) {
      const from = random(editor.state.doc.length + 1);
      const to = Math.min(editor.state.doc.length, from + random(4));
      // Some of these join the edit before them in the history, as typing does.
      const annotations = step && random(2) ? [] : isolateHistory.of("before");
      send(editor, {
        changes: { from, to, insert: random.pick(["", "", "z", "\n"]) },
        annotations,
      });
      pictures.set(undoDepth(editor.state), draw(root));
    }
    const last = draw(root);
    while (undoDepth(editor.state) > first && undo(editor)) {
      expect(draw(root), `seed ${seed}`).toBe(pictures.get(undoDepth(editor.state)));
    }
    while (redo(editor));
    expect(draw(root), `seed ${seed}`).toBe(last);
  }
});

test.each([0, 4, 5, 8])("undo restores a mark after a collaborator typed at %i", (at) => {
  const { editor, root } = drawn("one <b>a long word</b> two");
  send(editor, { changes: { from: 4, to: 15 } });
  send(editor, { changes: { from: at, insert: "!!" }, annotations: remote });
  undo(editor);
  expect(draw(root)).toContain("<b>a long word</b>");
});

test("marks that are added one by one stay packed, as each chunk costs every update a step", () => {
  const editor = headless({ doc: "a ".repeat(1000) });
  for (const match of range(editor).matches("a")) match.wrap({ tagName: "b" });
  const [marks] = editor.state.facet(EditorView.decorations);
  expect(draw(documentTree(editor).firstChild)).toBe("<b>a</b> ".repeat(1000));
  expect(marks.chunk.length).toBeLessThan(140);
});

test("wrapping in a batch is part of its one undo step, or of nothing", () => {
  const editor = headless({ doc: "ab", extensions: history() });
  const line = documentTree(editor).firstChild;
  const edit = () => {
    range(editor, [0, 1]).wrap({ tagName: "b" });
    range(editor, 0).text("x");
    range(editor, [2, 3]).wrap({ tagName: "i" });
    expect(draw(line)).toBe("x<b>a</b><i>b</i>");
  };
  expect(thrown(() => batch(editor, () => [edit(), JSON.parse("")]))).toBe("SyntaxError");
  expect(draw(line)).toBe("ab");
  batch(editor, edit);
  expect(draw(line)).toBe("x<b>a</b><i>b</i>");
  undo(editor);
  expect([draw(line), undoDepth(editor.state)]).toEqual(["ab", 0]);
});

test("they are drawn as the tree has them", () => {
  const html = '<i><b title="t">a</b></i><b><i>b</i></b>';
  const { editor } = drawn(html, makeView);
  expect(editor.contentDOM.firstChild.innerHTML).toBe(html);
  const widgets = drawn("a<img><br><wbr>b", makeView).editor.contentDOM;
  const drawnWidgets = widgets.querySelectorAll("img:not(.cm-widgetBuffer), br, wbr");
  expect([...drawnWidgets].map((node) => node.localName)).toEqual(["img", "br", "wbr"]);
});

test("a bad element or a read-only editor is refused", () => {
  const view = makeView({ doc: "a" });
  for (const element of [
    null,
    "b",
    {},
    { tagName: "a b" },
    { tagName: "b", attributes: { "x>": "" } },
  ]) {
    expect(thrown(() => range(view).wrap(element))).toBe("TypeError");
  }
  const locked = headless({ doc: "a", extensions: EditorState.readOnly.of(true) });
  expect(thrown(() => range(locked).wrap({ tagName: "b" }))).toBe("NoModificationAllowedError");
});

test("a new mark goes inside one on the same text, whatever marks have gone before", () => {
  const editor = headless({ doc: "abc" });
  for (const tagName of ["s", "u"]) range(editor, [0, 1]).wrap({ tagName });
  range(editor, [2, 3]).wrap({ tagName: "b" });
  range(editor, [0, 1]).text("");
  range(editor, [1, 2]).wrap({ tagName: "i" });
  expect(draw(documentTree(editor).firstChild)).toBe("b<b><i>c</i></b>");
});
