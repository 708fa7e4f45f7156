// HTML as text in the editor's language.
import type { Editor } from "../../core/editor";
import type { Extent } from "../../core/edits";
import { stateOf } from "../../core/pending";
import { groups } from "../../markup/extents";
import { scopeAtPoint } from "../../markup/language";
import { backticks } from "../../markup/markdown-code";
import { writeLine, type Marks, type Stretch } from "../../markup/markdown-line";
import { continuation, rowAt } from "../../markup/markdown-rows";
import type { Scope } from "../../markup/scope";
import { readHTML, type Content } from "../tree/html";
import type { Tag } from "../tree/marks";
import { nest } from "../tree/pieces";
import { childrenOf, type Shape } from "../tree/shape";

/** A URL that is relative, or whose scheme cannot run anything. */
const harmlessURL = /^(https?:|mailto:|tel:|[^:&]*([/?#]|$))/i;

function markupOf({ tagName, attributes: { href, src, style } }: Tag): Marks | undefined {
  // Word processors put such an element around all that is copied.
  if (/^(b|strong)$/.test(tagName) && !/font-weight: ?normal/.test(style)) return { bold: "" };
  if (/^(i|em)$/.test(tagName)) return { italic: "" };
  if (/^(s|del|strike)$/.test(tagName)) return { strikethrough: "" };
  if (/^(code|kbd|tt|pre)$/.test(tagName)) return { code: "" };
  if (tagName === "a" && href && harmlessURL.test(href)) return { link: href };
  if (tagName === "img" && src && harmlessURL.test(src)) return { image: src };
}

/** `text` with `margin` before each line but the first. */
function hang(text: string, margin: string): string {
  return text.replace(/\n(?=(\n?))/g, (_, blank) => `\n${blank ? margin.trimEnd() : margin}`);
}

/** A numbered list's next number, and how many parts were written up to its latest item. */
interface Counter {
  next: number;
  end?: number;
}

/** `before` and `after` are the text on either side, on the line that it goes into. */
function toMarkdown(
  scope: Scope,
  { text, pieces }: Content,
  before: string,
  after: string,
): string {
  /** A container's content. That of a heading, which has its `#` marks as `lead`, is one line. */
  function write(shapes: Shape[], marks: Marks, outermost = false, lead = ""): string {
    const parts: string[] = [];
    let stretches: Stretch[] = [];

    const endText = (last?: boolean): void => {
      const lines = groups(stretches, (a) => a.text !== "\n").map((line, index, all) => {
        const broken = line.at(-1)!.text === "\n" && line.pop();
        const start = outermost && !parts.length && !index ? before : lead;
        const end = outermost && last && !broken && index === all.length - 1 ? after : "";
        return writeLine(scope, line, start, end) + (broken ? "\n" : "");
      });
      let written = lines.join("");
      // Line breaks stay at the two ends of the whole, and elsewhere give way to those of blocks.
      if (!outermost || parts.length) written = written.replace(/^\n+/, "");
      if (!outermost || !last) written = written.replace(/\n+$/, "");
      if (written || (last && outermost && after))
        parts.push((parts.length ? "\n\n" : "") + written);
      stretches = [];
    };

    const addBlock = (start: string, content: string, margin = "", gap = "\n\n"): void => {
      if (!content.trim()) return;
      endText();
      const follows = parts.length || (outermost && before);
      parts.push((follows ? gap : "") + start + hang(content, margin));
    };

    const visit = (shape: Shape, marks: Marks, list?: Counter): void => {
      const { tag, name, start, end } = shape;
      const source = (): string => text.sliceString(start, end).replaceAll("\0", "");
      if (!tag) {
        for (const part of source().split(/(\n+)/)) {
          if (part[0] !== "\n") stretches.push({ text: part, marks });
          else for (const text of lead ? " " : part) stretches.push({ text, marks });
        }
        return;
      }
      const inner = (lead?: string): string => write(childrenOf(shape), marks, false, lead);
      if (!lead) {
        // After a bullet, dashes would make one rule of the whole line.
        if (name === "hr") return addBlock("", outermost ? "---" : "***");
        if (name === "blockquote") return addBlock("> ", inner(), "> ");
        if (/^h[1-6]$/.test(name)) {
          const lead = `${"#".repeat(+name[1])} `;
          return addBlock(lead, inner(lead).trim());
        }
        if (name === "pre") {
          const fence = backticks(source(), 3);
          return addBlock("", `${fence}\n${source().replace(/\n$/, "")}\n${fence}`);
        }
        if (name === "li") {
          const content = inner();
          if (!content.trim()) return;
          endText();
          // Of numbers, only 1 can interrupt a paragraph.
          const apart =
            text.sliceString(start - 2, start) === "\n\n" ||
            (list && list.next !== 1 && list.end !== parts.length);
          const sign = list ? `${list.next++}. ` : "- ";
          addBlock(sign, content, " ".repeat(sign.length), apart ? "\n\n" : "\n");
          if (list) list.end = parts.length;
          return;
        }
      }
      marks = { ...marks, ...markupOf(tag) };
      if (name === "img") {
        stretches.push({ text: (tag.attributes.alt ?? "").replace(/\s+/g, " "), marks });
        return;
      }
      const next = Number(/^\s*\d{1,8}\b/.exec(tag.attributes.start)?.[0] ?? 1);
      if (/^[ou]l$/.test(name)) list = name === "ol" ? { next } : undefined;
      for (const child of childrenOf(shape)) visit(child, marks, list);
    };

    for (const shape of shapes) visit(shape, marks);
    endText(true);
    return parts.join("");
  }
  return write(nest(0, text.length, pieces), {}, true);
}

/** What pasting `html` over a range inserts. */
export function fromHTML(editor: Editor, { from, to }: Extent, html: string): string {
  const scope = scopeAtPoint(stateOf(editor), from);
  const { name } = scope.dialect;
  if (name === "html") return html;
  const content = readHTML(editor, html, { collapse: true, markdown: !!name });
  if (!name) return content.text.toString();
  const row = rowAt(scope, from);
  const prefix = row.prefix.slice(0, from - row.from);
  const before = scope.text(row.from + prefix.length, from);
  const after = scope.text(to, scope.state.doc.lineAt(to).to);
  return hang(toMarkdown(scope, content, before, after), continuation({ ...row, prefix }));
}
