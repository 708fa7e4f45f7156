// Ranges and ex read JavaScript's pattern syntax alike, and as the engine does.
import { data, ex, headless, range } from "codemirror-cockpit";
import fc from "fast-check";
import { expect, test } from "vitest";

const raw = String.raw;

async function replacedBothWays(doc, source, by, options = {}) {
  const [first, second] = [headless({ doc }), headless({ doc })];
  for (const editor of [first, second]) Object.assign(data(editor), options);
  range(first).replace(new RegExp(source), by);
  await ex(second, `s/${source}/${by}/`);
  return [first, second].map(({ state }) => state.doc.toString());
}

test.each([
  [raw`caf\u00E9`, "x"],
  [raw`caf\xE9`, "x"],
  [raw`caf\u{E9}`, "x"],
  [raw`caf[\xE8\u00E9]`, "x"],
  [raw`caf\P{N}\cM?`, "x"],
  [raw`(?<Word>café)`, "x"],
  [raw`(?<Été>café)\k<Été>?`, "x"],
  [raw`Caf\u00e9`, "CAFÉ"],
  [raw`[A-C]afé`, "CAFÉ"],
  [raw`(?<!Z>)café`, "CAFÉ"],
])("under smartcase, only the letters of %s count as capitals", async (source, expected) => {
  const options = { ignorecase: true, smartcase: true };
  expect(await replacedBothWays("CAFÉ", source, "x", options)).toEqual([expected, expected]);
});

test("a replacement's $ references are those of String.replace", async () => {
  const pieces = fc.constantFrom("$", "$", "&", "0", "1", "2", "<", ">", "<k>", "<z>", "-");
  const sources = fc.constantFrom("b", "(b)", "(?<k>b)(z)?", `${"()".repeat(10)}(b)`);
  await fc.assert(
    fc.asyncProperty(sources, fc.array(pieces), async (source, parts) => {
      const by = parts.join("");
      const expected = "abc".replace(new RegExp(source), by);
      expect(await replacedBothWays("abc", source, by)).toEqual([expected, expected]);
    }),
    {
      numRuns: 300,
      examples: [
        ["(b)", ["$<$1>"]],
        ["(?<$k>b)", ["$<$k>"]],
      ],
    },
  );
});

test("without Unicode mode, \\u and \\x before other than digits are letters", () => {
  const doc = `${"- ".repeat(126)}users xray ${"- ".repeat(200)}`;
  for (let start = 0; start < 20; start++) {
    for (const source of [raw`\users`, raw`\xray`]) {
      const found = range(headless({ doc }), start);
      found.find(new RegExp(source), { wrap: false });
      expect(found.text()).toBe(source.slice(1));
    }
  }
});
