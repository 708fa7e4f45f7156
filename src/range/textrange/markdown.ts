// Writes what was read from HTML as Markdown.
//
// HTML nests blocks and inline elements freely, and Markdown has inline markup only inside blocks.
// So inline elements are not written as they open. They are passed down as the marks of the text
// below them, and each line is written from its marked stretches once it is complete. A quote, a
// list item or a heading gets a writer of its own, whose result goes behind a margin.
//
//     <b>a<blockquote>b<br>c</blockquote></b>      **a**
//
//                                                  > **b**
//                                                  > **c**
import type { Text } from "@codemirror/state";
import { groups } from "../../markup/extents";
import { backticks } from "../../markup/markdown/code";
import { writeLine, type Marks, type Stretch } from "../../markup/markdown/line";
import type { Scope } from "../../markup/scope";
import { tableText } from "../../markup/writing/table-write";
import type { Content } from "../tree/content";
import { placeholder } from "../tree/html";
import { nest } from "../tree/pieces";
import { childrenOf, type Shape } from "../tree/shape";
import type { Tag } from "../tree/tag";
import { elementsIn, gridOf, holdsData } from "./markdown-table";

/** The text on either side of a paste, on the line that it goes into. */
interface Neighbours {
  before: string;
  after: string;
  /** Whether that line is a row of a table. */
  isInCell?: boolean;
}

/** What a writer's result goes into. */
interface Container {
  /** Only the paste as a whole has these. */
  neighbours?: Neighbours;
  /** For a heading, whose content is one line, its `#` marks and a space. */
  headingMarks?: string;
  /** Whether it is a table's cell, which holds no blocks either, but may have line breaks. */
  isCell?: boolean;
}

interface NumberedList {
  nextNumber: number;
  /** How many parts had been written after its latest item. */
  partsAfterLastItem?: number;
}

/** A URL that is relative, or whose scheme cannot run anything. */
const harmlessURL = /^(https?:|mailto:|tel:|[^:&]*([/?#]|$))/i;

/** Word processors format text with styles, where a page would use elements. */
function marksOfStyle(style = ""): Marks {
  const marks: Marks = {};
  if (/font-weight: ?(bold|[6-9]00)/.test(style)) marks.bold = "";
  if (/font-style: ?italic/.test(style)) marks.italic = "";
  if (/text-decoration[-\w]*:[ \w]*line-through/.test(style)) marks.strikethrough = "";
  return marks;
}

/** The language of a `pre`, from the class that highlighters give it or its `code`. */
function languageOf(pre: Shape): string {
  const classes = [pre, ...elementsIn(pre, ["code"])].map(({ tag }) => tag!.attributes.class);
  return /\blang(?:uage)?-([\w+#-]+)/.exec(classes.join(" "))?.[1] ?? "";
}

/** The box of a task, for an item that starts with a checkbox. */
function taskBoxOf(item: Shape): string {
  const [input] = elementsIn(item, ["input", "li"]);
  if (input?.name !== "input" || input.start !== item.start) return "";
  return "checked" in input.tag!.attributes ? "[x] " : "[ ] ";
}

/** Inline Markdown as a table's cell, which is one line, and in which even code escapes a pipe. */
function asCell(markdown: string): string {
  return markdown.replaceAll("|", "\\|").replace(/\n+/g, "<br>");
}

function inlineMarksOf({ tagName, attributes: { href, src, style } }: Tag): Marks {
  switch (tagName) {
    case "b":
    case "strong":
      // Word processors put such an element, made not to be bold, around all that is copied.
      return /font-weight: ?normal/.test(style) ? {} : { bold: "" };
    case "span":
      return marksOfStyle(style);
    case "i":
    case "em":
      return { italic: "" };
    case "s":
    case "del":
    case "strike":
      return { strikethrough: "" };
    case "code":
    case "kbd":
    case "tt":
    case "pre":
      return { code: "" };
    case "a":
      return href && harmlessURL.test(href) ? { link: href } : {};
    case "img":
      return src && harmlessURL.test(src) ? { image: src } : {};
    default:
      return {};
  }
}

/** The number that an `ol` starts at. Markdown allows nine digits, and the list needs room to grow. */
function firstNumberOf({ attributes }: Tag): number {
  return Number(/^\s*\d{1,8}\b/.exec(attributes.start)?.[0] ?? 1);
}

/** `text` with `margin` before each line but the first. An empty line gets no trailing spaces. */
export function withMargin(text: string, margin: string): string {
  return text.replace(/\n(?=(\n?))/g, (_, isEmpty) => `\n${isEmpty ? margin.trimEnd() : margin}`);
}

/** Writes the content of one container. */
class Writer {
  readonly #scope: Scope;
  readonly #text: Text;
  readonly #container: Container;
  /** The blocks and runs of inline text so far, each with the line breaks before it. */
  readonly #parts: string[] = [];
  /** The inline text since the last part. A line break is a stretch of its own. */
  #stretches: Stretch[] = [];

  constructor(scope: Scope, text: Text, container: Container) {
    this.#scope = scope;
    this.#text = text;
    this.#container = container;
  }

  write(shapes: Shape[], marks: Marks): string {
    for (const shape of shapes) this.#visit(shape, marks, undefined);
    this.#endInlineText({ isLast: true });
    return this.#parts.join("");
  }

  #visit(shape: Shape, outerMarks: Marks, outerList: NumberedList | undefined): void {
    const { tag, name } = shape;
    if (!tag) return this.#addText(this.#sourceOf(shape), outerMarks);
    const { headingMarks, isCell } = this.#container;
    if (!headingMarks && !isCell && this.#visitBlock(shape, outerMarks, outerList)) return;

    const marks = { ...outerMarks, ...inlineMarksOf(tag) };
    if (name === "img") {
      this.#stretches.push({ text: (tag.attributes.alt ?? "").replace(/\s+/g, " "), marks });
      return;
    }
    let list = outerList;
    if (name === "ol") list = { nextNumber: firstNumberOf(tag) };
    if (name === "ul") list = undefined;
    for (const child of childrenOf(shape)) this.#visit(child, marks, list);
  }

  /** Writes `shape` if Markdown has a block for it, and says whether it has. */
  #visitBlock(shape: Shape, marks: Marks, list: NumberedList | undefined): boolean {
    const { name } = shape;
    const headingLevel = /^h([1-6])$/.exec(name)?.[1];
    if (headingLevel) {
      const headingMarks = `${"#".repeat(Number(headingLevel))} `;
      const content = this.#contentOf(shape, marks, { headingMarks }).trim();
      this.#addBlock(content, { prefix: headingMarks });
    } else if (name === "hr") {
      // After a bullet, dashes would make one rule of the whole line.
      this.#addBlock(this.#container.neighbours ? "---" : "***");
    } else if (name === "blockquote") {
      this.#addBlock(this.#contentOf(shape, marks), { prefix: "> ", margin: "> " });
    } else if (name === "pre") {
      const code = this.#sourceOf(shape);
      const fence = backticks(code, 3);
      this.#addBlock(`${fence}${languageOf(shape)}\n${code.replace(/\n$/, "")}\n${fence}`);
    } else if (name === "li") {
      this.#addListItem(shape, marks, list);
    } else if (name === "table" && holdsData(shape)) {
      this.#addTable(shape, marks);
    } else {
      return false;
    }
    return true;
  }

  #sourceOf({ start, end }: Shape): string {
    return this.#text.sliceString(start, end).replaceAll(placeholder, "");
  }

  #contentOf(shape: Shape, marks: Marks, container: Container = {}): string {
    return new Writer(this.#scope, this.#text, container).write(childrenOf(shape), marks);
  }

  #addText(source: string, marks: Marks): void {
    for (const part of source.split(/(\n+)/)) {
      if (!part.startsWith("\n")) this.#stretches.push({ text: part, marks });
      else if (this.#container.headingMarks) this.#stretches.push({ text: " ", marks });
      else for (const lineBreak of part) this.#stretches.push({ text: lineBreak, marks });
    }
  }

  #addTable(shape: Shape, marks: Marks): void {
    for (const caption of elementsIn(shape, ["caption"])) {
      this.#addBlock(this.#contentOf(caption, marks));
    }
    const writeCell = (cell: Shape): string =>
      asCell(this.#contentOf(cell, marks, { isCell: true }).trim());
    this.#addBlock(tableText(gridOf(shape, writeCell)));
  }

  #addListItem(shape: Shape, marks: Marks, list: NumberedList | undefined): void {
    const box = taskBoxOf(shape);
    const own = this.#contentOf(shape, marks);
    const content = box ? box + own.trimStart() : own;
    if (!own.trim()) return;
    this.#endInlineText({ isLast: false });
    const followsEmptyLine = this.#text.sliceString(shape.start - 2, shape.start) === "\n\n";
    // Of numbers, only 1 can interrupt a paragraph.
    const cannotInterrupt =
      list && list.nextNumber !== 1 && list.partsAfterLastItem !== this.#parts.length;
    const prefix = list ? `${list.nextNumber}. ` : "- ";
    const gap = followsEmptyLine || cannotInterrupt ? "\n\n" : "\n";
    this.#addBlock(content, { prefix, margin: " ".repeat(prefix.length), gap });
    if (list) {
      list.nextNumber++;
      list.partsAfterLastItem = this.#parts.length;
    }
  }

  /** `prefix` goes before the first line, `margin` before the others, and `gap` before the block. */
  #addBlock(content: string, { prefix = "", margin = "", gap = "\n\n" } = {}): void {
    if (!content.trim()) return;
    this.#endInlineText({ isLast: false });
    const followsText = this.#parts.length > 0 || this.#container.neighbours?.before;
    this.#parts.push((followsText ? gap : "") + prefix + withMargin(content, margin));
  }

  /** Makes a part of the inline text so far. */
  #endInlineText({ isLast }: { isLast: boolean }): void {
    const { neighbours, headingMarks = "", isCell } = this.#container;
    const lineStart = isCell ? "| " : headingMarks;
    const isFirst = this.#parts.length === 0;
    const startsPaste = neighbours && isFirst;
    const endsPaste = neighbours && isLast;

    const lines = groups(this.#stretches, (stretch) => stretch.text !== "\n");
    this.#stretches = [];
    let written = "";
    for (const [index, line] of lines.entries()) {
      const hasBreak = line.at(-1)!.text === "\n";
      const before = startsPaste && index === 0 ? neighbours.before : lineStart;
      const after = endsPaste && !hasBreak && index === lines.length - 1 ? neighbours.after : "";
      written += writeLine(this.#scope, hasBreak ? line.slice(0, -1) : line, before, after);
      if (hasBreak) written += "\n";
    }

    // Line breaks stay at the two ends of the paste, and elsewhere give way to those of blocks.
    if (!startsPaste) written = written.replace(/^\n+/, "");
    if (!endsPaste) written = written.replace(/\n+$/, "");
    // Text that follows the paste has to be parted from a block, as inline text of the paste is.
    if (written || (endsPaste && neighbours.after)) {
      this.#parts.push(isFirst ? written : `\n\n${written}`);
    }
  }
}

/** `content` as Markdown that goes between `neighbours`. */
export function toMarkdown(
  scope: Scope,
  { text, pieces }: Content,
  neighbours: Neighbours,
): string {
  const isCell = neighbours.isInCell;
  const writer = new Writer(scope, text, { neighbours, isCell });
  const markdown = writer.write(nest(0, text.length, pieces), {});
  return isCell ? asCell(markdown) : markdown;
}
