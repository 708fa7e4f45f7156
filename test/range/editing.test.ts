import { history } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { builtinOptions, headless, namedKeys, range, rangeCommand } from "codemirror-cockpit";
import { describe, expect, test, vi } from "vitest";
import { editorKinds, marked, show } from "../support/editors";

const family = "👨‍👩‍👧";
const keys = (typed) => (r) => r.sendkeys(typed);

const cases = [
  ["a«b»c", (r) => r.text("XY"), "a«XY»c"],
  ["a‸c", (r) => r.text("1\n2"), "a«1\n2»c"],
  ["a»b«c", (r) => r.text("שלום"), "a»שלום«c"],
  ["a«b»c", (r) => r.selection(family), `a${family}‸c`],
  ["one «two» three", (r) => r.all("one two\nthree"), "one «two»\nthree"],
  ["«ab»", (r) => r.all("abc"), "«abc»"],
  ["«😀»", (r) => r.all("😁"), "«😁»"],
  ["a «a a» a", (r) => r.replace("a", "b"), "a «b a» a"],
  ["a «a a» a", (r) => r.replace(/a/g, "bb"), "a «bb bb» a"],
  ["«a.a.»", (r) => r.replace(".", "\n", { global: true }), "«a\na\n»"],
  ["«a\nb»\nc", (r) => r.replace(/^/g, "> "), "«> a\n> b»\nc"],
  ["x«a\nb»x", (r) => r.replace(/^|$/g, "|"), "x«a|\n|b»x"],
  ["«foo»bar", (r) => r.replace(/\w+/, "X"), "«X»bar"],
  ["«a=1»", (r) => r.replace(/(?<k>\w)=(\d)/, "$2$<k>$&$$$3$10"), "«1aa=1$$3a0»"],
  ["«a1 b2»", (r) => r.replace(/\w(\d)/g, (_, digit, at) => `${digit}@${at}`), "«1@0 2@3»"],
  ["«a\n\nb»\nc", (r) => r.indent(), "«  a\n\n  b»\nc"],
  ["«a\n»b", (r) => r.indent("\t"), "«\ta\n»b"],
  ["‸a", (r) => r.indent(2), "    ‸a"],
  ["   «a\n\tb\n c»", (r) => r.unindent(), " «a\n  b\nc»"],
  ["a«b»c", keys("X{Enter}Y{Tab}"), "aX\nY\t‸c"],
  [`a${family}‸b`, keys("{Backspace}"), "a‸b"],
  ["a‸e\u0301b", keys("{Delete}"), "a‸b"],
  ["a\n‸b", keys("{Backspace}"), "a‸b"],
  ["‸a", keys("{Backspace}{ArrowLeft}"), "‸a"],
  ["a«bc»d", keys("{Delete}"), "a‸d"],
  ["‸🇮🇱🇫🇷", keys("{ArrowRight}|"), "🇮🇱|‸🇫🇷"],
  ["שָׁלוֹם‸", keys("{ArrowLeft}{ArrowLeft}|"), "שָׁל|‸וֹם"],
  ["a«bc»d", keys("{ArrowLeft}"), "a‸bcd"],
  ["abc‸d\nx\nabcd", keys("{ArrowDown}{ArrowDown}"), "abcd\nx\nabc‸d"],
  ["e\u0301x\na‸b", keys("{ArrowUp}"), "e\u0301‸x\nab"],
  ["a\nb‸b\nc", keys("{Home}<{End}>"), "a\n<bb>‸\nc"],
  ["a\nb‸b\nc", keys("{ctrl-Home}<{ctrl-End}>"), "<a\nbb\nc>‸"],
  ["a‸b", keys("{selectall}x"), "x‸"],
  ["a«b»c", keys("<i>{selection}</i>"), "a<i>b</i>‸c"],
  ["a«b»c", keys("[{selection}]({mark})"), "a[b](‸)c"],
  ["‸", keys("x{mark}y{Home}zz"), "zzx‸y"],
  ["‸", keys("{{}a} {} { b } {"), "{a} {} { b } {‸"],
  ["‸", keys("f() { {Enter}}"), "f() { \n}‸"],
];

describe.each(editorKinds)("%s", (_, make) => {
  describe.each(["\n", "\r\n"])("with the separator %j", (separator) => {
    test.each(cases)("%j, %s, gives %j", (before, act, after) => {
      const config = marked(before, [EditorState.lineSeparator.of(separator), history()]);
      const editor = make({ ...config, doc: config.doc.replaceAll("\n", separator) });
      const edited = act(range(editor, "selection")).select();
      expect(show(editor.state)).toBe(after);
      expect(editor.state.doc.lines).toBe(after.split("\n").length);
      expect(edited.undo().all()).toBe(config.doc);
      expect(edited.redo().all()).toBe(after.replace(/[‸«»]/g, ""));
    });
  });

  test.each([
    (r) => r.text("x"),
    (r) => r.all("x"),
    (r) => r.selection("x"),
    (r) => r.replace("a", "x"),
    (r) => r.indent(),
    (r) => r.sendkeys("x"),
    (r) => r.undo(),
  ])("read-only refuses %s", (act) => {
    const whole = range(make({ doc: "abc", extensions: EditorState.readOnly.of(true) }));
    expect(() => act(whole)).toThrow(
      expect.objectContaining({ name: "NoModificationAllowedError" }),
    );
    expect(whole.text()).toBe("abc");
  });

  test("lines, columns and indentation", () => {
    const part = range(make({ doc: "a\n\t b\nc\nd" }), [4, 8]);
    expect([part.line(), part.lines(), part.char(), part.indentation(), part.length]).toEqual([
      2,
      [2, 3],
      2,
      "\t ",
      4,
    ]);
  });

  test("a frozen range keeps its offsets, inside the text, until it is live again", () => {
    const editor = make({ doc: "abcdef" });
    const frozen = range(editor, [2, 5]).live(false);
    const copy = frozen.clone();
    range(editor, [0, 2]).text("");
    expect([frozen.bounds(), copy.bounds()]).toEqual([
      [2, 4],
      [2, 4],
    ]);
    frozen.live();
    range(editor, 0).text("x");
    expect([frozen.text(), copy.text()]).toEqual(["ef", "def"]);
  });

  test("events reach listeners until they stop listening, and one that throws is logged", () => {
    const logged = [];
    const editor = make({ extensions: EditorView.exceptionSink.of((error) => logged.push(error)) });
    const heard = vi.fn();
    const whole = range(editor).listen("ping", () => {
      throw "broken";
    });
    whole.listen("ping", heard).dispatch({ type: "ping", detail: 1 });
    range(editor).dispatch(new CustomEvent("ping", { detail: 2 }));
    range(editor).dontlisten("ping", heard).dispatch({ type: "ping" });
    expect(heard.mock.calls.map(([event]) => event.detail)).toEqual([1, 2]);
    expect(logged).toEqual(["broken", "broken", "broken"]);
    expect(whole.element).toBe(editor.dom ?? null);
  });

  test.each([
    ["«a» »b« ‸", (r) => r.text(`(${r.text()})`), "«(a)» »(b)« «()»"],
    ["«a» «b»", keys("*{selection}{mark}*"), "*a‸* *b‸*"],
    ["«a» «b»", (r) => r.selection(r.selection().repeat(2)), "aa‸ bb‸"],
    ["o‸ne t‸wo", (r) => r.clone().bounds("whole", "word").select(), "«one» «two»"],
  ])("rangeCommand on %j, %s, gives %j", (before, act, after) => {
    const editor = make(marked(before, history()));
    expect(rangeCommand(act)(editor)).toBe(true);
    expect(show(editor.state)).toBe(after);
    expect(range(editor).undo().all()).toBe(marked(before).doc);
  });
});

test("rangeCommand sends a plain target one transaction", () => {
  const dispatch = vi.fn();
  rangeCommand((r) => r.text("x"))({ state: EditorState.create(marked("«a» «b»")), dispatch });
  expect(dispatch.mock.calls.map(([{ state }]) => show(state))).toEqual(["«x» «x»"]);
});

test("rangeCommand returns false when read-only, and logs anything else that is thrown", () => {
  const sink = vi.fn();
  const extensions = [EditorState.readOnly.of(true), EditorView.exceptionSink.of(sink)];
  const editor = headless({ doc: "a", extensions });
  expect([rangeCommand((r) => r.text("x"))(editor), sink.mock.calls.length]).toEqual([false, 0]);
  expect([rangeCommand((r) => r.bounds("?"))(editor), sink.mock.calls.length]).toEqual([false, 1]);
});

test("all() leaves cursors in the unchanged start and end alone", () => {
  const editor = headless(marked("o‸ne two thr‸ee"));
  range(editor).all("one 2 three");
  expect(show(editor.state)).toBe("o‸ne 2 thr‸ee");
});

test("indent follows the host's unit, and {Enter} the autoindent option", () => {
  const extensions = [indentUnit.of("\t"), builtinOptions.autoindent.of(true)];
  const editor = headless({ doc: "a", extensions });
  expect(range(editor).indent().sendkeys("{End}{Enter}b").all()).toBe("\ta\n\tb");
});

test("a host adds keys; an unknown key or a non-string changes nothing", () => {
  const extensions = namedKeys.of({ "ctrl-k": (r) => r.bounds("union", "EOL").text("") });
  const cursor = range(headless({ doc: "abc", extensions }), 1);
  expect(cursor.sendkeys("{Ctrl-K}!").all()).toBe("a!");
  expect(() => cursor.sendkeys("x{Bakspace}")).toThrow("There is no key {Bakspace}");
  expect(() => cursor.text(null)).toThrow("Text must be a string");
  expect(cursor.all()).toBe("a!");
});

test("a host's key may have any name, and other braces around such a name are text", () => {
  const extensions = namedKeys.of({ my_key: (r) => r.text("K").bounds("endbounds") });
  expect(range(headless({ extensions })).sendkeys("{my_key}{no_key}{a b}").all()).toBe(
    "K{no_key}{a b}",
  );
});

test("without ex, range.ex says what to add", async () => {
  const { ok, error } = await range(headless()).ex("d");
  expect([ok, error.message]).toEqual([false, expect.stringContaining("exPanel()")]);
});

test.each([
  ["many marks", "", `e${"\u0301".repeat(500)}`],
  ["a run of flags", "🇫🇷".repeat(101), "🇩🇪"],
  ["a run of families", "👨‍👩‍👧".repeat(50), "👨‍👩‍👧"],
])("{Backspace} takes one grapheme after %s", (_, before, last) => {
  const cursor = range(headless({ doc: `x${before}${last}` }), "end");
  expect(cursor.sendkeys("{Backspace}").all()).toBe(`x${before}`);
});

test("replace keeps its places when its function edits the text", () => {
  const editor = headless({ doc: "a b c" });
  range(editor).replace(/\w/g, (letter) => {
    if (letter === "b") range(editor, 1).text(">>");
    return letter.toUpperCase();
  });
  expect(`${editor.state.doc}`).toBe("A>> B C");
});
