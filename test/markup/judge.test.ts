// @vitest-environment node
// Runs the judge over CommonMark's examples and the READMEs of the installed packages. By default
// it takes a seeded sample. `JUDGE=all` takes everything, and prints the figures.
import { readdirSync, readFileSync, existsSync } from "node:fs";
import { markdown } from "@codemirror/lang-markdown";
import { tests as examples } from "commonmark-spec";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { commands, commonmark, github, isUntidy, judge } from "./judge";
import { gfm } from "./support";

const takesAll = process.env.JUDGE === "all";
const seed = Number(process.env.SEED ?? 1);

function sample(items, count) {
  if (items.length <= count) return items;
  const picks = fc.shuffledSubarray(items, { minLength: count, maxLength: count });
  return fc.sample(picks, { seed, numRuns: 1 })[0];
}

function readmes() {
  const packages = readdirSync("node_modules").flatMap((name) =>
    name.startsWith("@")
      ? readdirSync(`node_modules/${name}`).map((each) => `${name}/${each}`)
      : name,
  );
  const files = packages.flatMap((name) =>
    ["README.md", "readme.md"].map((file) => `node_modules/${name}/${file}`),
  );
  return files.filter(existsSync).map((file) => readFileSync(file, "utf8").replace(/\r\n?/g, "\n"));
}

/** Toggles each command over everything and at some `words` of each text, and counts the verdicts. */
function run(texts, words, language, render) {
  const counts = { passed: 0, "no prose": 0 };
  const faults = [];
  for (const doc of texts) {
    const before = render(doc);
    const inWords = Array.from(
      doc.matchAll(/\p{L}+/gu),
      ({ index, 0: word }) => index + (word.length >> 1),
    );
    for (const position of [undefined, ...sample(inWords, words)]) {
      for (const name of Object.keys(commands)) {
        const { verdict, result } = judge({ doc, position, name, language, render, before });
        counts[verdict] = (counts[verdict] ?? 0) + 1;
        if (verdict !== "passed" && verdict !== "no prose")
          faults.push({ verdict, name, doc, position, result });
      }
    }
  }
  if (takesAll) console.log(expect.getState().currentTestName, counts);
  return { total: Object.values(counts).reduce((a, b) => a + b), passed: counts.passed, faults };
}

describe.each([
  ["CommonMark", markdown()],
  ["GFM", gfm],
])("with the %s parser", (_, language) => {
  test("toggles keep the specification's examples intact", { timeout: 600_000 }, () => {
    const tidy = examples
      .map((example) => example.markdown.replaceAll("→", "\t"))
      .filter((doc) => !isUntidy(commonmark(doc)));
    const { total, passed, faults } = run(
      takesAll ? tidy : sample(tidy, 80),
      takesAll ? 99 : 2,
      language,
      commonmark,
    );
    expect(passed / total).toBeGreaterThan(0.5);
    expect(faults.length / total, JSON.stringify(faults, null, 1)).toBeLessThan(0.005);
  });

  test("toggles keep READMEs intact", { timeout: 3_600_000 }, () => {
    const short = readmes().filter((doc) => doc.length < 3000);
    const { total, passed, faults } = run(
      takesAll ? readmes() : sample(short, 6),
      4,
      language,
      github,
    );
    expect(passed / total).toBeGreaterThan(0.3);
    expect(faults).toEqual([]);
  });
});

test.each([
  ["other words", { open: "(", close: ")" }, "a b"],
  ["other links", { open: '<a href="u">', close: "</a>" }, "a b"],
  ["other blocks", { open: "\n\n", close: " " }, "a b"],
  ["no effect", { open: "*", close: "*" }, "a b"],
])("the judge finds %s", (verdict, bold, doc) => {
  const language = [gfm, gfm.language.data.of({ markup: { bold } })];
  expect(judge({ doc, position: 2, name: "bold", language, render: commonmark }).verdict).toBe(
    verdict,
  );
});
