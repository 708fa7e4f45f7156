// @vitest-environment node
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { data, ex, headless, range } from "codemirror-cockpit";

const raw = String.raw;

async function run(doc, lines, regexp = "auto") {
  const editor = headless({ doc });
  await ex(editor, `set regexp=${regexp}`);
  let result;
  for (const line of [lines].flat()) result = await ex(editor, line);
  return { text: `${editor.state.doc}`, ...result };
}

function table(rows) {
  it.each(rows)("%j, %j", async (doc, lines, expected) => {
    const { text, error } = await run(doc, lines);
    expect(error).toBeUndefined();
    expect(text).toBe(expected);
  });
}

describe("syntax that is one dialect's", () => {
  table([
    ["ab azsb", raw`s/a\zsb/X/g`, "aX azsb"],
    ["<a><b>", raw`s/<.\{-}>//`, "<b>"],
    ["one two", raw`%s/.*/\U&/`, "ONE TWO"],
    ["a1", raw`s/\a/(&)/g`, "(a)1"],
    ["a 1", "s/[[:digit:]]/&&/", "a 11"],
    ["Ab", raw`s/\cab/&!/`, "Ab!"],
    ["color colou=r", raw`s/colou\=r/x/g`, "x colou=r"],
    ["a c", ["s/a/b/", "s/c/~x/"], "b bx"],
    ["ab (?:a)", "s/(?:a)/&/", "&b (?:a)"],
    ["(a) a", "s/(a)/<$1>/g", "(<a>) <a>"],
    ["(a) a", raw`s/\(a\)/<\1>/g`, "(<a>) <a>"],
    ["(a) a", raw`s/(a)/<\1>/g`, "(<a>) <a>"],
    ["<a?><b>", "s/<.*?>/&/g", "&&"],
    ["and band", raw`s/\band\b/&/g`, "& band"],
    ["a", "s/a/[$&]/", "[a]"],
    ["é1", raw`s/\p{L}/&/`, "&1"],
    ["s t", raw`s/[\s]/_/g`, "s_t"],
    ["ab", raw`s/\v(a)(b)/$2$1/`, "ba"],
    ["ab", raw`s/\v(a)/&&/`, "aab"],
  ]);

  it("does not try the other dialect after a sure sign", async () => {
    expect((await run("azsb", raw`s/a\zsb/X/`)).error).toEqual({
      code: "not-found",
      message: raw`Pattern not found: a\zsb`,
    });
  });
});

describe("the text", () => {
  table([
    ["a\n12\nb", raw`v/\d\+/d`, "12"],
    ["a\n12\nb", raw`v/\d+/d`, "12"],
    ["a  \nb\t", raw`%s/\s\+$//e`, "a\nb"],
    ["a  \nb\t", raw`%s/\s+$//e`, "a\nb"],
    ["a|b", "s/|/,/g", "a,b"],
    ["a|b", raw`s/\|/,/g`, "a,b"],
    ["why ?", "s/ *?/?/", "why?"],
    ["f(x)", "s/f(x)/g(x)/", "g(x)"],
    ["f(x)", raw`s/f\(x\)/g(x)/`, "g(x)"],
    ["f(x)", "s/(/[/", "f[x)"],
    ["f(x)", raw`s/\(/[/`, "f[x)"],
    ["12", raw`s/\d\+/$&/`, "$12"],
    ["a and b", raw`s/\s+and\s+/ & /`, "a & b"],
    ["ab", raw`s/^\|$/"/g`, '"ab"'],
    ["ab", 's/^|$/"/g', '"ab"'],
    ["/home", raw`s/\/home/~/`, "~"],
    ["x\na1\nb", raw`/a\d\+/d`, "x\nb"],
    ["b10 a\na2 b", raw`sort /\w\d\+ /`, "b10 a\na2 b"],
    ["price", "s/price/$1/", "$1"],
  ]);

  it("reads a command the same way on every line of a global", async () => {
    // Line 1 alone has a match only as JavaScript, and line 2 has one either way.
    const { text, error } = await run("a\na|b", "g/^/s/a|b/x/");
    expect(error.code).toBe("ambiguous");
    expect(text).toBe("a\na|b");
  });

  it("keeps the choice when the pattern or the substitution is repeated", async () => {
    expect((await run("11\n1+ 22", [raw`1s/\d\+/<&>/`, "2&&"])).text).toBe("<11>\n<1>+ 22");
    expect((await run("11\n22", raw`g/\d\+/s//<&>/`)).text).toBe("<11>\n<22>");
    const lines = [raw`1s/\d\+/x/`, "set regexp=js", "2s//y/"];
    expect((await run("11\n22", lines)).text).toBe("x\ny");
  });
});

describe("doubt", () => {
  it.each([
    ["this and that", "s/and/&/", "&", "this & that", "this and that"],
    ["a|b", "s/a|b/x/", "|", "x|b", "x"],
    ["f(x)", raw`s/\(x\)/y/`, raw`\(`, "“fy”", "“f(y)”"],
    ["a", "s/a/$$/", "$$", "“$”", "“$$”"],
    ["a\nb", "g/|/d", "|", "it matches line 1", "it does not match line 1"],
    ["x\na\na|b", "/a|b/d", "|", "line 2", "line 3"],
    ["a\n\nb", raw`%s/\n\s*/,/`, raw`\s`, "a,b", "a,,b"],
  ])("%j, %j is ambiguous", async (doc, line, cause, js, vim) => {
    const { text, error } = await run(doc, line);
    expect(text).toBe(doc);
    expect(error.code).toBe("ambiguous");
    const [first, second, third] = error.message.split(/In JavaScript's|In Vim's/);
    expect(first).toContain(cause);
    expect(second).toContain(js);
    expect(third).toContain(vim);
  });

  it("takes back the whole call, and is not silenced", async () => {
    const { text, error } = await run("x\na", "1d | silent! s/a/&&/");
    expect([text, error.code]).toEqual(["x\na", "ambiguous"]);
  });

  it("is none if the results are the same", async () => {
    expect((await run("a|b\nc", "g/a|b/d")).text).toBe("c");
    expect((await run("a", "s/b/&/")).error.code).toBe("not-found");
  });
});

it("leaves js as the default for programs", async () => {
  const editor = headless({ doc: "and" });
  await ex(editor, "s/and/&/");
  await range(editor).ex("s/&/&&/");
  expect([`${editor.state.doc}`, data(editor).regexp]).toEqual(["&&", "js"]);
});

it(
  "gives the result of one of the dialects, and is in doubt only if those differ",
  { tags: "extended" },
  async () => {
    const some = (...pieces) =>
      fc
        .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 })
        .map((all) => all.join(""));
    const pattern = some(
      ...raw`a b . * + \+ ( ) \( \) | \| ? \? ^ $ \d \w [ab] {2} \{2}`.split(" "),
    );
    const replacement = some(...raw`x & $& \0 \1 $1 \u`.split(" "));
    const doc = some("a", "b", "1", "+", "(", ")", "|", "\n", "ab");
    const line = fc.oneof(
      fc.tuple(pattern, replacement).map(([sought, by]) => `%s/${sought}/${by}/ge`),
      pattern.map((sought) => `g/${sought}/d`),
    );
    const property = fc.asyncProperty(doc, line, async (text, command) => {
      const [auto, js, vim] = await Promise.all(
        ["auto", "js", "vim"].map((regexp) => run(text, command, regexp)),
      );
      if (auto.error?.code === "ambiguous") expect(js.text).not.toBe(vim.text);
      else if (!auto.ok) expect(js.ok && vim.ok).toBe(false);
      else expect([js, vim].filter(({ ok }) => ok).map((each) => each.text)).toContain(auto.text);
    });
    await fc.assert(property, { numRuns: Number(process.env.PATTERN_RUNS ?? 600) });
  },
);
