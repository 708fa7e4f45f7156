// A range's text as HTML.
import { classHighlighter, highlightTree } from "@lezer/highlight";
import type { Editor } from "../../core/editor";
import type { Extent } from "../../core/edits";
import { stateOf } from "../../core/pending";
import { PAST_WIDGETS } from "../tree/marks";
import { clip, nest, survey, WIDGET } from "../tree/pieces";
import { childrenOf, type Shape } from "../tree/shape";
import { parsedTo } from "../tree/syntax";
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

/** The text, escaped, with its marks, and with the `tok-` classes of its syntax. */
export function toHTML(editor: Editor, { from, to }: Extent): string {
  const state = stateOf(editor);
  const tree = parsedTo(state, to);
  const marks = survey(marksOf(editor), from, to).pieces.filter(({ rank }) => rank !== WIDGET);
  const highlight = (position: number, end: number): string => {
    let html = "";
    const take = (to: number): string =>
      escapeHTML(state.doc.sliceString(position, (position = to)));
    const addToken = (from: number, to: number, classes: string): void => {
      html += `${take(from)}<span class="${classes}">${take(to)}</span>`;
    };
    try {
      highlightTree(tree, classHighlighter, addToken, position, end);
    } catch {
      // The highlighter recurses. What lies deeper than the stack allows stays plain.
    }
    return html + take(end);
  };
  const write = (shape: Shape): string => {
    if (!shape.tag) return highlight(Math.floor(shape.start), shape.end);
    const { tagName, attributes } = shape.tag;
    const pairs = Object.entries(attributes).map(([key, text]) => ` ${key}="${escapeHTML(text)}"`);
    const inner = childrenOf(shape).map(write);
    return `<${tagName}${pairs.join("")}>${inner.join("")}</${tagName}>`;
  };
  return nest(from, to + PAST_WIDGETS, clip(marks, from, to))
    .map(write)
    .join("");
}
