// @vitest-environment node
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ex, headless } from "codemirror-cockpit";

async function after(doc, source) {
  const editor = headless({ doc });
  const { error } = await ex(editor, source);
  return { text: `${editor.state.doc}`, error: error?.code };
}

describe("a pattern that spans lines, inside global", () => {
  it.each([
    ["g/a/s/a/b/|s/,\\n\\s*/ /", "a,\n  x\n", "b x\n"],
    ["g/a/s/a/b/|s/\\n+/ /", "a\n\n\nx\n", "b x\n"],
    ["g/a/s/a/b/|s/\\v\\_s+/ /", "a\n \n  é\n", "b é\n"],
    ["g/a/t.|-s/(.)\\n\\1/b/", "a\nx\ny\n", "b\nx\ny\n"],
    ["g/a/s/a/b/|/x\\n\\n/d", "a\nx\n\n", "b\n\n"],
    ["g/a/s/a/b/|s/\\v\\{\\_.{-}\\}/-/", "a {\n x\n\n y\n} z\n", "b - z\n"],
    ["g/a/s/a/b/|/\\{[^]*?\\}/d", "a\nx {\ny }\n", "b\ny }\n"],
    ["g/a/?;.*\\n?s/x/y/", "x;\na\n", "y;\na\n"],
  ])("keeps up with a long text that %s edits as it goes", async (source, before, expected) => {
    const { text, error } = await after(before.repeat(15_000), source);
    expect([error, text === expected.repeat(15_000)]).toEqual([undefined, true]);
  });

  it("matches as it does when it can see the whole text", { tags: "extended" }, async () => {
    const atoms = String.raw`a b . \n \n \n+ \n* \s* [^] [^a]* (\n\s*)+ (\na)+ (a|\n){2} (.\n)\1
      (?=\n\nb) (?!\n.\n) $ ^ [^]*?b (?![^]*a) [^]{3,40} (b[^]*?)\1 (?<=a\n+) (?<=b[^]*)`.split(
      /\s+/,
    );
    const patterns = fc.array(fc.constantFrom(...atoms), { maxLength: 4 });
    const lines = fc.array(fc.constantFrom("a", "a", "b", "ab", "", "", " "), { maxLength: 20 });
    const ranges = fc.constantFrom("", ".,+2");
    await fc.assert(
      fc.asyncProperty(lines, patterns, ranges, async (texts, pattern, range) => {
        const run = (ending) =>
          after(texts.join("\n"), `g/a/s/$/b/|${range}s/${pattern.join("")}${ending}/<$&>/g`);
        // Neither ending changes what matches. The first looks back without a bound, and so needs it all.
        const seeingAll = await run("(?<=[^]*?)(?=[^]?)");
        expect(await run("(?=[^]?)")).toEqual(seeingAll);
        expect(await run("(?=[^]*?)")).toEqual(seeingAll);
      }),
      { numRuns: 600 },
    );
  });
});

it.each([
  ["2,$g/^/-j", " "],
  ["2,$g/^/-j!", ""],
  ["g/^/1j", " "],
])("%s joins a long text onto one line", async (source, separator) => {
  const lines = Array.from({ length: 100_000 }, (_, n) => (n % 9 ? `line number ${n}` : "x"));
  const { text, error } = await after(lines.join("\n"), source);
  expect([error, text === lines.join(separator)]).toEqual([undefined, true]);
});
