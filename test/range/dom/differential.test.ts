// @module-tag extended
import { expect, test } from "vitest";
import { differential } from "../../support/differential";

const seed = Number(process.env.SEED ?? 1);
const cases = Number(process.env.CASES ?? 120);

test("a range on lines, marks and widgets answers as jsdom's does", () => {
  const counts = differential("lines", cases, seed);
  for (const check of ["points", "fragment", "refusal", "edited points", "other range", "undo"]) {
    expect(counts[check], check).toBeGreaterThan(20);
  }
});

test("a range on the syntax tree answers as jsdom's does", () => {
  expect(differential("syntax", cases, seed)["edited offsets"]).toBeGreaterThan(100);
});
