// @vitest-environment node
import { EditorState } from "@codemirror/state";
import { liftListItem, nestListItem, toggleTaskDone } from "codemirror-cockpit";
import { Parser } from "commonmark";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { show } from "../../support/editors";
import { flavours, gfm, run, stateOf } from "../support";
import { cases } from "./support";

describe.each(flavours)("in %s", (_, language) => {
  cases(language, "nest", nestListItem, [
    ["- a\n- b‸", "- a\n  - b‸"],
    ["- a\n- ‸", "- a\n  - ‸"],
    ["1. a\n2. b‸\n3. c", "1. a\n   1. b‸\n2. c"],
    ["9) a\n10) b\n11) c‸", "9) a\n10) b\n    1) c‸"],
    ["1. a\n1. b‸\n1. c", "1. a\n   1. b‸\n1. c"],
    ["- a\n- b‸\n  - c\n\n  d\n- e", "- a\n  - b‸\n    - c\n\n    d\n- e"],
    ["- a\n  1. b\n- c‸\n  more", "- a\n  1. b\n  2. c‸\n     more"],
    ["- a\n    - b\n- c‸", "- a\n    - b\n    - c‸"],
    ["- a\n\t- b\n- c‸\n\t- d", "- a\n\t- b\n\t- c‸\n\t\t- d"],
    ["-\ta\n-\tb‸", "-\ta\n    -\tb‸"],
    ["- [ ] a\n- [x] b‸", "- [ ] a\n  - [x] b‸"],
    ["1. a\n- b‸", "1. a\n   - b‸"],
    ["- a\n- «b\n- c»\n- d", "- a\n  - «b\n  - c»\n- d"],
    ["- a\n- b‸\n- c\n- d‸", "- a\n  - b‸\n- c\n  - d‸"],
    ["> - a\n> - b‸\n>\n>   c", "> - a\n>   - b‸\n>\n>     c"],
    [">- a\n>- b‸", ">- a\n>   - b‸"],
    ["- > 1. a\n  > 2. b‸", "- > 1. a\n  >    1. b‸"],
    ["- a\n- b‸\nlazy", "- a\n  - b‸\nlazy"],
    ["- a\n- b‸\n  ```\n  \tc\n  ```", "- a\n  - b‸\n    ```\n    \tc\n    ```"],
    ["8. a\n9. b‸\n10. c\n    - d", "8. a\n   1. b‸\n9. c\n   - d"],
    ["- a‸"],
    ["«- a\n- b»"],
    ["a‸"],
    ["- a\n- b\n  ```\n  c‸\n  ```"],
    ["```\n- a\n- b‸\n```"],
  ]);

  cases(language, "lift", liftListItem, [
    ["- a\n  - b‸", "- a\n- b‸"],
    ["1. a\n   - ‸", "1. a\n2. ‸"],
    ["1. a\n   - b‸\n     - c\n2. d", "1. a\n2. b‸\n   - c\n3. d"],
    ["1. a\n   1. b\n   2. c‸\n   3. d\n2. e", "1. a\n   1. b\n2. c‸\n   1. d\n3. e"],
    ["- a\n  - b‸\n    1. c\n  - d", "- a\n- b‸\n  1. c\n  2. d"],
    ["9. a\n   - b‸\n\n   c", "9. a\n10. b‸\n\n    c"],
    ["- a\n\t- b\n\t\t- c‸", "- a\n\t- b\n\t- c‸"],
    ["- a\n  - «b\n  - c»", "- a\n- «b\n- c»"],
    ["> - a\n>   - b‸", "> - a\n> - b‸"],
    ["- a‸"],
    ["- - a‸"],
  ]);

  cases(language, "tick", toggleTaskDone, [
    ["- [ ] a‸", "- [x] a‸"],
    ["1. [X] a‸", "1. [ ] a‸"],
    ["- [ ] ‸", "- [x] ‸"],
    ["> - [ ] a\n>   b‸", "> - [x] a\n>   b‸"],
    ["- [ ] a\n  - [ ] b‸", "- [ ] a\n  - [x] b‸"],
    ["«- [x] a\n- b\n- [ ] c»", "«- [x] a\n- b\n- [x] c»"],
    ["- a‸"],
    ["[ ] a‸"],
    ["- [x](u)‸"],
    ["```\n- [ ] a‸\n```"],
  ]);
});

test("a protected line keeps the whole list as it is", () => {
  const state = stateOf("1. a\n2. b‸\n3. c", [gfm, EditorState.changeFilter.of(() => [10, 14])]);
  expect(run(state, nestListItem)).toBe(state);
});

test("a list is renumbered past the part that was parsed", () => {
  const items = Array.from({ length: 2000 }, (_, index) => `${index + 3}. item`);
  const state = run(stateOf(["1. a", "2. b‸", ...items].join("\n"), gfm), nestListItem);
  expect(state.doc.line(2002).text).toBe("2001. item");
});

/** Each word and piece of code, with how many items the reference parser finds around it. */
function depths(source) {
  const found = {};
  const walker = new Parser().parse(source).walker();
  let depth = 0;
  for (let step; (step = walker.next());) {
    if (step.node.type === "item") depth += step.entering ? 1 : -1;
    if (step.node.literal) found[step.node.literal] = depth;
  }
  return found;
}

test("an item moves by one level with all that it holds, and nothing else moves", () => {
  const { list } = fc.letrec((tie) => ({
    list: fc.record({
      sign: fc.constantFrom("-", "*", "1.", "1)"),
      indent: fc.nat(1),
      items: fc.array(tie("item"), { minLength: 1, maxLength: 3 }),
    }),
    item: fc.record({
      gap: fc.integer({ min: 1, max: 3 }),
      more: fc.constantFrom("", "line", "paragraph", "fence", "code"),
      list: fc.option(tie("list"), { maxDepth: 3, freq: 2 }),
    }),
  }));
  /** Every word starts with the path of its item. */
  const linesOf = ({ sign, indent, items }, path) =>
    items.flatMap(({ gap, more, list }, index) => {
      const word = path + "abc"[index];
      const marker = " ".repeat(indent) + sign.replace("1", `${index + 1}`) + " ".repeat(gap);
      const rest = {
        line: [`${word}2`],
        paragraph: ["", `${word}2`],
        fence: ["```", `${word}2`, " \tx", "```"],
        code: ["", `    ${word}2`],
      }[more];
      const later = [...(rest ?? []), ...(list ? linesOf(list, word) : [])];
      return [marker + word, ...later.map((line) => line && " ".repeat(marker.length) + line)];
    });
  const margins = fc.constantFrom("", "> ", "> > ");
  const property = fc.property(
    list,
    margins,
    fc.nat(),
    fc.boolean(),
    (tree, margin, pick, nests) => {
      const source = linesOf(tree, "w")
        .map((line) => margin + line)
        .join("\n");
      const before = depths(source);
      const words = Object.keys(before).filter((word) => /^[a-z]+$/.test(word));
      const word = words[pick % words.length];
      const start = stateOf(source.replace(new RegExp(`\\b${word}\\b`), "$&‸"), gfm);
      const state = run(start, nests ? nestListItem : liftListItem);
      const step = nests ? Number(!word.endsWith("a")) : -Number(word.length > 2);
      const expected = Object.entries(before).map(([each, depth]) => [
        each,
        each.startsWith(word) ? depth + step : depth,
      ]);
      expect(depths(state.doc.toString()), show(start)).toEqual(Object.fromEntries(expected));
      expect(show(state)).toContain(`${word}‸`);
    },
  );
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 200) });
});
