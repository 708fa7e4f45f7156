// A pseudo-translation of docs/phrases.json turns each Latin letter into a Cyrillic one. So a Latin
// word that is still shown is either the user's own or English that was not translated.
import { readFileSync } from "node:fs";
import { history } from "@codemirror/commands";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { EditorState, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import {
  builtinOptions,
  cockpit,
  createOption,
  data,
  ex,
  exHooks,
  headless,
  toolbar,
} from "codemirror-cockpit";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { allTopics } from "../src/ex/commands/help/find";
import { catalogue } from "../src/ex/panel/palette/catalogue";
import { runTyped } from "../src/ex/panel/run";
import { helpRowsOf } from "../src/ex/run/help-rows";
import { enter, key, outputOf, rowsOf, type } from "./ex/panel/support";
import { makeView } from "./support/editors";

const cyrillic = (text) =>
  text.replace(/[a-z]/gi, (letter) => String.fromCharCode(0x430 + parseInt(letter, 36) - 10));
const english = Object.keys(JSON.parse(readFileSync("docs/phrases.json", "utf8")));
const pseudo = EditorState.phrases.of(
  Object.fromEntries(english.map((phrase) => [phrase, cyrillic(phrase)])),
);

const wordsOf = (text) => text.match(/[a-z]{2,}/gi) ?? [];

/** Fails if `text` was not translated at all, or has Latin words other than those of `own`. */
function expectTranslated(text, own = "") {
  expect(text).toMatch(/\p{Script=Cyrillic}/u);
  const allowed = wordsOf(own);
  expect(
    wordsOf(text).filter((word) => !allowed.includes(word)),
    text,
  ).toEqual([]);
}

const numbers = "5\n4\n3\n2\n1\n1";
const announcements = new WeakMap();

function open(doc = numbers, extensions = [], config = {}) {
  const heard = [];
  const listener = EditorView.updateListener.of(({ transactions }) => {
    const effects = transactions.flatMap(({ effects }) => effects);
    heard.push(...effects.filter((each) => each.is(EditorView.announce)).map(({ value }) => value));
  });
  const language = markdown({ base: markdownLanguage });
  const view = makeView({
    doc,
    extensions: [extensions, pseudo, history(), language, listener, cockpit(config)],
  });
  announcements.set(view, heard);
  return view;
}

/** All that can be seen or heard, but for the code in help and the ex lines in rows. */
function perceived(view) {
  const copy = view.dom.cloneNode(true);
  const code = "code, .cm-ex-example, .cm-ex-link, .cm-ex-row-line, .cm-ex-row-name, .cm-announced";
  for (const part of copy.querySelectorAll(code)) part.remove();
  const attributes = ["title", "aria-label", "aria-description", "placeholder", "data-label"];
  const texts = [...copy.querySelectorAll("*")].flatMap((element) => [
    ...attributes.map((name) => element.getAttribute(name) ?? ""),
    ...[...element.childNodes].map((child) => child.data ?? ""),
  ]);
  return [...texts, ...announcements.get(view)].filter(Boolean).join(" | ");
}

async function run(view, line) {
  type(view, line);
  await enter();
}

const translating = (phrases) => EditorState.phrases.of(phrases);

describe("the toolbar", () => {
  test("has no English in its buttons, keys and menus", () => {
    const view = open("| 1 |\n| - |\n| 2 |");
    expectTranslated(perceived(view));
    view.dom.querySelector("[name=table]").click();
    expect(view.dom.querySelectorAll("[role=menu] button").length).toBeGreaterThan(5);
    expectTranslated(perceived(view));
  });

  test("translates the names of keys, but not their ARIA spelling", () => {
    const phrases = { Ctrl: "Strg", Shift: "Umschalt", Space: "Leertaste" };
    const items = [{ name: "x", key: "Ctrl-Shift-Space" }];
    const view = makeView({ extensions: [translating(phrases), toolbar({ items })] });
    const button = view.dom.querySelector("[name=x]");
    expect(button.title).toBe("x (Strg+Umschalt+Leertaste)");
    expect(button.getAttribute("aria-keyshortcuts")).toBe("Control+Shift+Space");
  });

  test("takes one phrase for all headings, and a level's own phrase before that", () => {
    const phrases = translating({ "Heading $": "Ebene $", "Heading 1": "Titel" });
    const view = makeView({ extensions: [phrases, markdown(), cockpit()] });
    const labels = [...view.dom.querySelectorAll("[name=heading] option")].map(({ text }) => text);
    expect(labels.slice(0, 4)).toEqual(["Paragraph", "Titel", "Ebene 2", "Ebene 3"]);
  });
});

describe("the palette", () => {
  test("has no English in any action's title or hint", () => {
    const actions = catalogue(open(), { lines: "", characters: "" });
    expect(actions.length).toBeGreaterThan(100);
    for (const { title, form = [], value, line } of actions) {
      expectTranslated(title);
      const own = `${value} ${line} ${Object.values(builtinOptions).map(({ spec }) => spec.choices)}`;
      const hints = form.flatMap(({ hint }) => hint ?? []);
      // What is in quotes is a command's syntax or an option's value.
      for (const hint of hints) expectTranslated(hint.replace(/“.*”/, ""), own);
    }
  });

  test.each(["", "bold", "sort", "go to line 3", "replace 1 with 2", "insert table"])(
    "lists no English for %j",
    (line) => {
      const view = open();
      type(view, line);
      expect(rowsOf(view)).not.toEqual([]);
      expectTranslated(perceived(view), line);
    },
  );

  test.each([
    ["zeilen sort", "Zeilen sortieren"],
    ["sort lines", "Zeilen sortieren"],
    ["aufsteigend", "Zeilen sortieren"],
    ["fett", "Fett"],
    ["bold", "Fett"],
    ["speich", "Speichern"],
  ])("finds %j in a German editor", (words, title) => {
    const german = {
      "Sort lines": "Zeilen sortieren",
      ascending: "aufsteigend",
      Bold: "Fett",
      Save: "Speichern",
    };
    const view = makeView({ extensions: [translating(german), markdown(), cockpit()] });
    type(view, words);
    expect(rowsOf(view)[0].querySelector(".cm-ex-row-title").textContent).toBe(title);
  });

  test.each([
    ["Tab", {}, "set s"],
    ["Tab", {}, "help "],
    ["r", { ctrlKey: true }, ""],
  ])("lists no English after %s %j in %j", (name, init, line) => {
    const view = open();
    type(view, line);
    key(name, init);
    expect(rowsOf(view).length).toBeGreaterThan(1);
    expectTranslated(perceived(view));
  });
});

describe("help", () => {
  test("has no English in any entry", async () => {
    const view = open();
    const topics = allTopics(view.state).flat();
    expect(topics.length).toBeGreaterThan(300);
    const rows = topics.flatMap((topic) => topic.rows());
    const { output } = await ex(view, "help");
    // The guide ends with the names of the commands.
    rows.push(...helpRowsOf(output).slice(0, -1));
    const texts = new Set(rows.map(({ text }) => view.state.phrase(text)).filter(Boolean));
    for (const text of texts) expectTranslated(text.replace(/`.*`|“.*”/gs, ""));
  });

  test.each(["help s", "help wrap", "help 2,4", "help len()"])(
    "draws none for %j",
    async (line) => {
      const view = open();
      await run(view, line);
      // What is announced has the examples and names in it, as plain text.
      announcements.set(view, []);
      expect(view.dom.querySelector(".cm-ex-help")).not.toBe(null);
      expectTranslated(perceived(view));
    },
  );

  test("finds an entry by its translated title", async () => {
    const editor = headless({ extensions: translating({ "Join lines": "Zeilen verbinden" }) });
    expect((await ex(editor, "help verbinden")).output[0]).toMatch(/^j\[oin\]/);
  });
});

describe("the command line", () => {
  test.each(["%s/1/2/", "%d", "1d", "1,2t$", "1m$", "%j", "1d | 99d"])(
    "previews %j",
    async (line) => {
      const view = open();
      type(view, line);
      await vi.waitFor(
        () => expect(view.dom.querySelector(".cm-ex-preview").textContent).not.toBe(""),
        30_000,
      );
      expectTranslated(perceived(view));
    },
  );

  test.each([
    ["%s/1/2/c", "[aria-keyshortcuts=y]", ""],
    ["s/5/&&/", ".cm-ex-doubt button", "JavaScript Vim"],
  ])("asks about %j", async (line, answer, own) => {
    const view = open();
    await run(view, line);
    expect(view.dom.querySelector(answer)).not.toBe(null);
    expectTranslated(perceived(view), own);
    key("Escape");
  });

  test.each([
    ...["%s/\\d/0/", "%s/1//n", "1s/5//n", "1,3d", "%t$", "%>", "%y", "1,3m$", "%sort", "%reverse"],
    ...["%enumerate", "undo", "redo", "g/9/d", "v/./d", "map", "marks", "registers", "file"],
    ...["1d | file 7", "w 7", "1w 8", "e! 7", "e! 9", "e ++enc=cp1251 7", "file 7 | preserve"],
  ])("reports on %j", async (line) => {
    onTestFinished(() => localStorage.clear());
    const reader = (name) => (name === "9" ? new Uint8Array([0x31, 0x0d, 0x0a, 0x32, 0x0a]) : "1");
    const view = open(numbers, [], { options: { reader, writer() {} } });
    await run(view, line);
    expect(view.dom.querySelector(".cm-ex-error")).toBe(null);
    expectTranslated(outputOf(view), "dos unix");
    expectTranslated(perceived(view), "dos unix");
  });

  test("says that an upload runs and that it failed", async () => {
    const view = open(numbers, [], { upload: () => Promise.reject(new Error("507")) });
    const files = [new File(["1"], "1", { type: "image/png" })];
    const clipboardData = { files, types: ["Files"], getData: () => "" };
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const paste = new Event("paste", { bubbles: true, cancelable: true });
    view.contentDOM.dispatchEvent(Object.assign(paste, { clipboardData }));
    await vi.waitFor(() => expect(perceived(view)).toContain("507"), 30_000);
    expectTranslated(perceived(view));
  });
});

describe("errors", () => {
  const { reader, writer, readonly, file } = builtinOptions;
  const reading = (content) => reader.of(() => content);
  const refuse = () => Promise.reject(new Error("507"));
  const broken = createOption("broken", { value: 1, writable: false });

  /** The code, the line, the words of its message that are names, and what the editor needs. */
  const cases = [
    ["unknown-command", "sortt", "sort"],
    ["unknown-command", "help qqq"],
    ["syntax", "endif"],
    ["syntax", "echo (1"],
    ["syntax", 'put ="1"'],
    ["bad-range", "99d"],
    ["bad-argument", "set ts=0", "tabsize"],
    ["bad-argument", "set ts=x", "tabsize"],
    ["bad-argument", "set ff=x", "fileformat unix dos mac"],
    ["bad-argument", "set wrap=1", "nowrap"],
    ["bad-argument", "set broken=2", "", broken],
    ["bad-argument", "sendkeys {qq}"],
    ["bad-pattern", "s/(/1/"],
    ["bad-pattern", "s/\\v(/1/"],
    ["ambiguous", "set regexp=auto | s/5/&&/"],
    ["not-found", "s/\\(9\\)/1/"],
    ["not-found", "set nows | ?9?"],
    ["no-previous", "&"],
    ["no-mark", "'ad"],
    ["empty-register", "put a"],
    ["read-only", "d", "", readonly.of(true)],
    ["no-history", "undo"],
    ["no-hook", "%!sort | tac"],
    ["unsupported", "put +"],
    ["unsupported", "normal K"],
    ["limit", "echo range(9999999)"],
    ["unknown-option", "set wrapp", "wrap"],
    ["unknown-function", "echo lenn(1)", "len"],
    ["unknown-variable", "echo x"],
    ["bad-value", "echo abs([])"],
    ["no-mapping", "unmap F2"],
    ["unsaved", "1d | e 7"],
    ["no-file-name", "w"],
    ["no-file", "r 7", "", reading(null)],
    ["binary", "r 7", "", reading(new Uint8Array(9))],
    ["encoding", "r ++enc=9 7"],
    ["read-failed", "r 7", "", reader.of(refuse)],
    ["write-failed", "w 7", "", writer.of(refuse)],
    ["partial-write", "1w", "", file.of("7")],
  ];

  test.each(cases.map(([code, line, own = "", extensions = []]) => [code, line, own, extensions]))(
    "%s, from %j",
    async (code, line, own, extensions) => {
      const printed = [];
      const stderr = builtinOptions.stderr.of((text) => printed.push(text));
      const { error } = await ex(
        headless({ doc: numbers, extensions: [pseudo, stderr, extensions] }),
        line,
      );
      expect([error.code, printed]).toEqual([code, [error.message]]);
      expectTranslated(error.message, `${line} ${own}`);
    },
  );

  test("interrupted", async () => {
    const view = open();
    type(view, "");
    const result = runTyped(view, "s/5/&&/");
    await vi.waitFor(
      () => expect(view.dom.querySelector(".cm-ex-doubt button")).not.toBe(null),
      30_000,
    );
    key("Escape");
    const { error } = await result;
    expect(error.code).toBe("interrupted");
    expectTranslated(error.message);
    expectTranslated(perceived(view));
  });

  test("wrong-file", async () => {
    const events = [];
    const listener = EditorView.updateListener.of(({ transactions, docChanged }) => {
      if (docChanged) events.push(transactions[0].annotation(Transaction.userEvent));
    });
    const [view, other] = [0, 1].map(() => open("1\n2", [reading("3\n4"), file.of("7"), listener]));
    await ex(view, "e 8");
    // As in a split view, the second editor gets the change without the new name.
    other.dispatch({ changes: { from: 0, to: 3, insert: "3\n4" }, userEvent: events.at(-1) });
    const { error } = await ex(other, "w");
    expect(error.code).toBe("wrong-file");
    expectTranslated(error.message);
  });

  test("failed", async () => {
    const silent = EditorView.exceptionSink.of(() => {});
    const hook = exHooks.of({ shell: () => Promise.reject({}) });
    const { error } = await ex(headless({ extensions: [pseudo, silent, hook] }), "!1");
    expect(error.code).toBe("failed");
    expectTranslated(error.message);
  });

  test("echoerr gives the user's own words, even if they are a phrase", async () => {
    const { error } = await ex(headless({ extensions: pseudo }), "echoerr 'Bold'");
    expect(error).toEqual({ code: "echoerr", message: "Bold" });
  });

  test("those are all the codes", () => {
    const union = /type ErrorCode =[^;]*/.exec(readFileSync("src/ex/error.ts", "utf8"))[0];
    const tried = [
      ...cases.map(([code]) => code),
      "interrupted",
      "wrong-file",
      "failed",
      "echoerr",
    ];
    expect(new Set(tried)).toEqual(new Set(union.match(/(?<=")[\w-]+(?=")/g)));
  });

  test("an exception for programmers stays English", () => {
    expect(() => (data(open()).tabsize = 0)).toThrow(
      'The option "tabsize" does not take 0: it needs',
    );
  });
});
