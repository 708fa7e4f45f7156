import { undo, undoDepth } from "@codemirror/commands";
import { EditorState, StateEffect } from "@codemirror/state";
import { describe, expect, it } from "vitest";
import { batch, data, defineExCommand, ex, exHooks, headless, range } from "codemirror-cockpit";
import { editorKinds, makeView } from "../support/editors";
import { errorsTo, open, type } from "./table";

const textOf = (editor) => `${editor.state.doc}`;

describe.each(editorKinds)("a call on a %s editor", (_, make) => {
  it("needs no extensions, and has edited by the time it returns", async () => {
    const editor = make({ doc: "a\nb" });
    void ex(editor, "1d");
    expect(textOf(editor)).toBe("b");
    await range(editor).ex("s/b/c/");
    expect(textOf(editor)).toBe("c");
    expect((await ex(editor, "undo")).error.code).toBe("no-history");
  });

  it.each(["set sw=1|%>|1d", "g/./.sendkeys x|t.", "1d|sendkeys x|1d"])(
    "makes %j one transaction and an undo step of its own",
    async (source) => {
      const editor = open("a\nb\nc", [], make);
      type(editor, 0, "x");
      await ex(editor, source);
      expect(editor.edits).toHaveLength(2);
      type(editor, 0, "y");
      expect(undoDepth(editor.state)).toBe(3);
    },
  );

  it("undoes and redoes", async () => {
    const editor = open("a\nb\nc", [], make);
    await ex(editor, "1d");
    await ex(editor, "1d|undo|$d");
    expect(textOf(editor)).toBe("b");
    await ex(editor, "u|u|redo");
    expect(textOf(editor)).toBe("b\nc");
  });

  it("takes part in a batch", () => {
    const editor = open("a\nb", [], make);
    batch(editor, () => {
      range(editor, 0).text("x\n");
      void ex(editor, "set sw=1|2ka");
      range(editor, 0).text("y\n");
      void ex(editor, "'a>|$d");
      expect(range(editor).text()).toBe("y\nx\n a");
    });
    expect([textOf(editor), editor.edits.length]).toEqual(["y\nx\n a", 1]);
    const failing = () => batch(editor, () => (ex(editor, "%d"), JSON.parse("")));
    expect(failing).toThrow(SyntaxError);
    expect(textOf(editor)).toBe("y\nx\n a");
  });

  it("keeps marks and registers through a reconfigure, and apart from other editors", async () => {
    const editor = open("a\nb", [], make);
    await ex(editor, "2ka|1y b");
    editor.dispatch(editor.state.update({ effects: StateEffect.reconfigure.of([]) }));
    await ex(editor, "'apu b");
    expect(textOf(editor)).toBe("a\nb\na");
    expect((await ex(make({ doc: "a" }), "pu b")).error.code).toBe("empty-register");
  });
});

describe("a call", () => {
  it("works after setState", async () => {
    const view = makeView({ doc: "a\nb\nc" });
    await ex(view, "3ka");
    view.setState(EditorState.create({ doc: "x" }));
    expect((await ex(view, "'ad")).error.code).toBe("no-mark");
    await ex(view, "t.");
    expect(textOf(view)).toBe("x\nx");
  });

  it("obeys a change filter", async () => {
    const editor = open(
      "a\na\na",
      EditorState.changeFilter.of(() => [0, 1]),
    );
    expect((await ex(editor, "%s/a/bb/")).ok).toBe(true);
    expect(textOf(editor)).toBe("a\nbb\nbb");
  });

  it("repeats the last command line with @:", async () => {
    const editor = open("a");
    for (const source of ["s/$/!/", "@:", "@:", "@@"]) await ex(editor, source);
    expect(textOf(editor)).toBe("a!!!!");
  });

  it("tells stdout and stderr", async () => {
    const editor = open("a\nb");
    const told = [];
    data(editor).stdout = (line) => told.push(line);
    data(editor).stderr = (line) => told.push(`error: ${line}`);
    await ex(editor, "%p|'q");
    expect(told).toEqual(["a", "b", "error: Mark q is not set"]);
  });
});

describe("the c flag", () => {
  function asking(doc, answers, meanwhile = () => {}) {
    const asked = [];
    const confirm = async (editor, { from, to, replacement, pending }) => {
      asked.push([from, to, replacement, `${pending.apply(editor.state.doc)}`]);
      await Promise.resolve();
      meanwhile(editor);
      return answers[asked.length - 1];
    };
    return Object.assign(open(doc, exHooks.of({ confirm })), { asked });
  }

  it.each([
    ["ynyn", "xx a\nxx a"],
    ["na", "a xx\nxx xx"],
    ["yq", "xx a\na a"],
    ["nnl", "a a\nxx a"],
    ["q", "a a\na a"],
  ])("follows the answers %s in one transaction", async (answers, after) => {
    const editor = asking("a a\na a", answers);
    expect((await ex(editor, "%s/a/xx/gc")).ok).toBe(true);
    expect([textOf(editor), editor.asked.length]).toEqual([after, answers.length]);
    expect(editor.edits).toHaveLength(answers === "q" ? 0 : 1);
  });

  it.each([
    ["ya", "x\nx\nx"],
    ["yq", "x\na\na"],
  ])("takes %s for all of a global", async (answers, after) => {
    const editor = asking("a\na\na", answers);
    await ex(editor, "g/a/s//x/c");
    expect([textOf(editor), editor.asked.length]).toEqual([after, 2]);
  });

  it("does not edit an editor that has become read-only", async () => {
    const editor = asking("a", "y", (editor) => (data(editor).readonly = true));
    expect((await ex(editor, "s/a/b/c")).error.code).toBe("read-only");
    expect(textOf(editor)).toBe("a");
  });

  it("asks in terms of the editor's text, and keeps what is typed meanwhile", async () => {
    const editor = asking("a a\na", "yyy", (editor) => type(editor, 0, "-"));
    await ex(editor, "%s/a/xx/gc");
    expect(editor.asked).toEqual([
      [0, 1, "xx", "a a\na"],
      [3, 4, "xx", "-xx a\na"],
      [6, 7, "xx", "--xx xx\na"],
    ]);
    expect(textOf(editor)).toBe("---xx xx\nxx");
    undo(editor);
    expect(textOf(editor)).toBe("---a a\na");
  });
});

describe("hooks", () => {
  const shell = async (_, command, input) => (input ?? command).toUpperCase();

  it.each([
    ["!echo a|b", "a\nb\nc", ["ECHO A|B"]],
    ["2,$!up", "a\nB\nC", []],
    ["g/[ac]/.!up", "A\nb\nC", []],
  ])("run %j", async (source, after, output) => {
    const editor = open("a\nb\nc", exHooks.of({ shell }));
    expect(await ex(editor, source)).toEqual({ ok: true, output });
    expect(textOf(editor)).toBe(after);
  });

  it("leave the text when a filter fails", async () => {
    const editor = open("a", [
      exHooks.of({ shell: () => Promise.reject(new Error("exit 1")) }),
      errorsTo([]),
    ]);
    expect((await ex(editor, "%!x")).error).toEqual({ code: "failed", message: "exit 1" });
    expect(textOf(editor)).toBe("a");
  });

  it.each([
    ["2,3normal >", "a\n>b\n>a"],
    ["g/a/normal >|", ">|a\nb\n>|a"],
    ["1d|%norm >", ">b\n>a"],
  ])("make %j one undo step", async (source, after) => {
    const normal = (editor, keys) => type(editor, editor.state.selection.main.head, keys);
    const editor = open("a\nb\na", exHooks.of({ normal }));
    await ex(editor, source);
    expect(textOf(editor)).toBe(after);
    undo(editor);
    expect(textOf(editor)).toBe("a\nb\na");
  });
});

describe("defineExCommand", () => {
  const define = (name, run, rest) => defineExCommand({ name, description: "Mine", run, ...rest });
  const upper = define("upper", ({ range }) => range.text(range.text().toUpperCase()), {
    abbreviation: "up",
  });

  it("gives the parsed range, bang and argument", async () => {
    const tell = ({ range, first, last, addressed, bang, argument, print }) =>
      print(JSON.stringify([range.text(), first, last, addressed, bang, argument]));
    const { output } = await ex(open("a\nb\nc", define("tell", tell)), "tell|2,$tell! x\\|y ");
    expect(output.map((line) => JSON.parse(line))).toEqual([
      ["a", 1, 1, false, false, ""],
      ["b\nc", 2, 3, true, true, "x|y"],
    ]);
  });

  it("sees the edits before it, and shares their undo step", async () => {
    const editor = open("a\nb\na", upper);
    await ex(editor, "1t0|g/a/upp|s/$/!/");
    expect(textOf(editor)).toBe("A!\nA!\nb\nA!");
    undo(editor);
    expect(textOf(editor)).toBe("a\nb\na");
  });

  it("belongs to its editor, and may replace a built-in", async () => {
    const mine = define("delete", async ({ print }) => print(await "mine"));
    const editor = open("a", [mine, upper]);
    expect((await ex(editor, "d|help d|help up")).output).toEqual([
      "mine",
      expect.stringMatching(/^delete +Mine$/),
      expect.stringMatching(/^up\[per\] +Mine$/),
    ]);
    expect((await ex(headless(), "upper")).error.code).toBe("unknown-command");
  });

  it("reports what it throws, and takes back its edits", async () => {
    const broken = define("broken", ({ range }) => {
      range.text("x");
      throw new Error("No luck");
    });
    const logged = [];
    const editor = open("a\nb", [broken, errorsTo(logged)]);
    expect((await ex(editor, "1d|broken")).error).toEqual({ code: "failed", message: "No luck" });
    expect([textOf(editor), logged]).toEqual(["b", ["No luck"]]);
  });

  it("refuses a name that could not be typed", () => {
    expect(() => define("a b", () => {})).toThrow(/"a b"/);
  });
});

describe("with the cursor after the final break", () => {
  it("= gives the last line, and .= the cursor's", async () => {
    expect((await ex(open("a\nb\n‸"), "=|.=")).output).toEqual(["2", "3"]);
  });

  it("a repeated write adds no line", async () => {
    const editor = open("a\n‸");
    const written = [];
    data(editor).writer = (text) => written.push(text);
    for (const line of ["w f", "@:"]) await ex(editor, line);
    expect([written, textOf(editor)]).toEqual([["a\n", "a\n"], "a\n"]);
  });

  it("a hook that is waited for from a batch adds none", async () => {
    const editor = open("a\n‸", exHooks.of({ shell: async () => "out" }));
    expect((await batch(editor, () => ex(editor, "!ls"))).output).toEqual(["out"]);
    expect(textOf(editor)).toBe("a\n");
  });
});

it.each([
  ["a transaction that it drops", ({ state }) => state.update({ changes: { from: 0, to: 1 } })],
  ["an edit to a copy", ({ state }) => ex(headless(state), "d")],
])("a host's command is no part of earlier typing after %s", async (_, before) => {
  const run = (call) => void [before(call.editor), call.range.text("new")];
  const editor = open("one", defineExCommand({ name: "mine", description: "", run }));
  type(editor, 3, " typed");
  await ex(editor, "mine");
  undo(editor);
  expect(textOf(editor)).toBe("one typed");
});

it.each(["", "s/b/Y/\nnormal u\n"])("after %j, no edit joins a hook's undo", async (before) => {
  const editor = open("abc", exHooks.of({ normal: (editor) => void undo(editor) }));
  for (const word of ["one", "two"]) range(editor, "end").text(` ${word}`);
  await ex(editor, `${before}normal u\ns/a/X/`);
  undo(editor);
  expect(textOf(editor)).toBe("abc one");
});

it("a hook may dispatch a chain of transactions, which are part of the one step", async () => {
  const normal = (view) => {
    const from = view.state.selection.main.head;
    const first = view.state.update({ changes: { from, insert: "<" } });
    const second = first.state.update({ changes: { from: from + 2, insert: ">" } });
    for (const transaction of [first, second]) view.dispatch(transaction);
  };
  const view = open("a\nb", exHooks.of({ normal }), makeView);
  await ex(view, "%normal x");
  expect(textOf(view)).toBe("<a>\n<b>");
  undo(view);
  expect(textOf(view)).toBe("a\nb");
});

it("goes on after a wait when its first use is in a batch", async () => {
  const editor = open("a", exHooks.of({ shell: async () => "out" }));
  expect((await batch(editor, () => ex(editor, "r !ls\ns/o/O/"))).error).toBeUndefined();
  expect(textOf(editor)).toBe("a\nOut");
});

it("logs the failure of an async stdout or listener", async () => {
  const errors = [];
  const editor = open("a", errorsTo(errors));
  data(editor).stdout = () => Promise.reject(new Error("stdout"));
  range(editor).listen("optionchange", () => Promise.reject(new Error("listener")));
  await ex(editor, "set wrap | p");
  await new Promise((resolve) => setTimeout(resolve));
  expect(errors).toEqual(["listener", "stdout"]);
});
