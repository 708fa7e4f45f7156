import { history } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { createTextRange, documentTree, headless, range } from "codemirror-cockpit";
import { describe, expect, test } from "vitest";
import { marked, show } from "../../support/editors";
import { thrown } from "../../support/trees";

const gfm = markdown({ base: markdownLanguage });

/** A text range where `source` has its selection, and a function that shows it the same way. */
function setUp(source, extensions = [], kind?) {
  const { doc, selection } = marked(source);
  const editor = headless({ doc, extensions: [history(), extensions] });
  const textRange = createTextRange(editor, kind);
  for (const how of selection ? ["StartToStart", "EndToEnd"] : []) {
    textRange.setEndPoint(how, range(editor, selection.main));
  }
  const shown = () =>
    show(editor.state.update({ selection: { anchor: textRange.from, head: textRange.to } }).state);
  return { editor, textRange, shown };
}

test.each([
  ["«ab»c", "move", ["character"], 1, "a‸bc"],
  ["‸👩‍👩‍👧e\u0301\nx", "move", ["character", 3], 3, "👩‍👩‍👧e\u0301\n‸x"],
  ["ab‸", "move", ["character", -1e9], -2, "‸ab"],
  ["ab‸", "move", ["character", 1], 0, "ab‸"],
  ["a«b»", "move", ["character", 0], 0, "a‸b"],
  ["‸one,  two\nthree", "move", ["word", 2], 2, "one,  two\n‸three"],
  ["‸one two", "move", ["Word", 5], 2, "one two‸"],
  ["one tw‸o", "move", ["word", -1], -1, "one ‸two"],
  ["one  ‸two", "move", ["word", -1], -1, "‸one  two"],
  ["‸A b. C d! E", "move", ["sentence", 2], 2, "A b. C d! ‸E"],
  ["A b. C d! ‸E", "move", ["sentence", -1], -1, "A b. ‸C d! E"],
  ["a‸b", "move", ["textedit", 3], 1, "ab‸"],
  ["‸one two", "moveEnd", ["word"], 1, "«one »two"],
  ["one «two»", "moveEnd", ["word", -2], -2, "‸one two"],
  ["«a»bc", "moveStart", ["character", 2], 2, "ab‸c"],
  ["a«b»", "moveStart", ["textedit", -1], -1, "«ab»"],
  ["one t‸wo  three", "expand", ["word"], true, "one «two  »three"],
  ["one ‸two", "expand", ["word"], true, "one «two»"],
  ["one two‸", "expand", ["word"], true, "one «two»"],
  ["one ‸ two", "expand", ["word"], true, "«one  »two"],
  ["o«ne t»wo x", "expand", ["word"], true, "«one two »x"],
  ["«one »two", "expand", ["word"], false, "«one »two"],
  ["A b. C ‸d. E", "expand", ["sentence"], true, "A b. «C d. »E"],
  ["‸😀a", "expand", ["character"], true, "«😀»a"],
  ["a‸", "expand", ["character"], false, "a‸"],
  ["a‸b", "expand", ["textedit"], true, "«ab»"],
  ["‸", "expand", ["word"], false, "‸"],
  ["«ab»", "collapse", [], undefined, "‸ab"],
  ["«ab»", "collapse", [false], undefined, "ab‸"],
  ["x «a» X", "findText", ["x"], true, "x a «X»"],
  ["x «a» x", "findText", ["x", 0], false, "x «a» x"],
  ["x «x a» x", "findText", ["x", -9999999], true, "x «x» a x"],
  ["x x‸ x", "findText", ["x", -1, 6], true, "x «x» x"],
  ["‸été ét", "findText", ["ÉT", 1, 2], true, "été «ét»"],
  ["‸a.\nb(", "findText", [".\r\nb("], true, "a«.\nb(»"],
  ["‸e\u0301", "findText", ["e"], false, "‸e\u0301"],
  ["‸a", "findText", [""], false, "‸a"],
])("%j: %s(%j)", (source, method, args, result, expected) => {
  const { textRange, shown } = setUp(source);
  expect([textRange[method](...args), shown()]).toEqual([result, expected]);
});

test("findText's scopes and flags, with a bookmark between the searches", () => {
  const { textRange } = setUp("Leonardo was an engineering master of the High Renaissance.");
  const bookmark = textRange.getBookmark();
  const find = (...args) => textRange.moveToBookmark(bookmark) && textRange.findText(...args);
  expect([find("leo"), find("engineer", 0, 2), find("high", 0, 4), find("Leonardo", 0, 6)]).toEqual(
    [true, false, false, true],
  );
  textRange.moveToBookmark(bookmark);
  textRange.collapse();
  expect(
    [[0, 6], [], [1000000000, 6]].map((args) => textRange.findText("Leonardo", ...args)),
  ).toEqual([false, true, true]);
});

test("end points", () => {
  const { textRange, shown } = setUp("a«bc»de");
  const other = textRange.duplicate();
  expect([
    other.isEqual(textRange),
    other.moveStart("character"),
    other.isEqual(textRange),
  ]).toEqual([true, 1, false]);
  expect([textRange.inRange(other), other.inRange(textRange)]).toEqual([true, false]);
  const hows = ["StartToStart", "StartToEnd", "EndToStart", "EndToEnd"];
  expect(hows.map((how) => textRange.compareEndPoints(how, other))).toEqual([-1, -1, 1, 0]);
  other.move("character", 2);
  textRange.setEndPoint("StartToEnd", other);
  expect(shown()).toBe("abcd‸e");
});

test("text, select and liveness", () => {
  const { editor, textRange, shown } = setUp("a«b»c", EditorState.lineSeparator.of("\r\n"));
  textRange.text = "x\r\ny";
  range(editor, "start").text("_");
  textRange.select();
  expect([shown(), show(editor.state), textRange.text]).toEqual(["_a«x\ny»c", "_a«x\ny»c", "x\ny"]);
});

test("parentElement and moveToElementText", () => {
  const { editor, textRange } = setUp("f(«a + b»);\ng()", javascript(), "syntax");
  expect(textRange.parentElement().nodeName).toBe("BinaryExpression");
  range(editor, textRange).wrap({ tagName: "b" });
  const lines = createTextRange(editor);
  expect(lines.parentElement()).toBe(documentTree(editor));
  lines.moveToElementText(textRange.parentElement());
  expect([lines.text, lines.parentElement().nodeName]).toEqual(["a + b", "b"]);
  lines.moveToElementText(documentTree(editor).lastChild);
  expect([lines.text, lines.parentElement().nodeName]).toEqual(["g()", "line"]);
});

test.each([
  ["RangeError", (r) => r.move("line")],
  ["TypeError", (r) => r.move("word", NaN)],
  ["RangeError", (r) => r.setEndPoint("StartToMiddle", r)],
  ["WrongDocumentError", (r) => r.compareEndPoints("EndToEnd", createTextRange(headless()))],
  ["WrongDocumentError", (r) => r.moveToElementText(documentTree(headless()))],
  ["NotSupportedError", (r) => r.moveToPoint(0, 0)],
  ["NotSupportedError", (r) => r.boundingLeft],
  ["NotSupportedError", (r) => r.offsetTop],
  ["NoModificationAllowedError", (r) => (r.text = "x")],
  ["NoModificationAllowedError", (r) => r.pasteHTML("x")],
])("%s from %s", (name, call) => {
  const { textRange, shown } = setUp("a«b»c", EditorState.readOnly.of(true));
  expect([thrown(() => call(textRange)), shown()]).toEqual([name, "a«b»c"]);
});

describe("a bookmark", () => {
  const long = "0123456789".repeat(500);
  test.each([
    ["the cat and «the» dog", "now the cat and «the» dog"],
    ["hello «world»", "oh, hello «world»!"],
    ["alpha «beta» gamma", "alpha, new «beta» gamma"],
    ["x\n«x»\nx\n", "start\nx\n«x»\nx\n"],
    ["one two‸ three", "zero one two‸ three"],
    ["aa «unique» bb", "Q «unique» ZZZ"],
    ["the cat and «the» dog", "the cat and **«the»** dog"],
    ["a «word» a b", "Q «word» a b"],
    ["‸abc", "‸abc!"],
    ["abc‸", "!abc‸"],
    ["‸", "‸"],
    [`a«${long}»b`, `__a«${long}»b`],
    ['«"\\\n😀»', 'a«"\\\n😀»'],
  ])("from %j finds %j in another editor", (before, after) => {
    const bookmark = setUp(before).textRange.getBookmark();
    const { textRange, shown } = setUp(marked(after).doc);
    expect([textRange.moveToBookmark(bookmark), shown(), bookmark.length < 160]).toEqual([
      true,
      after,
      true,
    ]);
  });

  test.each([
    ["the cat and «the» dog", "the cat and dog"],
    ["one «two» three", "one 2 three"],
    ["ab «ab»", "ab "],
    ["«ab» ab", " ab"],
    [
      "let one = f(x);\nlet two = «f(x)»;\nlet six = f(x);",
      "let one = f(x);\nlet two = 2;\nlet six = f(x);",
    ],
    [`a«${long}»b`, `a${long.slice(0, 2000)}X${long.slice(2001)}b`],
    ["one two‸ three", "unrelated"],
  ])("from %j finds nothing in %j", (before, after) => {
    const { textRange, shown } = setUp(after);
    expect([textRange.moveToBookmark(setUp(before).textRange.getBookmark()), shown()]).toEqual([
      false,
      `«${after}»`,
    ]);
  });

  test.each(["", "[]", null, '[2,0,0,0,0,"","",""]', '[1,0,0,0,0,"\\x","",""]'])(
    "%j is none",
    (bookmark) => {
      expect(setUp("a").textRange.moveToBookmark(bookmark)).toBe(false);
    },
  );
});

describe("htmlText", () => {
  test("is highlighted, cut to the range, and has the marks", () => {
    const { editor, textRange } = setUp("l«et a\n= 12»3", javascript());
    range(editor, [2, 6]).wrap({ tagName: "b", attributes: { title: '"><' } });
    expect(textRange.htmlText).toBe(
      '<span class="tok-keyword">e</span><b title="&quot;&gt;&lt;"><span class="tok-keyword">t</span> <span class="tok-variableName tok-definition">a</span>\n</b><span class="tok-operator">=</span> <span class="tok-number">12</span>',
    );
  });

  test.each([[[]], [html()], [gfm], [javascript()]])(
    "of hostile text is that text (%#)",
    (language) => {
      const hostile = `<img src=x onerror="alert(1)"></span><script>alert('&amp;')</script>`;
      const holder = document.createElement("template");
      holder.innerHTML = setUp(hostile, language).textRange.htmlText;
      expect([holder.content.textContent, holder.content.querySelector(":not(span)")]).toEqual([
        hostile,
        null,
      ]);
    },
  );
});

describe("execCommand", () => {
  test.each([
    ["a «b»", "Bold", undefined, "a **«b»**"],
    ["a **«b»**", "bold", undefined, "a «b»"],
    ["«b»", "Italic", undefined, "*«b»*"],
    ["«b»", "StrikeThrough", undefined, "~~«b»~~"],
    ["**«b»**", "RemoveFormat", undefined, "«b»"],
    ["[«b»](u)", "Unlink", undefined, "«b»"],
    ["a‸", "InsertOrderedList", undefined, "1. a‸"],
    ["a‸", "InsertUnorderedList", undefined, "- a‸"],
    ["a‸", "FormatBlock", "<H2>", "## a‸"],
    ["# a‸", "FormatBlock", "Heading 3", "### a‸"],
    ["# a‸", "FormatBlock", "p", "a‸"],
    ["a‸", "FormatBlock", "blockquote", "> a‸"],
    ["a«b»c", "Delete", undefined, "a‸c"],
    ["a«b»c", "InsertText", "x\ny", "ax\ny‸c"],
    ["a‸", "Indent", undefined, "  a‸"],
    ["  a‸", "Outdent", undefined, "a‸"],
  ])("%j: %s %s", (source, command, value, expected) => {
    const { editor, textRange, shown } = setUp(source, gfm);
    expect([
      textRange.queryCommandSupported(command),
      textRange.queryCommandEnabled(command),
    ]).toEqual([true, true]);
    expect([textRange.execCommand(command, false, value), shown()]).toEqual([true, expected]);
    expect([textRange.queryCommandEnabled("Redo"), textRange.execCommand("Undo")]).toEqual([
      false,
      true,
    ]);
    expect(`${editor.state.doc}`).toBe(marked(source).doc);
    expect([textRange.execCommand("Redo"), `${editor.state.doc}`]).toEqual([
      true,
      marked(expected).doc,
    ]);
  });

  test("CreateLink writes the language's own markup, and leaves the selection alone", () => {
    const results = [gfm, html()].map((language) => {
      const { editor, textRange } = setUp("a «b»", language);
      textRange.execCommand("CreateLink", false, "u");
      return [show(editor.state), textRange.queryCommandValue("CreateLink")];
    });
    expect(results).toEqual([
      ["‸a [b](u)", "u"],
      ['‸a <a href="u">b</a>', "u"],
    ]);
  });

  test("SelectAll", () => {
    const { editor, textRange, shown } = setUp("a‸b");
    expect([textRange.execCommand("SelectAll"), shown(), show(editor.state)]).toEqual([
      true,
      "«ab»",
      "«ab»",
    ]);
  });

  test.each([
    ["**«a»**", "Bold", [true, false, ""]],
    ["«**a** b»", "Bold", [false, true, ""]],
    ["«a»", "Bold", [false, false, ""]],
    ["## a‸", "FormatBlock", [true, false, "h2"]],
    ["a‸", "FormatBlock", [false, false, "p"]],
    ["«# a\n## b»", "FormatBlock", [false, true, ""]],
    ["«a»", "Delete", [false, false, ""]],
  ])("queries on %j for %s", (source, command, expected) => {
    const { textRange } = setUp(source, gfm);
    expect(
      ["State", "Indeterm", "Value"].map((what) => textRange[`queryCommand${what}`](command)),
    ).toEqual(expected);
  });

  test.each([
    ["__proto__", gfm],
    ["Print", gfm],
    ["Bold", javascript()],
    ["Unlink", gfm],
    ["Undo", gfm],
    ...["Bold", "Delete", "InsertText", "Indent"].map((name) => [
      name,
      [gfm, EditorState.readOnly.of(true)],
    ]),
  ])("%s is false where it does not apply (%#)", (command, extensions) => {
    const { textRange, shown } = setUp("«a»", extensions);
    expect([
      textRange.queryCommandEnabled(command),
      textRange.execCommand(command, false, "x"),
      shown(),
    ]).toEqual([false, false, "«a»"]);
  });
});
