// Editors with a `lineSeparator`, whose lines can hold a CR or an LF.
import { EditorState } from "@codemirror/state";
import { createRange, createTextRange, documentTree, headless, range } from "codemirror-cockpit";
import { describe, expect, test } from "vitest";

const open = (doc, separator) =>
  headless({ doc, extensions: separator ? EditorState.lineSeparator.of(separator) : [] });

const roundTrips = {
  text: (editor) => range(editor).text(range(editor).text()),
  "text of a line": (editor) => range(editor, "line", 1).text(range(editor, "line", 1).text()),
  all: (editor) => range(editor).all(range(editor).all()),
  selection: (editor) => range(editor).select().selection(range(editor).selection()),
  replace: (editor) => range(editor).replace(/[^]+/, "$&"),
  sendkeys: (editor) => range(editor).sendkeys("{Delete}{selection}"),
  indent: (editor) => range(editor).indent().unindent(),
  "extract and insert"(editor) {
    const docRange = createRange(editor);
    docRange.selectNodeContents(documentTree(editor));
    docRange.insertNode(docRange.extractContents());
  },
  "TextRange's text"(editor) {
    const textRange = createTextRange(editor);
    const { text } = textRange;
    textRange.text = text;
  },
};

describe.each([
  ["\n", "a\r\nb\rc\r\n\r"],
  ["\r\n", "a\rb\r\nc\nd\r\r\ne"],
  ["\r", "a\nb\rc"],
  ["|", "a\r|b\rc|"],
])("with the separator %j, in %j", (separator, doc) => {
  test.each(Object.keys(roundTrips))("%s writes back what it read", (name) => {
    const editor = open(doc, separator);
    const lines = editor.state.doc.toJSON();
    roundTrips[name](editor);
    expect(editor.state.doc.toJSON()).toEqual(lines);
  });

  test("a bookmark finds its text", () => {
    const [editor, reloaded] = [open(doc, separator), open(`new ${doc}`, separator)];
    const found = createTextRange(reloaded);
    expect(found.moveToBookmark(createTextRange(editor).getBookmark())).toBe(true);
    expect(found.text).toBe(range(editor).text());
  });
});

test.each([
  [undefined, ["1", "2", "3", "4"]],
  ["\r\n", ["1", "2\r3", "4"]],
  ["\n", ["1\r", "2\r3", "4"]],
])("with the separator %j, inserted text has the lines %j", (separator, lines) => {
  const text = "1\r\n2\r3\n4";
  for (const insert of [
    (editor) => range(editor).text(text),
    (editor) => range(editor).all(text),
    (editor) => range(editor).replace(/^/, text),
    (editor) => range(editor).sendkeys(text),
    (editor) => range(editor).indent(text),
    (editor) => createRange(editor).insertNode(text),
    (editor) => createRange(editor).insertNode(document.createTextNode(text)),
    (editor) => createTextRange(editor).execCommand("InsertText", false, text),
  ]) {
    const editor = open("", separator);
    insert(editor);
    expect(editor.state.doc.toJSON(), `${insert}`).toEqual(lines);
  }
});

describe("where a CR is text", () => {
  test.each([
    [/^/g, "<>a\r\n<>b\rc"],
    [/$/g, "a\r<>\nb\rc<>"],
    [/.+/g, "<a\r>\n<b\rc>"],
    [/^c|b$/g, "a\r\nb\rc"],
    [/\r$/g, "a<\r>\nb\rc"],
    [/^[^x]+?$/g, "<a\r>\n<b\rc>"],
    [/[$^.]|\./g, "a\r\nb\rc"],
    [new RegExp("[[a].]$|[[b]^].", "gv"), "a\r\n<b\r>c"],
    ["\r", "a<\r>\nb<\r>c"],
    ["a\r\nb", "<a\r\nb>\rc"],
  ])("%s matches %j", (pattern, after) => {
    const whole = range(open("a\r\nb\rc", "\n"));
    expect(whole.replace(pattern, "<$&>", { global: true }).all()).toBe(after);
  });

  test("findText finds it, and htmlText keeps it for pasteHTML", () => {
    const textRange = createTextRange(open("a\r\nb\rc", "\n"));
    expect([textRange.findText("b\rc"), textRange.htmlText]).toEqual([true, "b&#13;c"]);
    const target = createTextRange(open("", "\n"));
    target.pasteHTML(textRange.htmlText);
    expect(target.text).toBe("b\rc");
  });
});
