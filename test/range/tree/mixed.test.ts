// The syntax tree over texts in which one language holds another.
import { css } from "@codemirror/lang-css";
import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { markdown } from "@codemirror/lang-markdown";
import {
  createRange,
  createTextRange,
  documentTree,
  headless,
  range,
  ViewRange,
} from "codemirror-cockpit";
import { describe, expect, test } from "vitest";
import { draw, randomSource } from "../../support/trees";

const nested = { js: javascript, css, html, md: mixedMarkdown };

function mixedMarkdown() {
  return markdown({ codeLanguages: (name) => nested[name]?.().language ?? null });
}

const code = ["", "", " ", "\n", "\n\n", " \n", "f(1,\n2);", "a {b: c}", "`${", "/* x", "<b>x</b>"];

function randomHTML(random) {
  const parts = [
    () => `<script>${random.pick(code)}</script>`,
    () => `<style>${random.pick(code)}</style>`,
    () => `<p style="${random.pick(code)}" onclick="${random.pick(["", " ", "a &amp; b"])}">`,
    () => random.pick(["<script>", "<style>", "</p>", "<!-- c -->", "&lt;", ...code]),
  ];
  return Array.from({ length: random(4) }, () => random.pick(parts)()).join("");
}

function randomMarkdown(random, depth = 0) {
  const fenced = () => {
    const name = random.pick(depth < 2 ? ["js", "css", "html", "md", ""] : ["js"]);
    const fence = "`".repeat(5 - depth);
    let content = random.pick(code);
    if (name === "html") content = randomHTML(random);
    if (name === "md") content = randomMarkdown(random, depth + 1);
    return `${fence}${name}\n${content}${random(5) ? `\n${fence}` : ""}`;
  };
  const block = () => {
    const text = random.pick([fenced, fenced, () => randomHTML(random), () => "a *b* <i>c</i>"])();
    const [first, rest] = random.pick([
      ["", ""],
      ["> ", "> "],
      [">", ">"],
      ["- ", "  "],
      ["> - ", ">   "],
    ]);
    return first + text.replaceAll("\n", `\n${rest}`);
  };
  return Array.from({ length: 1 + random(2) }, block).join(random.pick(["\n", "\n\n"]));
}

/** Checks the links below `node`, and gives the steps that a walk through its children takes. */
function stepsIn(node, depth = 0) {
  if (depth > 60) throw new Error("The tree has no end");
  const children = [...node.childNodes];
  let reached = node.from;
  const steps = children.flatMap((child, index) => {
    const linked =
      child.parentNode === node &&
      child.previousSibling === (children[index - 1] ?? null) &&
      child.nextSibling === (children[index + 1] ?? null);
    expect([linked, child.from, child.data === ""]).toEqual([true, reached, false]);
    reached = child.to;
    if (child.is("$text")) return [["text", child.data]];
    return [["elementStart", child.name], ...stepsIn(child, depth + 1), ["elementEnd", child.name]];
  });
  expect(reached).toBe(node.to);
  return steps;
}

const textOf = (steps) => steps.map(([type, text]) => (type === "text" ? text : "")).join("");
const walk = (viewRange, direction) =>
  Array.from(viewRange.getWalker({ direction }), ({ type, item }) => [
    type,
    item.data ?? item.name,
  ]);

function check(editor, random) {
  const doc = editor.state.doc.toString();
  const root = documentTree(editor, "syntax");
  const steps = stepsIn(root);
  expect(textOf(steps)).toBe(doc);
  expect(walk(ViewRange.in(root), "forward")).toEqual(steps);
  expect(walk(ViewRange.in(root), "backward").reverse()).toEqual(steps);

  const part = range(editor, [random(doc.length + 1), random(doc.length + 1)]);
  const viewRange = ViewRange.from(part, "syntax");
  expect(textOf(walk(viewRange, "forward"))).toBe(part.text());
  expect(walk(viewRange, "backward").reverse()).toEqual(walk(viewRange, "forward"));

  const docRange = createRange(editor, "syntax");
  docRange.setEnd(viewRange.end.parent, viewRange.end.offset);
  docRange.setStart(viewRange.start.parent, viewRange.start.offset);
  expect([docRange.from, docRange.to]).toEqual(part.bounds());
  expect(textOf(walk(ViewRange.in(docRange.cloneContents()), "forward"))).toBe(part.text());

  const textRange = createTextRange(editor, "syntax");
  textRange.moveToElementText(docRange.commonAncestorContainer);
  expect(textRange.parentElement().textContent).toContain(part.text());
}

describe.each([
  ["Markdown", mixedMarkdown, randomMarkdown],
  ["HTML", html, randomHTML],
])("in %s", (_, language, randomText) => {
  test("the tree is finite and agrees with the text, also after an edit", () => {
    const extensions = language();
    for (let seed = 1; seed <= 80; seed++) {
      const random = randomSource(seed);
      const editor = headless({ doc: randomText(random), extensions });
      check(editor, random);
      const at = random(editor.state.doc.length + 1);
      range(editor, [at, at + random(4)]).text(random.pick(code));
      check(editor, random);
    }
  });
});

test.each([
  ["```js\n\n\n```", "<CodeText><Script>\n</Script></CodeText>"],
  ["```js\n \n```", "<CodeText><Script> </Script></CodeText>"],
  ["```css\n \n```", "<CodeText><StyleSheet> </StyleSheet></CodeText>"],
  ["```js\n\n```", "<CodeText><Script>\n</Script></CodeText>"],
  ['```html\n<a onclick="a &amp; b">\n```', "<EntityReference>&amp;</EntityReference>"],
])("the tree of %j holds %j", (doc, part) => {
  const root = documentTree(headless({ doc, extensions: mixedMarkdown() }), "syntax");
  expect(draw(root)).toContain(part);
});
