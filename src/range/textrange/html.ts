// A range's text as HTML.
import type { Text } from "@codemirror/state";
import type { Tree } from "@lezer/common";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import type { Editor } from "../../core/editor";
import type { Extent } from "../../core/edits";
import { stateOf } from "../../core/pending";
import { clip, isWidget, nest, PAST_WIDGETS, survey } from "../tree/pieces";
import { childrenOf, type Shape } from "../tree/shape";
import { parsedTo } from "../tree/syntax";
import type { Tag } from "../tree/tag";
import { marksOf } from "../tree/version";

const entities: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  // A parser reads a bare CR as a line break.
  "\r": "&#13;",
};

function escapeHTML(text: string): string {
  return `${text}`.replace(/[&<>"\r]/g, (character) => entities[character]);
}

/** Some text, escaped, with a span around each token. */
function highlight(doc: Text, tree: Tree, from: number, to: number): string {
  const plain = (start: number, end: number): string => escapeHTML(doc.sliceString(start, end));
  let html = "";
  let written = from;
  const addToken = (start: number, end: number, classes: string): void => {
    html += `${plain(written, start)}<span class="${classes}">${plain(start, end)}</span>`;
    written = end;
  };
  try {
    highlightTree(tree, classHighlighter, addToken, from, to);
  } catch {
    // The highlighter recurses. What lies deeper than the stack allows stays plain.
  }
  return html + plain(written, to);
}

function element({ tagName, attributes }: Tag, content: string): string {
  const pairs = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${escapeHTML(value)}"`,
  );
  return `<${tagName}${pairs.join("")}>${content}</${tagName}>`;
}

/** The text, escaped, with its marks, and with the `tok-` classes of its syntax. */
export function toHTML(editor: Editor, { from, to }: Extent): string {
  const state = stateOf(editor);
  const tree = parsedTo(state, to);
  const marks = survey(marksOf(editor), from, to).pieces.filter((piece) => !isWidget(piece));
  const write = (shape: Shape): string =>
    shape.tag
      ? element(shape.tag, childrenOf(shape).map(write).join(""))
      : highlight(state.doc, tree, Math.floor(shape.start), shape.end);
  const shapes = nest(from, to + PAST_WIDGETS, clip(marks, from, to));
  return shapes.map(write).join("");
}
