// @vitest-environment node
// A toggle changes prose, and leaves the syntax in and around it working.
import { markdownLanguage } from "@codemirror/lang-markdown";
import { builtinOptions, headless, queryMarkup, range, toggleMarkup } from "codemirror-cockpit";
import { describe, expect, test } from "vitest";
import { marked } from "../support/editors";
import { flavours, run, stateOf, toggles } from "./support";

const unchanged = (...sources) => sources.map((source) => [source, source]);
const table = "| a | b |\n| - | - |\n| c | d |";

describe.each(flavours)("%s", (_, language) => {
  describe("code in emphasis that is within a word", () => {
    toggles(language, "code", [
      ["a**«b»**c", "a`«b»`c"],
      ["a~~«b»~~", "a`«b»`"],
      ["天气**很‸好**啊", "天气`很‸好`啊"],
      ["a**«b» d**c", "a`«b»` **d**c"],
      ["a**x *«b»***c", "a**x** `«b»`c"],
      ["a**x «b» y**c", "↔", "a**x `«b»` y**c"],
      ["a **«b»** c", "a **`«b»`** c"],
    ]);
  });

  describe("where a table ends", () => {
    toggles(language, "codeBlock", [[`${table}‸`, `\`\`\`\n${table}‸\n\`\`\`\n`]]);
    toggles(language, "heading", [["a|b‸\n|-|", "# a|b‸\n|-|"]]);
  });

  describe("words", () => {
    test.each([
      "我们去公‸园散步",
      "我们去‸公园散步",
      "今日は天‸気がいい",
      "ฉันรักภา‸ษาไทย",
      "用Code‸Mirror写",
      "a_b‸2 c",
      "नम‸स्ते दुनिया",
    ])("in %j, the word is the one that a range finds", (source) => {
      const word = range(headless(marked(source)), "selection")
        .bounds("whole", "word")
        .text();
      const { doc } = run(stateOf(source, language), toggleMarkup("bold"));
      expect(`${doc}`).toBe(source.replace("‸", "").replace(word, `**${word}**`));
    });
    toggles(language, "bold", [["我们去公‸园散步", "↔", "我们去**公‸园**散步"]]);
    toggles([language, builtinOptions.words.of(/\s+/)], "bold", [["a b-‸c", "a **b-‸c**"]]);
  });

  describe("links", () => {
    toggles(language, "link", [
      ["去**公‸园**玩", "去[**公园**](‸)玩"],
      ["**a‸**", "**[a](‸)**"],
    ]);
    toggles(language, "bold", [
      ["[a]‸(u)", "↔", "**[a]‸(u)**"],
      ["[a]‸[r]", "↔", "**[a]‸[r]**"],
      ["[a](u)‸", "**[a](u)‸**"],
      ["![a]‸(u)", "↔", "**![a]‸(u)**"],
      ["<http://a‸.b>", "↔", "**<http://a‸.b>**"],
      ["http://«a».b/c", "↔", "**http://«a».b/c**"],
      ["www.a‸.b me‸@a.b", "↔", "**www.a‸.b** **me‸@a.b**"],
      ["[f‸oo]\n\n[foo]: /u", "↔", "**[f‸oo]**\n\n[foo]: /u"],
      ["[a «B»][]\n\n[A  b]: /u", "↔", "**[a «B»][]**\n\n[A  b]: /u"],
      ["[f‸oo][r]\n\n[r]: /u", "↔", "[**f‸oo**][r]\n\n[r]: /u"],
      ["[**f‸oo**]\n\n[**foo**]: /u", "↔", "**[**f‸oo**]**\n\n[**foo**]: /u"],
      ["[not a l‸ink]", "↔", "[not a **l‸ink**]"],
      ["[a [b‸] c](u)", "**[a [b‸] c](u)**"],
    ]);
  });

  describe("other markers nearby", () => {
    toggles(language, "italic", [
      [".**a:*‸*", ".**a:*‸*"],
      ["«2*3»", "*«2\\*3»*"],
      ["a\\‸b", "a\\\\*‸b*"],
    ]);
    toggles(language, "strikethrough", [["a**«b»** c", "~~a**«b»**~~ c"]]);
    toggles(language, "bold", [
      ["**1‸.** a", "1‸\\. a"],
      ["**#‸** a", "\\#‸ a"],
      ["~~a‸~~b", "**~~a‸~~b**"],
      ["_a_**b‸**", "*a*b‸"],
      ["«- a\n2. b»", "«- **a**\n2. **b»**"],
      ["<p>\n\t<b>\n\ta‸\n\t</b>\n\tc\n</p>", "<p>\n\ta‸\n\tc\n</p>"],
    ]);
  });

  describe("syntax that the parser may not know", () => {
    const yaml = "---\ntitle: **a**\ntags:\n  - b\n---\n";
    const toml = '+++\ntitle = "a"\n+++\n';
    const untouchable = unchanged(
      yaml.replace("title", "ti‸tle"),
      yaml.replace("a**", "a‸**"),
      yaml.replace("- b", "- b‸"),
      `«${yaml}»`,
      toml.replace("title", "ti‸tle"),
      "> [!NO‸TE]\n> a",
      "[^no‸te]: a b",
      "<br />\nshown as‸ it is",
      "$$\na‸ + b\n$$",
      "$$\na\n=\nb‸\n$$",
      table.replace("| - |", "| -‸ |"),
    );
    for (const name of ["bold", "code", "heading", "bulletList"])
      toggles(language, name, untouchable);
    toggles(language, "bold", [
      [`«${yaml}\nc»`, "↔", `«${yaml}\n**c»**`],
      [`«${toml}c»`, "↔", `«${toml}**c»**`],
      ["---\nno en‸try\n---", "↔", "---\nno **en‸try**\n---"],
      ["«> [!NOTE]\n> a»", "↔", "«> [!NOTE]\n> **a»**"],
      ["«a[^1]\n\n[^1]: b c\n[^2]: d e»", "↔", "**«a[^1]**\n\n[^1]: **b c**\n[^2]: **d e»**"],
      ["[^1]: wo‸rd", "↔", "[^1]: **wo‸rd**"],
      ["a [^no‸te]", "↔", "a **[^no‸te]**"],
      ["[[a pa‸ge|b]]", "↔", "**[[a pa‸ge|b]]**"],
      ["$a + b‸$", "↔", "**$a + b‸$**"],
      ["$5 and‸ $6", "↔", "$5 **and‸** $6"],
      ["«a\n$$\nb\n$$\nc»", "↔", "**«a**\n$$\nb\n$$\n**c»**"],
      [":sm‸ile:", "↔", "**:sm‸ile:**"],
      ["# «a {#id}»", "↔", "# **«a** {#id}»"],
      [`«${table}»`, "↔", "«| **a** | **b** |\n| - | - |\n| **c** | **d** |»"],
    ]);
    toggles(language, "italic", [["«a $b*c*d$»", "↔", "_«a $b*c*d$»_"]]);
    toggles(language, "heading", [
      [`«${yaml}\nc»`, "↔", `«${yaml}\n# c»`],
      ["«> [!NOTE]\n> a»", "«> [!NOTE]\n> # a»"],
      ...unchanged(`«${table}»`, "[^1]: a‸ b", "- [ ] a‸"),
      ["«- [ ] a\n- b»", "«- [ ] a\n- # b»"],
    ]);
    toggles(language, "quote", [
      [`«${yaml}c»`, "↔", `«${yaml}> c»`],
      ["|a|\n|-|\n|c‸|", "↔", "> |a|\n> |-|\n> |c‸|"],
      ["$$\na‸\n$$", "↔", "> $$\n> a‸\n> $$"],
    ]);
    test("a button is disabled where it has nothing to change", () => {
      expect(queryMarkup(stateOf("---\na‸: b\n---", language), "bold").enabled).toBe(false);
      expect(queryMarkup(stateOf("- [ ] a‸", language), "heading").enabled).toBe(false);
    });
  });

  describe("part of a paragraph", () => {
    toggles(language, "quote", [
      ["a\n«b»\nc", "a\n> «b»\n\nc"],
      ["*a\nb‸*", "*a*\n> *b‸*"],
      ["a\\\nb‸", "a\n> b‸"],
      ["«a\\\nb»", "↔", "> «a\\\n> b»"],
      ["[a\nb‸](u)", "↔", "> [a\n> b‸](u)"],
      ["a‸\n> b", "> a‸\n>\n> b"],
      ["‸\nb", "> ‸\n\nb"],
      ["a\n> b‸", "a\n\nb‸"],
      ["> a‸\n---", "a‸\n\n---"],
      ["\tcode‸", ">     code‸"],
    ]);
    toggles(language, "heading", [
      ["*a\nb‸*", "*a*\n# *b‸*"],
      ["**a‸ _b\nc_** d", "# **a‸ _b_**\n**_c_** d"],
      ["~~a\nb‸\nc~~", "~~a~~\n# ~~b‸~~\n~~c~~"],
      ["a‸\\\nb", "# a‸\nb"],
      ["`a\nb‸`", "# `a b‸`"],
      ["> a‸\nb", "> # a‸\n> b"],
      ["- a\nb‸", "- a\n  # b‸"],
      ["a‸\n2. b", "# a‸\n2\\. b"],
      ["a‸\n      b", "# a‸\nb"],
      ["\u3000段‸落", "↔", "# \u3000段‸落"],
      ["C‸ #", "# C‸ \\#"],
      ["# 1. a‸", "1\\. a‸"],
      ["a\n# b‸\nc", "a\n\nb‸\n\nc"],
    ]);
    toggles(language, "heading", [["a\nb‸\n===", "## a b‸"]], 2);
    toggles(language, "bulletList", [
      ["a\n«b»\nc", "a\n- «b»\n\nc"],
      ["«*a\nb*»", "- «*a*\n- *b*»"],
      ["a\\\nb‸", "a\n- b‸"],
      ["[a‸\nb](u)", "↔", "- [a‸\n  b](u)"],
      ["> a\nb‸", "> a\n> - b‸"],
      ["> a‸\n> b", "> - a‸\n>\n> b"],
      ["a‸\n\n  b", "- a‸\n\nb"],
      ["1. a‸\n\t- b", "- a‸\n\t- b"],
    ]);
    toggles(language, "codeBlock", [
      ["*a\nb‸*\n\nc", "*a*\n```\nb‸\n```\n\nc"],
      ["*a‸\\\nb*", "```\na‸\n```\n*b*"],
    ]);
    toggles(language, "rule", [["*a‸\nb*", "*a*\n\n---\n‸\n*b*"]]);
  });

  describe("lists", () => {
    toggles(language, "orderedList", [
      ["a‸\n|b|\n|-|", "1. a‸\n\n|b|\n|-|"],
      ["|a‸|  \n|-|  \n|b|", "|a‸|  \n|-|  \n|b|"],
      ["«a\n```\nb\n```\n c»", "1. «a\n```\nb\n```\n 1. c»"],
      ["1. a\nb‸\n2. c", "1. a\n2. b‸\n3. c"],
      ["a‸\n\n1. b\n   - c\n2. d", "1. a‸\n\n2. b\n   - c\n3. d"],
      ["1. a\n- b‸\n2. c", "1. a\n2. b‸\n3. c"],
      ["8. a\nb‸\n9. c\n   d", "8. a\n9. b‸\n10. c\n    d"],
      ["> 1) a\n> b‸\n> 2) c", "> 1) a\n> 2) b‸\n> 3) c"],
      ["«a\n  b\nc»", "1. «a\n   1. b\n2. c»"],
      ["«a\n\tb\n\t\tc\n\td»", "1. «a\n   1. b\n      1. c\n   2. d»"],
      ["«a\n  - b\n    c\nd»", "1. «a\n   1. b\n      c\n2. d»"],
    ]);
    toggles(language, "bulletList", [["«a\n  b\nc»", "- «a\n  - b\n- c»"]]);
    toggles(language, "taskList", [
      ["«a\n    b»", "- [ ] «a\n  - [ ] b»"],
      ["# a‸", "- [ ] a‸"],
      ["- ## a‸", "- [ ] a‸"],
      ["a‸\n===", "- [ ] a‸"],
    ]);
  });

  describe("source as code", () => {
    toggles(language, "code", [
      ["«<div>»", "↔", "`«<div>»`"],
      ["«<div>» a", "↔", "`«<div>»` a"],
      ["a «<b>»", "↔", "a `«<b>»`"],
      ["«<!-- a -->»", "↔", "`«<!-- a -->»`"],
      ["«__init__»", "↔", "`«__init__»`"],
      ["«*a* [b](c)»", "↔", "`«*a* [b](c)»`"],
      ["«---»", "↔", "`«---»`"],
      ["«```»", "↔", "```` «```» ````"],
    ]);
    toggles(language, "codeBlock", [
      ["«````»\n\na", "↔", "`````\n«````»\n`````\n\na"],
      ["«a\n~~~»\n\nb", "```\n«a\n~~~»\n```\n\nb"],
    ]);
  });

  describe.each([
    ["the option", builtinOptions.emphasis.of("_")],
    ["a host's markers", markdownLanguage.data.of({ markup: { italic: { open: "_" } } })],
  ])("underscores by %s", (_, underscores) => {
    toggles([language, underscores], "italic", [
      ["my_va‸r_name", "↔", "_my_va‸r_name_"],
      ["a«b»c", "↔", "a*«b»*c"],
      ["*a‸*", "a‸"],
      ["__a‸__", "↔", "___a‸___"],
      ["‸", "↔", "_‸_"],
    ]);
  });

  describe("other choices of markers", () => {
    const { strong, bullet } = builtinOptions;
    toggles([language, strong.of("_")], "bold", [
      ["a‸", "↔", "__a‸__"],
      ["‸", "↔", "__‸__"],
      ["去公‸园玩", "去**公‸园**玩"],
    ]);
    toggles([language, bullet.of("*")], "bulletList", [
      ["a‸", "↔", "* a‸"],
      ["- a\nb‸", "- a\n- b‸"],
    ]);
    const markup = { mark: { open: "==" }, underline: { open: "<u>", close: "</u>" } };
    const host = [language, markdownLanguage.data.of({ markup })];
    toggles(host, "mark", [["[f‸oo]\n\n[foo]: /u", "↔", "==[f‸oo]==\n\n[foo]: /u"]]);
    toggles(host, "underline", [["a b‸", "↔", "a <u>b‸</u>"]]);
    toggles(host, "heading", [["==a\nb‸==", "==a==\n# ==b‸=="]]);
  });
});
