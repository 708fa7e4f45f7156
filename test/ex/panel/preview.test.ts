// The preview of a line's edits. That of `:s` and of matches is in panel.test.ts.
import { history, undoDepth } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { builtinOptions, data, defineExCommand, ex, exPanel } from "codemirror-cockpit";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { runTyped } from "../../../src/ex/panel/run";
import { makeView } from "../../support/editors";
import { key, type } from "./support";

const realNow = Date.now;
afterEach(() => (Date.now = realNow));

const patiently = { timeout: 30_000 };
const fruit = "pear\napple\n\nfig\napple\n";
const open = (doc = fruit, extensions = []) =>
  makeView({ doc, extensions: [exPanel(), extensions] });
const summaryOf = (view) => view.dom.querySelector(".cm-ex-preview[role=status]")?.textContent;
const textsOf = (view, selector) =>
  Array.from(view.contentDOM.querySelectorAll(selector), (part) => part.textContent);

/** Types `line` while the clock stands still, so that its preview takes just one slice. */
async function preview(view, line) {
  Date.now = () => 0;
  type(view, line);
  await Promise.resolve();
  Date.now = realNow;
  return summaryOf(view);
}

/** The text as a person reads it off the preview, by passing over what is struck out. */
function promised(view) {
  const content = view.contentDOM.cloneNode(true);
  for (const gone of content.querySelectorAll(".cm-ex-deleted, .cm-ex-removed")) gone.remove();
  const lines = content.querySelectorAll(".cm-line, .cm-ex-added");
  return Array.from(lines, (line) => line.textContent).join("\n");
}

describe("the preview of edits", () => {
  it.each([
    ["g/apple/d", "2 lines will be deleted."],
    ["g/^$/d", "1 line will be deleted."],
    ["%d", "5 lines will be deleted."],
    ["1,2t$", "2 lines will be added."],
    ["0a first", "1 line will be added."],
    ["1m$", "1 line will move."],
    ["sort u", "1 line will be deleted. 2 lines will move."],
    ["1,2j", "2 lines will be joined."],
    ["%>", "4 lines will change."],
    ["1,2c one", "1 line will be deleted. 1 line will change."],
    ["g/p/s/p/P/g", "3 lines will change."],
    ["1y|$pu|2d", "1 line will be deleted. 1 line will be added."],
    ["set sw=8|1>", "1 line will change."],
    ["$put =range(1, 3)", "3 lines will be added."],
    ["for n in [1, 2] | call setline(n, n) | endfor", "2 lines will change."],
    ["%normal A;", "5 lines will change."],
    ["g/p/normal yyp", "3 lines will be added."],
    ["%s/^/\\=line('.') . getline('.')/", "5 matches will be replaced. 5 lines will change."],
    ["dedupe", "1 line will be deleted."],
    ["2,5sort /.*/", "Nothing will change."],
    ["1d|99d", "1 line will be deleted. Then the line stops at an error."],
  ])("of %s says: %s", async (line, summary) => {
    const view = open();
    expect(await preview(view, line)).toBe(summary);
    const shown = promised(view);
    expect(`${view.state.doc}`).toBe(fruit);
    key("Enter");
    expect(`${view.state.doc}`).toBe(shown);
    expect(textsOf(view, ".cm-ex-deleted, .cm-ex-added, .cm-ex-changed")).toEqual([]);
  });

  it("leaves the drawing of one substitution as it is, and counts its matches", async () => {
    const view = open();
    expect(await preview(view, "%s/p/P/g")).toBe(
      "5 matches will be replaced. 3 lines will change.",
    );
    expect(textsOf(view, ".cm-ex-replacement")).toEqual(["P", "P", "P", "P", "P"]);
  });

  it.each(["3", "%p", "%y", "set wrap", "99d", "g/nothing/d", "1d|nonsense", "m"])(
    "has nothing to say about %s",
    async (line) => {
      const view = open();
      expect([await preview(view, line), promised(view)]).toEqual(["", fruit]);
    },
  );

  it("is what Enter then does", { tags: "extended" }, async () => {
    const lines = fc.array(fc.constantFrom("", "", "a", "b a", "  c", "a😀", "10 b", "\tb"), {
      minLength: 1,
      maxLength: 8,
    });
    const address = fc.constantFrom("", "", "%", "%", "1", "$", "2,3", "2,$", "%%", "/a/", "'<,'>");
    const action = fc.constantFrom(
      ...[
        "d",
        "m0",
        "m$",
        "t.",
        "t0",
        "t$",
        "j",
        "j!",
        ">",
        "<",
        "sort",
        "sort! u",
        "y|pu",
        "ce 9",
      ],
      ...["sil s/a/x/g", "sil s/ /\\r/", "sil s/\\n//", "sil s/$/;/", "sil s/a\\n./-/", "c new"],
      ...["g/a/d", "v/a/m0", "g/^/t.", "g/b/j", "g/^$/d"],
      ...["norm A;", "norm wD", "norm J", "norm ddp", "norm Ox", "norm de", "pu =[1, 2]"],
    );
    const command = fc.tuple(address, action).map((parts) => parts.join(""));
    const commands = fc.array(command, { minLength: 1, maxLength: 3 });
    const view = open();
    let edited = 0;
    const agrees = async (texts, list, anchor, head) => {
      const doc = texts.join("\n");
      const line = list.join("|");
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: doc },
        selection: { anchor: anchor % (doc.length + 1), head: head % (doc.length + 1) },
      });
      await preview(view, line);
      const shown = promised(view);
      await runTyped(view, line);
      expect(shown).toBe(`${view.state.doc}`);
      if (shown !== doc) edited++;
    };
    await fc.assert(fc.asyncProperty(lines, commands, fc.nat(), fc.nat(), agrees), {
      numRuns: 150,
    });
    expect(edited).toBeGreaterThan(50);
  });

  it("follows the text, the selection and the options, and goes with the line", async () => {
    const view = open();
    await preview(view, "g/APPLE/d");
    data(view).ignorecase = true;
    await expect.poll(() => summaryOf(view), patiently).toBe("2 lines will be deleted.");
    view.dispatch({ changes: { from: 0, insert: "apple\n" } });
    await expect.poll(() => summaryOf(view), patiently).toBe("3 lines will be deleted.");
    await preview(view, ".d");
    view.dispatch({ selection: { anchor: 7 } });
    await expect.poll(() => textsOf(view, ".cm-ex-deleted"), patiently).toEqual(["pear"]);
    await preview(view, "");
    expect(textsOf(view, ".cm-ex-deleted")).toEqual([]);
  });

  it("is of the marked row, where Enter would take that", async () => {
    const view = open();
    expect(await preview(view, "remove duplicates")).toBe("1 line will be deleted.");
    await preview(view, "change case");
    expect(promised(view)).toBe(fruit.toUpperCase());
  });

  it("spares protected text, as Enter does", async () => {
    const protectFirstLine = EditorState.changeFilter.of(() => [0, 4]);
    const view = open(fruit, protectFirstLine);
    expect(await preview(view, "g/p/d")).toBe("2 lines will be deleted.");
    expect(await preview(view, "1m$")).toBe("");
    const long = open("keep\n".repeat(3000), protectFirstLine);
    expect(await preview(long, "%s/ee/i/")).toMatch(/^2999 matches/);
    expect(await preview(open(fruit, EditorState.readOnly.of(true)), "1d")).toBe("");
  });

  it("shows only so much of what is added in one place", async () => {
    const view = open("a\n".repeat(500));
    expect(await preview(view, "%t0")).toBe("500 lines will be added.");
    expect(textsOf(view, ".cm-ex-added").slice(199)).toEqual(["a", "… 300 more lines"]);
  });
});

describe("a preview leaves no trace", () => {
  it("in the variables, the registers, the marks, the patterns, the mappings, the options or the history", async () => {
    const view = open(fruit, history());
    await ex(view, "let g:list = [1]|1y a|2ka|/fig/");
    const report = () => ex(view, "echo g:list|reg a1/|marks|set|map");
    const before = await report();
    const edits = "call add(g:list, 2)|2d a|1ka|%s/p/x/|set ts=3|map F2 d";
    expect(await preview(view, edits)).toBe("1 line will be deleted. 2 lines will change.");
    expect([await report(), undoDepth(view.state)]).toEqual([before, 0]);
  });

  it("in what the keys of normal repeat", async () => {
    const view = open("a.b,c.d");
    await ex(view, "normal f.x");
    await preview(view, "normal f,r!");
    await ex(view, "normal ;.");
    expect(`${view.state.doc}`).toBe("ab,cd");
  });

  it.each([
    ...["%!sort", "1d|w notes", "1d|w", "r notes", "e! notes", "so notes", "1d|q!", "1d|pre"],
    ...[
      "g/a/mine",
      "%normal x",
      "1d|sil! mine|1d",
      "1d|sil! r notes|1d",
      "g/a/s/a/b/c",
      "1d|undo",
      "1d|map! B d",
    ],
  ])("and there is none of %s, which needs the host", async (line) => {
    const host = vi.fn();
    const stored = localStorage.length;
    const view = open(fruit, [
      exPanel({ shell: host, normal: host, quit: host, confirm: host }),
      [builtinOptions.reader.of(host), builtinOptions.writer.of(host)],
      [builtinOptions.stdout.of(host), builtinOptions.stderr.of(host)],
      [builtinOptions.file.of("own"), history()],
      defineExCommand({ name: "mine", description: "", run: host }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && host()),
    ]);
    expect([await preview(view, line), promised(view)]).toEqual(["", fruit]);
    expect([host.mock.calls, localStorage.length]).toEqual([[], stored]);
  });
});

describe("a long preview", () => {
  /** Makes each look at the clock take `ms`. */
  function slowDown(ms) {
    let now = 0;
    Date.now = () => (now += ms);
  }

  it("goes on in slices, and gives way to the next key", async () => {
    const view = open("a\nb\n".repeat(50));
    slowDown(1);
    type(view, "g/a/d");
    await Promise.resolve();
    expect(summaryOf(view)).toBe("");
    const seen = new Set();
    new MutationObserver(() => seen.add(summaryOf(view))).observe(view.dom, {
      childList: true,
      subtree: true,
    });
    type(view, "g/./d");
    await vi.waitFor(() => expect(summaryOf(view)).not.toBe(""), patiently);
    expect([...seen].filter(Boolean)).toEqual(["100 lines will be deleted."]);
  });

  it.each([
    "while 1 | 1t0 | 1d | endwhile",
    "put =map(range(9999), {-> len(map(range(9999), {-> 1}))})",
  ])("of %s gives up, and says so", async (line) => {
    const view = open();
    slowDown(10);
    type(view, line);
    await vi.waitFor(
      () => expect(summaryOf(view)).toBe("This line takes too long to preview."),
      patiently,
    );
    expect(textsOf(view, ".cm-ex-deleted")).toEqual([]);
  });
});
