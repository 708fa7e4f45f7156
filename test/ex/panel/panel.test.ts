import { codeFolding, foldedRanges, foldEffect } from "@codemirror/language";
import { EditorState, StateEffect } from "@codemirror/state";
import {
  builtinOptions,
  closeExPanel,
  data,
  defineExCommand,
  ex,
  exPanel,
  headless,
  openExPanel,
  range,
} from "codemirror-cockpit";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { makeView, marked } from "../../support/editors";
import { drawn, inputOf, key, outputOf, settled, type } from "./support";

beforeEach(() => localStorage.clear());
afterEach(() => vi.useRealTimers());

describe("the command line", () => {
  it("opens in an editor that was not given exPanel", async () => {
    const view = makeView({ doc: "a\nb" });
    expect(closeExPanel(view)).toBe(false);
    type(view, "d");
    key("Enter");
    await settled();
    expect([view.state.doc.toString(), inputOf(view)]).toEqual(["b", null]);
  });

  it.each([
    ["'<,'>d", "c"],
    ["%%s/./x/g", "ax\nxb\nc"],
    ["d", "aa\nc"],
  ])("with a selection, %s", async (line, expected) => {
    const view = makeView(marked("a«a\nb»b\nc", exPanel()));
    type(view, line);
    key("Enter");
    await settled();
    expect(view.state.doc.toString()).toBe(expected);
  });

  it.each([{ isComposing: true }, { keyCode: 229 }])("runs nothing on Enter with %j", (init) => {
    const view = makeView({ doc: "a", extensions: exPanel() });
    type(view, "d");
    key("Enter", init);
    expect([view.state.doc.toString(), inputOf(view).value]).toEqual(["a", "d"]);
  });

  it("runs a slow line once, and keeps what is typed meanwhile", async () => {
    const view = makeView({ extensions: exPanel() });
    const saves = [];
    data(view).writer = () => new Promise((resolve) => saves.push(resolve));
    type(view, "w x");
    key("Enter");
    key("Enter");
    type(view, "next");
    saves[0]();
    await settled();
    expect([saves.length, inputOf(view).value]).toEqual([1, "next"]);
  });

  it("translates its labels, and shows HTML as text", async () => {
    const phrases = EditorState.phrases.of({ "Command line": "Befehl" });
    const view = makeView({ doc: "a", extensions: [exPanel(), phrases] });
    type(view, "s/a/<img>/|e <img>");
    key("Enter");
    await settled();
    type(view, "s/</<img>/");
    expect(inputOf(view).getAttribute("aria-label")).toBe("Befehl");
    expect(view.dom.querySelector("img:not(.cm-widgetBuffer)")).toBe(null);
  });

  it("drops its completions when a script sets the line", () => {
    const view = makeView();
    type(view, "se");
    key("Tab");
    inputOf(view).value = "subs";
    key("Tab");
    expect(inputOf(view).value).toBe("substitute");
  });

  it.each([
    ["%s/a/b/g", "8 substitutions on 4 lines"],
    ["s/./b/g", "3 substitutions on 1 line"],
    ["g/a/s/a/\\n/", "4 substitutions on 4 lines"],
    ["g/a/d", "4 fewer lines"],
    ["%t$", "5 more lines"],
    ["%y", "5 lines yanked"],
    ["1,3m$", "3 lines moved"],
    ["%>", "5 lines indented"],
    ["%s/a//gn", "8 matches on 4 lines"],
    ["%s/a/b/gp", "b b"],
    ["s/a/b/g", undefined],
    ["1,2d", undefined],
    ["silent %s/a/b/g", undefined],
  ])("after %s says %j, and ex() adds no such line", async (line, expected) => {
    const doc = `${"a a\n".repeat(4)}z`;
    const view = makeView({ doc });
    type(view, line);
    key("Enter");
    await settled();
    expect([outputOf(view), inputOf(view)]).toEqual([expected, null]);
    const { output } = await ex(headless({ doc }), line);
    expect(output).toEqual(/g[np]$/.test(line) ? [expected] : []);
  });

  it("puts a question away once it is answered", async () => {
    const view = makeView({ doc: "a a a" });
    type(view, "s/a/b/gc");
    key("Enter");
    key("a");
    await settled();
    expect(view.dom.querySelector(".cm-ex-panel").textContent).toBe("3 substitutions on 1 line×");
  });

  it.each([
    ["s/a/b/|r x", "interrupted"],
    ["r x", "interrupted"],
    ["e x", "interrupted"],
    ["s/a/b/c", "interrupted"],
    ["w x|d", "interrupted"],
    ["w x", undefined],
  ])("leaves alone a state that is set while %s waits", async (source, code) => {
    const wait = async () => "y";
    const extensions = exPanel({ confirm: wait });
    const view = makeView({ doc: "a", extensions });
    Object.assign(data(view), { reader: wait, writer: wait });
    const running = ex(view, source);
    view.setState(EditorState.create({ doc: "another", extensions }));
    const { error } = await running;
    expect([error?.code, `${view.state.doc}`, data(view).savestatus]).toEqual([
      code,
      "another",
      "clean",
    ]);
  });

  it("keeps each editor's history apart", async () => {
    const [first, second] = [makeView(), makeView()];
    type(first, "set wrap");
    key("Enter");
    openExPanel(second);
    key("ArrowUp");
    expect(inputOf(second).value).toBe("");
  });
});

it.each([
  ["subs", "substitute"],
  ["1,$gre", "1,$greet"],
  ["g/x/del", "g/x/delete"],
  ["d | set nowraps", "d | set nowrapscan"],
  ["set wrap tabst", "set wrap tabstop"],
  ["set regexp=v", "set regexp=vim"],
  ["set file=", "set file=a\\ b"],
  ["help yan", "help yank"],
  ["unmap F", "unmap F2"],
  ["unmap! ", "unmap! Save"],
  ["s/sub", "s/sub"],
])("completes %j", async (line, expected) => {
  const greet = defineExCommand({ name: "greet", description: "Greet", run() {} });
  const view = makeView({ extensions: [exPanel({ exrc: "f a b|map! Save w\nmap F2 d" }), greet] });
  await settled();
  type(view, line);
  key("Tab");
  expect(inputOf(view).value).toBe(expected);
});

describe("the preview", () => {
  const doc = "foo bar foo\n😀 foo\n\nbar\n";

  it.each([
    "s/foo/x/",
    "%s/foo/[$&]/g",
    "2,$s/(f)(o+)/\\U$2$1",
    "%s/^/> /",
    "%s/$/;/",
    "%s/o*/-/g",
    "%s/\\vfoo \\zsbar/x/",
    "%s/\\v%^./x/",
    "%s/\\v.%$/x/",
    "/😀/s/\\<f/F/",
    "%%s/o/0/g",
  ])("of %s is what it then does", async (line) => {
    const view = makeView({ doc, selection: { anchor: 2, head: 10 }, extensions: exPanel() });
    type(view, line);
    const shown = drawn(view);
    expect(view.state.doc.toString()).toBe(doc);
    await ex(view, line);
    expect(shown).toBe(view.state.doc.toString());
  });

  it("strikes out what is deleted, also across lines", () => {
    const view = makeView({ doc, extensions: exPanel() });
    type(view, "%s/o\\n😀//");
    const struck = view.dom.querySelectorAll(".cm-ex-removed");
    expect(Array.from(struck, (node) => node.textContent)).toEqual(["o", "😀"]);
  });

  it("gives way to the last search, until nohlsearch or an edit", async () => {
    const view = makeView({ doc, extensions: exPanel() });
    const count = () => view.dom.querySelectorAll(".cm-ex-match").length;
    const counts = [];
    for (const line of ["/foo/", "noh", "/bar/", "1d"]) {
      await ex(view, line);
      counts.push(count());
    }
    expect(counts).toEqual([3, 0, 2, 0]);
  });
});

describe("the c flag", () => {
  it("asks from ex(), and follows an edit that comes meanwhile", async () => {
    const view = makeView({ doc: "a a", extensions: exPanel() });
    const done = ex(view, "s/a/b/gc");
    key("y");
    await settled();
    view.dispatch({ changes: { from: 0, insert: ">> " } });
    expect(drawn(view)).toBe(">> b a");
    key("н", { code: "KeyY" });
    await done;
    expect([view.state.doc.toString(), view.dom.querySelector(".cm-ex-panel")]).toEqual([
      ">> b b",
      null,
    ]);
  });

  it.each([
    ["closed", closeExPanel],
    ["destroyed", (view) => view.destroy()],
  ])("quits when the panel is %s", async (_, end) => {
    const view = makeView({ doc: "a", extensions: exPanel() });
    const done = ex(view, "s/a/b/c");
    end(view);
    expect([(await done).ok, view.state.doc.toString()]).toEqual([true, "a"]);
  });

  it("needs a hook without a view", async () => {
    const extensions = exPanel();
    expect((await ex(headless({ doc: "a", extensions }), "s/a/b/c")).error.code).toBe("no-hook");
    const editor = headless({ doc: "a", extensions: exPanel({ confirm: () => "y" }) });
    await ex(editor, "s/a/b/c");
    expect(editor.state.doc.toString()).toBe("b");
  });
});

it("shows an error in exrc, and nothing for a range's command", async () => {
  const view = makeView({ extensions: exPanel({ exrc: "set wrap\nnonsense" }) });
  expect((await range(view).ex("=")).output).toHaveLength(1);
  await settled();
  expect([data(view).wrap, outputOf(view)]).toEqual([true, expect.stringContaining("nonsense")]);
});

it("knows Shift-Tab by its code, where WebKitGTK gives it no name", () => {
  const view = makeView({ extensions: exPanel() });
  type(view, "se");
  key("Tab");
  key("Unidentified", { code: "Tab", shiftKey: true });
  expect(inputOf(view).value).toBe("set");
});

describe("recovery", () => {
  const open = (recovery = true) =>
    makeView({ doc: "a", extensions: [exPanel({ recovery }), builtinOptions.file.of("own")] });
  const later = () => vi.advanceTimersByTimeAsync(1500);

  it.each(["w", "s/b/a/", "w other | e! other"])("drops its copy after %s", async (line) => {
    vi.useFakeTimers();
    const view = open();
    const copies = () => Object.keys(localStorage).filter((key) => key.includes("recovery")).length;
    await ex(view, "s/a/b/");
    await later();
    expect(copies()).toBe(1);
    await ex(view, line);
    await later();
    expect(copies()).toBe(0);
  });

  it("holds on to the work that it found while new typing is copied", async () => {
    vi.useFakeTimers();
    const first = open();
    await ex(first, "s/a/earlier/");
    first.destroy();
    const [view, unrelated] = [open(), open("another document")];
    await later();
    expect([outputOf(view), outputOf(unrelated)]).toEqual([
      expect.stringMatching(/recover/),
      undefined,
    ]);
    await ex(view, "s/a/later/");
    await later();
    await ex(view, "recover");
    expect(view.state.doc.toString()).toBe("earlier");
  });

  const afterReload = async (view) => {
    await later();
    view.destroy();
    const next = open();
    await later();
    await ex(next, "recover");
    return next;
  };

  it.each([
    ["an edit that is taken back", ["ax", "a"]],
    ["the host's filling in its text", ["", "a"]],
  ])("keeps an earlier visit's work through %s", async (_, texts) => {
    vi.useFakeTimers();
    const first = open();
    await ex(first, "s/a/earlier/");
    first.destroy();
    const view = open();
    for (const text of texts) {
      await later();
      range(view).all(text);
    }
    expect(`${(await afterReload(view)).state.doc}`).toBe("earlier");
  });

  it("gives the copies of two tabs in turn, and drops both on saving", async () => {
    vi.useFakeTimers();
    const tabs = [open(), open()];
    for (const text of ["one", "two", "three", "four"]) {
      range(tabs.reverse()[0]).all(text);
      await later();
    }
    const view = await afterReload(tabs[0]);
    const latest = `${view.state.doc}`;
    await later();
    await ex(view, "recover");
    expect([latest, `${view.state.doc}`]).toEqual(["four", "three"]);
    await ex(view, "w");
    expect(Object.keys(localStorage).filter((key) => key.includes("recovery"))).toEqual([]);
  });

  it.each([
    ["the host saves", (view) => (data(view).savestatus = "clean")],
    ["it is saved under another name", (view) => ex(view, "file other | w")],
  ])("drops an abandoned copy too when %s", async (_, save) => {
    vi.useFakeTimers();
    await ex(open(false), "s/a/abandoned/ | preserve");
    const view = open();
    await ex(view, "s/a/b/");
    await later();
    await save(view);
    await later();
    expect(Object.keys(localStorage).filter((key) => key.includes("recovery"))).toEqual([]);
  });

  it("copies the present work where there is no room for a spare", async () => {
    const large = (letter) => {
      const view = open(false);
      data(view).file = "large";
      range(view).all(letter.repeat(2_800_000));
      return view;
    };
    await ex(large("a"), "preserve");
    expect((await ex(large("b"), "preserve")).ok).toBe(true);
    expect(Object.values(localStorage).map((copy) => JSON.parse(copy).text[0])).toEqual(["b"]);
  });

  it("recovers what was preserved, rather than an earlier visit's work", async () => {
    await ex(open(false), "s/a/earlier/ | preserve");
    const view = open(false);
    await ex(view, "s/a/later/ | preserve | recover");
    expect(`${view.state.doc}`).toBe("later");
  });

  it.each([
    ["file", [exPanel({ recovery: true }), builtinOptions.file.of("other")]],
    ["recovery name", [exPanel({ recovery: "other" }), builtinOptions.file.of("own")]],
  ])("keeps a copy when the host turns to another %s", async (_, extensions) => {
    vi.useFakeTimers();
    const view = open();
    await ex(view, "s/a/unsaved/");
    await later();
    view.dispatch({ effects: StateEffect.reconfigure.of(extensions) });
    range(view).all("another document");
    expect(`${(await afterReload(view)).state.doc}`).toBe("unsaved");
  });

  it.each([true, false])(
    "keeps the last typing when the host turns away (%s)",
    async (nameFirst) => {
      vi.useFakeTimers();
      const view = open();
      await later();
      await ex(view, "s/a/unsaved/");
      const steps = [() => (data(view).file = "other"), () => range(view).all("another document")];
      for (const step of nameFirst ? steps : steps.reverse()) await step();
      await later();
      expect(`${(await afterReload(view)).state.doc}`).toBe("unsaved");
    },
  );

  it("says when the storage is full", async () => {
    vi.useFakeTimers();
    const view = open();
    localStorage.setItem("filler", "x".repeat(4_999_950));
    await ex(view, "s/a/b/");
    await later();
    expect(outputOf(view)).toMatch(/localStorage is full/);
  });
});

it.each([
  ["%s/hidden/x/c", [10]],
  ["4s/$/x/c", [1]],
  ["%s/a/x/c", [1, 10]],
])("%s opens the folds that hide its match, and no others", (line, stillFolded) => {
  const view = makeView({ doc: "a\nhidden\nb\nc", extensions: [exPanel(), codeFolding()] });
  view.dispatch({
    effects: [foldEffect.of({ from: 1, to: 8 }), foldEffect.of({ from: 10, to: 12 })],
  });
  type(view, line);
  key("Enter");
  const starts = [];
  foldedRanges(view.state).between(0, Infinity, (from) => void starts.push(from));
  expect(starts).toEqual(stillFolded);
});
