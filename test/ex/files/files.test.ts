import { history, undo } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { batch, builtinOptions, data, ex, exHooks, headless, range } from "codemirror-cockpit";
import { afterEach, describe, expect, it, vi } from "vitest";
import { marked } from "../../support/editors";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  localStorage.clear();
});

/** An editor of "own", on a disk that is a plain object. */
function open(files = {}, doc = "one\ntwo\n", extensions = []) {
  const editor = headless(marked(doc, [history(), builtinOptions.file.of("own"), extensions]));
  data(editor).reader = (name) => files[name];
  data(editor).writer = (text, name) => (files[name] = text);
  return editor;
}

const textOf = (editor) => editor.state.doc.toString();
const status = (editor) => data(editor).savestatus;
const type = (editor) => range(editor, "start").text("!");
const bytes = (...values) => Uint8Array.from(values);

/** Makes `option` a function whose calls the test settles by hand. */
function slow(editor, option) {
  const calls = [];
  data(editor)[option] = () => new Promise((resolve, reject) => calls.push({ resolve, reject }));
  return calls;
}

describe("files as people save them", () => {
  const windows = { "€": 0x80, "“": 0x93, "”": 0x94, é: 0xe9 };
  const encodings = {
    string: (text) => text,
    "string with BOM": (text) => `\ufeff${text}`,
    "utf-8": (text) => new TextEncoder().encode(text).buffer,
    "utf-8 with BOM": (text) => Buffer.from(`\ufeff${text}`),
    "utf-16le with BOM": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "utf-16be with BOM": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "windows-1252": (text) => Uint8Array.from(text, (sign) => windows[sign] ?? sign.charCodeAt(0)),
  };
  const forms = Object.keys(encodings).flatMap((name) =>
    ["\n", "\r\n", "\r"].flatMap((end) => [
      [name, end, ""],
      [name, end, "\n"],
    ]),
  );

  it.each(forms)("%s, lines ending %j, final break %j", async (name, end, final) => {
    const stored = (text) => encodings[name](text.replaceAll("\n", end));
    const clean = `“café”\n\n5 €${final}`;
    const files = { text: stored(clean), script: stored(`%s/é/€/\n$d${final}`) };
    const editor = open(files);
    const said = /16|1252/.test(name) ? [expect.stringContaining(`[${name.split(" ")[0]}]`)] : [];
    expect(await ex(editor, "edit text")).toEqual({ ok: true, output: said });
    expect([textOf(editor), status(editor)]).toEqual([clean, "clean"]);

    const { output } = await ex(editor, "write");
    expect(files.text).toBe((/BOM/.test(name) ? "\ufeff" : "") + clean.replaceAll("\n", end));
    expect(/converted from .* to UTF-8/.test(output)).toBe(/16|1252/.test(name));
    expect((await ex(editor, "write")).output).toEqual([]);

    const other = open({ ...files, text: stored(clean) });
    await ex(other, "1read text | source script");
    expect(textOf(other)).toBe("one\n“caf€”\n\n5 €\n");
  });

  it("writes the commonest of mixed line ends, or those that were set", async () => {
    const files = { mixed: "a\r\nb\nc\r\n" };
    await ex(open(files), "e mixed | w | set ff=mac bomb | w other");
    expect(files).toEqual({ mixed: "a\r\nb\r\nc\r\n", other: "\ufeffa\rb\rc\r" });
  });

  it("does not carry one file's form over to the next", async () => {
    const files = { first: "\ufeffa\r\n", second: "b" };
    await ex(open(files), "e first | e second | t. | w");
    expect(files.second).toBe("b\nb");
  });

  it("follows a CRLF lineSeparator", async () => {
    const files = { unix: "a\nb" };
    const editor = open(files, "x\r\ny", EditorState.lineSeparator.of("\r\n"));
    await ex(editor, "w | e unix | w");
    expect([files, editor.state.doc.lines]).toEqual([{ own: "x\r\ny", unix: "a\nb" }, 2]);
  });

  it.each([
    ["binary", /binary/, () => bytes(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0)],
    ["binary", /binary/, () => bytes(0xff, 0xd8, 0xff, 0xe0, 0x10, 1)],
    ["binary", /UTF-16 without/, () => Buffer.from("text", "utf16le")],
    ["binary", /binary/, () => "a\0b"],
    ["encoding", /is utf-8, but line 1/, () => bytes(0xef, 0xbb, 0xbf, 0xe9)],
    ["encoding", /is utf-16le, but/, () => bytes(0xff, 0xfe, 0x61)],
    ["encoding", /line 2/, () => bytes(...Buffer.from("é é\n"), 0xe9)],
    ["no-file", /no such file/, () => null],
    ["read-failed", /neither text nor bytes/, () => ({})],
    ["read-failed", /offline/, () => Promise.reject(new Error("offline"))],
    ["read-failed", /denied/, () => Promise.reject("denied")],
  ])("says %s: %s, and keeps the text", async (code, message, reader) => {
    for (const name of ["edit", "read", "source"]) {
      const editor = open();
      data(editor).reader = reader;
      const { error } = await ex(editor, `${name} bad`);
      expect(error).toEqual({ code, message: expect.stringMatching(message) });
      expect(error.message).toContain('"bad"');
      expect([textOf(editor), data(editor).file]).toEqual(["one\ntwo\n", "own"]);
    }
  });
});

describe("write", () => {
  it.each([
    ["w", { own: "ONE\ntwo\n" }, "clean"],
    ["w new", { new: "ONE\ntwo\n" }, "dirty"],
    ["2w new", { new: "two\n" }, "dirty"],
    ["2w!", { own: "two\n" }, "dirty"],
    ["%%w new", { new: "tw" }, "dirty"],
    ["2w >> log | 1w>>log", { log: "\ufeffa\r\nb\r\ntwo\r\nONE\r\n" }, "dirty"],
    ["1w >> new", { new: "ONE\n" }, "dirty"],
    ["w %.bak", { "own.bak": "ONE\ntwo\n" }, "dirty"],
    ['w my 100%\\|.txt " comment', { "my 100%|.txt": "ONE\ntwo\n" }, "dirty"],
    ["1d | w", { own: "two\n" }, "clean"],
    ["w | 1d", { own: "ONE\ntwo\n" }, "dirty"],
    ["f new | w", { new: "ONE\ntwo\n" }, "clean"],
  ])("%s", async (source, written, after) => {
    const log = "\ufeffa\r\nb";
    const files = { log };
    const editor = open(files, "one\n«tw»o\n");
    range(editor, [0, 3]).text("ONE");
    expect((await ex(editor, source)).error).toBeUndefined();
    expect([files, status(editor)]).toEqual([{ log, ...written }, after]);
  });

  it.each([" a|b ", 'say "hi"', "!x", ">>", "%", "C:\\new", "a\nb", "<b>", "__proto__"])(
    "takes %j as a JSON string",
    async (name) => {
      const editor = headless({ doc: "text" });
      const quoted = JSON.stringify(name);
      await ex(editor, `w ${quoted} | d | f other | e! ${quoted}`);
      expect([textOf(editor), data(editor).file]).toEqual(["text", name]);
    },
  );

  it("refuses without a name, or to cut its own file short", async () => {
    expect((await ex(headless(), "w")).error.code).toBe("no-file-name");
    expect((await ex(open(), "1w")).error.code).toBe("partial-write");
  });

  it("passes the directory, and uses the shell hook", async () => {
    const shell = (_, command, input) => `${command}:${input}`;
    const editor = open({}, "a\n", exHooks.of({ shell }));
    const writer = (data(editor).writer = vi.fn());
    expect((await ex(editor, "cd /my docs | w | cd\nw !x|y\nr !z")).output).toEqual([
      "/my docs",
      "x|y:a",
    ]);
    expect(writer.mock.calls).toEqual([["a\n", "own", "/my docs"]]);
    expect(textOf(editor)).toBe("a\nz:null\n");
  });

  it("is one undo step with the edits around it", async () => {
    const editor = open();
    await ex(editor, "1d | w | s/two/2/");
    undo(editor);
    expect([textOf(editor), status(editor)]).toEqual(["one\ntwo\n", "dirty"]);
  });

  it("writes the pending text of a batch", () => {
    const files = {};
    const editor = open(files);
    batch(editor, () => [type(editor), ex(editor, "w"), type(editor)]);
    expect([files.own, status(editor)]).toEqual(["!one\ntwo\n", "dirty"]);
  });
});

describe("savestatus", () => {
  it("goes dirty, pending, failed, pending, clean", async () => {
    const editor = open();
    const seen = [];
    const saves = slow(editor, "writer");
    range(editor).listen("data-savestatus", ({ detail }) => seen.push(detail));
    type(editor);
    const first = ex(editor, "w");
    saves[0].reject(new Error("disk full"));
    expect((await first).error.message).toBe('Cannot write "own": disk full');
    const second = ex(editor, "w");
    saves[1].resolve();
    await second;
    expect(seen).toEqual(["dirty", "pending", "failed", "pending", "clean"]);
  });

  it("stays dirty after typing during the save, until that is undone", async () => {
    const editor = open();
    const saves = slow(editor, "writer");
    const done = ex(editor, "1d | w");
    type(editor);
    saves[0].resolve();
    await done;
    expect([textOf(editor), status(editor)]).toEqual(["!two\n", "dirty"]);
    undo(editor);
    expect(status(editor)).toBe("clean");
  });

  it.each([
    [[0, 1], "clean"],
    [[1, 0], "dirty"],
  ])("after overlapping saves that end in the order %j is %s", async (order, expected) => {
    const editor = open();
    const saves = slow(editor, "writer");
    const calls = [ex(editor, "w"), ex(editor, "1d | w")];
    const seen = [];
    for (const index of order) {
      saves[index].resolve();
      await calls[index];
      seen.push(status(editor));
    }
    expect(seen).toEqual(["pending", expected]);
  });

  it("is left to a file that was opened during the save", async () => {
    const editor = open({ next: "next" });
    const saves = slow(editor, "writer");
    const done = ex(editor, "w");
    await ex(editor, "e! next");
    saves[0].reject(new Error("late"));
    await done;
    expect(status(editor)).toBe("clean");
  });
});

describe("edit, read and quit", () => {
  it.each(["e other", "e", "q", "w other | q"])(
    "%s refuses to drop unsaved work",
    async (source) => {
      const quit = vi.fn();
      const editor = open({ other: "x", own: "y" }, "a", exHooks.of({ quit }));
      expect((await ex(editor, `s/a/b/ | ${source}`)).error.code).toBe("unsaved");
      expect((await ex(editor, source)).error.code).toBe("unsaved");
      expect([textOf(editor), quit.mock.calls]).toEqual(["b", []]);
    },
  );

  it.each([
    ["q", undefined],
    ["x", undefined],
    ["wq", "a"],
    ["s/a/b/ | x", "b"],
    ["s/a/b/ | q!", undefined],
  ])("%s quits", async (source, written) => {
    const quit = vi.fn();
    const files = {};
    await ex(open(files, "a", exHooks.of({ quit })), source);
    expect([files.own, quit.mock.calls.length]).toEqual([written, 1]);
  });

  it("never lets a slow read overwrite typing", async () => {
    const editor = open();
    const reads = slow(editor, "reader");
    const calls = [ex(editor, "e! other"), ex(editor, "1r other")];
    type(editor);
    for (const { resolve } of reads) resolve("new");
    expect((await Promise.all(calls)).map(({ ok }) => ok)).toEqual([false, true]);
    expect([textOf(editor), data(editor).file]).toEqual(["!one\nnew\ntwo\n", "own"]);
  });

  it("keeps the cursor when reading the same file again", async () => {
    const editor = open({ own: "zero\none\ntwo\n" }, "one\nt‸wo\n");
    await ex(editor, "e");
    expect(editor.state.selection.main.head).toBe(10);
  });

  it("brings back the file's name and form with undo", async () => {
    const editor = open({ other: "x\r\n" });
    const now = () => [textOf(editor), data(editor).file, data(editor).fileformat];
    await ex(editor, "e other");
    await ex(editor, "undo");
    expect(now()).toEqual(["one\ntwo\n", "own", "unix"]);
    await ex(editor, "redo");
    expect([...now(), status(editor)]).toEqual(["x\n", "other", "dos", "clean"]);
  });

  it("reads above the first line, and tells the file", async () => {
    const editor = open({ other: "x" });
    expect((await ex(editor, "0r other | f")).output).toEqual(['"own" [Modified] line 1 of 3']);
    expect(textOf(editor)).toBe("x\none\ntwo\n");
  });

  it("refuses a script that sources itself, and changes nothing", async () => {
    const editor = open({ loop: "t.\nsource loop" });
    expect((await ex(editor, "source loop")).error.code).toBe("limit");
    expect(textOf(editor)).toBe("one\ntwo\n");
  });
});

describe("localStorage", () => {
  const fresh = (doc = "") => headless({ doc, extensions: builtinOptions.file.of("own") });

  it("holds files and preserved text apart, for another editor", async () => {
    await ex(fresh("saved"), "w | s/^/un/ | set ff=dos | preserve");
    const editor = fresh();
    await ex(editor, "e");
    expect(textOf(editor)).toBe("saved");
    await ex(editor, "recover");
    expect([textOf(editor), status(editor)]).toEqual(["unsaved", "dirty"]);
    expect(data(editor).fileformat).toBe("dos");
    expect((await ex(editor, "w | recover")).error.code).toBe("no-file");
  });

  it.each(['{"version":2,"text":"x"}', "null", "{"])("refuses the copy %s", async (stored) => {
    await ex(fresh(), "preserve");
    localStorage.setItem(localStorage.key(0), stored);
    expect((await ex(fresh(), "recover")).error.code).toBe("read-failed");
  });

  it.each(["w", "preserve"])("%s says that it is full", async (source) => {
    const { error } = await ex(fresh("x".repeat(6e6)), source);
    expect(error).toEqual({ code: "write-failed", message: expect.stringMatching(/is full/) });
  });

  it.each(["w", "e", "preserve", "recover"])("%s says that it is blocked", async (source) => {
    vi.stubGlobal("localStorage", undefined);
    expect((await ex(fresh(), source)).error.message).toMatch(/localStorage is blocked/);
  });
});

describe("a slow reader", () => {
  it.each([
    [0, 1],
    [1, 0],
  ])("opens the later of two files, if read %i ends before %i", async (...order) => {
    const editor = headless();
    const reads = [];
    data(editor).reader = (name) => new Promise((resolve) => reads.push(() => resolve(name)));
    const calls = [ex(editor, "e first"), ex(editor, "e second")];
    for (const index of order) {
      reads[index]();
      await calls[index];
    }
    expect([`${editor.state.doc}`, (await calls[0]).error.code]).toEqual(["second", "interrupted"]);
  });

  it("runs a script on the text with what was typed meanwhile", async () => {
    const editor = headless({ doc: "a" });
    data(editor).reader = async () => "%s/a/b/g";
    const running = ex(editor, "source script");
    editor.dispatch(editor.state.update({ changes: { from: 1, insert: "\na" } }));
    await running;
    expect(`${editor.state.doc}`).toBe("b\nb");
  });
});
