// A range's text as HTML, and HTML as text in the editor's language.
import { classHighlighter, highlightTree } from "@lezer/highlight";
import type { Editor } from "../../core/editor";
import type { Extent } from "../../core/edits";
import { stateOf } from "../../core/pending";
import { markupLanguageAt, writeMarkup } from "../../markup/commands";
import { backticks } from "../../markup/markdown-blocks";
import type { MarkupName } from "../../markup/types";
import { readHTML } from "../tree/html";
import { PAST_WIDGETS, type Piece, type Tag } from "../tree/marks";
import { clip, nest, survey, WIDGET } from "../tree/pieces";
import type { Shape } from "../tree/shape";
import { parsedTo } from "../tree/syntax";
import { marksOf } from "../tree/version";

interface Writer {
  /** `around` has the names of the elements that hold the text, each after a space. */
  text(from: number, to: number, around: string): string;
  element(tag: Tag, inner: string, around: string): string;
}

function write(from: number, to: number, pieces: Piece[], writer: Writer): string {
  const join = (shapes: Shape[], around: string): string =>
    shapes
      .map((shape) => {
        const { tag, name, start, end } = shape;
        if (!tag) return writer.text(Math.floor(start), end, around);
        const inner = join(shape.children!(shape) as Shape[], `${around} ${name}`);
        return writer.element(tag, inner, around);
      })
      .join("");
  return join(nest(from, to + PAST_WIDGETS, pieces), "");
}

const entities: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };

function escapeHTML(text: string): string {
  return `${text}`.replace(/[&<>"]/g, (character) => `&${entities[character]};`);
}

/** The text, escaped, with its marks, and with the `tok-` classes of its syntax. */
export function toHTML(editor: Editor, { from, to }: Extent): string {
  const state = stateOf(editor);
  const tree = parsedTo(state, to);
  const marks = survey(marksOf(editor), from, to).pieces.filter(({ rank }) => rank !== WIDGET);
  return write(from, to, clip(marks, from, to), {
    text(position, end) {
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
    },
    element({ tagName, attributes }, inner) {
      const pairs = Object.entries(attributes).map(
        ([key, text]) => ` ${key}="${escapeHTML(text)}"`,
      );
      return `<${tagName}${pairs.join("")}>${inner}</${tagName}>`;
    },
  });
}

const inlineMarkup: [tagNames: RegExp, MarkupName][] = [
  [/\b(b|strong)\b/, "bold"],
  [/\b(i|em)\b/, "italic"],
  [/\b(s|del|strike)\b/, "strikethrough"],
  [/\b(code|kbd|tt)\b/, "code"],
  [/\ba\b/, "link"],
  [/\bimg\b/, "image"],
];

/** A URL that is relative, or whose scheme cannot run anything. */
const harmlessURL = /^(https?:|mailto:|tel:|[^:&]*([/?#]|$))/i;
const markdownSyntax = /[\\`*[\]]|~(?=~)|\b_|_\b|<(?=[a-z/!?])|&(?=#?\w+;)|^#(?=#* )|^>/gi;

function markdownBlock({ tagName, attributes }: Tag, inner: string): string {
  if (/^h[1-6]$/.test(tagName)) return `${"#".repeat(+tagName[1])} ${inner}`;
  if (tagName === "hr") return "---";
  if (tagName === "blockquote") return inner.replace(/^/gm, "> ").replace(/^> $/gm, ">");
  if (tagName === "pre") {
    const fence = backticks(inner, 3);
    return `${fence}\n${inner.replace(/\n$/, "")}\n${fence}`;
  }
  // An item is written as a bullet first. Its list then numbers it, and widens its indentation.
  if (tagName === "li") return `- ${inner.replace(/\n(?=.)/g, "\n  ")}`;
  if (tagName !== "ol") return inner;
  let number = (parseInt(attributes.start) || 1) - 1;
  return inner.replace(/^(- | {2})/gm, (lead) =>
    lead === "- " ? `${++number}. ` : " ".repeat(`${number}. `.length),
  );
}

/** What pasting `html` at `position` inserts. */
export function fromHTML(editor: Editor, position: number, html: string): string {
  const state = stateOf(editor);
  const language = markupLanguageAt(state, position);
  if (language === "html") return html;
  const { text, pieces } = readHTML(editor, html, { collapse: true, spaced: !!language });
  if (!language) return text.toString();
  const isCode = (around: string): boolean => / (pre|code|kbd|tt)\b/.test(around);
  const escape = (text: string): string => text.replace(markdownSyntax, "\\$&");
  return write(0, text.length, pieces, {
    text: (from, to, around) => (isCode(around) ? String : escape)(text.sliceString(from, to)),
    element(tag, inner, around) {
      if (isCode(around)) return inner;
      const [names, markup] = inlineMarkup.find(([names]) => names.test(tag.tagName)) ?? [];
      if (!markup) return markdownBlock(tag, inner);
      const { href, src, alt = "" } = tag.attributes;
      const url = markup === "image" ? src : href;
      if (markup === "image") inner = escape(alt);
      const unlinked = (markup === "link" || markup === "image") && !(url && harmlessURL.test(url));
      if (unlinked || names!.test(around)) return inner;
      // Inline markup cannot span paragraphs.
      return inner
        .split("\n\n")
        .map((part) => writeMarkup(state, position, markup, part, url))
        .join("\n\n");
    },
  });
}
