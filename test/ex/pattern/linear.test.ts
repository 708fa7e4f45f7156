// Work is counted by the calls of `shouldPause`, which the matcher makes after each slice of steps.
import { describe, expect, it } from "vitest";
import { ex, headless } from "codemirror-cockpit";
import { compilePattern, unfinished } from "../../../src/ex/pattern";
import { Engine } from "../../../src/ex/pattern/engine";
import { Attempts } from "../../../src/ex/pattern/native/attempts";
import { stepBound } from "../../../src/ex/pattern/native/cost";
import { nativeFor } from "../../../src/ex/pattern/native/native";
import { allMatches, matcherFor, stateWith, summary, treeOf } from "./support";

const raw = String.raw;
const state = stateWith();

/** A text of about `length` characters: "x(ab)y" stands for an x, many times ab, and a y. */
function textOf(shape, length) {
  return shape.replace(/\((.+?)\)/su, (_, unit) => unit.repeat(length / unit.length));
}

function measured(source, text) {
  let slices = 0;
  const shouldPause = () => {
    slices++;
    return false;
  };
  const matches = allMatches(compilePattern(state, source), text, { shouldPause });
  return { slices, count: matches.length };
}

describe("on a long line, the steps grow as the line does", () => {
  const none = () => 0;
  const one = () => 1;
  const each = (length) => length;
  it.each([
    [raw`^(\w+\s?)*$`, "(word )!", none],
    [raw`^(\w+\s?)*$`, "(word )", one],
    [raw`\s+$`, "( )x ", one],
    ["(a+)+$", "(a)!", none],
    ["(a|a)*b", "(a)", none],
    ["((a*)*)*b", "(a)", none],
    ["(a*?)*?b", "(a)", none],
    ["((a|)+)+b", "(a)", none],
    [".*.*.*x", "(a)", none],
    [".*?a.*?a.*?x", "(a)", none],
    ["(.|😀)*x", "(😀)", none],
    ["a*b|a", "(a)", each],
    ["(?=.*x)", "(a)", none],
    ["(?=.*x)a", "(a)x", each],
    ["(?=(.*)x)a", "(a)x", each],
    ["(?!.*x)a", "(a)x", none],
    ["(?=(?:(?=a*x)a)*x)a", "(a)x", each],
    ["(?<=a.*)b", "(b)", none],
    ["(?<=(a).*)b", "a(b)", each],
    ["a{1000}b", "(a)", none],
    [".{1,1000}x", "(a😀b)", none],
    [".{2,1000}?x", "(a)", none],
    ["(a{1,100})+b", "(a)", none],
    ["(.*a){5}x", "(a)", none],
    [raw`(a+)+(b)\2`, "(a)", none],
    [raw`\v(a+)+$`, "e\u0301(a)!", none],
    [raw`\v^(\k+\s?)*$`, "(e\u0301 )!", none],
    [raw`\v(a*)@>b`, "(a)", none],
    [raw`\v(a.*)@<=b`, "a(b)", each],
    [raw`\va\ze.*`, "(a)", each],
  ])("%s on %s", (source, shape, countFor) => {
    const [short, long] = [20_000, 80_000].map((length) => measured(source, textOf(shape, length)));
    expect([short.count, long.count]).toEqual([countFor(20_000), countFor(80_000)]);
    expect(long.slices).toBeLessThanOrEqual(5 * (short.slices + 1));
    expect(long.slices).toBeLessThan(200);
  });

  it("also if each line starts a match that runs to the end of the text", () => {
    const pattern = compilePattern(state, raw`a(.|\n)*z`);
    const text = `${"a\n".repeat(10_000)}z\n`;
    let slices = 0;
    const scope = { shouldPause: () => ++slices > 200 };
    for (let from = 0; from < 20_000; from += 2) {
      expect(pattern.exec(text, from, scope)[0]).toHaveLength(20_001 - from);
    }
  });
});

describe("what cannot be linear", () => {
  it.each([raw`(a+)+\1b`, "(a?){99999999}b", "((a{9}){999}){999}b|(a+)+c"])(
    "%s ends in a limit, and changes nothing",
    async (source) => {
      const editor = headless({ doc: "a".repeat(60) });
      expect((await ex(editor, `s/${source}/x/`)).error.code).toBe("limit");
      expect(editor.state.doc.length).toBe(60);
    },
  );

  it.each([
    ["js", raw`^(.*)\n(?=[^]*^\1$)`],
    ["vim", raw`^\(.*\)\n\ze\%(.*\n\)*\1$`],
  ])(
    "in %s, %s finds the lines that come again in thousands",
    { tags: "extended" },
    (regexp, source) => {
      const lines = Array.from({ length: 5000 }, (_, index) => `key ${index}\n`);
      const text = `${lines.join("")}key 4000\nkey 7\nend\n`;
      const matches = allMatches(compilePattern(stateWith({ regexp }), source), text);
      expect(matches.map((match) => match[0])).toEqual(["key 7\n", "key 4000\n"]);
    },
  );

  it.each([raw`(\p{L}+) .*\1`, raw`(?<=(.))\1`, raw`(.?)\1`, raw`^(.*)\n(?=[^]*^\1$)`])(
    "one position at a time, with pauses, %s finds what RegExp does",
    (source) => {
      const text = "ab 😀😀 ab\nc\n\nab 😀😀 ab\ncc\n";
      const tree = treeOf(stateWith({ unicode: true }), source, text);
      const attempts = new Attempts(tree, nativeFor(tree, { sticky: true }));
      expect(attempts.load(text)).toBe(true);
      const exec = (_, from) => {
        for (;;) {
          const result = attempts.exec(from, { shouldPause: () => true });
          if (result !== unfinished) return result;
        }
      };
      const expected = allMatches(nativeFor(tree), text).map(summary);
      expect(expected).not.toEqual([]);
      expect(allMatches({ exec }, text).map(summary)).toEqual(expected);
    },
  );

  it("still finds a repeated line at the end of a long text", () => {
    const lines = Array.from({ length: 50_000 }, (_, index) => `This is line ${index}\n`);
    const text = `${lines.join("")}twice\ntwice\n`;
    expect(compilePattern(state, raw`^(.*)\n\1$`).exec(text, 0)[1]).toBe("twice");
  });
});

describe("a pause", () => {
  const text = `${"a".repeat(30_000)}!aab`;
  const pausing = { shouldPause: () => true };

  it("loses no work", () => {
    const pattern = compilePattern(state, "(a|a)+b");
    let pauses = 0;
    let result;
    while ((result = pattern.exec(text, 0, pausing)) === unfinished) pauses++;
    expect(summary(result)).toMatchObject({ index: 30_001, texts: ["aab", "a"] });
    expect(pauses).toBeGreaterThan(1);
    expect(pauses).toBeLessThanOrEqual(measured("(a|a)+b", text).slices);
  });

  it("does not disturb a search from elsewhere, or in another text", () => {
    const pattern = compilePattern(state, "(a|a)+b");
    expect(pattern.exec(text, 0, pausing)).toBe(unfinished);
    expect(pattern.exec(text, 30_002)[0]).toBe("ab");
    expect(pattern.exec(text, 0, pausing)).toBe(unfinished);
    expect(pattern.exec(text.replace("!", ""), 0).index).toBe(0);
  });

  it("may throw instead", () => {
    const pattern = compilePattern(state, "(a|a)+b");
    const shouldPause = () => {
      throw new Error("Escape");
    };
    expect(() => pattern.exec(text, 0, { shouldPause })).toThrow("Escape");
    expect(pattern.exec(text, 0).index).toBe(30_001);
  });

  it("also comes while a long text is skimmed", () => {
    const long = "a\n".repeat(2_000_000);
    expect(compilePattern(state, raw`x\s*\n`).exec(long, 0, pausing)).toBe(unfinished);
  });
});

it("finds a match wherever it lies across the edge of a skimmed window", () => {
  // So many words make the windows short.
  const words = Array.from({ length: 900 }, (_, index) => `w${index}x😀`).join("|");
  const matcher = matcherFor(state, raw`\b(?:${words})$`);
  for (let gap = 0; gap < 400; gap++) {
    expect(matcher.exec(`${" ".repeat(gap)}w899x😀`, 0).index).toBe(gap);
  }
});

it("goes on in the matcher if RegExp gives up", () => {
  const tree = treeOf(state, "a+b");
  const engine = new Engine(tree, false);
  engine.regexpFor(0).exec = () => {
    throw new RangeError("Maximum call stack size exceeded");
  };
  expect(engine.exec("xaab", 0)[0]).toBe("aab");
});

describe("the bound on the steps of RegExp", () => {
  /** The power of the length by which the bound grows. */
  function degree(source) {
    const bound = stepBound(treeOf(state, source), false);
    return Math.round(Math.log10(bound(1e5) / bound(1e4)));
  }

  it.each([
    [1, raw`foo foo|bar \<foo\> a?b \d{1,3}x ^\s+ ^\w+,\w+$ \v<foo> (?<=a)b`],
    [2, raw`\s+$ .*x (\w+)\s(\w+) \S+\s+x (ab|cd)+x "(?:[^"\\]|\\.)*" (?=.*x) (?<=a.*)b ^.*,.*$`],
    [3, raw`.*.*x (.*),(.*),(.*) \w+\d+x (a*)\1x \p{L}+\S+x`],
    [4, ".*.*.*x"],
  ])("has the degree %d for %s", (expected, sources) => {
    for (const source of sources.split(" ")) expect(degree(source), source).toBe(expected);
  });

  it.each([
    raw`^(\w+\s?)*$`,
    "(a+)+b",
    "(a|a)*b",
    "(a|aa)+$",
    "(a?){40}b",
    "((a*)b?)*c",
    "(?<=x(a+)+)b",
    "(é|\\p{L})+x",
    `${"(a|a)".repeat(40)}b`,
    `${"(|)".repeat(40)}b`,
    `${"a?".repeat(40)}b`,
    raw`\v\c(a|A)+b`,
  ])("is out of reach for %s on a short line", (source) => {
    expect(stepBound(treeOf(state, source), false)(40)).toBeGreaterThan(1e9);
  });
});
