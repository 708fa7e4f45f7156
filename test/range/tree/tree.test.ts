import { history, undo } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { markdown } from "@codemirror/lang-markdown";
import { defineLanguageFacet, Language, syntaxTreeAvailable } from "@codemirror/language";
import { EditorState, StateEffect } from "@codemirror/state";
import { NodeType, Parser, Tree } from "@lezer/common";
import {
  batch,
  createRange,
  createTextRange,
  documentTree,
  headless,
  range,
  ViewPosition,
  ViewRange,
} from "codemirror-cockpit";
import { describe, expect, test, vi } from "vitest";
import { editorKinds, makeView } from "../../support/editors";
import { descendants, draw, drawn, randomEditor, randomSource, thrown } from "../../support/trees";

const change = (editor, from, to, insert = "") =>
  editor.dispatch(editor.state.update({ changes: { from, to, insert } }));
const named = (root, name) => descendants(root).filter((node) => node.nodeName === name);

/** A language whose parser is `advance`, given the length of the text. */
function languageOf(advance) {
  class Stub extends Parser {
    createParse(input) {
      const parse = {
        parsedPos: 0,
        stoppedAt: null,
        stopAt: (position) => (parse.stoppedAt = position),
        advance: () => (parse.stoppedAt === 0 ? Tree.empty : advance(input.length)),
      };
      return parse;
    }
  }
  return new Language(defineLanguageFacet(), new Stub());
}

describe.each(editorKinds)("the lines tree, %s", (_, make) => {
  test("has a line for each line, and no empty text", () => {
    const root = documentTree(make({ doc: "ab\n\nc\n" }));
    expect(draw(root)).toBe("<line>ab</line><line></line><line>c</line><line></line>");
    expect(root.childNodes.map((line) => [line.from, line.to, line.childNodes.length])).toEqual([
      [0, 2, 1],
      [3, 3, 0],
      [4, 5, 1],
      [6, 6, 0],
    ]);
    expect([root.textContent, root.firstChild.textContent, root.parentNode]).toEqual([
      "ab\n\nc\n",
      "ab",
      null,
    ]);
  });

  test("reads a break as \\n whatever the separator", () => {
    const editor = make({ doc: "a\r\nb", extensions: EditorState.lineSeparator.of("\r\n") });
    expect(documentTree(editor).textContent).toBe("a\nb");
  });

  test("splits a mark at line ends, and the later of two that overlap", () => {
    const editor = make({ doc: "abc\n\ndef" });
    range(editor, [1, 6]).wrap({ tagName: "b" });
    range(editor, [0, 2]).wrap(document.createElement("i"));
    expect(draw(documentTree(editor))).toBe(
      "<line><i>a<b>b</b></i><b>c</b></line><line></line><line><b>d</b>ef</line>",
    );
  });
});

test("childNodes is a live, read-only list", () => {
  const editor = headless({ doc: "a\nb" });
  const list = documentTree(editor).childNodes;
  expect([list.length, list[2], list[-1], list.item(2), 1 in list, 2 in list]).toEqual([
    2,
    undefined,
    undefined,
    null,
    true,
    false,
  ]);
  expect(list.item(1)).toBe(list[1]);
  expect(thrown(() => (list[0] = null))).toBe("TypeError");
  change(editor, 3, 3, "\nc");
  expect(Array.from(list, (line) => line.textContent)).toEqual(["a", "b", "c"]);
});

test.each(["lines", "syntax"])("the %s tree hangs together, by identity", (kind) => {
  for (let seed = 1; seed <= 100; seed++) {
    const editor = randomEditor(randomSource(seed));
    for (const node of descendants(documentTree(editor, kind))) {
      const children = [...node.childNodes];
      const glue = kind === "lines" && !node.parentNode ? "\n" : "";
      expect(node.textContent).toBe(
        node.data ?? children.map((child) => child.textContent).join(glue),
      );
      expect(node.textContent).toBe(editor.state.doc.sliceString(node.from, node.to));
      expect(node.data).not.toBe("");
      expect(node.firstChild).toBe(children[0] ?? null);
      expect(node.lastChild).toBe(children.at(-1) ?? null);
      children.forEach((child, index) => {
        expect(child.parentNode).toBe(node);
        expect(child.previousSibling).toBe(children[index - 1] ?? null);
        expect(child.nextSibling).toBe(children[index + 1] ?? null);
      });
    }
  }
});

describe("is", () => {
  const { root, editor } = drawn("a<b>c</b><br><span><img></span>");
  const [text, mark, widget, raw] = root.firstChild.childNodes;
  const viewRange = ViewRange.on(text);
  const error = named(
    documentTree(headless({ doc: "f(", extensions: javascript() }), "syntax"),
    "⚠",
  )[0];
  const all =
    "node element rootElement editableElement containerElement emptyElement attributeElement uiElement rawElement $text $textProxy documentFragment position range selection documentSelection".split(
      " ",
    );

  test.each([
    ["node element rootElement editableElement containerElement", root, 1],
    ["node element containerElement", root.firstChild, 1],
    ["node element emptyElement", error, 1],
    ["node element attributeElement", mark, 1],
    ["node element uiElement", widget, 1],
    ["node element rawElement", raw, 1],
    ["node $text", text, 3],
    ["documentFragment", createRange(editor).cloneContents(), 11],
    ["$textProxy", [...viewRange.getItems()][0], undefined],
    ["position", viewRange.start, undefined],
    ["range", viewRange, undefined],
  ])("%s", (types, object, nodeType) => {
    expect(all.filter((type) => object.is(type)).join(" ")).toBe(types);
    expect(all.filter((type) => object.is(`view:${type}`)).join(" ")).toBe(types);
    expect(all.filter((type) => object.is(`model:${type}`))).toEqual([]);
    expect(object.nodeType).toBe(nodeType);
  });

  test("checks names, and knows the older spellings", () => {
    expect([
      mark.is("element", "b"),
      mark.is("view:attributeElement", "b"),
      raw.is("span"),
    ]).toEqual([true, true, true]);
    expect([
      mark.is("element", "i"),
      mark.is("uiElement", "b"),
      text.is("element", "#text"),
      text.is("span"),
    ]).toEqual([false, false, false, false]);
    expect([...viewRange.getItems()][0].is("textProxy")).toBe(true);
  });
});

describe("after an edit, a node stands for its successor", () => {
  test.each([
    ["a line is added above", 1, [0, 0, "x\n"], "two"],
    ["a line is added at its start", 1, [4, 4, "x\n"], "two"],
    ["it is split", 1, [5, 5, "\n"], "t"],
    ["it is joined to the one above", 1, [3, 4], "onetwo"],
    ["it is emptied", 1, [4, 7], ""],
    ["it is rewritten", 1, [4, 7, "2"], "2"],
    ["it is deleted", 1, [4, 8], null],
    ["all is replaced", 1, [0, 13, "a\nb\nc"], null],
    ["the last is emptied", 2, [8, 13], ""],
    ["the last is deleted", 2, [7, 13], null],
    ["the first is deleted", 0, [0, 4], null],
  ])("a line, when %s", (_, index, edit, text) => {
    const editor = headless({ doc: "one\ntwo\nthree" });
    const line = documentTree(editor).childNodes[index];
    change(editor, ...edit);
    if (text !== null) return expect(line.textContent).toBe(text);
    expect(thrown(() => line.textContent)).toBe("NotFoundError");
    expect(thrown(() => createRange(editor).selectNode(line))).toBe("NotFoundError");
  });

  test("text, marks and widgets", () => {
    const { editor, root } = drawn("ab<b>cd</b><br><wbr>ef");
    const [text, mark, , widget] = root.firstChild.childNodes;
    change(editor, 4, 4, "x");
    change(editor, 0, 1, "\n__");
    expect([text.data, mark.textContent, widget.from, widget.previousSibling.name]).toEqual([
      "__b",
      "cd",
      7,
      "br",
    ]);
    expect(mark.isSameNode(root.lastChild.childNodes[1])).toBe(true);
    change(editor, 4, 8);
    expect([mark, widget].map((node) => thrown(() => node.from))).toEqual([
      "NotFoundError",
      "NotFoundError",
    ]);
    expect(documentTree(editor)).toBe(root);
  });

  test("a syntax node, and not the one around it", () => {
    const editor = headless({ doc: "function f() { function g(a) {} }", extensions: javascript() });
    const [outer, inner] = named(documentTree(editor, "syntax"), "FunctionDeclaration");
    change(editor, 26, 27, "b, c");
    expect(inner.textContent).toBe("function g(b, c) {}");
    change(editor, 15, 24);
    expect(thrown(() => inner.from)).toBe("NotFoundError");
    expect(outer.textContent).toBe(`${editor.state.doc}`);
  });

  test("in a batch, and after one that is taken back", () => {
    const editor = headless({ doc: "a\nb" });
    const line = documentTree(editor).lastChild;
    let added;
    const attempt = () =>
      batch(editor, () => {
        range(editor, 0).text("new\n");
        added = documentTree(editor).firstChild;
        expect([line.from, added.textContent]).toEqual([6, "new"]);
        throw new URIError();
      });
    expect(thrown(attempt)).toBe("URIError");
    expect([line.from, thrown(() => added.from)]).toEqual([2, "NotFoundError"]);
  });

  test("after setState and a reconfiguration", () => {
    const view = makeView({ doc: "a\nb", extensions: history() });
    range(view, [2, 3]).wrap({ tagName: "b" });
    const line = documentTree(view).lastChild;
    view.dispatch({ effects: StateEffect.reconfigure.of(history()) });
    expect(draw(line)).toBe("<b>b</b>");
    undo(view);
    expect(draw(line)).toBe("b");
    view.setState(EditorState.create({ doc: "x\na\nb" }));
    expect(line.from).toBe(4);
  });
});

test("a selection change or a transaction that is never dispatched keeps identity", () => {
  const editor = headless({ doc: "a\nb" });
  const line = documentTree(editor).lastChild;
  editor.dispatch(editor.state.update({ selection: { anchor: 1 } }));
  void editor.state.update({ changes: { from: 0, to: 3 } }).state;
  createRange(editor);
  expect(documentTree(editor).lastChild).toBe(line);
});

describe("the syntax tree", () => {
  test("has Lezer's nodes under their names, and the rest as text", () => {
    const root = documentTree(headless({ doc: "a\n\n*b*", extensions: markdown() }), "syntax");
    expect(draw(root)).toBe(
      "<Paragraph>a</Paragraph>\n\n<Paragraph><Emphasis><EmphasisMark>*</EmphasisMark>b<EmphasisMark>*</EmphasisMark></Emphasis></Paragraph>",
    );
  });

  test("is one text without a language, and follows a change of language", () => {
    const editor = headless({ doc: "a\nb" });
    const root = documentTree(editor, "syntax");
    expect(root.childNodes.map((node) => node.data)).toEqual(["a\nb"]);
    editor.dispatch(editor.state.update({ effects: StateEffect.appendConfig.of(markdown()) }));
    expect(root.firstChild.nodeName).toBe("Paragraph");
    expect(documentTree(headless(), "syntax").childNodes.length).toBe(0);
  });

  test("is parsed as far as a question needs, and shows no node cut short", () => {
    const statement = `if (a) {\n${"  b();\n".repeat(20)}}\nelse c();`;
    const editor = headless({ doc: `${statement}\n`.repeat(1000), extensions: javascript() });
    const root = documentTree(editor, "syntax");
    for (let index = 0; index < 400; index += 2)
      expect(root.childNodes[index].textContent).toBe(statement);
    expect(syntaxTreeAvailable(editor.state)).toBe(false);
    expect(root.childNodes.length).toBe(2000);
  });

  test("says so when the parser does not get there", () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const stalling = languageOf(() => void vi.advanceTimersByTime(1000));
    const root = documentTree(headless({ doc: "abc", extensions: stalling }), "syntax");
    const name = thrown(() => root.firstChild);
    vi.useRealTimers();
    expect(name).toBe("TimeoutError");
  });

  test("may be 30,000 deep", { tags: "extended" }, () => {
    const depth = 30_000;
    const type = NodeType.define({ id: 1, name: "Group" });
    const nested = languageOf((length) => {
      let tree = new Tree(type, [], [], length - 2 * depth);
      for (let level = 0; level < depth; level++)
        tree = new Tree(type, [tree], [1], tree.length + 2);
      return tree;
    });
    const editor = headless({
      doc: `${"(".repeat(depth)}xy${")".repeat(depth)}`,
      extensions: nested,
    });
    const root = documentTree(editor, "syntax");
    const textRange = createTextRange(editor, "syntax");
    textRange.findText("xy");
    const innermost = textRange.parentElement();
    expect([innermost.textContent, textRange.htmlText]).toEqual(["xy", "xy"]);
    expect(new ViewPosition(innermost, 0).toJSON().path.length).toBe(depth);
    for (const direction of ["forward", "backward"]) {
      expect([...ViewRange.in(root).getItems({ direction })].length).toBe(3 * depth + 1);
    }
    const docRange = createRange(editor, "syntax");
    docRange.setEnd(innermost.firstChild, 1);
    expect([...ViewRange.in(docRange.cloneContents())].length).toBe(2 * depth + 1);
    docRange.setStart(innermost, 0);
    docRange.deleteContents();
    expect([innermost.textContent, docRange.startContainer.textContent]).toEqual(["y", "y"]);
  });
});

test("bad arguments are refused by name", () => {
  expect(() => documentTree(headless(), "words")).toThrow(/"lines" or "syntax"/);
  expect(() => documentTree({})).toThrow(/Expected an editor/);
  expect(() => createRange({})).toThrow(/Expected an editor/);
});

describe("fenced code in Markdown", () => {
  const treeOf = (doc) => {
    const extensions = markdown({ defaultCodeLanguage: javascript() });
    return documentTree(headless({ doc, extensions }), "syntax");
  };

  test("has the nodes of its language", () => {
    const root = treeOf("Text\n\n```js\nfunction f() { g(); }\n```");
    const [declaration] = named(root, "FunctionDeclaration");
    expect([declaration.textContent, declaration.parentNode.parentNode.name]).toEqual([
      "function f() { g(); }",
      "CodeText",
    ]);
  });

  test("is split around the marks of a quote", () => {
    const doc = "> ```js\n> a;f(1,\n> 2);b\n> ```";
    const texts = (name) => named(treeOf(doc), name).map((node) => node.textContent);
    expect(texts("ExpressionStatement")).toEqual(["a;", "f(1,\n", "2);", "b"]);
    expect(texts("#text").join("")).toBe(doc);
  });
});
