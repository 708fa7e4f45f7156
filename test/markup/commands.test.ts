// @vitest-environment node
import { history, undo } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { javascript, javascriptLanguage } from "@codemirror/lang-javascript";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { queryMarkup, setMarkup, toggleMarkup } from "codemirror-cockpit";
import { describe, expect, test } from "vitest";
import { show } from "../support/editors";
import { flavours, gfm, run, stateOf, toggles } from "./support";

const names = ["bold", "italic", "strikethrough", "code", "link", "image", "heading", "quote"];
names.push("codeBlock", "bulletList", "orderedList", "taskList", "rule");

describe.each(flavours)("queries in %s", (_, language) => {
  test.each([
    ["**a‸**", "bold", "on"],
    ["**a‸**", "italic", "off"],
    ["«**a** b»", "bold", "mixed"],
    ["« **a** »", "bold", "on"],
    ["**a‸** b‸", "bold", "mixed"],
    ["«~~**a**~~»", "bold", "on"],
    ["`**a‸**`", "bold", "off"],
    ["«~~a~~ b»", "strikethrough", "mixed"],
    ["~~ a‸ ~~", "strikethrough", "off"],
    ["~~a\n\nb‸~~", "strikethrough", "off"],
    ["[a‸](<u v>)", "link", "on", "u v"],
    ["a[0‸]", "link", "off"],
    ["![a‸](u)", "image", "on", "u"],
    ["### a‸", "heading", "on", "3"],
    ["«# a\n## b»", "heading", "on", ""],
    ["«# a\n»b", "heading", "on", "1"],
    ["«# a\nb»", "heading", "mixed", "1"],
    ["```js\n‸\n```", "codeBlock", "on", "js"],
    ["- [ ] a‸", "taskList", "on"],
    ["- [ ] a‸", "bulletList", "off"],
    ["- a\n  1. b‸", "bulletList", "off"],
    ["«- a\n1. b»", "orderedList", "mixed"],
  ])("%j has %s %s", (source, name, status, value = "") => {
    expect(queryMarkup(stateOf(source, language), name)).toEqual({ status, value, enabled: true });
  });

  test("in a code block, only what can go around it is enabled", () => {
    const state = stateOf("```\na‸\n```", language);
    expect(names.filter((name) => queryMarkup(state, name).enabled)).toEqual([
      "quote",
      "codeBlock",
    ]);
  });
});

describe.each([...flavours, ["HTML", html()]])("every command in %s", (_, language) => {
  test.each(names)("%s is one undo, apart from the typing before it", (name) => {
    const start = stateOf("‸", [language, history()]);
    const typed = start.update(start.replaceSelection("a\nb"), { userEvent: "input.type" }).state;
    const after = run(typed, toggleMarkup(name));
    expect(`${after.doc}`).not.toBe("a\nb");
    expect(show(run(after, undo))).toBe("a\nb‸");
  });

  test.each([...names, "removeFormat"])("%s does nothing when read-only", (name) => {
    const state = stateOf("<b>**a‸**</b>", [language, EditorState.readOnly.of(true)]);
    expect(run(state, toggleMarkup(name))).toBe(state);
    expect(queryMarkup(state, name).enabled).toBe(false);
  });

  test.each(names)("%s gives the same lines with CRLF", (name) => {
    const [lf, crlf] = ["\n", "\r\n"].map((separator) => {
      const state = EditorState.create({
        doc: ["a", "b"].join(separator),
        selection: { anchor: 0, head: 3 },
        extensions: [language, EditorState.lineSeparator.of(separator)],
      });
      return show(run(state, toggleMarkup(name)));
    });
    expect(crlf).toBe(lf);
  });
});

describe("the language at the cursor", () => {
  const nested = markdown({ defaultCodeLanguage: javascriptLanguage });
  toggles(nested, "bold", [
    ["<div>a‸</div>", "↔", "<div><strong>a‸</strong></div>"],
    ["<div>a‸</div>\n\nb‸", "↔", "<div><strong>a‸</strong></div>\n\n**b‸**"],
    ["x <i>a‸</i>", "↔", "x <i>**a‸**</i>"],
  ]);
  toggles(nested, "codeBlock", [["```js\nlet a‸\n```", "let a‸"]]);

  test.each([
    ["a‸", []],
    ["let a‸", javascript()],
    ["<script>let a‸;</script>", html()],
  ])("%j has no markup", (source, language) => {
    const state = stateOf(source, language);
    for (const name of [...names, "removeFormat"]) {
      expect(queryMarkup(state, name)).toBeNull();
      expect(run(state, toggleMarkup(name))).toBe(state);
    }
  });

  test.each(["__proto__", "constructor", "underline"])("Markdown has no %s", (name) => {
    expect(queryMarkup(stateOf("a‸", gfm), name)).toBeNull();
  });
});

describe("the host's markup", () => {
  const added = [gfm, markdownLanguage.data.of({ markup: { mark: { open: "==" } } })];
  toggles(added, "mark", [
    ["a‸b", "↔", "==a‸b=="],
    ["==a «b» c==", "==a== «b» ==c=="],
  ]);
  toggles(added, "removeFormat", [["«==a== **b**»", "«a b»"]]);

  const inherited = markdownLanguage.data.of({ markup: { ["__proto__"]: { open: "=" } } });
  toggles([gfm, inherited], "__proto__", [["a‸", "↔", "=a‸="]]);

  const comment = {
    read: ({ state, from }) => [state.doc.lineAt(from).text.startsWith("% ") ? "" : null],
    write: (ranges, on) =>
      ranges.map(({ state, from }) => {
        const line = state.doc.lineAt(from);
        return on ? { from: line.from, insert: "% " } : { from: line.from, to: line.from + 2 };
      }),
  };
  const bold = { open: "\\textbf{", close: "}" };
  const tex = EditorState.languageData.of(() => [{ markup: { bold, comment } }]);
  toggles(tex, "bold", [
    ["a «b» c", "↔", "a \\textbf{«b»} c"],
    ["‸", "↔", "\\textbf{‸}"],
    ["«a\nb»", "↔", "\\textbf{«a}\n\\textbf{b»}"],
  ]);
  toggles(tex, "comment", [["a‸", "↔", "% a‸"]]);

  test("one that is faulty names its cause, and spares the others", () => {
    const errors = [];
    const broken = { read: () => JSON.parse(""), write: () => [] };
    const state = stateOf("a‸", [
      gfm,
      markdownLanguage.data.of({ markup: { broken, empty: { open: "" } } }),
      EditorView.exceptionSink.of((error) => errors.push(error.name)),
    ]);
    expect(toggleMarkup("broken")({ state, dispatch() {} })).toBe(false);
    expect(errors).toEqual(["SyntaxError"]);
    expect(() => queryMarkup(state, "empty")).toThrow(/markers that are not empty/);
    expect(queryMarkup(state, "bold").enabled).toBe(true);
  });
});

test.each([
  ["C:\\dir\\", "C:\\dir\\\\"],
  ["\\\\host\\_a b\\", "<\\\\\\host\\\\_a b\\\\>"],
  ["a\\)", "<a\\\\)>"],
  ["?a&b&copy;&amp;", "?a&b&amp;copy;&amp;amp;"],
  ["a|b", "a\\|b"],
  ["a\\\n\0<", "<a\\\\%0A%00%3C>", "a\\%0A%00%3C"],
])("the URL %j is written as %j, and read back", (url, written, read?) => {
  const state = run(stateOf("| h |\n| - |\n| «a» |", gfm), setMarkup("link", true, url));
  expect(state.doc.line(3).text).toBe(`| [a](${written}) |`);
  expect(queryMarkup(state, "link")).toEqual({ status: "on", value: read ?? url, enabled: true });
});

test("an autolink has no escapes", () => {
  expect(queryMarkup(stateOf("<http://a‸\\_b>", gfm), "link").value).toBe("http://a\\_b");
});

test("setMarkup goes one way only", () => {
  const state = stateOf("## **a‸**", gfm);
  expect(run(state, setMarkup("bold", true))).toBe(state);
  expect(run(state, setMarkup("italic", false))).toBe(state);
  expect(run(state, setMarkup("heading", true, 2))).toBe(state);
  expect(show(run(state, setMarkup("heading", true, 3)))).toBe("### **a‸**");
  expect(show(run(stateOf("«**a** b»", gfm), setMarkup("bold", false)))).toBe("«a b»");
});

test("a wrong heading level is refused", () => {
  expect(() => toggleMarkup("heading", 7)).toThrow(/1 to 6, not "7"/);
});

test("a command reaches past what is parsed and what a query reads", () => {
  const doc = "**a**\n\n".repeat(3000) + "b";
  const all = EditorState.create({
    doc,
    selection: { anchor: 0, head: doc.length },
    extensions: gfm,
  });
  expect(`${run(all, toggleMarkup("bold")).doc}`).toBe(`${doc.slice(0, -1)}**b**`);
  const late = EditorState.create({ doc, selection: { anchor: doc.length - 6 }, extensions: gfm });
  expect(queryMarkup(late, "bold").status).toBe("on");
});
