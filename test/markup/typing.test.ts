// @vitest-environment node
// Toggles between keystrokes. In a script, `{bold}` is a command and the rest is typed.
import { deleteCharBackward, history, insertNewlineAndIndent, undo } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { insertNewlineContinueMarkup } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import {
  builtinOptions,
  headless,
  markdownItems,
  queryMarkup,
  toggleMarkup,
  toolbar,
} from "codemirror-cockpit";
import { Parser } from "commonmark";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { marked, show } from "../support/editors";
import { flavours, gfm } from "./support";

const keys = {
  Enter: (editor) => insertNewlineContinueMarkup(editor) || insertNewlineAndIndent(editor),
  Backspace: deleteCharBackward,
  Start: ({ state, dispatch }) => dispatch(state.update({ selection: { anchor: 3 } })),
  undo,
};

function play(source, script, extensions, withToolbar = true) {
  const items = withToolbar ? toolbar({ items: markdownItems }) : [];
  const editor = headless(marked(source, [extensions, history(), items]));
  const target = () => ({
    state: editor.state,
    dispatch: (transaction) => editor.dispatch(transaction),
  });
  for (const [text, name] of script.matchAll(/\{(\w+)\}|./gsu)) {
    const { state } = editor;
    if (name) (keys[name] ?? toggleMarkup(name))(target());
    else editor.dispatch(state.update(state.replaceSelection(text), { userEvent: "input.type" }));
  }
  return editor.state;
}

function plays(extensions, cases) {
  test.each(cases)("%j, then %j", (source, script, result) => {
    expect(show(play(source, script, extensions))).toBe(result);
  });
}

describe.each(flavours)("%s", (_, language) => {
  describe("a pipe", () => {
    const head = "|a|b|\n|-|-|\n";
    plays(language, [
      [`${head}|‸||`, "{code}x|y{code}", `${head}|\`x\\|y\`‸||`],
      [`${head}|\`x‸\`||`, "\\|y", `${head}|\`x\\|y‸\`||`],
      [`${head}|\`x\`‸`, "|y", `${head}|\`x\`|y‸`],
      ["`x‸`", "|y", "`x|y‸`"],
    ]);
  });

  describe("an empty pair of underscores is no word", () => {
    plays(
      [language, builtinOptions.emphasis.of("_"), builtinOptions.strong.of("_")],
      [
        ["‸", "{bold}{italic}a{bold}{italic} b", "___a___ b‸"],
        ["‸", "{italic}{bold}a{italic}{bold}b", "***a***b‸"],
        ["x ‸", "{bold}{code}a{code}{bold} b", "x __`a`__ b‸"],
      ],
    );
  });

  describe("a nested item that is still empty", () => {
    plays(language, [
      ["1. a\n   1. ‸", "{bulletList}b", "1. a\n   - b‸"],
      ["- a\n  - ‸", "{orderedList}b", "- a\n  1. b‸"],
      ["> - a\n>   1. ‸", "{bulletList}b", "> - a\n>   - b‸"],
      ["1. a\n   - ‸", "{taskList}b", "1. a\n   - [ ] b‸"],
      ["1. a\n   - ‸", "{heading}b", "1. a\n   - # b‸"],
      ["1. a\n   - ‸", "{bulletList}b", "1. a\n\n   b‸"],
      ["```\n  - ‸\n```", "{orderedList}", "```\n  - ‸\n```"],
    ]);
  });

  plays(language, [
    ["**a‸**", " b{bold} c", "**a b** c‸"],
    ["**a‸**", " b {bold}c", "**a b** c‸"],
    ["_a‸_", " b{italic} c", "_a b_ c‸"],
    ["_a‸_", "b{italic}c", "*ab*c‸"],
    ["~~a‸~~", " b{strikethrough} c", "~~a b~~ c‸"],
    ["`a‸`", " b{code} c", "`a b` c‸"],
    ["**«a»**", "b{bold}c", "**b**c‸"],
    ["a‸", "{bold}{bold}", "a‸"],
    ["a‸", "{bold} b{bold} c", "**a b** c‸"],
    ["**a‸**", "bc{Start}{bold}", "a‸bc"],
    ["‸", "{bold}ab{Backspace}{bold}c", "**a**c‸"],
    ["‸", "{bold}a{Backspace}{bold}c", "c‸"],
    ["‸", "{bold} a {bold}b", " **a** b‸"],
    ["‸", "{bold}a{bold}{bold}b", "**ab‸**"],
    ["‸", "{bold}a{bold}{italic}b{italic}", "**a***b*‸"],
    ["‸", "{bold}a\\{bold}", "**a\\\\**‸"],
    ["‸\n\n‸", "{bold}a {bold}b", "**a** b‸\n\n**a** b‸"],

    ["‸", "{bold}{italic}a{bold}{italic} b", "***a*** b‸"],
    ["‸", "{bold}{italic}a{italic}{bold} b", "***a*** b‸"],
    ["‸", "{italic}{bold}a {bold}b{italic}", "***a** b*‸"],
    ["‸", "{bold}{italic}a {bold}{italic}b", "***a*** b‸"],
    ["‸", "{bold}{strikethrough}a{bold}{strikethrough} b", "~~**a**~~ b‸"],
    ["‸", "{bold}{code}a{bold}{code} b", "**`a`** b‸"],
    ["‸", "{bold}a {italic}b{bold}{italic} c", "**a *b*** c‸"],
    ["‸", "{bold}{italic}{bold}{italic}", "‸"],
    ["* ‸", "{italic}{bold}a", "* ***a‸***"],

    ["天气‸", "{bold}很好{bold}", "天气**很好**‸"],
    ["天气‸。", "{bold}{bold}", "天气‸。"],
    ["今日は‸", "{italic}晴れ{italic}です", "今日は*晴れ*です‸"],
    ["อากาศ‸", "{strikethrough}ดี{strikethrough}มาก", "อากาศ~~ดี~~มาก‸"],
    ["天气‸", "{code}a{code}好", "天气`a`好‸"],
    ["‸", "{bold}注意：{bold}小心", "**注意**：小心‸"],
    ["他说‸", "{bold}「好」{bold}了", "他说「**好**」了‸"],
    ["‸", "{bold}{italic}好！{bold}{italic}啊", "***好***！啊‸"],
    ["‸", "{bold}Note:{bold} a", "**Note:** a‸"],
    ["‸", "{bold}Note:{bold}a", "**Note**:a‸"],

    ["- ‸", "{bold}a{Enter}b", "- **a**\n- b‸"],
    ["- ‸", "{bold}{italic}a {Enter}b", "- ***a***\n- b‸"],
    ["- ‸", "{bold}a{Enter}{undo}", "- **a‸**"],
    ["- a ‸", "{bold}{Enter}b", "- a \n- b‸"],
    ["1. `a‸`\n2. c", "{Enter}b", "1. `a`\n2. b‸\n3. c"],
    ["- [ ] ~~a‸~~", "{Enter}b", "- [ ] ~~a~~\n- [ ] b‸"],
    ["> ‸", "{bold}a{Enter}b", "> **a**\n> b‸"],
    ["# ‸", "{italic}a{Enter}b", "# *a*\nb‸"],
    ["‸", "{bold}a{Enter}{Enter}b", "**a**\n\nb‸"],
    ["- **a‸ b**", "{Enter}", "- **a**\n- ‸ **b**"],
    ["- **a ‸b**", "{Enter}", "- **a**\n- **‸b**"],
    ["- **a *b‸* c**", "{Enter}", "- **a *b***\n- ‸ **c**"],
    ["# **a«b»c**", "{Enter}", "# **a**\n**‸c**"],
    ["# *a‸b*", "{Enter}", "# *a*\n*‸b*"],
    ["**a‸b**", "{Enter}", "**a\n‸b**"],
    ["**a‸b**", "{Enter}{Enter}", "**a**\n\n**‸b**"],
    ["a **‸b**", "{Enter}", "a \n**‸b**"],
    ["- [a‸](u)", "{Enter}b", "- [a](u)\n- b‸"],
    ["```\n**a‸**\n```", "{Enter}", "```\n**a\n‸**\n```"],
  ]);
});

describe("with underscores", () => {
  plays(
    [gfm, builtinOptions.emphasis.of("_")],
    [
      ["‸", "{italic}a{italic} b", "_a_ b‸"],
      ["‸", "{italic}a{italic}b", "*a*b‸"],
      ["‸", "{bold}{italic}a{bold}{italic} b", "_**a**_ b‸"],
      ["‸", "{italic}好{italic}啊", "*好*啊‸"],
      ["天‸", "{bold}{italic}好{italic}{bold}啊", "天***好***啊‸"],
    ],
  );
});

describe("in HTML", () => {
  plays(html(), [["<p>‸</p>", "{bold}a: {bold}b", "<p><strong>a:</strong> b‸</p>"]]);
});

test("without a toolbar, the toggle that opens a pair adds what it needs", () => {
  expect(show(play("- ‸", "{bold}a {bold}b {italic}c{Enter}", gfm, false))).toBe(
    "- **a** b *c*\n- ‸",
  );
});

test("a query says what the next letter will have", () => {
  const statusAfter = (script) => queryMarkup(play("天‸", script, gfm), "bold").status;
  expect(["{bold}", "{bold}a ", "{bold}a{bold}"].map(statusAfter)).toEqual(["on", "on", "off"]);
});

test("Enter moves no marker that is protected", () => {
  const protection = EditorState.changeFilter.of(({ startState: { doc } }) => [
    doc.length - 2,
    doc.length,
  ]);
  expect(show(play("- **a‸**", "{Enter}", [gfm, protection]))).toBe("- **a\n- ‸**");
});

test("whatever is typed between toggles, the page shows it and no markers", () => {
  const phrase = fc.constantFrom("a", "b ", "c d", "e:", "好", "好：", "「好」");
  const marks = fc.shuffledSubarray(["{bold}", "{italic}"]);
  const stretch = fc.tuple(
    marks,
    phrase,
    fc.boolean(),
    fc.constantFrom(" ", "{Enter}", " f ", "的 "),
  );
  const property = fc.property(
    fc.constantFrom("", "- ", "> "),
    fc.array(stretch, { maxLength: 4 }),
    (prefix, all) => {
      const script = all
        .map(([on, text, reversed, rest]) => {
          const order = reversed ? on.toReversed() : on;
          const off = rest === "{Enter}" ? [] : order;
          return on.join("") + text + off.join("") + rest;
        })
        .join("");
      const doc = play(`${prefix}‸`, script, gfm).doc.toString();
      const walker = new Parser().parse(doc).walker();
      let shown = "";
      for (let step; (step = walker.next());) shown += step.node.literal ?? "";
      expect(shown.replace(/\s/g, ""), `${script} gave ${doc}`).toBe(
        script.replace(/\{\w+\}|\s/g, ""),
      );
    },
  );
  fc.assert(property, {
    numRuns: Number(process.env.RUNS ?? 150),
    seed: Number(process.env.SEED ?? 1),
  });
});
