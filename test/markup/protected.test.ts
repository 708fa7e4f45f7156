// The markup commands where the host protects some of the text.
import { defaultKeymap } from "@codemirror/commands";
import { html, htmlLanguage } from "@codemirror/lang-html";
import { markdownLanguage } from "@codemirror/lang-markdown";
import { Compartment, EditorSelection, EditorState } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { markdownItems, toggleMarkup, toolbar } from "codemirror-cockpit";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { makeView, marked, show } from "../support/editors";
import { key } from "../toolbar/support";
import { gfm, run, stateOf } from "./support";

const { changeFilter, transactionFilter } = EditorState;

/** Both ways to protect the text from `from` to `to`. Inserting at its edges is allowed. */
const protections = {
  changeFilter: (from, to) => changeFilter.of(() => [from, to]),
  transactionFilter: (from, to) =>
    transactionFilter.of((transaction) => {
      const all = [];
      transaction.changes.iterChanges((fromA, toA, _fromB, _toB, insert) => {
        all.push({ from: fromA, to: toA, insert });
      });
      const changes = all.filter((change) => change.to <= from || change.from >= to);
      return changes.length === all.length ? transaction : { changes };
    }),
};

/** A state from marked text, in which `{` and `}` enclose what is protected. */
function protectedState(source, language, protect) {
  const bare = source.replace(/[‸«»]/g, "");
  const protection = protect(bare.indexOf("{"), bare.indexOf("}") - 1);
  return stateOf(source.replace(/[{}]/g, ""), [language, protection]);
}

describe.each(Object.entries(protections))("with a %s", (_, protect) => {
  test.each([
    ["bold", "{a «b} c»"],
    ["bold", "{**a} b‸**"],
    ["bold", "**a «b {c»**}"],
    ["code", "«a {b» c}"],
    ["link", "{a «b} c»"],
    ["link", "[a‸]({u})"],
    ["removeFormat", "«**a *b* {c**}»"],
    ["codeBlock", "«a\n{b»\nc}"],
    ["codeBlock", "{```}\na‸\n```"],
    ["heading", "a‸\n{===}"],
    ["quote", "```{\na‸\n}```"],
    ["quote", "> a‸\n{> b}"],
    ["orderedList", "«a{\nb}\nc»"],
    ["orderedList", "- a‸{\n  b}"],
    ["bulletList", "«{- a}\n- b»"],
    ["bold", "<p>{<b>}a‸</b></p>", html()],
    ["heading", "<p>a‸{</p>}", html()],
    ["quote", "{<blockquote>}a‸</blockquote>", html()],
    ["bulletList", "«<p>a</p>\n{<p>b}</p>»", html()],
    ["orderedList", "<ul><li>a‸</li>{</ul>}", html()],
  ])("%s is refused in %j", (name, source, language = gfm) => {
    const state = protectedState(source, language, protect);
    expect(run(state, toggleMarkup(name))).toBe(state);
  });

  test.each([
    ["bold", "«a» {b «c} d»", "**«a»** b «c d»"],
    ["bold", "{a b‸ c} d‸", "a b‸ c **d‸**"],
    ["bold", "«a{\n\nb} c\n\nd»", "**«a**\n\nb c\n\n**d»**"],
    ["link", "{a «b} c» «d»", "a b c‸ [d](‸)"],
    ["removeFormat", "«*a* {**}b** `c`»", "«a **b** c»"],
    ["heading", "«a{\nb}\nc»", "# «a\nb\n# c»"],
    ["bulletList", "«a{\nb}\nc»", "- «a\nb\n- c»"],
    ["quote", "«a{\nb}\nc»", "> «a\nb\n> c»"],
    ["heading", "<p>«a</p>\n{<p>}b»</p>", "<h1>«a</h1>\n<p>b»</p>", html()],
  ])("%s goes through in part in %j", (name, source, after, language = gfm) => {
    expect(show(run(protectedState(source, language, protect), toggleMarkup(name)))).toBe(after);
  });

  test.each([
    ["bold", "{a }«b»"],
    ["bold", "«a {b} c»"],
    ["bold", "{**a} «b» c**"],
    ["codeBlock", "{HEAD\n}a‸"],
    ["codeBlock", "a‸{\nFOOT}"],
    ["codeBlock", "```\n{a‸\n}```\nb"],
    ["codeBlock", "a\n```{\nb‸}\n```"],
    ["taskList", "{- }a‸"],
    ["rule", "a‸{\n\nFOOT}"],
    ["rule", "{HEAD\n}\n---‸\n\nb"],
    ["rule", "{HEAD\n\n}---‸\n\nb"],
    ["heading", "<p{ class=a>}b‸</p>", html()],
    ["image", "<p>«a»{</p>}", html()],
  ])("%s works as usual in %j", (name, source, language = gfm) => {
    const free = run(stateOf(source.replace(/[{}]/g, ""), language), toggleMarkup(name));
    const state = run(protectedState(source, language, protect), toggleMarkup(name));
    expect(show(state)).toBe(show(free));
  });
});

test.each([
  ["bold", "a‸"],
  ["bold", "**a«b»*c***"],
  ["removeFormat", "«**a** *b*»"],
  ["orderedList", "«a\nb»"],
])("each filter sees %s in %j once", (name, source) => {
  const [change, transaction] = [vi.fn(() => true), vi.fn((same) => same)];
  const filters = [changeFilter.of(change), transactionFilter.of(transaction)];
  run(stateOf(source, [gfm, filters]), toggleMarkup(name));
  expect([change.mock.calls.length, transaction.mock.calls.length]).toEqual([1, 1]);
});

test("a filter may add to an edit, but not cut it short", () => {
  const stamp = transactionFilter.of((transaction) => [
    transaction,
    { changes: { from: transaction.newDoc.length, insert: "!" }, sequential: true },
  ]);
  expect(`${run(stateOf("a‸", [gfm, stamp]), toggleMarkup("bold")).doc}`).toBe("**a**!");
  const atMostFour = transactionFilter.of((transaction) => [
    transaction,
    { changes: { from: 4, to: transaction.newDoc.length }, sequential: true },
  ]);
  const state = stateOf("a‸", [gfm, atMostFour]);
  expect(run(state, toggleMarkup("bold"))).toBe(state);
});

test("the edits of a host's format go through together", () => {
  const box = {
    read: () => [null],
    write: ([{ from, to }]) => [
      { from, insert: "<" },
      { from: to, insert: ">" },
    ],
  };
  const language = [gfm, markdownLanguage.data.of({ markup: { box } })];
  const state = protectedState("{a «b} c»", language, protections.changeFilter);
  expect(run(state, toggleMarkup("box"))).toBe(state);
});

describe("from the toolbar", () => {
  const extensions = [gfm, toolbar({ items: markdownItems }), keymap.of(defaultKeymap)];

  test("a key whose markup is refused does nothing else", () => {
    const view = makeView(marked("a «b c» d", [extensions, protections.changeFilter(0, 3)]));
    const before = view.state;
    expect(key(view.contentDOM, "i", { ctrlKey: true })).toBe(true);
    expect(view.state).toBe(before);
  });

  test("ending bold text does not copy a marker that it cannot move", () => {
    const protection = new Compartment();
    const view = makeView(marked("‸", [extensions, protection.of([])]));
    key(view.contentDOM, "b", { ctrlKey: true });
    view.dispatch(view.state.replaceSelection("a "));
    view.dispatch({ effects: protection.reconfigure(protections.changeFilter(4, 6)) });
    key(view.contentDOM, "b", { ctrlKey: true });
    expect(show(view.state)).toBe("**a **‸");
  });
});

describe("with any text, selection and protected range", () => {
  const options = { numRuns: Number(process.env.RUNS ?? 500), seed: Number(process.env.SEED ?? 1) };
  const blocksOf = (separator, ...blocks) =>
    fc
      .array(fc.constantFrom(...blocks), { minLength: 1, maxLength: 4 })
      .map((chosen) => chosen.join(separator));
  const offsets = fc.tuple(fc.nat(), fc.nat());
  const inline = ["bold", "italic", "strikethrough", "code", "link", "removeFormat"];

  /** Checks that the protected text stays, and that a text is `sound` if it is without a filter. */
  function holds(texts, language, names, sound) {
    const property = fc.property(
      texts,
      fc.array(offsets, { minLength: 1, maxLength: 3 }),
      offsets,
      fc.constantFrom(...names),
      fc.constantFrom(...Object.values(protections)),
      (doc, ranges, guarded, name, protect) => {
        const within = (pair) => pair.map((n) => n % (doc.length + 1)).sort((a, b) => a - b);
        const [from, to] = within(guarded);
        const selection = EditorSelection.create(
          ranges.map((pair) => EditorSelection.range(...within(pair))),
        );
        const toggled = (filter) => {
          const extensions = [language, EditorState.allowMultipleSelections.of(true), filter];
          return run(EditorState.create({ doc, selection, extensions }), toggleMarkup(name));
        };
        const [free, after] = [[], protect(from, to)].map((filter) => `${toggled(filter).doc}`);
        expect(after).toContain(doc.slice(from, to));
        if (sound(free)) expect(sound(after), JSON.stringify([doc, after])).toBe(true);
      },
    );
    fc.assert(property, options);
  }

  test("Markdown keeps its markers, brackets and fences in pairs", { tags: "extended" }, () => {
    const texts = blocksOf(
      "\n\n",
      "A B",
      "**A** B",
      "A *B C*",
      "`A` ~~B~~",
      "[A](u) B",
      "```\nA\n```",
    );
    const count = (text, part) => text.split(part).length - 1;
    const isPaired = (text) =>
      ["*", "~~", "`"].every((marker) => count(text, marker) % 2 === 0) &&
      count(text, "[") === count(text, "](") &&
      count(text, "(") === count(text, ")");
    holds(texts, gfm, [...inline, "image", "codeBlock"], isPaired);
  });

  test("a new list is numbered without gaps", () => {
    const countsUp = (text) =>
      (text.match(/\d+/g) ?? []).every((number, index) => Number(number) === index + 1);
    holds(blocksOf("\n", "A", "B C", "- A"), gfm, ["orderedList"], countsUp);
  });

  test("HTML stays as the browser would write it", { tags: "extended" }, () => {
    const texts = blocksOf(
      "\n",
      "<p>A <b>B</b></p>",
      '<h2><a href="u">A</a> B</h2>',
      "<ul><li>A</li><li><i>B</i></li></ul>",
      "<blockquote><p>A</p></blockquote>",
      "<pre><code>A</code></pre>",
    );
    const survivesParsing = (text) =>
      Object.assign(document.createElement("div"), { innerHTML: text }).innerHTML === text;
    const blocks = ["heading", "quote", "codeBlock", "bulletList", "orderedList", "taskList"];
    holds(texts, htmlLanguage, [...inline, ...blocks], survivesParsing);
  });
});
