// The kinds of node in Markdown's syntax tree.
//
// A host's parser extensions add nodes that we cannot list. Lezer's convention is that a raw block's
// name ends in "Block" and a marker's in "Mark", so those few kinds go by the end of the name.
import type { SyntaxNode } from "@lezer/common";
import { wrapped } from "../extents";
import type { Role } from "../scope";

export type NodeTest = (node: SyntaxNode) => boolean;

export function named(...names: string[]): NodeTest {
  return (node) => names.includes(node.name);
}

function nameEndsIn(...endings: string[]): NodeTest {
  return (node) => endings.some((ending) => node.name.endsWith(ending));
}

export function anyOf(...tests: NodeTest[]): NodeTest {
  return (node) => tests.some((test) => test(node));
}

const headingLevels = new Map([
  ["ATXHeading1", "1"],
  ["ATXHeading2", "2"],
  ["ATXHeading3", "3"],
  ["ATXHeading4", "4"],
  ["ATXHeading5", "5"],
  ["ATXHeading6", "6"],
  ["SetextHeading1", "1"],
  ["SetextHeading2", "2"],
]);

export function headingLevel(node: SyntaxNode): string | undefined {
  return headingLevels.get(node.name);
}

export const isHeading: NodeTest = (node) => headingLevels.has(node.name);
export const isUnderlinedHeading = named("SetextHeading1", "SetextHeading2");
export const isParagraph = named("Paragraph");
export const isQuote = named("Blockquote");
export const isListItem = named("ListItem");
export const isTable = named("Table");
export const isRule = named("HorizontalRule");
export const isHTMLBlock = named("HTMLBlock");
export const isFencedCode = named("FencedCode");
export const isCodeBlock = named("FencedCode", "CodeBlock");

export const isContainer = named("Blockquote", "ListItem", "BulletList", "OrderedList");
/** A paragraph. GFM has a node of its own for that of a task. */
export const isProse = named("Paragraph", "Task");
export const isTextBlock = anyOf(isProse, isHeading);

/** Indented code, HTML, a comment or the like, whose lines are not Markdown. */
export const isRawBlock = nameEndsIn("Block");

/** A block that holds no text to mark up. */
export const isVerbatimBlock = anyOf(isFencedCode, isRawBlock, isRule, nameEndsIn("Reference"));

const isLineMark = named("HeaderMark", "ListMark", "QuoteMark", "TaskMarker");
const isInlineSyntax = anyOf(
  named("LinkTitle", "LinkLabel", "HardBreak"),
  nameEndsIn("Mark", "Delimiter"),
);
const isTablePart = named("Table", "TableHeader", "TableRow", "TableCell");
const isIndivisible = named("InlineCode", "Autolink", "Image");

export function role(node: SyntaxNode): Role {
  if (isVerbatimBlock(node) || isLineMark(node)) return "verbatim";
  if (isInlineSyntax(node)) return "syntax";
  if (node.name === "URL") {
    // A link's text may be a URL too. Its destination comes after the "(".
    const parent = node.parent!;
    const isDestination = parent.name === "Link" && node.from > wrapped(parent).end;
    return isDestination ? "verbatim" : "atom";
  }
  if (node.type.is("Block") || isTablePart(node)) return "block";
  return node.firstChild && !isIndivisible(node) ? "inline" : "atom";
}

/** What a further line needs to stay in the quotes and list items that `marks` start. */
export function marginAfter(marks: string): string {
  return marks.replace(/>(?=\S)/g, "> ").replace(/[^\s>]/g, " ");
}
