// @vitest-environment node
// docs/phrases.json comes from the source. `npm run docs` rewrites it, and otherwise this fails when
// it is out of date.
import { expect, test } from "vitest";
import { findPhrases, phrasesOfPack } from "../../scripts/phrases.js";

const { phrases, strays } = phrasesOfPack();

test("docs/phrases.json is current", async () => {
  const table = Object.fromEntries(phrases.map((phrase) => [phrase, phrase]));
  await expect(`${JSON.stringify(table, null, 2)}\n`).toMatchFileSnapshot(
    "../../docs/phrases.json",
  );
});

test("each sentence in the source is a phrase, or is for programmers", () => {
  expect(strays).toEqual([]);
});

test.each([
  ["message`Cost of ${a}: $ ${b}`", ["Cost of $1: $$ $2"]],
  ["message`Only $ here`", ["Only $ here"]],
  ['state.phrase(a ? "One" : "Many", "inserted")', ["One", "Many"]],
  ['const both = ["Up", "Down"]; state.phrase(both[0])', ["Up", "Down"]],
  ['({ name: "bold", title: "Bold", label: `Size ${n}` })', ["Bold", "Size $"]],
  ['function say(name, text: Phrase) {} say("name", "Hello")', ["Hello"]],
  ['new Map<string, Phrase>([["key", "Value"]])', ["Value"]],
])("%s has the phrases %j", (code, shown) => {
  expect(findPhrases({ "src/a.ts": code })).toMatchObject({ shown, strays: [] });
});

test("a sentence that nothing translates is a stray", () => {
  const code = 'button.title = "Try again"; throw new TypeError("Not a list");';
  expect(findPhrases({ "src/a.ts": code }).strays).toEqual(['src/a.ts: "Try again"']);
});
