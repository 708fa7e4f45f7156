// Reads DOM nodes, and HTML by way of them, as text with marks and widgets.
import { Text, type EditorState } from "@codemirror/state";
import { viewOf, type Editor } from "../../core/editor";
import { configOf } from "../../core/pending";
import { splitLines } from "../../core/text";
import { attributesOf, type Piece, type Tag } from "./marks";
import { SLOT, WIDGET } from "./pieces";

/** Text to insert, and its pieces, whose places count from its start. */
export interface Content {
  text: Text;
  pieces: Piece[];
}

/** How to turn layout into text. Without one, the text is exactly the DOM's `textContent`. */
interface Layout {
  /** Whether runs of white space show as one space. */
  collapse?: boolean;
  /** Whether an empty line sets paragraphs apart, and an image or a rule is a mark on a `\0`. */
  markdown?: boolean;
}

const paragraph = /^(p|h[1-6]|pre|blockquote|table|hr|[dou]l)$/;
const block =
  /^(div|li|tr|d[dt]|section|article|aside|header|footer|nav|main|form|address|details|summary|caption|fig\w+)$/;
const unseen =
  "script,style,template,noscript,noembed,noframes,iframe,object,title,[hidden]," +
  "[style*='display:none'],[style*='display: none']";

/** Elements nested deeper than this count as their text. */
const deepest = 256;

/** Reads a DOM node: an element with text makes a mark, and one without a widget. */
export function readNode(
  state: EditorState,
  root: Node,
  tagOf: (element: Element) => Tag,
  layout?: Layout,
): Content {
  const pieces: Piece[] = [];
  const parts: string[] = [];
  let length = 0;
  let widgets = 0;
  /** White space that is written only if more content follows. */
  let owed = "";
  /** The marks that begin with the next content. */
  let waiting: Piece[] = [];
  const place = (): number => length + widgets * SLOT;
  const push = (text: string): void => {
    length += text.length;
    if (text) parts.push(text);
  };
  const atLineStart = (): boolean => !!parts.at(-1)?.endsWith("\n");
  const begin = (): void => {
    if (length || owed === " ") push(atLineStart() ? owed.slice(1) : owed);
    owed = "";
    for (const piece of waiting) piece.start = place();
    waiting = [];
  };
  const owe = (space: string): void => {
    if (space.length > owed.length || (space && owed === " ")) owed = space;
  };
  const write = (text: string): void => {
    if (text) begin();
    push(text);
  };
  const visit = (node: Node, rank: number, collapse?: boolean): void => {
    if (node.nodeType === 3 || (node.nodeType === 1 && rank > deepest)) {
      const text = splitLines(node.textContent!, state).join("\n");
      if (!collapse) return write(text);
      for (const [index, word] of text.split(/[ \t\n\f]+/).entries()) {
        if (index) owe(" ");
        write(word);
      }
      return;
    }
    const name = node.nodeType === 1 ? (node as Element).localName : "";
    if (layout && name === "br") {
      if (owed === " ") owed = "";
      return write("\n");
    }
    let gap = "";
    if (layout && (paragraph.test(name) || block.test(name))) {
      const apart = layout.markdown && paragraph.test(name) && !(node as Element).closest("li");
      gap = apart ? "\n\n" : "\n";
    }
    if (layout && /^t[dh]$/.test(name)) owe("\t");
    owe(gap);
    const piece = name && { tag: tagOf(node as Element), start: Infinity, end: 0, rank };
    if (piece) waiting.push(piece);
    const isWidget = layout ? name === "img" || name === "hr" : !node.textContent;
    if (isWidget && layout?.markdown) write("\0");
    else if (piece && isWidget) {
      begin();
      widgets++;
      piece.rank = WIDGET;
      piece.tag.dom = node as Element;
    } else {
      for (const child of node.childNodes) visit(child, rank + 1, collapse && name !== "pre");
    }
    if (piece && piece.start < place()) pieces.push(Object.assign(piece, { end: place() }));
    owe(gap);
  };
  visit(root, 1, layout?.collapse);
  if (owed === " " && !atLineStart()) push(owed);
  return { text: Text.of(parts.join("").split("\n")), pieces };
}

/** Reads `html` without running or loading anything: a template's content has no browsing context. */
export function readHTML(editor: Editor, html: string, layout: Layout): Content {
  const owner =
    viewOf(editor)?.dom.ownerDocument ??
    (globalThis.DOMParser && new DOMParser().parseFromString("", "text/html"));
  if (!owner) {
    throw new DOMException("Parsing HTML needs an EditorView or a DOMParser", "NotSupportedError");
  }
  const template = owner.createElement("template");
  template.innerHTML = html;
  const { content } = template;
  // A form's properties give way to its controls' names.
  for (const element of content.querySelectorAll(":not(form)")) {
    for (const name of ["name", "id"]) element.removeAttribute(name);
  }
  for (const element of content.querySelectorAll(unseen)) element.remove();
  const tagOf = (element: Element): Tag => ({
    tagName: element.localName,
    attributes: attributesOf(element),
  });
  return readNode(configOf(editor), content, tagOf, layout);
}
