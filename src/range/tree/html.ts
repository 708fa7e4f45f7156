// Reads DOM nodes, and HTML by way of them, as text with marks and widgets.
import type { EditorState } from "@codemirror/state";
import { viewOf, type Editor } from "../../core/editor";
import { configOf } from "../../core/pending";
import { splitLines } from "../../core/text";
import { ContentBuilder, type Content } from "./content";
import { ELEMENT_NODE, TEXT_NODE } from "./node-types";
import { attributesOf, toTag, type Tag } from "./tag";

/** How to turn what a page shows into text. */
interface Layout {
  /** Whether runs of white space show as one space. */
  collapse?: boolean;
  /** Whether an empty line sets paragraphs apart, and an image, a rule or a task's box is a mark on `placeholder`. */
  markdown?: boolean;
}

interface Reading {
  state: EditorState;
  builder: ContentBuilder;
  tagOf(element: Element): Tag;
  /** Without one, the text is exactly the DOM's `textContent`. */
  layout?: Layout;
}

/** The text of an image, or of something else without any, that is read for Markdown. Parsed HTML never holds it. */
export const placeholder = "\0";

const paragraphElements = new Set([
  "p",
  "h1",
  "h2",
  "h3",
  "h4",
  "h5",
  "h6",
  "pre",
  "blockquote",
  "table",
  "hr",
  "dl",
  "ol",
  "ul",
]);

const blockElements = new Set([
  "div",
  "li",
  "tr",
  "dd",
  "dt",
  "section",
  "article",
  "aside",
  "header",
  "footer",
  "nav",
  "main",
  "form",
  "address",
  "details",
  "summary",
  "caption",
  "figure",
  "figcaption",
]);

const invisibleSelectors = [
  "script",
  "style",
  "template",
  "noscript",
  "noembed",
  "noframes",
  "iframe",
  "object",
  "title",
  "[hidden]",
  "[style*='display:none']",
  "[style*='display: none']",
];

/** Elements nested deeper than this count as their text. */
const maxDepth = 256;

/** The line breaks before and after an element. */
function breaksAround(element: Element, { markdown }: Layout): string {
  if (blockElements.has(element.localName)) return "\n";
  if (!paragraphElements.has(element.localName)) return "";
  return markdown && !element.closest("li") ? "\n\n" : "\n";
}

function readText({ state, builder }: Reading, node: Node, collapse: boolean): void {
  const text = splitLines(node.textContent!, state).join("\n");
  if (!collapse) return builder.text(text);
  for (const [index, word] of text.split(/[ \t\n\f]+/).entries()) {
    if (index > 0) builder.space(" ");
    builder.text(word);
  }
}

function isShownWithoutText(element: Element, { markdown }: Layout): boolean {
  const name = element.localName;
  if (name === "input") return Boolean(markdown) && element.matches("li [type=checkbox]");
  return name === "img" || name === "hr";
}

function readElement(reading: Reading, element: Element, depth: number, collapse: boolean): void {
  const { builder, layout } = reading;
  const name = element.localName;
  if (layout && name === "br") return builder.lineBreak();
  const isCell = name === "td" || name === "th";
  if (layout && isCell) builder.space("\t");
  const breaks = layout ? breaksAround(element, layout) : "";
  const tag = reading.tagOf(element);
  const isWidget = layout ? isShownWithoutText(element, layout) : !element.textContent;

  builder.space(breaks);
  if (!isWidget) {
    builder.mark(tag, depth, () => {
      // A mark without text is dropped, but an empty cell has to keep its column.
      if (isCell && layout?.markdown && !element.textContent!.trim()) builder.text(placeholder);
      readChildren(reading, element, depth, collapse && name !== "pre");
    });
  } else if (layout?.markdown) {
    builder.mark(tag, depth, () => builder.text(placeholder));
  } else {
    builder.widget({ ...tag, dom: element });
  }
  builder.space(breaks);
}

function readChildren(reading: Reading, parent: Node, depth: number, collapse: boolean): void {
  for (const child of parent.childNodes) read(reading, child, depth + 1, collapse);
}

function read(reading: Reading, node: Node, depth: number, collapse: boolean): void {
  const isElement = node.nodeType === ELEMENT_NODE;
  if (isElement && depth <= maxDepth) readElement(reading, node as Element, depth, collapse);
  else if (isElement || node.nodeType === TEXT_NODE) readText(reading, node, collapse);
  else readChildren(reading, node, depth, collapse);
}

/** Reads a DOM node as it is: an element with text makes a mark, and one without a widget. */
export function readNode(editor: Editor, node: Node): Content {
  const builder = new ContentBuilder();
  read({ state: configOf(editor), builder, tagOf: toTag }, node, 1, false);
  return builder.finish();
}

/** Parses `html` without running or loading anything: a template's content has no browsing context. */
function parseInertly(editor: Editor, html: string): DocumentFragment {
  const owner =
    viewOf(editor)?.dom.ownerDocument ??
    (globalThis.DOMParser && new DOMParser().parseFromString("", "text/html"));
  if (!owner) {
    throw new DOMException("Parsing HTML needs an EditorView or a DOMParser", "NotSupportedError");
  }
  const template = owner.createElement("template");
  template.innerHTML = html;
  return template.content;
}

/** Word processors put a nested list beside the item above it, where HTML has it inside. */
function moveListsIntoItems(fragment: DocumentFragment): void {
  const isBlank = (node: Node): boolean => node.nodeType === TEXT_NODE && !node.textContent!.trim();
  const isListPart = (node: Node): boolean => isBlank(node) || node.nodeName === "LI";
  // The inner lists go first, which leaves the outer ones with nothing but items.
  for (const list of [...fragment.querySelectorAll("li + ul, li + ol")].reverse()) {
    const holdsOnlyItems = [list.previousSibling!, ...list.childNodes].every(isListPart);
    if (holdsOnlyItems) list.previousElementSibling!.append(list);
  }
}

/** Reads what `html` would show on a page. */
export function readHTML(editor: Editor, html: string, layout: Layout): Content {
  const fragment = parseInertly(editor, html);
  // A control named "childNodes", say, would hide that property of its form.
  for (const element of fragment.querySelectorAll(":not(form)")) {
    element.removeAttribute("name");
    element.removeAttribute("id");
  }
  for (const element of fragment.querySelectorAll(invisibleSelectors.join())) element.remove();
  if (layout.markdown) moveListsIntoItems(fragment);
  const tagOf = (element: Element): Tag => ({
    tagName: element.localName,
    attributes: attributesOf(element),
  });
  const builder = new ContentBuilder();
  read({ state: configOf(editor), builder, tagOf, layout }, fragment, 1, layout.collapse ?? false);
  return builder.finish();
}
