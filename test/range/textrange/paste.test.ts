import { html } from "@codemirror/lang-html";
import { markdownLanguage } from "@codemirror/lang-markdown";
import { createTextRange, headless, range } from "codemirror-cockpit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { flavours, gfm } from "../../markup/support";
import { marked, show } from "../../support/editors";

/** `into` after pasting over its selection, with the range marked. */
function pasteInto(into, source, extensions = gfm) {
  const { doc, selection } = marked(into);
  const editor = headless({ doc, extensions });
  const textRange = createTextRange(editor);
  for (const how of ["StartToStart", "EndToEnd"]) {
    textRange.setEndPoint(how, range(editor, selection.main));
  }
  textRange.pasteHTML(source);
  return show(
    editor.state.update({ selection: { anchor: textRange.from, head: textRange.to } }).state,
  );
}

const paste = (source, extensions?) => pasteInto("«old»", source, extensions).replace(/[«»‸]/g, "");

test.each([
  ["<P><B>Replaced.</B>", "**Replaced.**", "Replaced."],
  ["a\n  <em> b </em> <strong><b>c</b></strong>", "a *b* **c**", "a b c"],
  ['<a href="https://example.com/">x</a>', "[x](https://example.com/)", "x"],
  ['<a href=" java\nscript:go()">x</a><img src="data:," alt="y">', "xy", "x"],
  ['<img src="a.png" alt="b">', "![b](a.png)", ""],
  ["<del>a</del> <code>*b*</code>", "~~a~~ `*b*`", "a *b*"],
  [
    "*a* snake_case &lt;b&gt; 1 &lt; 2",
    "\\*a\\* snake_case \\<b> 1 < 2",
    "*a* snake_case <b> 1 < 2",
  ],
  ["<h2>a</h2>\n<p>b<br>\nc</p><hr>", "## a\n\nb\nc\n\n---", "a\nb\nc\n"],
  ["<ol><li>a<ul><li>b</ul><li>c</ol>", "1. a\n   - b\n2. c", "a\nb\nc"],
  ["<blockquote><p>a<p>b</blockquote>", "> a\n>\n> b", "a\nb"],
  ["<pre><code>a\n  *b*\n</code></pre>", "```\na\n  *b*\n```", "a\n  *b*\n"],
  [
    "<table><tr><td>a<td>b<tr><td>c<td>d</table>",
    "| a   | b   |\n| --- | --- |\n| c   | d   |",
    "a\tb\nc\td",
  ],
  ["<script>a</script><style>b</style><p hidden>c</p>d", "d", "d"],
])("%j in Markdown, plain text and HTML", (source, inMarkdown, plain) => {
  const texts = [gfm, [], html()].map((language) => paste(source, language));
  expect(texts).toEqual([inMarkdown, plain, source]);
});

test.each([
  // Text stays text.
  ["&lt;<span>img src=x onerror=go()&gt;</span>", "\\<img src=x onerror=go()>"],
  ["<h1><pre>&lt;img src=x&gt;</pre></h1>", "# `<img src=x>`"],
  ["http://a.b/&lt;img src=x&gt;", "http\\://a.b/\\<img src=x>"],
  ["&amp;<span>lt;</span> __init__ ~a~", "\\&lt; \\_\\_init\\_\\_ \\~a\\~"],
  ['Wow!<a href="/u">link</a>', "Wow\\![link](/u)"],
  ["<p>1. x<p>- x<p>---<p>a<br># b<br>==", "1\\. x\n\n\\- x\n\n\\---\n\na\n\\# b\n\\=="],
  ["a | b<br>- | -", "a | b\n\\- | -"],
  ["<h2>1. C #</h2>", "## 1. C \\#"],
  ["`<code>a</code>", "&#96;`a`"],
  // Markers go where Markdown sees them, and where there is no such place, tags do.
  ["<b>Note:</b>text", "**Note**:text"],
  ["<b>a</b><b>b</b> <code>e</code><code>f</code>", "**ab** `ef`"],
  ["<code>e</code><img><code>f</code>", "`ef`"],
  ["<i>a <b>b</b> c</i> <b>d</b><i>e</i>", "*a **b** c* **d***e*"],
  ["<b><code>a</code></b>s", "<strong>`a`</strong>s"],
  ["<b><i>a</i>b<i>c</i></b>", "<strong>*a*b*c*</strong>"],
  ['<code><a href="/u">a</a></code>', "[`a`](/u)"],
  ['<a href="/u"><code>]:</code></a>', '<a href="/u">`]:`</a>'],
  ['<a href="/a\\">x</a>', "[x](/a\\\\)"],
  ["<x-b>a</x-b> <my-code>b</my-code> <constructor>c</constructor>", "a b c"],
  ['<b style="font-weight:normal"><p>a</p></b>', "a"],
  // Blocks go outside inline markup.
  ["<b><ul><li>a<li>b</ul></b>", "- **a**\n- **b**"],
  ['<a href="/u"><h2>Title</h2></a>', "## [Title](/u)"],
  ["<h1>a<br>b</h1>", "# a b"],
  ["<ol start=0><li>a<li>b</ol>", "0. a\n1. b"],
  ["<ol><li>a</li>b<li><br><li>c</ol>", "1. a\n\nb\n\n2. c"],
  ["<ol start=-2><li>a</ol>", "1. a"],
  ["<ul><li>a<ol start=9><li>b<li>c<br>d</ol>e</ul>", "- a\n\n  9. b\n  10. c\n      d\n\n  e"],
  ["<ol><li><pre>- a</pre><li><hr></ol>", "1. ```\n   - a\n   ```\n2. ***"],
  ['<p><a href="/u"><img src="i"></a> <img src="j"></p><p>a', "[![](i)](/u) ![](j)\n\na"],
  ["<details><summary>a</summary>b</details>", "a\nb"],
  ["<br>a<br>", "\na\n"],
  // What word processors and GitHub write.
  ['<span style="font-weight:700">a</span> <span style="font-style:italic">b</span>', "**a** *b*"],
  ["<ul><li>a</li><ul><li>b</li><ul><li>c</ul></ul><li>d</ul>", "- a\n  - b\n    - c\n- d"],
  ["<ul><li><input type=checkbox checked> a<li><p><input type=checkbox>b</ul>", "- [x] a\n- [ ] b"],
  ['<pre><code class="language-c++">a</code></pre>', "```c++\na\n```"],
  // Tables.
  [
    "<table><tr><th><th align=right>a<tr><td>- b</table>",
    "|     |   a |\n| --- | --: |\n| - b |     |",
  ],
  [
    "<table><tr><td><code>a|b</code><td><p>c<p>d</table>",
    "| `a\\|b` | c<br>d |\n| ------ | ------ |",
  ],
  [
    "<table><caption>t</caption><tr><td rowspan=2>a<td colspan=2>b<tr><td>c<td>d</table>",
    "t\n\n| a   | b   |     |\n| --- | --- | --- |\n|     | c   | d   |",
  ],
  ["<table><tr><td><h1>a</h1></table>", "# a"],
])("%j gives %j", (source, expected) => {
  expect(paste(source)).toBe(expected);
});

test.each([
  "Wow! It's 3.5 - or 4) - of #1 (a+b = c), R&D | snake_case; x^2 > 1 <= 2.",
  "-5 degrees for ~10 min, or ~20",
  "#hashtag",
  "1.5 litres",
  "See https://a.b/~c/d_e?f=1&g=2#h, or www.a.b.",
])("%j needs no backslash", (text) => {
  expect(paste(text.replace("<", "&lt;"))).toBe(text);
});

test.each([
  ["a‸c", " <b>b</b> ", "a« **b** »c"],
  ["a‸c", "<b>(b)</b>", "a«(**b**)»c"],
  ["a ‸", "- b", "a «- b»"],
  ["- ‸", "# b", "- «\\# b»"],
  ["a‸c", "<pre>&lt;b&gt;</pre>", "a«\n\n```\n<b>\n```\n\n»c"],
  ["> - ‸", "<pre>&lt;b&gt;</pre>", "> - «```\n>   <b>\n>   ```»"],
  ["> a‸", "<p>b<p>c", "> a«b\n>\n> c»"],
  ["a‸c", "", "a‸c"],
  ["|a‸|\n|-|", "<h1>b|c</h1><p><b>d</b>", "|a«b\\|c<br>**d**»|\n|-|"],
  ["- a\n‸\nb", "<table><td>c<td>d</table>", "- a\n«\n| c   | d   |\n| --- | --- |\n»\nb"],
])("in %j, %j gives %j", (into, source, expected) => {
  expect(pasteInto(into, source)).toBe(expected);
});

test("the host's markers are used", () => {
  const underscores = markdownLanguage.data.of({ markup: { italic: { open: "_" } } });
  expect(paste("<i>a</i> b<i>c</i>", [gfm, underscores])).toBe("_a_ b<em>c</em>");
});

test("any depth of nesting will do", () => {
  expect(paste(`${"<span>".repeat(1000)}x`)).toBe("x");
});

describe.each(flavours)("as the %s parser reads it", (flavour, language) => {
  const text = fc
    .array(
      fc.constantFrom(
        ..."aaab  é1😀。*_`~^[]()!#>-+=|:.\\&;@",
        ...[
          "&lt;",
          "&lt;u&gt;",
          "&lt;div ",
          "&amp;lt;",
          "1. ",
          "---",
          "```",
          "http://a.b/",
          "&nbsp;",
        ],
        ...["<br>", "<hr>", '<img src="i">'],
      ),
      { maxLength: 4 },
    )
    .map((parts) => parts.join(""));
  const inline = [
    "b",
    "i",
    "b",
    "i",
    "code",
    "a href=u",
    "span",
    "x-b",
    ...(flavour === "GFM" ? ["s"] : []),
  ];
  const blocks = ["p", "div", "h2", "pre", "blockquote", "li", "ul", "ol", "ol start=0"];
  const { content } = fc.letrec((tie) => ({
    content: fc
      .array(fc.oneof({ maxDepth: 4 }, text, tie("element")), { minLength: 1, maxLength: 4 })
      .map((parts) => parts.join("")),
    element: fc
      .tuple(fc.constantFrom(...inline, ...inline, ...blocks), tie("content"))
      .map(([tag, inner]) => `<${tag}>${inner}</${tag.split(" ")[0]}>`),
  }));

  const elements = {
    StrongEmphasis: "b",
    Emphasis: "i",
    Strikethrough: "s",
    InlineCode: "code",
    FencedCode: "pre",
    Link: "a",
    Image: "img",
    ATXHeading2: "h2",
    Blockquote: "blockquote",
    BulletList: "ul",
    OrderedList: "ol",
    ListItem: "li",
    HorizontalRule: "hr",
  };

  /** The Markdown as HTML. A node that a paste has no reason to make fails the test. */
  function render(source, node = language.language.parser.parse(source).topNode) {
    const { name, from, to } = node;
    const own = source.slice(from, to);
    const escape = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;");
    if (name.endsWith("Mark") || (name === "URL" && source.slice(from - 2, from) === "]("))
      return "";
    if (name === "Escape") return escape(own[1]);
    if (name === "Entity" || /^<\/?(strong|em|s|a( href="u")?)>$/.test(name === "HTMLTag" && own))
      return own;
    if (!elements[name]) expect(name, source).toMatch(/^(Document|Paragraph|CodeText|URL|Emoji)$/);
    let [inner, position] = ["", from];
    for (let child = node.firstChild; child; child = child.nextSibling) {
      inner += escape(source.slice(position, child.from)) + render(source, child);
      // An empty line of quoted code comes after the next quote mark.
      position = Math.max(position, child.to);
    }
    inner += name === "HorizontalRule" ? "" : escape(source.slice(position, to));
    const tag = elements[name] ?? "span";
    return /img|hr/.test(tag) ? `<${tag}>` : `<${tag}>${inner}</${tag}>`;
  }

  /** Each character and image, a letter with its formatting. A code block has none, and a heading holds no blocks. */
  function shown(source) {
    const page = document.createElement("div");
    page.innerHTML = source;
    const codeBlock = "pre:not(h2 *)";
    for (const image of page.querySelectorAll("img"))
      image.replaceWith(image.closest(codeBlock) ? "" : "▣");
    const walker = document.createTreeWalker(page, NodeFilter.SHOW_TEXT);
    const found = [];
    for (let node; (node = walker.nextNode());) {
      const within = (selector) => !!node.parentElement.closest(selector);
      const formats = within(codeBlock)
        ? [codeBlock]
        : [
            "b,strong",
            "i,em",
            "s",
            "code,pre",
            "a",
            "h2",
            "li:not(h2 *)",
            "blockquote:not(h2 *)",
          ].filter(within);
      for (const each of node.data.replace(/\s/g, "")) {
        found.push(/[\p{L}\d]/u.test(each) ? `${each} ${formats}` : each);
      }
    }
    return found;
  }

  test("a paste shows the characters and the formatting of the HTML", { tags: "extended" }, () => {
    const property = fc.property(content, (source) => {
      const pasted = paste(source, language);
      expect(shown(render(pasted)), JSON.stringify(pasted)).toEqual(shown(source));
    });
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 300) });
  });
});
