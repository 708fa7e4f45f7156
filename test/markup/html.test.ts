// @vitest-environment node
import { html } from "@codemirror/lang-html";
import { toggles } from "./support";

const language = html();

toggles(language, "bold", [
  ["<p>a «b» c</p>", "↔", "<p>a <strong>«b»</strong> c</p>"],
  ["a‸b", "↔", "<strong>a‸b</strong>"],
  ["<p>‸</p>", "↔", "<p><strong>‸</strong></p>"],
  ["«<p>a</p><p>b</p>»", "↔", "«<p><strong>a</strong></p><p><strong>b</strong></p>»"],
  ["<i>a «b</i> c»", "↔", "<i>a <strong>«b</strong></i> <strong>c»</strong>"],
  ["«a<br>b»", "↔", "<strong>«a<br>b»</strong>"],
  ["&a«m»p;", "↔", "<strong>&a«m»p;</strong>"],
  ["<B>a‸</B>", "a‸"],
  ["«<b>a</b> <strong>b</strong>»", "«a b»"],
  ["<b><strong>a‸</strong></b>", "a‸"],
  ['<b id="x">a «b» c</b>', '<b id="x">a</b> «b» <b id="x">c</b>'],
  ["«<b>a</b> b»", "<strong>«a b»</strong>"],
  ["<b>a‸", "a‸"],
  ['<p class="a‸b">c</p>', '<p class="a‸b">c</p>'],
  ['<img src="«a»">', '<img src="«a»">'],
  ["<!-- a‸b -->", "<!-- a‸b -->"],
  ["<script>a‸b</script>", "<script>a‸b</script>"],
  ["«a<style>b{}</style>»", "<strong>«a</strong><style>b{}</style>»"],
]);
toggles(language, "italic", [
  ["a‸", "↔", "<em>a‸</em>"],
  ["<i>a‸</i>", "a‸"],
]);
toggles(language, "strikethrough", [
  ["a‸", "↔", "<s>a‸</s>"],
  ["<del>a‸</del>", "a‸"],
]);
toggles(language, "underline", [["a‸", "↔", "<u>a‸</u>"]]);
toggles(language, "code", [["a‸", "↔", "<code>a‸</code>"]]);
toggles(language, "link", [
  ["«a»", '<a href="‸">a</a>'],
  ['<a href="‸">a</a>', "‸a"],
  ['<a href="u">a «b»</a>', "a «b»"],
]);
toggles(language, "link", [["«a»", "↔", '<a href="?a&amp;b=&quot;">«a»</a>']], '?a&b="');
toggles(language, "image", [
  ["«a»", '<img src="‸" alt="a">'],
  ['«a "b" <i>c</i>»', '<img src="‸" alt="a &quot;b&quot; c">'],
  ["<img src='‸' alt='a b'>", "‸a b"],
]);
toggles(
  language,
  "heading",
  [
    ['<p id="x">a‸</p>', "↔", '<h2 id="x">a‸</h2>'],
    ["<h1>a‸</h1>", "<h2>a‸</h2>"],
    ["a‸ <b>b</b>\nc", "<h2>a‸ <b>b</b></h2>\nc"],
    ["<div>a‸</div>", "<div><h2>a‸</h2></div>"],
    ["‸", "<h2>‸</h2>"],
  ],
  2,
);
toggles(language, "quote", [
  ["<p>a‸</p>", "↔", "<blockquote><p>a‸</p></blockquote>"],
  ["a‸", "↔", "<blockquote>a‸</blockquote>"],
  ["‸", "↔", "<blockquote>‸</blockquote>"],
  ["<p>«a</p>\n<p>b»</p>", "↔", "<blockquote>\n<p>«a</p>\n<p>b»</p>\n</blockquote>"],
  ["<blockquote>«a</blockquote>b»", "<blockquote>«a</blockquote><blockquote>b»</blockquote>"],
]);
toggles(language, "codeBlock", [
  ["<p>a‸</p>", "↔", "<pre><code>a‸</code></pre>"],
  ["«a\nb»", "<pre><code>«a\nb»</code></pre>"],
  ["<p>«a</p><p>b»</p>", "<pre><code>«a\nb»</code></pre>"],
]);
toggles(language, "bulletList", [
  ["<p>a‸</p>", "↔", "<ul><li>a‸</li></ul>"],
  ["<p>«a</p>\n<p>b»</p>", "↔", "<ul>\n<li>«a</li>\n<li>b»</li>\n</ul>"],
  ["«a\nb»", "<ul>\n<li>«a</li>\n<li>b»</li>\n</ul>"],
  ["<h1>a‸</h1>", "↔", "<ul><li><h1>a‸</h1></li></ul>"],
  ["<ol><li>a‸</li><li>b</li></ol>", "<ul><li>a‸</li><li>b</li></ul>"],
  ["<ul><li>a<li>b‸<li>c</ul>", "<ul><li>a</ul><p>b‸</p><ul><li>c</ul>"],
]);
toggles(language, "orderedList", [
  ["<p>a‸</p>", "↔", "<ol><li>a‸</li></ol>"],
  [
    "<ol><li>a</li><li>b‸</li><li>c</li></ol>",
    "↔",
    "<ol><li>a</li></ol><p>b‸</p><ol><li>c</li></ol>",
  ],
  ["<ol><li>«a</li></ol>\n<p>b»</p>", "<ol><li>«a</li><li>b»</li></ol>"],
]);
toggles(language, "taskList", [
  ["<p>a‸</p>", "↔", '<ul><li><input type="checkbox"> a‸</li></ul>'],
  ["<ol><li>a‸</li></ol>", '<ol><li><input type="checkbox"> a‸</li></ol>'],
]);
toggles(language, "rule", [
  ["<p>a‸</p>", "<p>a</p>\n<hr>‸"],
  ["<p>a</p>\n<hr>‸", "<p>a</p>‸"],
  ["‸", "↔", "<hr>‸"],
]);
toggles(language, "removeFormat", [
  ['<p>«<b><i>a</i></b> <u>b</u> <a href="u">c</a>»</p>', '<p>«a b <a href="u">c</a>»</p>'],
]);
