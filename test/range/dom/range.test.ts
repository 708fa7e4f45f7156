import { history, undo, undoDepth } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { EditorState, Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { batch, createRange, DocRange, documentTree, headless, range } from "codemirror-cockpit";
import { describe, expect, test, vi } from "vitest";
import { editorKinds, makeView } from "../../support/editors";
import { descendants, draw, drawn, thrown } from "../../support/trees";

const element = (html) => new DOMParser().parseFromString(html, "text/html").body.firstChild;
const change = (editor, changes) => editor.dispatch(editor.state.update({ changes }));

test("the constants are on the class and on each range", () => {
  const names =
    "START_TO_START START_TO_END END_TO_END END_TO_START NODE_BEFORE NODE_AFTER NODE_BEFORE_AND_AFTER NODE_INSIDE";
  for (const holder of [DocRange, createRange(headless())]) {
    expect(names.split(" ").map((name) => holder[name])).toEqual([0, 1, 2, 3, 0, 1, 2, 3]);
  }
});

test("a line's break belongs to its end tag", () => {
  const editor = headless({ doc: "a\nb" });
  const docRange = createRange(editor);
  const texts = documentTree(editor).childNodes.flatMap((line) =>
    ["selectNode", "selectNodeContents"].map((select) => (docRange[select](line), `${docRange}`)),
  );
  expect(texts).toEqual(["a\n", "a", "b", "b"]);
});

test.each([
  ["<b>a</b>{b}", "NODE_BEFORE"],
  ["<b>a{a</b>b}", "NODE_BEFORE"],
  ["{a<b>b}b</b>", "NODE_AFTER"],
  ["<b>[a]</b>", "NODE_BEFORE_AND_AFTER"],
  ["[<b>a</b>]", "NODE_INSIDE"],
])("compareNode on %s is %s", (source, name) => {
  const { root, docRange } = drawn(source);
  expect(docRange.compareNode(descendants(root).find((node) => node.name === "b"))).toBe(
    DocRange[name],
  );
});

describe.each(editorKinds)("edits, %s", (_, make) => {
  test.each([
    ["a{bc}d", "deleteContents", undefined, "a{}d"],
    ["<b>a{b</b>c}d", "deleteContents", undefined, "<b>a</b>[]d"],
    [
      "a<img></img>[<wbr></wbr>]<img></img>",
      "deleteContents",
      undefined,
      "a<img></img>[]<img></img>",
    ],
    ["<line>a{b</line><line>c}d</line>", "deleteContents", undefined, "<line>a{}d</line>"],
    ["[<line>a</line>]<line>b</line>", "extractContents", undefined, "[]<line>b</line>"],
    ["a{}b", "insertNode", "x", "a{x}b"],
    ["a{b}", "insertNode", Text.of(["x"]), "a{xb}"],
    ["<line>a{}b</line>", "insertNode", "x\r\ny", "<line>a{x</line><line>y}b</line>"],
    ["<b>a[]</b>b", "insertNode", "x", "<b>a{x]</b>b"],
    ["<b>a</b>[]b", "insertNode", element("<i>x<u>y</u></i>"), "<b>a</b>[<i>x<u>y</u></i>]b"],
    ["a{}b", "insertNode", { tagName: "img" }, "a{<img></img>]b"],
    ["a{b}c", "surroundContents", element("<i>dropped</i>"), "a[<i>b</i>]c"],
    ["[<b>a</b>]", "surroundContents", { tagName: "i" }, "[<i><b>a</b></i>]"],
    ["<b>[a]</b>", "surroundContents", { tagName: "i" }, "<b>[<i>a</i>]</b>"],
    ["a{}b", "surroundContents", { tagName: "i" }, "a[<i></i>]b"],
    [
      "[<line>a</line><line>b</line>]",
      "surroundContents",
      { tagName: "i" },
      "[<line><i>a</i></line><line><i>b</i></line>]",
    ],
  ])("%s: %s", (source, method, argument, expected) => {
    const { editor, docRange, show } = drawn(source, make);
    const [before, depth] = [show(), undoDepth(editor.state)];
    docRange[method](argument);
    expect(show(docRange)).toBe(expected);
    expect(undoDepth(editor.state)).toBe(depth + 1);
    undo(editor);
    expect(show()).toBe(before);
  });
});

test("an edit is one transaction with a user event, and surrounding changes no text", () => {
  const seen = [];
  const listener = EditorView.updateListener.of((update) => seen.push(...update.transactions));
  const view = makeView({ doc: "abc", extensions: listener });
  const docRange = createRange(view);
  docRange.selectNodeContents(documentTree(view).firstChild);
  seen.length = 0;
  docRange.surroundContents(element("<b></b>"));
  docRange.insertNode(element("<i>x</i>"));
  docRange.deleteContents();
  docRange.deleteContents();
  const summary = seen.map((each) => [
    each.docChanged,
    each.isUserEvent("input"),
    each.isUserEvent("delete"),
  ]);
  expect(summary).toEqual([
    [false, true, false],
    [true, true, false],
    [true, false, true],
  ]);
});

describe("fragments", () => {
  test("carry marks and widgets, also to another editor, and can be inserted again", () => {
    const { docRange, show } = drawn("<line><b>a{b</b><wbr></wbr></line><line><i>c}d</i></line>");
    const fragment = docRange.extractContents();
    expect([fragment.textContent, draw(fragment)]).toEqual([
      "b\nc",
      "<line><b>b</b><wbr></wbr></line><line><i>c</i></line>",
    ]);
    expect(show()).toBe("<line><b>a</b><i>d</i></line>");
    const target = drawn("<line>x{}y</line>");
    target.docRange.insertNode(fragment);
    target.docRange.insertNode(fragment.lastChild.firstChild);
    expect(target.show()).toBe("<line>x<i>c</i><b>b</b><wbr></wbr></line><line><i>c</i>y</line>");
  });

  test("of the syntax tree carry the marks too", () => {
    const editor = headless({ doc: "a();b();", extensions: javascript() });
    range(editor, [0, 4]).wrap({ tagName: "b" });
    const docRange = createRange(editor, "syntax");
    const root = documentTree(editor, "syntax");
    docRange.selectNode(root.firstChild);
    const fragment = docRange.extractContents();
    docRange.setStartAfter(root.lastChild);
    docRange.insertNode(fragment);
    expect(fragment.firstChild.nodeName).toBe("ExpressionStatement");
    expect(draw(documentTree(editor))).toBe("<line>b();<b>a();</b></line>");
  });

  test("of the syntax tree stay inside a mark that holds them", () => {
    const editor = headless({ doc: "a();b();c();", extensions: javascript() });
    range(editor).wrap({ tagName: "b" });
    const docRange = createRange(editor, "syntax");
    docRange.selectNode(documentTree(editor, "syntax").childNodes[1]);
    docRange.insertNode(docRange.cloneContents());
    expect(draw(documentTree(editor))).toBe("<line><b>a();b();b();c();</b></line>");
  });

  test("move a widget's own element, and copy one that is still there", () => {
    const view = makeView({ doc: "ab" });
    const button = element("<button></button>");
    const docRange = createRange(view);
    docRange.insertNode(button);
    const fragment = docRange.extractContents();
    docRange.setStartAfter(documentTree(view).lastChild);
    docRange.insertNode(fragment);
    docRange.insertNode(fragment);
    expect([...view.contentDOM.querySelectorAll("button")].map((each) => each === button)).toEqual([
      false,
      true,
    ]);
  });

  test.each([
    ["a <b>b<i>c</i></b> &lt;", "a <b>b<i>c</i></b> <"],
    ["<p>a</p><div>b<br>c</div>", "a\nb\nc"],
    ["a<script>b</script><style>c</style><img src=x><iframe>d</iframe><!-- e -->", "a"],
    [
      "<form><input name=childNodes><input name=attributes>a</form><svg><a>b</a></svg>",
      "a\n<a>b</a>",
    ],
    ["", ""],
  ])("createContextualFragment(%j)", (html, expected) => {
    expect(draw(createRange(headless()).createContextualFragment(html))).toBe(expected);
  });

  test("createContextualFragment keeps only harmless attributes", () => {
    const html = '<a href="x" onclick="y" style="z" id="i" class="c" title="t">a</a>';
    const link = createRange(headless()).createContextualFragment(html).firstChild;
    expect([link.attributes, link.getAttribute("href")]).toEqual([
      { class: "c", title: "t" },
      null,
    ]);
  });
});

describe("it is live", () => {
  test.each([
    ["a{bc}d", { from: 0, insert: "x" }, "xa{bc}d"],
    [
      "a{bc}d",
      [
        { from: 1, insert: "x" },
        { from: 3, insert: "y" },
      ],
      "ax{bc}yd",
    ],
    ["a{bc}d", { from: 0, to: 4 }, "[]"],
    ["a[<b>b</b>]c", { from: 0, insert: "x" }, "xa[<b>b</b>]c"],
    ["a<b>{b}</b>c", { from: 0, insert: "x" }, "xa<b>{b}</b>c"],
    ["<b>a{</b><i>}b</i>", { from: 0, insert: "x" }, "x<b>a{</b><i>}b</i>"],
    ["a<wbr></wbr>[<wbr></wbr>]b", { from: 0, to: 1 }, "<wbr></wbr>[<wbr></wbr>]b"],
    [
      "<line>a</line>[<line>b</line>]",
      { from: 0, insert: "\n" },
      "<line></line><line>a</line>[<line>b</line>]",
    ],
  ])("%s after %j", (source, changes, expected) => {
    const { editor, docRange, show } = drawn(source);
    change(editor, changes);
    expect(show(docRange)).toBe(expected);
  });

  test("on the syntax tree", () => {
    const editor = headless({ doc: "function f() { g(1); }", extensions: javascript() });
    const docRange = createRange(editor, "syntax");
    docRange.selectNode(
      descendants(documentTree(editor, "syntax")).find(
        (node) => node.name === "ExpressionStatement",
      ),
    );
    change(editor, { from: 14, insert: " h();" });
    expect([`${docRange}`, docRange.startContainer.name, docRange.startOffset]).toEqual([
      "g(1);",
      "Block",
      4,
    ]);
  });

  test("in a batch, and back where it was if that throws", () => {
    const { editor, docRange, show } = drawn("a{b}c");
    const attempt = () =>
      batch(editor, () => {
        docRange.surroundContents({ tagName: "b" });
        docRange.insertNode("x");
        expect(show()).toBe("ax<b>b</b>c");
        throw new URIError();
      });
    expect(thrown(attempt)).toBe("URIError");
    expect(show(docRange)).toBe("a{b}c");
  });

  test("when a change filter drops its edit", () => {
    const editor = headless({ doc: "abc", extensions: EditorState.changeFilter.of(() => false) });
    range(editor, [0, 3]).wrap({ tagName: "b" });
    const docRange = createRange(editor);
    docRange.selectNodeContents(documentTree(editor).firstChild);
    docRange.deleteContents();
    docRange.insertNode(element("<i>x</i>"));
    expect(draw(documentTree(editor), docRange)).toBe("<line>[<b>abc</b>]</line>");
  });
});

describe("a refusal changes nothing", () => {
  const foreign = () => documentTree(headless({ doc: "abc" })).firstChild;
  test.each([
    ["IndexSizeError", (r, root) => r.setEnd(root, 2)],
    ["InvalidNodeTypeError", (r, root) => r.selectNode(root)],
    ["InvalidNodeTypeError", (r) => r.surroundContents(r.cloneContents())],
    ["NotSupportedError", (r) => r.compareBoundaryPoints(4, r)],
    ["NotSupportedError", (r) => r.getClientRects()],
    ["HierarchyRequestError", (r, root) => r.insertNode(root.firstChild)],
    ["HierarchyRequestError", (r) => r.surroundContents(document.createTextNode("x"))],
    ["WrongDocumentError", (r) => r.setStart(foreign(), 0)],
    ["WrongDocumentError", (r) => r.selectNodeContents(documentTree(r.editor, "syntax"))],
    ["WrongDocumentError", (r) => r.comparePoint(foreign(), 0)],
    ["WrongDocumentError", (r) => r.compareNode(foreign())],
    ["WrongDocumentError", (r) => r.insertNode(foreign())],
    ["WrongDocumentError", (r) => r.compareBoundaryPoints(0, createRange(headless()))],
    ["TypeError", (r) => r.setStart(null, 0)],
    ["TypeError", (r) => r.selectNode(document.body)],
    ["TypeError", (r) => r.insertNode(null)],
    ["TypeError", (r) => r.surroundContents(null)],
  ])("%s from %s", (name, call) => {
    const { editor, root, docRange, show } = drawn("a{b}c");
    const { state } = editor;
    expect(thrown(() => call(docRange, root))).toBe(name);
    expect([show(docRange), editor.state === state]).toEqual(["a{b}c", true]);
  });

  test("another editor's node is in no range", () => {
    const { docRange } = drawn("[abc]");
    expect([docRange.isPointInRange(foreign(), 0), docRange.intersectsNode(foreign())]).toEqual([
      false,
      false,
    ]);
  });

  test.each(["deleteContents", "extractContents", "insertNode", "surroundContents"])(
    "%s, when read-only",
    (method) => {
      const editor = headless({ doc: "a", extensions: [history(), EditorState.readOnly.of(true)] });
      const docRange = createRange(editor);
      docRange.selectNodeContents(documentTree(editor).firstChild);
      expect(thrown(() => docRange[method](element("<b>x</b>")))).toBe(
        "NoModificationAllowedError",
      );
      expect(draw(documentTree(editor), docRange)).toBe("<line>[a]</line>");
    },
  );
});

test("detach does nothing, and after release every member throws", () => {
  const { root, docRange } = drawn("a{b}c");
  docRange.detach();
  const clone = docRange.cloneRange();
  docRange.release();
  const members = Object.getOwnPropertyNames(DocRange.prototype).slice(1);
  const names = members.map((member) => thrown(() => docRange[member](root.firstChild, 0)));
  expect([...new Set(names), `${clone}`]).toEqual(["InvalidStateError", "b"]);
});

test("the getters of the Java and C++ bindings give the properties", () => {
  const { docRange } = drawn("a{b<b>cd}e</b>");
  const names =
    "StartContainer StartOffset EndContainer EndOffset Collapsed CommonAncestorContainer";
  for (const name of names.split(" ")) {
    expect(docRange[`get${name}`]()).toBe(docRange[name[0].toLowerCase() + name.slice(1)]);
  }
});

test.each(["", "text"])("an element that holds the editor cannot go into %j", (doc) => {
  const view = makeView({ doc });
  const docRange = createRange(view);
  for (const holder of [view.contentDOM, view.dom, document.body]) {
    expect(thrown(() => docRange.insertNode(holder))).toBe("HierarchyRequestError");
  }
  expect(draw(documentTree(view))).toBe(`<line>${doc}</line>`);
});

test("rectangles in a DOM without layout say what is missing", () => {
  const docRange = createRange(makeView({ doc: "a" }));
  const bare = Object.assign(document.createRange(), { getClientRects: undefined });
  vi.spyOn(document, "createRange").mockReturnValueOnce(bare);
  expect(() => docRange.getClientRects()).toThrow(/needs a DOM that has layout/);
});
