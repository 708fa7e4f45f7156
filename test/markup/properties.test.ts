// The Markdown parser, run afresh on the text, is the judge of what a toggle did.
// @module-tag extended
import { markdownLanguage } from "@codemirror/lang-markdown";
import { htmlLanguage } from "@codemirror/lang-html";
import { EditorState } from "@codemirror/state";
import { queryMarkup, toggleMarkup } from "codemirror-cockpit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { show } from "../support/editors";
import { flavours, run } from "./support";

const numRuns = Number(process.env.RUNS ?? 150);
const seed = Number(process.env.SEED ?? 1);

/** Words are capitals, so that they stand out from URLs, tags and task boxes. */
const word = fc.constantFrom("AB", "CDE", "F", "ÉΩ");
const phrase = (part) => fc.array(part, { minLength: 1, maxLength: 3 }).map((all) => all.join(" "));
const within = (part, ...pairs) =>
  fc
    .tuple(fc.constantFrom(...pairs), phrase(part))
    .map(([pair, text]) => (pair.includes("…") ? pair.replace("…", text) : pair + text + pair));

const plain = fc.oneof(word, word, within(word, "(…)", "…,", "`"));
const italic = fc.oneof(plain, within(plain, "*", "_", "[…](u)"));
const text = phrase(fc.oneof(word, italic, within(italic, "**", "__", "~~")));
const lines = (...prefixes) =>
  fc
    .tuple(...prefixes.map(() => text))
    .map((all) => all.map((line, i) => prefixes[i] + line).join("\n"));
const markdownText = fc
  .array(
    fc.oneof(
      lines(""),
      lines("", ""),
      lines("## "),
      lines("> ", "> "),
      lines("- ", "  - ", "- "),
      lines("1. ", "   ", "2. "),
      lines("- [x] ", "- [ ] "),
      lines("> * "),
    ),
    { minLength: 1, maxLength: 3 },
  )
  .map((blocks) => blocks.join("\n\n"));

const lettersOf = (doc) => [...doc.matchAll(/\p{Lu}/gu)].map(({ index }) => index);
const lettersIn = (doc) => lettersOf(doc).map((index) => doc[index]);

/** A text with a selection that starts and ends at letters, or a cursor before one. */
const selected = (texts) =>
  fc.tuple(texts, fc.nat(), fc.option(fc.nat(), { freq: 3 })).map(([doc, one, other]) => {
    const letters = lettersOf(doc);
    const [first, last] = [one, other ?? one].map((n) => n % letters.length).sort((a, b) => a - b);
    const selection = { anchor: letters[first], head: letters[last] + (other === null ? 0 : 1) };
    return { doc, selection, first, last };
  });

/** For each letter, the names of the nodes around it. */
function nodesAtLetters(doc) {
  const tree = markdownLanguage.parser.parse(doc);
  return lettersOf(doc).map((index) => {
    const names = [];
    for (let node = tree.resolve(index, 1); node; node = node.parent) names.push(node.name);
    return names.join(" ");
  });
}

const nodes = {
  bold: /StrongEmphasis/,
  italic: /\bEmphasis/,
  strikethrough: /Strikethrough/,
  code: /InlineCode/,
  link: /Link/,
  heading: /Heading/,
  quote: /Blockquote/,
  codeBlock: /FencedCode/,
  bulletList: /^(?!.*Task)[^]*?(?<!ListItem.*)ListItem BulletList/,
  orderedList: /^(?!.*Task)[^]*?(?<!ListItem.*)ListItem OrderedList/,
  taskList: /Task/,
};

describe.each(flavours)("%s", (_, extensions) => {
  test.each(Object.keys(nodes))("after toggling %s, the parser agrees with the query", (name) => {
    const property = fc.property(selected(markdownText), ({ first, last, ...config }) => {
      const before = EditorState.create({ ...config, extensions });
      // The line of a task cannot be a heading.
      fc.pre(name !== "heading" || !config.doc.includes("- [x]"));
      const wanted = queryMarkup(before, name).status !== "on";
      const after = run(before, toggleMarkup(name));
      const doc = after.doc.toString();
      const story = JSON.stringify([show(before), show(after)]);
      expect(lettersIn(doc), story).toEqual(lettersIn(config.doc));
      expect(queryMarkup(after, name).status, story).toBe(wanted ? "on" : "off");
      // A paragraph that stays within an outer item is in a list still, without being an item.
      if (!wanted && name.endsWith("List") && /^ +\S/m.test(config.doc)) return;
      const found = nodesAtLetters(doc).slice(first, last + 1);
      expect(
        found.filter((names) => nodes[name].test(names) !== wanted),
        story,
      ).toEqual([]);
    });
    fc.assert(property, { numRuns, seed });
  });

  test.each(["bold", "italic", "strikethrough"])("%s leaves other markup as it was", (name) => {
    const others = Object.keys(nodes).filter((other) => other !== name);
    const describeOthers = (doc) =>
      nodesAtLetters(doc).map((names) => others.filter((other) => nodes[other].test(names)).join());
    const property = fc.property(selected(markdownText), ({ doc, selection }) => {
      const before = EditorState.create({ doc, selection, extensions });
      const after = run(before, toggleMarkup(name));
      const story = JSON.stringify([show(before), show(after)]);
      expect(describeOthers(after.doc.toString()), story).toEqual(describeOthers(doc));
    });
    fc.assert(property, { numRuns, seed });
  });

  test("any text and selection keeps its letters through any toggle", () => {
    const soup = fc.string({
      unit: fc.constantFrom(..."AB *_~`[]()!#>-\n\n\t|\\=", "1. ", "- [ ] "),
    });
    const names = fc.constantFrom(...Object.keys(nodes), "image", "rule", "removeFormat");
    const property = fc.property(soup, fc.nat(), fc.nat(), names, (doc, a, b, name) => {
      const [anchor, head] = [a, b].map((n) => n % (doc.length + 1));
      const before = EditorState.create({ doc, selection: { anchor, head }, extensions });
      // These hold text of their own, a URL or a language, which goes with them.
      const holdsText = /link|image|codeBlock/.test(name) && /\]\(|\]\[|```|~~~/.test(doc);
      const after = run(before, toggleMarkup(name));
      if (!holdsText)
        expect(lettersIn(`${after.doc}`), JSON.stringify(show(before))).toEqual(lettersIn(doc));
    });
    fc.assert(property, { numRuns: numRuns * 5, seed });
  });
});

describe("HTML", () => {
  const marked = fc.oneof(word, within(word, "<b>…</b>", "<i>…</i>", '<a href="u">…</a>'));
  const content = fc.oneof(marked, within(marked, "<strong>…</strong>", "<s>…</s>"));
  const block = within(
    content,
    "<p>…</p>",
    "<h2>…</h2>",
    "<div>…</div>",
    "<ol><li>…</li><li>G</li></ol>",
    "<blockquote><p>…</p></blockquote>",
  );
  const htmlText = fc.array(block, { minLength: 1, maxLength: 3 }).map((all) => all.join("\n"));
  const selectors = {
    bold: "b, strong",
    italic: "i, em",
    link: "a",
    heading: "h1, h2",
    quote: "blockquote",
    codeBlock: "pre",
    bulletList: "ul",
    orderedList: "ol",
  };

  test.each(Object.keys(selectors))("after toggling %s, the DOM agrees with the query", (name) => {
    const property = fc.property(selected(htmlText), ({ first, last, ...config }) => {
      const before = EditorState.create({ ...config, extensions: htmlLanguage });
      const wanted = queryMarkup(before, name).status !== "on";
      const after = run(before, toggleMarkup(name, name === "link" && wanted ? "u" : undefined));
      const story = JSON.stringify([show(before), show(after)]);
      const page = document.createElement("div");
      page.innerHTML = after.doc.toString();
      expect(page.innerHTML, story).toBe(after.doc.toString());
      expect(lettersIn(page.textContent), story).toEqual(lettersIn(config.doc));
      expect(queryMarkup(after, name).status, story).toBe(wanted ? "on" : "off");
      const walker = document.createTreeWalker(page, NodeFilter.SHOW_TEXT);
      const found = [];
      for (let node; (node = walker.nextNode());) {
        found.push(
          ...lettersOf(node.data).map(() => !!node.parentElement.closest(selectors[name])),
        );
      }
      expect(found.slice(first, last + 1), story).not.toContain(!wanted);
    });
    fc.assert(property, { numRuns, seed });
  });
});
