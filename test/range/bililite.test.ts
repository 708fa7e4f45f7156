// @vitest-environment node
// The calls that bililiteRange's users bring along.
import { history } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import {
  builtinOptions,
  cockpit,
  headless,
  namedBounds,
  namedKeys,
  range,
} from "codemirror-cockpit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { marked, show } from "../support/editors";

const { autoindent, global, ignorecase, wrapscan } = builtinOptions;

function rangeIn(source, extensions?) {
  return range(headless(marked(source, extensions)), "selection");
}

/** Each case is the text with the range marked, a call, the result, and any extensions. */
function cases(table) {
  test.each(table)("%j, %s", (before, call, after, extensions = []) => {
    const subject = rangeIn(before, extensions);
    call(subject);
    expect(show(subject.select().editor.state)).toBe(after);
  });
}

describe("key names", () => {
  cases([
    ["ab‸cd", (r) => r.sendkeys("{backspace}{del}{tab}"), "a\t‸d"],
    ["ab‸cd", (r) => r.sendkeys("{leftarrow}{newline}{rightarrow}"), "a\nb‸cd"],
    ["ab\nc‸d\nef", (r) => r.sendkeys("{uparrow}1{downarrow}{downarrow}"), "a1b\ncd\nef‸"],
    ["  a‸", (r) => r.sendkeys("{newline}"), "  a\n  ‸", autoindent.of(true)],
    ["‸a", (r) => r.sendkeys("{del}"), "«!»a", namedKeys.of({ del: (r) => r.text("!") })],
  ]);
});

describe("bounds", () => {
  cases([
    ["one\ntw‸o\nx", (r) => r.bounds("char", 1), "one\nt‸wo\nx"],
    ["one\nt«wo\nthr»ee", (r) => r.bounds("char", 9), "one\ntwo‸\nthree"],
    ["one\ntw‸o", (r) => r.bounds("char", -2), "one\n‸two"],
    ["one\ntw‸o", (r) => r.bounds("union", "char", 0), "one\n«tw»o"],
    ["x ‸y X x", (r) => r.bounds(/x/), "x y X «x»"],
    ["x ‸y X x", (r) => r.bounds(/x/, "i"), "x y «X» x"],
    ["x ‸y X x", (r) => r.bounds(/x/, { backward: true }), "«x» y X x"],
    ["‸ab a.", (r) => r.bounds("find", "A.", "i"), "ab «a.»"],
    ["‸ab a.", (r) => r.bounds({ source: "a.", flags: "V" }), "ab «a.»"],
    ["‸one, TWO.", (r) => r.bounds("union", /two/, "i"), "«one, TWO»."],
    ["‸one, two.", (r) => r.bounds("union", "find", ","), "«one,» two."],
    ["‸ab", (r) => r.bounds("find", "a"), "ab‸", namedBounds.of({ find: () => "end" })],
  ]);

  test("a search sets `match`, and stays where it is after a miss", () => {
    const found = range(headless({ doc: "a=12" }), /=(\d+)/);
    expect([found.bounds(), found.match[1]]).toEqual([[1, 4], "12"]);
    expect([found.bounds(/z/).bounds(), found.match]).toEqual([[1, 4], null]);
  });
});

describe("flags", () => {
  cases([
    ["a ‸A a", (r) => r.find("a", "I"), "a A «a»", ignorecase.of(true)],
    ["a ‸A a", (r) => r.find("a", "iI"), "a A «a»"],
    ["a ‸A a", (r) => r.find(/a/i, "I"), "a «A» a"],
    ["a ‸A a", (r) => r.find(/a/i, { ignorecase: false }), "a A «a»"],
    ["a ‸A a", (r) => r.find(/a/i, { ignorecase: undefined }), "a «A» a"],
    ["a b‸", (r) => r.find("a", "W"), "a b‸"],
    ["a b‸", (r) => r.find("a", "w"), "«a» b", wrapscan.of(false)],
    ["a «b a a» a", (r) => r.find("a", "r"), "a b «a» a a"],
    ["a «b a a» a", (r) => r.find("a", "rb"), "a b a «a» a"],
    ["‸a\nb", (r) => r.find(/^b/, "M"), "‸a\nb"],
    ["‸a\nb", (r) => r.find(/a.b/, "s"), "«a\nb»"],
    ["‸é p{L}", (r) => r.find(/\p{L}/, "U"), "é «p{L}»"],
    ["‸1 \\d", (r) => r.find("\\d", "v"), "«1» \\d"],
    ["‸1 \\d", (r) => r.find(/\d/, "V"), "1 «\\d»"],
    ["‸1 \\d", (r) => (r.find("\\d"), r.find("\\d", "v")), "«1» \\d"],
    ["‸ab", (r) => r.find(new RegExp("[\\w--a]", "dv")), "a«b»"],
    ["«aAa»", (r) => r.replace(/a/, "b", "g"), "«bAb»"],
    ["«aAa»", (r) => r.replace("a", "b", "gi"), "«bbb»"],
    ["«aAa»", (r) => r.replace("a", "b", "G"), "«bAa»", global.of(true)],
    ["«aAa»a", (r) => r.replace("a", "b", "b"), "«aAb»a"],
    ["«a a»", (r) => r.replace("a", (_, at) => at, "bg"), "«0 2»"],
    ["«a1 b2»", (r) => r.replace("(\\w)(\\d)", "$2$1", "vg"), "«1a 2b»"],
  ]);

  test("`matches` takes them too", () => {
    const text = rangeIn("«aAb a»");
    const starts = (flags) => [...text.matches("a", flags)].map(({ from }) => from);
    expect(["i", "ib", "iy", "by"].map(starts)).toEqual([[0, 1, 4], [4, 1, 0], [0, 1], [4]]);
  });

  test.each([
    [(r) => r.find("a", "ix"), 'There is no flag "x"'],
    [(r) => r.bounds(/a/, "q"), 'There is no flag "q"'],
    [(r) => r.bounds("find", "a", " "), 'There is no flag " "'],
    [(r) => r.replace({ source: "a", flags: "Z" }, "b"), 'There is no flag "Z"'],
    [(r) => r.replace(/a/, "b", "g1"), 'There is no flag "1"'],
    [(r) => [...r.matches(/a/, "e")], 'There is no flag "e"'],
    [(r) => r.find("a", true), "an object or a string of flags, not true"],
    [(r) => r.bounds("find"), "A pattern is a string or a RegExp"],
    [(r) => r.bounds("char"), "must be a number"],
    [(r) => r.text("b", "end"), "are an object, not end"],
    [(r) => r.text("b", { ownLine: true }), 'no option "ownLine"'],
    [(r) => r.text("b", { select: "middle" }), 'not "middle"'],
    [(r) => r.unindent(-1, 4), "a whole number of tabs"],
    [(r) => r.unindent(1, 2.5), "a whole number of spaces"],
    [(r) => r.top(), "needs an EditorView"],
  ])("%s is refused", (call, message) => {
    const subject = rangeIn(" «a»a");
    expect(() => call(subject)).toThrow(message);
    expect(show(subject.select().editor.state)).toBe(" «a»a");
  });
});

describe("sticky", () => {
  cases([
    ["«a»bb c", (r) => r.find(/b+/y), "a«bb» c"],
    ["c«a»b c", (r) => r.find(/c/y), "c«a»b c"],
    ["abb«c»", (r) => r.find(/b+/, "by"), "a«bb»c"],
    ["ab «c» b", (r) => r.find(/b/, "by"), "ab «c» b"],
    ["a«abb»b", (r) => r.find(/b+/, "bry"), "aa«bb»b"],
    ["a«abb»b", (r) => r.find(/b+/, "ry"), "a«abb»b"],
    ["«ab»", (r) => r.find(/a/y), "«a»b"],
    ["‸ba", (r) => r.find(/a/y, { sticky: false }), "b«a»"],
    ["‸e\u0301e", (r) => r.find("e", "y"), "‸e\u0301e"],
    ["e\u0301‸", (r) => r.find("\u0301", "by"), "e\u0301‸"],
    ["a‸ b", (r) => r.find("b", { sticky: true, within: [2, 3] }), "a‸ b"],
    ["a«aaba»", (r) => r.replace(/a/y, "-"), "a«-aba»"],
    ["a«aaba»", (r) => r.replace(/a/gy, "-"), "a«--ba»"],
    ["a«ba»", (r) => r.replace(/a/y, "-"), "a«ba»"],
    ["«abaa»a", (r) => r.replace(/a/, "-", "bgy"), "«aba-»a"],
  ]);

  test("an empty match is found once", () => {
    const cursor = rangeIn("‸aab");
    const steps = Array.from({ length: 3 }, () => cursor.find(/a*/y) && cursor.text());
    expect(steps).toEqual(["aa", "", false]);
  });

  test("it agrees with JavaScript's own flag", () => {
    const pieces = fc.constantFrom("a", "b", " ", "\n", "ab".repeat(150));
    const texts = fc.array(pieces, { maxLength: 8 }).map((parts) => parts.join(""));
    const sources = ["a", "[ab]+", "b*", "^a", "b$", "\\ba", "a(?=b)", "(?<=a)b+", "[^]+", "a|ab"];
    const property = (doc, source, at) => {
      const position = at % (doc.length + 1);
      const cursor = () => range(headless({ doc }), position);
      const stickyAt = (index, suffix = "") =>
        Object.assign(new RegExp(`(?:${source})${suffix}`, "my"), { lastIndex: index }).exec(doc);
      expect(cursor().bounds(new RegExp(source, "y")).match?.[0]).toBe(stickyAt(position)?.[0]);

      let ending = null;
      for (let start = 0; start <= position && !ending; start++) {
        ending = stickyAt(start, `(?<=(?<![^])[^]{${position}})`);
      }
      expect(cursor().bounds(new RegExp(source), "by").match?.[0]).toBe(ending?.[0]);

      const everyMatch = new RegExp(source, "gmy");
      const replaced = range(headless({ doc })).replace(everyMatch, "<$&>");
      expect(replaced.all()).toBe(doc.replace(everyMatch, "<$&>"));
    };
    fc.assert(fc.property(texts, fc.constantFrom(...sources), fc.nat(), property), {
      numRuns: 300,
    });
  });
});

describe("the options of text", () => {
  const ownline = true;
  cases([
    ["a‸b", (r) => r.text("x", { ownline }), "a«\nx\n»b"],
    ["‸b", (r) => r.text("x", { ownline }), "«x\n»b"],
    ["a‸\nb", (r) => r.text("x", { ownline }), "a«\nx»\nb"],
    ["a‸", (r) => r.text("x", { ownline }), "a«\nx\n»"],
    ["a\n«b»\nc", (r) => r.text("x", { ownline }), "a\n«x»\nc"],
    ["a‸b", (r) => r.text("\r\nx\r\n", { ownline }), "a«\nx\n»b"],
    ["a‸b", (r) => r.text("", { ownline }), "a«\n\n»b"],
    ["\t a‸", (r) => r.text("\nx\r\ny", { autoindent: true }), "\t a«\n\t x\n\t y»"],
    [" a‸\n", (r) => r.text("x", { ownline, autoindent: true }), " a«\n x»\n"],
    [" a‸", (r) => r.text("\n", { autoindent: "invert" }), " a«\n »"],
    [" a‸", (r) => r.text("\n", { autoindent: "invert" }), " a«\n»", autoindent.of(true)],
    [" a‸", (r) => r.text("\n", {}), " a«\n»", autoindent.of(true)],
    [" a‸", (r) => r.text("\n", { inputType: "insertLineBreak" }), " a«\n »", autoindent.of(true)],
    ["«a»b", (r) => r.text("xy", { select: "end" }), "xy‸b"],
    ["«a»b", (r) => r.text("xy", { select: "start" }), "‸xyb"],
  ]);
});

describe("what the manual offers for the differences", () => {
  const { words, sentences } = builtinOptions;
  cases([
    ["one«,» two", (r) => r.bounds("whole", "word"), "one«, »two", words.of(/\b/)],
    ["A. B‸c. D", (r) => r.bounds("whole", "sentence"), "A. «Bc». D", sentences.of(/\n\n|\.\s/)],
    ["<b>a‸b</b>", (r) => r.bounds("from", /<b>/).bounds("to", /<\/b>/), "<b>«ab»</b>"],
    ["‸a\nb", (r) => r.ex("2"), "‸a\nb", cockpit()],
    ["‸a\nb", (r) => (r.ex("2"), r.bounds("selection")), "a\n‸b", cockpit()],
  ]);
});

describe("unindent", () => {
  cases([
    ["«\ta\n   b\n\t\tc\n  d»", (r) => r.unindent(1, 3), "«a\nb\n\tc\n  d»"],
    ["\tx\n  \t  \ta‸b", (r) => r.unindent(3, 2), "\tx\n«\tab»"],
    ["\t  \t a‸", (r) => r.unindent(Infinity, 2), "« a»"],
    ["\t  \t a‸", (r) => r.unindent(Infinity), "a‸"],
    ["    a‸", (r) => r.unindent(1, 0), "« a»", EditorState.tabSize.of(3)],
    ["«\ta\n\tb»", (r) => r.unindent(1, 4).undo().bounds(0), "‸\ta\n\tb", history()],
  ]);
});
