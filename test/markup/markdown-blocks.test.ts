// @vitest-environment node
import { describe } from "vitest";
import { flavours, gfm, toggles } from "./support";

describe.each(flavours)("%s", (_, language) => {
  toggles(
    language,
    "heading",
    [
      ["a‸b", "↔", "## a‸b"],
      ["‸a", "↔", "## ‸a"],
      ["‸", "↔", "## ‸"],
      ["«a\n\nb\n»c", "## «a\n\n## b\n»c"],
      ["«a\nb»", "↔", "## «a\n## b»"],
      ["> - a‸", "↔", "> - ## a‸"],
      ["# a‸", "## a‸"],
      ["## a‸ ##", "a‸"],
      ["a‸\n===", "## a‸"],
      ["a‸\n---\nb", "a‸\n\nb"],
      ["> a‸\n> ---", "> a‸"],
      ["#hash‸", "↔", "## #hash‸"],
      ["«# a\n## b»", "«## a\n## b»"],
      ["```\n# a‸\n```", "```\n# a‸\n```"],
    ],
    2,
  );
  toggles(language, "heading", [
    ["a‸", "↔", "# a‸"],
    ["### a‸", "a‸"],
  ]);

  toggles(language, "quote", [
    ["a‸", "↔", "> a‸"],
    ["‸", "↔", "> ‸"],
    ["«a\n\nb»", "↔", "> «a\n>\n> b»"],
    ["a‸\n\nb‸", "↔", "> a‸\n\n> b‸"],
    ["«> a\n\nb»", "«> a\n>\n> b»"],
    [">a‸", "a‸"],
    ["> > a‸", "a‸"],
    ["> a\n> b‸", "a\nb‸"],
    ["> a\nb‸", "a\nb‸"],
    ["- a‸\n  - b", "↔", "> - a‸\n>   - b"],
    ["- a\n  > b‸", "- a\n\n  b‸"],
    ["- a\n\n  b‸", "↔", "> - a\n>\n>   b‸"],
    ["```\n> a‸\n```", "↔", "> ```\n> > a‸\n> ```"],
    ["a\n‸", "↔", "a\n> ‸"],
    ["```\na‸\n  \n```", "↔", "> ```\n> a‸\n>   \n> ```"],
    ["<div>\n«a\n</div>\n\nb»", "> <div>\n> «a\n> </div>\n>\n> b»"],
  ]);

  toggles(language, "codeBlock", [
    ["a‸\n", "↔", "```\na‸\n```\n"],
    ["‸\n", "↔", "```\n‸\n```\n"],
    ["x\n\n«  a\n\nb»\n\ny", "↔", "x\n\n```\n«  a\n\nb»\n```\n\ny"],
    ["a ``` b‸\n", "↔", "````\na ``` b‸\n````\n"],
    ["- a‸\n", "↔", "- ```\n  a‸\n  ```\n"],
    ["> «a\n> b»\n", "↔", "> ```\n> «a\n> b»\n> ```\n"],
    ["«- a\n- b»\n", "↔", "```\n«- a\n- b»\n```\n"],
    ["~~~js\n  a‸\n~~~", "  a‸"],
    ["```js\na‸", "a‸"],
    ["```‸\n```", "‸"],
    ["<div>\n«a\n</div>\n\nb»\n", "↔", "```\n<div>\n«a\n</div>\n\nb»\n```\n"],
    ["    a‸\n      b", "a‸\n  b"],
    ["«a\n```\nb\n```»", "```\n«a\nb»\n```\n"],
    // At the end of the text, it leaves a line to go on in.
    ["‸", "```\n‸\n```\n"],
  ]);

  toggles(language, "codeBlock", [["```js\na‸\n```\n", "```ts\na‸\n```\n"]], "ts");

  toggles(language, "bulletList", [
    ["a‸", "↔", "- a‸"],
    ["‸", "↔", "- ‸"],
    ["«a\nb»", "↔", "- «a\n- b»"],
    ["«a\n\nb»", "↔", "- «a\n\n- b»"],
    ["a\nb‸\nc", "a\n- b‸\n\nc"],
    ["> a‸", "↔", "> - a‸"],
    ["# a‸", "↔", "- # a‸"],
    ["a‸\n===", "↔", "- a‸\n  ==="],
    ["a\n=‸==", "↔", "- a\n  =‸=="],
    ["a\n‸", "a\n\n- ‸"],
    ["* a\nb‸", "* a\n* b‸"],
    ["«+ a\nb»", "«+ a\n+ b»"],
    ["* a‸", "a‸"],
    ["a‸\n\n    code", "↔", "- a‸\n\n      code"],
    ["- a\n  b‸", "a\nb‸"],
    ["- a\n- b‸\n- c", "- a\n\nb‸\n- c"],
    ["- a‸\n  - b", "a‸\n- b"],
    ["- a\n  - b‸", "- a\n\n  b‸"],
    ["«- a\n    - b\n\n  c»", "«a\nb\n\nc»"],
    ["10. a‸\n    b", "- a‸\n  b"],
    ["- [x] a‸", "- a‸"],
    ["* *‸ *", "* *‸ *"],
  ]);

  toggles(language, "orderedList", [
    ["«a\nb\nc»", "↔", "1. «a\n2. b\n3. c»"],
    ["a‸\nb‸", "↔", "1. a‸\n2. b‸"],
    ["7) a\nb‸", "7) a\n8) b‸"],
    ["1. a\n   - b\n\nc‸", "↔", "1. a\n   - b\n\n2. c‸"],
    ["- «a\n  - b\n  - c\n- d»", "1. «a\n   1. b\n   2. c\n2. d»"],
    ["1. a\n2. b‸\n3. c", "1. a\n\nb‸\n\n3. c"],
  ]);

  toggles(language, "taskList", [
    ["a‸", "↔", "- [ ] a‸"],
    ["‸", "↔", "- [ ] ‸"],
    ["* a‸", "* [ ] a‸"],
    ["2. a‸", "2. [ ] a‸"],
    ["- [X] a‸", "a‸"],
    ["- [x] «a\n- b»", "- [x] «a\n- [ ] b»"],
    ["- [x](u)‸", "- [ ] [x](u)‸"],
  ]);

  toggles(language, "rule", [
    ["a‸", "↔", "a\n\n---\n‸"],
    ["‸", "↔", "---\n‸"],
    ["a‸\n", "↔", "a\n\n---\n‸\n"],
    ["a‸\n\n\nb", "↔", "a\n\n---\n‸\n\n\nb"],
    ["a‸\n\nb", "a\n\n---\n‸\nb"],
    ["a\n\n---\n‸\nb", "a\n‸\nb"],
    ["a‸\nb", "a\n\n---\n‸\nb"],
    ["a\n‸", "a\n\n---\n‸"],
    ["> a‸", "↔", "> a\n>\n> ---\n> ‸"],
    ["a\n\n**‸*\n\nb", "a‸\n\nb"],
    ["a\n___‸\nb", "a\n‸\nb"],
    ["a‸\n---", "a\n---\n\n---\n‸"],
  ]);
});

describe("tables", () => {
  toggles(gfm, "bold", [["«|a|b|\n|-|-|\n|c|d|»", "↔", "«|**a**|**b**|\n|-|-|\n|**c**|**d**|»"]]);
  toggles(gfm, "quote", [["|a|\n|-|\n|c‸|", "↔", "> |a|\n> |-|\n> |c‸|"]]);
  toggles(gfm, "bulletList", [["|a|\n|-|\n|c‸|", "|a|\n|-|\n|c‸|"]]);
});
