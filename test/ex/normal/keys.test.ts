// @vitest-environment node
import { undo } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { EditorState } from "@codemirror/state";
import { describe, expect, it } from "vitest";
import { ex } from "codemirror-cockpit";
import { open, table } from "../table";

const named = { "⎋": "\x1b", "⏎": "\r", "⌫": "\b" };

/** `⎋`, `⏎` and `⌫` are Escape, Enter and Backspace, and `⌃a` is Ctrl-A. */
function press(editor, written) {
  const keys = written
    .replace(/[⎋⏎⌫]/g, (sign) => named[sign])
    .replace(/⌃(.)/g, (_, letter) => String.fromCharCode(letter.charCodeAt(0) & 0x1f));
  return ex(editor, `execute 'normal ${keys.replaceAll("'", "''")}'`);
}

describe("motions", () =>
  table(
    [
      ["‸a.b c", "w", "a‸.b c"],
      ["‸a.b c", "W", "a.b ‸c"],
      ["a\n\n‸b", "b", "a\n‸\nb"],
      ["‸日本語かな x", "e", "日本‸語かな x"],
      ["ab ‸cd", "ge", "a‸b cd"],
      ["ab‸c\nd\nefg", "jj", "abc\nd\nef‸g"],
      ["‸a\nbcd", "$j", "a\nbc‸d"],
      ["‸a,b,c,d", "t,;;,", "a,‸b,c,d"],
      ['‸f(")", (a))', "%", 'f(")", (a)‸)'],
      ["{ a {} ‸b }", "[{", "‸{ a {} b }"],
      ["‸One. Two!  Three", "2)", "One. Two!  ‸Three"],
      ["‸a\nb\n\nc", "}", "a\nb\n‸\nc"],
      ["a‸b\nc", "mxG`x", "a‸b\nc"],
      ["‸a\nbcd", ":2yank⏎`]", "a\nbc‸d"],
      ["‸ab", ":>⏎`]", "  a‸b"],
      ["a\n‸b\nc", "G''", "a\n‸b\nc"],
      ["‸ab ab ab", "/ab/e⏎n", "ab a‸b ab"],
      ["‸a1 b22", "/\\d+⏎n", "a1 b‸22"],
      ["‸a1 b22", ":set regexp=vim⏎/\\d\\{2}⏎", "a1 b‸22"],
      ["‸a1 b22", ":set regexp=auto⏎/\\d\\+$⏎", "a1 b‸22"],
      ["‸ab abc ab", "*", "ab abc ‸ab"],
      ["‸x\nb\nx\nb", "/x/;/b⏎", "x\nb\nx\n‸b"],
    ],
    press,
  ));

describe("operators and objects", () =>
  table(
    [
      ["a ‸b\n  c", "dw", "a‸ \n  c"],
      ["‸ab  c", "cwx", "‸x  c"],
      ["‸a b c d e f", "2d2w", "‸e f"],
      ["‸a\nb\n\nc", "d}", "‸\nc"],
      ["a‸b\ncd", "dvj", "a‸d"],
      ["a b‸c.", "daw", "a‸."],
      ["f(a, (‸b))", "d2i(", "f(‸)"],
      ["‸f {\n  a\n}", "ci{b", "f {\n‸b\n}"],
      ['‸a "b\\"c" d', 'da"', "a ‸d"],
      ["<p>a<br><b>‸c</b></p>", "d2it", "<p>‸</p>"],
      ["A. B‸b. C.", "das", "A. ‸C."],
      ["a\n\n‸b\nc\n\nd", "dap", "a\n\n‸d"],
      ["‸a\nb", ">j", "  ‸a\n  b"],
      ["‸straße É", "gUiwwg~~", "‸strasse é"],
      ["‸Hello", "g??", "‸Uryyb"],
      ["‸a\n  b\n)", "3J", "a b‸)"],
      ["‸abc", "2r⏎", "\n‸c"],
      ["‸abc", "4rxA!", "‸abc"],
      ["‸x -1 007 0xFF", "3⌃aw⌃aw⌃a", "x 2 010 0x10‸0"],
      ["‸0x0", "⌃x", "0xfffffffffffffff‸f"],
      ["‸# a\n# b\nc", "gqj", "‸# a b\nc"],
      [`‸${"ab ".repeat(27)}c`, "gqq", `${"ab ".repeat(25)}ab\n‸ab c`],
    ],
    press,
  ));

describe("registers and repeating", () =>
  table(
    [
      ["‸ab", "xp", "b‸a"],
      ["‸a\nb", "yy2p", "a\n‸a\na\nb"],
      ["‸a b", '"ayl$"Ayl"aP', "a a‸bb"],
      ["‸a b", 'yl$"_xp', "a ‸a"],
      ["‸a\nb\nc", 'dddd"1p.', "c\nb\n‸a"],
      ["‸a", '"=6*7⏎p', "a4‸2"],
      ["‸a b c d", "cwx⎋w.w2.", "x x ‸x"],
      ["‸a a a", "*cgnb⎋.", "a b ‸b"],
      ["‸1\n2\n3\n4\n5", "Vjd.", "‸5"],
      ["‸a\nb\nc", ':let @q = "A;\\ej@q"⏎@q', "a;\nb;\nc‸;"],
      ["‸a\nb", '"ayyqaxq"aP', "‸\nb"],
      ["‸a\nb\nc", "2:m$⏎x", "c\na\n‸"],
    ],
    press,
  ));

describe("insert mode", () =>
  table(
    [
      ["‸a", "3ix⎋", "xx‸xa"],
      ["‸a", "2ob⎋", "a\nb\n‸b"],
      ["‸a", "ib<Esc>", "b<Esc‸>a"],
      ["a\n‸b", "i⌫-⏎", "a-\n‸b"],
      ["‸a b", "A c d⌃w⌃we", "a b ‸e"],
      ["‸ab", 'yiwA ⌃r"⌃r=1+1⏎', "ab ab‸2"],
      ["‸a b", 'A"⌃ob"', 'a ‸"b"'],
      ["‸abc", "Rwxyz⌫⌫⌫", "‸wbc"],
      ["    ‸a", "A0⌃d", "‸a"],
      ["‸a", "A⌃vu00e9", "a‸é"],
      ["  ‸a", ":set ai⏎o⏎b⌃t", "  a\n\n    ‸b"],
    ],
    press,
  ));

describe("visual mode", () =>
  table(
    [
      ["a‸b\ncd", "v$d", "a‸cd"],
      ["a‸bcd", "vlohU", "‸ABCd"],
      ["‸a b", "yiwwviwp", "a ‸a"],
      ["‸a\nb\nc", "Vj⎋Ggvd", "‸c"],
      ["a«bc»d", "gvU", "a‸BCd"],
      ["‸0\n0\n0", "VGg⌃a", "‸1\n2\n3"],
      ["a‸b\n\ncd", "⌃v2jI-⎋", "a‸-b\n\nc-d"],
      ["‸a\nbcd", "⌃vj$A;⎋", "‸a;\nbcd;"],
      ["‸ab\ncd", "⌃vjdp", "b‸a\ndc"],
      ["‸ab\ncd", "⌃vjcxy⎋", "x‸yb\nxyd"],
      ["‸ab\ncd", "⌃vjr-", "‸-b\n-d"],
    ],
    press,
  ));

describe("characters of several code units", () =>
  table(
    [
      ["‸😀e\u0301👩‍👩‍👧a", "3x", "‸a"],
      ["‸a👍🏽", "A⌫", "‸a"],
      ["‸e\u0301b", "rx", "‸xb"],
      ["‸a😀b", "f😀D", "‸a"],
    ],
    press,
  ));

describe("lines", () =>
  table([
    ["a\n  b\n", "%normal i-", "-a\n-  b\n"],
    ["a\n  b", "g/b/normal i-", "a\n-  b"],
    ["1\n2\n3\n4\n5\n6", "%norm jdd", "1\n3\n5"],
    ["a,b\nc", "%normal f,D", "a\nc"],
    ["a,b\nc", "silent! %normal f,D", "a\n"],
    ["a\nb", "g/./normal o-", "a\n-\nb\n-"],
    ["a\nb", "%normal A | x ", "a | x \nb | x "],
    ["a\nb", "%normal xd", "\n"],
    ["a\n‸", "normal ib", "a\nb\n"],
    ["a\nb\nc", "normal jVj\n'<,'>d", "a"],
    ["a\nb", "normal A;\n2normal .", "a;\nb;"],
  ]));

it("makes one transaction of the least changes, and one undo step", async () => {
  const editor = open("one Two\nthree");
  await ex(editor, "%normal gUiwA;");
  const changes = [];
  editor.edits[0].changes.iterChanges((from, to, _from, _to, text) => {
    changes.push([from, to, `${text}`]);
  });
  expect(changes).toEqual([
    [0, 3, "ONE"],
    [7, 7, ";"],
    [8, 13, "THREE;"],
  ]);
  undo(editor);
  expect(`${editor.state.doc}`).toBe("one Two\nthree");
});

it("undoes and redoes", async () => {
  const editor = open("abc");
  await press(editor, "x");
  await press(editor, "x");
  await press(editor, "999999999u");
  expect(`${editor.state.doc}`).toBe("abc");
  await press(editor, "⌃r");
  expect(`${editor.state.doc}`).toBe("bc");
  await press(editor, "xuA!");
  expect(`${editor.state.doc}`).toBe("bc!");
});

it("goes on to the other lines after an error, and reports it", async () => {
  const editor = open("a\n\nb");
  expect((await ex(editor, "%normal *A;")).error.code).toBe("not-found");
  expect(`${editor.state.doc}`).toBe("a;\n\nb;");
});

it.each([
  ["xH", "key H"],
  ["x=G", "key ="],
  ["xdL", "motion L"],
  ["xzf", "key zf"],
  ["Aa⌃n", "key <C-N>"],
  ['x"+p', "register +"],
])("refuses %s by name, and changes nothing", async (keys, name) => {
  const editor = open("ab\ncd");
  const { error } = await press(editor, `:silent! 2d⏎${keys}`);
  expect(error).toEqual({ code: "unsupported", message: expect.stringContaining(name) });
  expect(editor.edits).toEqual([]);
  expect((await ex(editor, "put")).error.code).toBe("empty-register");
});

it.each([
  ["if (a) {\nif (b) {\n      c;\n \n}\n}\n", "gg=G", "if (a) {\n  if (b) {\n    c;\n\n  }\n}\n"],
  ["a;\nb;\nc;", "Oif (x) {⎋Go}⎋kk==k.", "if (x) {\n  a;\n  b;\nc;\n}"],
  ["f({\na,\nb,\n});", "jv=", "f({\n  a,\nb,\n});"],
])("indents %j with %s as the language does", async (before, keys, after) => {
  const editor = open(before, javascript());
  await press(editor, keys);
  expect(`${editor.state.doc}`).toBe(after);
});

it("indents a text that has not been parsed to its end", async () => {
  const editor = open("{\na;\n}\n".repeat(1000), javascript());
  await press(editor, "Gk==");
  expect(editor.state.doc.line(2999).text).toBe("  a;");
});

describe("textwidth", () =>
  table([
    ["one two three four", "set tw=9|normal gqq", "one two\nthree\nfour"],
    ["a", "set tw=5|center", "  a"],
    ["a", "let &tw = 5|right", "    a"],
  ]));

it("moves and yanks in a read-only editor, but does not edit", async () => {
  const editor = open("a b", EditorState.readOnly.of(true));
  expect((await ex(editor, "normal wyl")).ok).toBe(true);
  expect((await ex(editor, "normal x")).error.code).toBe("read-only");
  expect((await ex(editor, "echo @0")).output).toEqual(["b"]);
});

it("gives '< back to the selection once the user makes one", async () => {
  const editor = open("a\nb\nc");
  await ex(editor, "normal Vy");
  editor.dispatch(editor.state.update({ selection: { anchor: 2, head: 3 } }));
  await ex(editor, "'<,'>d");
  expect(`${editor.state.doc}`).toBe("a\nc");
});
