// @vitest-environment node
// Holds our matcher to the platform's RegExp. `PATTERN_RUNS` and `PATTERN_SEED` make a longer run.
import fc from "fast-check";
import { expect, it } from "vitest";
import { unfinished } from "../../../src/ex/pattern";
import { Matcher } from "../../../src/ex/pattern/matcher/matcher";
import { stepBound } from "../../../src/ex/pattern/native/cost";
import { nativeFor } from "../../../src/ex/pattern/native/native";
import { stateWith, summary, treeOf } from "./support";

const raw = String.raw;
const settings = {
  numRuns: Number(process.env.PATTERN_RUNS ?? 1000),
  seed: Number(process.env.PATTERN_SEED ?? 1),
};

const oneOf = (list) => fc.constantFrom(...list.split(" "));
const inRow = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const several = (item, minLength, maxLength, separator = "") =>
  fc.array(item, { minLength, maxLength, size: "max" }).map((items) => items.join(separator));

/** Random patterns in a syntax that is given by lists of its tokens. */
function patterns({ atoms, unrepeated, repeats, groups, looks, bar }) {
  const around = (pairs, inside) =>
    fc.tuple(oneOf(pairs), inside).map(([pair, text]) => pair.replace("…", () => text));
  return fc.letrec((tie) => ({
    piece: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      { weight: 4, arbitrary: oneOf(atoms) },
      { weight: 4, arbitrary: inRow(oneOf(atoms), oneOf(repeats)) },
      { weight: 2, arbitrary: oneOf(unrepeated) },
      { weight: 2, arbitrary: around(groups, tie("pattern")) },
      { weight: 4, arbitrary: inRow(around(groups, tie("pattern")), oneOf(repeats)) },
      { weight: 3, arbitrary: around(looks, tie("pattern")) },
    ),
    pattern: several(several(tie("piece"), 0, 3), 1, 2, bar),
  })).pattern;
}

let nameCount = 0;
// References are wrapped, since V8 misreads an emoji right after one whose group comes later.
const javaScript = patterns({
  atoms: raw`a a a b b . . [ab] [^a] \w \W \s \S \n K ſ é 😀 [😀a] \ud83d \p{Lu} [^] (?:\1) (?:\2)`,
  unrepeated: raw`^ $ \b \B \< \> a{5} .{5,} .{5,}?`,
  repeats: "* * + + ? *? +? ?? {2} {0} {0,2} {1,3}? {2,} {0,5} {1,6}? {2,18}",
  groups: "(…) (…) (?:…) (?<name>…)",
  looks: "(?=…) (?=…) (?!…) (?<=…) (?<!…)",
  bar: "|",
}).map((source) => source.replaceAll("<name>", () => `<n${nameCount++}>`));

const vim = patterns({
  atoms: raw`a a a b b . . [ab] [^a] \w \k \u \_s \_. \n é 😀 \1 %[ab]`,
  unrepeated: raw`^ $ < > %^ %$ \zs \ze`,
  repeats: "* * + + = {-} {-1,} {2} {,2} {,5} {-1,6}",
  groups: "(…) %(…) %(…)",
  looks: "%(…)@= (…)@! %(…)@<= %(…)@<! %(…)@> (…)@> %(…&a)",
  bar: "|",
}).map((source) => raw`\v${source}`);

const characters = fc.constantFrom(..."aaaaabbbA \n\nkKsé😀\u0301\r", "\ud83d");
const shortTexts = fc.array(several(characters, 0, 9), { minLength: 3, maxLength: 3 });
/** Long enough for counts to run out, and for successes to be remembered. */
const longTexts = fc.array(
  several(
    fc.tuple(characters, fc.constantFrom(1, 1, 2, 19, 40)).map(([one, count]) => one.repeat(count)),
    1,
    5,
  ),
  { minLength: 2, maxLength: 2 },
);
const flags = fc.record({ i: fc.boolean(), m: fc.boolean(), s: fc.boolean(), u: fc.boolean() });

/** One matcher answers from every position, in both orders, so that it has to use its memo. */
function expectAgreement(tree, texts) {
  const native = nativeFor(tree);
  const matcher = new Matcher(tree);
  const bound = stepBound(tree, true);
  // RegExp has to finish too. The bound is far too high for tiny texts.
  const isAffordable = (text) => bound(text.length) < (text.length <= 6 ? 1e30 : 1e9);
  for (const text of texts.filter(isAffordable)) {
    // Engines differ on a search that starts inside a surrogate pair.
    const starts = [...Array(text.length + 1).keys()].filter(
      (from) => !(text.codePointAt(from - 1) > 0xffff),
    );
    for (const from of [...starts, ...starts.toReversed()]) {
      let ours;
      do ours = matcher.exec(text, from, { shouldPause: () => true });
      while (ours === unfinished);
      const [actual, expected] = [ours, native.exec(text, from)].map(summary);
      if (JSON.stringify(actual) === JSON.stringify(expected)) continue;
      expect(actual, `${native.regexp} on ${JSON.stringify(text)} from ${from}`).toEqual(expected);
    }
  }
}

function validTree(state, source, text?) {
  try {
    return treeOf(state, source, text);
  } catch (error) {
    expect(error.code).toBe("bad-pattern");
    return fc.pre(false);
  }
}

const texts = fc.oneof(shortTexts, longTexts);

it("finds what RegExp finds, with the same groups, under every flag", () => {
  const states = [stateWith({ unicode: false }), stateWith({ unicode: true })];
  const property = fc.property(javaScript, flags, texts, (source, on, samples) => {
    const tree = validTree(states[Number(on.u)], source);
    const others = [..."ims"].filter((flag) => on[flag]).join("");
    expectAgreement({ ...tree, flags: others + (tree.flags.includes("u") ? "u" : "") }, samples);
  });
  fc.assert(property, settings);
});

it("agrees with RegExp on Vim's patterns", () => {
  const states = [stateWith(), stateWith({ ignorecase: true })];
  const property = fc.property(vim, fc.constantFrom(...states), texts, (source, state, samples) => {
    for (const text of samples) expectAgreement(validTree(state, source, text), [text]);
  });
  fc.assert(property, { ...settings, numRuns: settings.numRuns / 4 });
});
