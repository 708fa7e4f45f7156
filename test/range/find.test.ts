import { findPrevious, search, SearchQuery, setSearchQuery } from "@codemirror/search";
import { Text } from "@codemirror/state";
import { data, headless, range } from "codemirror-cockpit";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { editorKinds, makeView, marked, show } from "../support/editors";

const back = { backward: true, wrap: false };

const cases = [
  ["‸a.c abc", ["a.c"], "«a.c» abc"],
  ["«a.c» abc", ["a.c", { wrap: false }], null],
  ["«ab» ab", ["ab"], "ab «ab»"],
  ["ab «ab»", ["ab"], "«ab» ab"],
  ["«x ab»", ["ab", { wrap: false }], "x «ab»"],
  ["ab ab ‸ab", ["ab", { backward: true }], "ab «ab» ab"],
  ["‸ab ab", ["ab", { backward: true }], "ab «ab»"],
  ["‸ab ab", ["ab", { backward: true, wrap: false }], null],
  ["x 12‸345 y", [/\d+/, back], "x «12»345 y"],
  ["7 12‸345 y", [/\d+/, { backward: true }], "7 «12»345 y"],
  ["7 ‸12345 y", [/\d+/, back], "«7» 12345 y"],
  ["7 12«34»5", [/\d+/, back], "7 «12»345"],
  ["x 123‸45", [/\d+/, { ...back, within: [3, 7] }], "x 1«23»45"],
  ["x 123‸45", [/\d+/, { ...back, within: [0, 4] }], "x «12»345"],
  ["x 12‸345", [/\d*/, back], "x «12»345"],
  ["12‸3", [/\d{3}|\d/, back], "1«2»3"],
  ["12‸345px", [/\d+(?=\d*px)/, back], "«12»345px"],
  ["7px 12‸345px", [/\d+(?=px)/, back], "«7»px 12345px"],
  ["7 12‸345", [/\d+\b/, back], "«7» 12345"],
  ["7\n12‸345", [/\d+$/, back], "«7»\n12345"],
  ["12‸345", [/\d+$/, back], null],
  ["12‸345", [/\d+$/, { backward: true }], "«12345»"],
  ["a\n\n‸\nb", [/\n+/, back], "a«\n\n»\nb"],
  ["<a\nb> <c\n‸d>", [/<[^>]*>/, back], "«<a\nb>» <c\nd>"],
  ["😀😀‸😀", [/😀+/, back], "«😀😀»😀"],
  ["‸AB", ["ab"], null],
  ["‸AB", ["ab", { ignorecase: true }], "«AB»"],
  ["‸AB", [/ab/i], "«AB»"],
  ["‸ab ab ab", ["ab", { within: [2, 6] }], "ab «ab» ab"],
  ["ab «x ab» ab", ["ab", { within: true }], "ab x «ab» ab"],
  ["a«b»c", [/^b|b$|\bb/, { within: true }], null],
  ["a«b»c", [/(?<=a)b(?=c)/, { within: true }], "a«b»c"],
  ["a‸\nb", [/^b/], "a\n«b»"],
  ["a‸\nb", [/^b/, { multiline: false }], null],
  ["‸a\nb", ["a\r\nb"], "«a\nb»"],
  ["‸a\nb", [/a.b/, { dotall: true }], "«a\nb»"],
  ["‸😀", [/./], "«😀»"],
  ["‸a-b", [new RegExp("\\-")], "a«-»b"],
  ["‸e\u0301 e", ["e"], "e\u0301 «e»"],
  ["‸👨‍👩‍👧 👩", ["👩"], "👨‍👩‍👧 «👩»"],
];

describe.each(editorKinds)("%s", (_, make) => {
  test.each(cases)("in %j, find(%o) gives %j", (before, args, after) => {
    const editor = make(marked(before));
    const cursor = range(editor, "selection");
    expect(cursor.find(...args)).toBe(after !== null);
    cursor.select();
    expect(show(editor.state)).toBe(after ?? before);
  });
});

const patterns = [
  /a/,
  /a*/,
  /\s+/,
  /^/,
  /$/,
  /\b/,
  /^a.*b$/,
  /a\s*\n\s*b/,
  /(?<=b\s+)a/,
  /a(?![^c]*b)/,
  /c[^]*?c/,
  /c[^]*c/,
  /\b[^c]+\b/,
  /^[^c]{2,400}$|😀/,
  /(?<x>c)(?:[^c]*c|a)/,
  /(a|b)\1+/,
  /[^ab]{2,}/,
  /😀+|\n\n/,
  /(?<x>\p{L})\k<x>/u,
  /\x20\u0061/,
];
const piece = fc.constantFrom("a", "b", "c", " ", "\n", "😀", " ".repeat(300), "ab".repeat(200));
const text = fc.array(piece, { maxLength: 30, size: "max" }).map((parts) => parts.join(""));

test("stepping either way finds what a search of the flat text finds", () => {
  const property = fc.property(text, fc.constantFrom(...patterns), (doc, pattern) => {
    const editor = headless({ doc });
    const expected = [...doc.matchAll(new RegExp(pattern, "gmu"))].map((match) => [
      match.index,
      match.index + match[0].length,
    ]);
    const step = (start, backward) => {
      const found = [];
      const cursor = range(editor, start);
      while (found.length <= expected.length && cursor.find(pattern, { backward, wrap: false })) {
        found.push(cursor.bounds());
      }
      return found;
    };
    expect(step("start", false)).toEqual(expected);
    expect(step("end", true).reverse()).toEqual(expected);
    expect([...range(editor).matches(pattern)].map((each) => each.bounds())).toEqual(expected);
    expect(
      range(editor)
        .replace(new RegExp(pattern, `${pattern.flags}g`), "<$&>")
        .text(),
    ).toBe(doc.replace(new RegExp(pattern, "gmu"), "<$&>"));
  });
  fc.assert(property, { numRuns: 400 });
});

test("a first step, from anywhere, finds what a search of the flat text finds", () => {
  const property = fc.property(text, fc.constantFrom(...patterns), fc.nat(), (doc, pattern, at) => {
    const flat = new RegExp(pattern, "gmu");
    flat.lastIndex = [...doc].slice(0, at % (doc.length + 1)).join("").length;
    const cursor = range(headless({ doc }), flat.lastIndex);
    cursor.find(pattern, { wrap: false });
    const summary = (match) => match && [match.index, ...match];
    expect(summary(cursor.match)).toEqual(summary(flat.exec(doc)));
  });
  fc.assert(property, { numRuns: 1000 });
});

test.each([/\d+/, /[a-z]+\d?/, /\d{3}|\d/, /\s+/, /^\w+/, /(?<=x)\d+/, /\d+\n\d+/, /.+/])(
  "a step back from any cursor finds what findPrevious does: %s",
  (pattern) => {
    const doc = "x1 12345 abc7  y\n678\n90 x55";
    const view = makeView({ doc, extensions: search() });
    const query = new SearchQuery({ search: pattern.source, regexp: true });
    view.dispatch({ effects: setSearchQuery.of(query) });
    let compared = 0;
    for (let anchor = 0; anchor <= doc.length; anchor++) {
      view.dispatch({ selection: { anchor } });
      findPrevious(view);
      const { from, to } = view.state.selection.main;
      const wrapped = to > anchor || from === to;
      const cursor = range(view, anchor);
      expect(cursor.find(pattern, back) && cursor.bounds()).toEqual(!wrapped && [from, to]);
      if (!wrapped) compared++;
    }
    expect(compared).toBeGreaterThan(0);
  },
);

test("a step back from the middle of a very long match gives its first half", () => {
  const cursor = range(headless({ doc: "a".repeat(1_000_000) }), 500_000);
  cursor.find(/.+/, back);
  expect(cursor.bounds()).toEqual([0, 500_000]);
});

test.each([
  ["spaces, forward", (cursor) => cursor.find(/\s{2,}/)],
  ["spaces, backward", (cursor) => cursor.find(/\s{2,}/, { backward: true })],
  ["a pattern that can match anything", (cursor) => cursor.find(/<[^>]*>/)],
  ["quotes", (cursor) => cursor.bounds("whole", '"')],
])("a step reads a small part of a large text, also after an edit: %s", (_, step) => {
  const editor = headless({ doc: 'so  <me> "words"\n'.repeat(20_000) });
  const cursor = range(editor, 100_000);
  const reads = vi.spyOn(Object.getPrototypeOf(editor.state.doc), "sliceString");
  const flattens = vi.spyOn(Text.prototype, "toString");
  for (let count = 0; count < 2; count++) {
    step(cursor);
    expect(cursor.length).toBeGreaterThan(0);
    cursor.text(" ");
  }
  expect(Math.max(...reads.mock.results.map(({ value }) => value.length))).toBeLessThan(2000);
  expect(flattens).not.toHaveBeenCalled();
  vi.restoreAllMocks();
});

test("match has the groups and a document offset, and is null after a miss", () => {
  const cursor = range(headless({ doc: `${"filler\n".repeat(100)}k=v` }), 650);
  cursor.find(/(?<key>\w)=(\w)/);
  expect([cursor.match.index, cursor.match.groups.key, cursor.match[2]]).toEqual([700, "k", "v"]);
  cursor.find("absent");
  expect(cursor.match).toBeNull();
});

test("matches can be edited on the way, and a find-and-edit loop ends", () => {
  const editor = headless({ doc: "a\nb" });
  for (const end of range(editor).matches(/$/)) end.text(";");
  const cursor = range(editor, 0);
  while (cursor.find(/$/, { wrap: false })) cursor.text("!");
  expect(cursor.all()).toBe("a;!\nb;!");
});

test("the options decide what is not said", () => {
  const editor = headless({ doc: "Foo foo foo" });
  const count = (pattern) => [...range(editor).matches(pattern)].length;
  Object.assign(data(editor), { ignorecase: true });
  expect([count("foo"), count("Foo")]).toEqual([3, 3]);
  Object.assign(data(editor), { smartcase: true, wrapscan: false, global: true });
  expect([count("foo"), count("Foo"), count(/\Soo\b/), count(/f\Bo/)]).toEqual([3, 1, 3, 3]);
  expect(range(editor, "end").find("foo")).toBe(false);
  expect(range(editor).replace("o", "0").text()).toBe("F00 f00 f00");
});

test("a pattern or replacement of another type is refused", () => {
  expect(() => range(headless({ doc: "a" })).replace("a", 5)).toThrow("A replacement is a string");
  expect(() => range(headless()).find(5)).toThrow("A pattern is a string or a RegExp");
});

test("a replacing function gets the groups, the offset and the named groups", () => {
  const by = vi.fn(() => "");
  range(headless({ doc: "a\nbc" })).replace(/(?<first>b)(c)/, by);
  expect(by.mock.calls).toEqual([["bc", "b", "c", 2, { first: "b" }]]);
});

test("hundreds of replacements in a few lines give the text of String.replace", () => {
  const doc = `${"a,b ".repeat(300)}\n\n`.repeat(2);
  const whole = range(headless({ doc })).replace(/,|\n$/g, ";\n");
  expect(whole.all()).toBe(doc.replace(/,|\n$/gm, ";\n"));
  expect(whole.length).toBe(whole.all().length);
});
