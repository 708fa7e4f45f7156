// @vitest-environment node
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ExError } from "../../../src/ex/error";
import {
  compilePattern,
  compileReplacement,
  expandReplacement,
  scanPattern,
} from "../../../src/ex/pattern";
import { stateWith } from "./support";

const raw = String.raw;
const js = stateWith();
const vim = stateWith({ regexp: "vim" });

const settingOf = (state) => (state === vim ? "vim" : "js");
const syntaxOf = (state, isMagic = true) => ({ dialect: settingOf(state), isMagic });
const scanned = (state, text, delimiter) =>
  scanPattern(text, 0, delimiter, { setting: settingOf(state), isMagic: true });

function replaced(state, text, source, replacement) {
  const match = compilePattern(state, source).exec(text, 0);
  if (!match) return text;
  const inserted = compileReplacement(replacement, syntaxOf(state))(match);
  return text.slice(0, match.index) + inserted + text.slice(match.index + match[0].length);
}

function failure(work) {
  try {
    work();
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
}

describe("the JavaScript dialect", () => {
  it.each([
    ["ab", "(a)(b)", "$2$1", "ba"],
    ["ab", "(a)(b)", raw`\2\1\0`, "baab"],
    ["ab", "(?<x>a)", "[$<x>$<y>$&$$&]", "[aa$&]b"],
    ["ab", "(a)", "$10$2$0$<x>", "a0$2$0$<x>b"],
    ["a", "a", raw`1\n2\r3\t\/\\\$1~`, "1\n2\n3\t/\\$1~"],
    ["élan VITAL", "(.+) (.+)", raw`\u$1 \u\L$2\E!\U$1`, "Élan Vital!ÉLAN"],
    ["été té", raw`\<té\>`, "x", "été x"],
    ["été {té", raw`{\<té\>`, "x", "été x"],
    ["a<b", raw`[\<]`, "x", "axb"],
    ["a-é", raw`\-\p{L}`, "x", "ax"],
    ["😀", ".", "x", "x"],
    ["a😀", raw`(?<!a)(?<!^)\B`, "x", "a😀x"],
    ["a\u2028b", "a.b", "x", "x"],
    ["foo(a)", raw`\V(a)`, "&", "foo&"],
    ["foobar", raw`\vfoo\zs(bar)`, "<$1>", "foo<bar>"],
  ])("%j: s/%s/%s/", (text, source, replacement, expected) => {
    expect(replaced(js, text, source, replacement)).toBe(expected);
  });

  it.each([
    [{}, raw`\s+$ [^\n] [^a] . \\n [\\n]`, false],
    [{}, raw`a\nb [,\n] [^] [\s\S]`, true],
    [{ dotall: true }, "a.b", true],
    [{ multiline: false }, "^a b$", true],
    [{ regexp: "vim" }, raw`\s\+$ [^\n] \_^ \\n`, false],
    [{ regexp: "vim" }, raw`\n \_s \_. [\n] \%^ \%$ \%d10`, true],
  ])("with %j, %s span lines: %s", (options, sources, expected) => {
    for (const source of sources.split(" ")) {
      expect(compilePattern(stateWith(options), source).spansLines, source).toBe(expected);
    }
  });

  it("follows the search options", () => {
    const smart = stateWith({ ignorecase: true, smartcase: true });
    expect(replaced(smart, "FOO", raw`f\S\p{L}`, "x")).toBe("x");
    expect(replaced(smart, "FOO", "Foo", "x")).toBe("FOO");
    expect(compilePattern(smart, "Foo", { ignoreCase: true }).exec("FOO", 0)[0]).toBe("FOO");
    expect(replaced(stateWith({ magic: false }), "ab a.*", "a.*", "x")).toBe("ab x");
    expect(replaced(stateWith({ multiline: false }), "a\na\n", "a$", "x")).toBe("a\nx\n");
    expect(replaced(stateWith({ unicode: false }), "😀", "..", "x")).toBe("x");
  });
});

describe("Vim's dialect", () => {
  it("has ~ for the last replacement", () => {
    expect(compilePattern(vim, "~b", { previous: "a." }).exec("axb a.b", 0).index).toBe(4);
    expect(expandReplacement(raw`~\~\\~`, syntaxOf(vim), "&x")).toBe(raw`&x\~\\&x`);
    expect(expandReplacement(raw`~\~`, syntaxOf(vim, false), "x")).toBe("~x");
    expect(expandReplacement("~", syntaxOf(js), "x")).toBe("~");
  });

  it.each([
    ["e\u0301a", ".", "xa"],
    ["e\u0301e", "e", "e\u0301x"],
    ["ab\u0301", raw`[ab]\%u0301`, "ax"],
    [`e${"\u0301".repeat(50)}a`, ".", "xa"],
  ])("keeps a combining mark with its letter in %j: %s", (text, source, expected) => {
    expect(replaced(vim, text, source, "x")).toBe(expected);
  });

  it("swaps & and \\& under nomagic", () => {
    expect(compileReplacement(raw`&\&`, syntaxOf(vim, false))(["a"])).toBe("&a");
  });

  it.each(raw`\%C \%23x \z( \Z [[=e=]]`.split(" "))("refuses %s by name", (source) => {
    const message = failure(() => compilePattern(vim, source));
    expect(message).toMatch(/^unsupported: /);
    expect(message).toContain(source.replace(/^\[|\]$/g, ""));
  });
});

it.each([
  [js, raw`a\/b/x`, "/", raw`a\/b`],
  [js, "[/]/x", "/", "[/]"],
  [js, "[^]/]/", "/", "[^]"],
  [vim, "[^]/]/", "/", "[^]/]"],
  [vim, "[[:alpha:]/]/x", "/", "[[:alpha:]/]"],
  [vim, raw`\V[/]/`, "/", raw`\V[`],
  [vim, "[/x/", "/", "[/x/"],
  [vim, raw`a\?b?x`, "?", "a?b"],
  [js, "a\\", "/", "a\\"],
])("finds the closing delimiter, case %#", (state, text, delimiter, source) => {
  expect(scanned(state, text, delimiter).source).toBe(source);
});

it("hints at the other dialect", () => {
  expect(compilePattern(js, raw`\(a\|b\)\+`).hint.phrase).toContain("regexp=vim");
  expect(compilePattern(vim, "(a|b)+").hint.phrase).toContain("regexp=js");
  expect(failure(() => compilePattern(js, raw`\%(a\)`))).toMatch(/^bad-pattern: .*regexp=vim/);
  expect(compilePattern(js, raw`(a|b)+\d`).hint).toBeUndefined();
  expect(compilePattern(vim, raw`\%(a\|b\)\{2}`).hint).toBeUndefined();
  expect(compilePattern(js, raw`\v(a|b)+`).hint).toBeUndefined();
});

it.each([
  [js, raw`a\nb`, 1],
  [js, raw`a\n.*\nb`, 2],
  [js, raw`a\s*\n+b`, 2],
  [js, raw`^(.*)\n\1$`, 1],
  [js, raw`(a\n)\1`, Infinity],
  [js, raw`a[\s\S]*b`, Infinity],
  [js, raw`(.*\n){2}`, Infinity],
  [js, raw`\s+$`, 0],
  [vim, raw`a\_s\+b`, 1],
  [vim, raw`\(a\n\)\@<=b\n`, 2],
  [vim, raw`a\_.\{-}b`, Infinity],
])("knows past how many lines a match can look, case %#", (state, source, reach) => {
  expect(compilePattern(state, source).reach).toBe(reach);
});

it.each([
  [js, raw`^a ^a|b \v^a`, true],
  [js, raw`a|^b [^a] \^ (?<!^)a`, false],
  [vim, raw`^a \c^a \_^a ^a\&b`, true],
  [vim, raw`a^ \V^a \n^a`, false],
])("knows whether a pattern starts with ^, case %#", (state, sources, anchored) => {
  for (const source of sources.split(" ")) {
    expect(compilePattern(state, source).anchored, source).toBe(anchored);
  }
});

it("refuses a pattern past the limits", () => {
  for (const state of [js, vim]) {
    expect(failure(() => compilePattern(state, "\\<".repeat(101)))).toMatch(/^limit/);
  }
  expect(failure(() => compilePattern(js, "(".repeat(101) + ")".repeat(101)))).toMatch(/^limit/);
  expect(failure(() => compilePattern(vim, "\\%(".repeat(3000)))).toMatch(/^limit/);
  expect(failure(() => compilePattern(vim, "a".repeat(10_001)))).toMatch(/^limit/);
});

it("makes a pattern or a named error of any string", () => {
  const pieces = [
    ...raw`\\\\\\()[]{}|&%@<>=!*+?^$.~-,:_zsevVmMcCnaudxkK0129é😀/`,
    "\u0301",
    "\ud800",
  ];
  const strings = fc.array(fc.constantFrom(...pieces), { maxLength: 12, size: "max" });
  const property = fc.property(fc.constantFrom(js, vim), strings, (state, parts) => {
    const source = parts.join("");
    expect(scanned(state, source, "/").end).toBeLessThanOrEqual(source.length);
    try {
      const pattern = compilePattern(state, source, { previous: "a" });
      for (const text of ["a (z)\n", "é😀\n"]) {
        const match = pattern.exec(text, 0);
        if (match) expect(compileReplacement(source, syntaxOf(state))(match)).toBeTypeOf("string");
      }
    } catch (error) {
      expect(error).toBeInstanceOf(ExError);
      expect(["bad-pattern", "unsupported"], source).toContain(error.code);
    }
  });
  fc.assert(property, { numRuns: Number(process.env.PATTERN_RUNS ?? 2000) });
});
