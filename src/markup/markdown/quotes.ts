// Quotes in Markdown.
import { countColumn } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { leastChange } from "../../core/text";
import { distinct, escapeAt, groups } from "../extents";
import { unparsedBlockAt } from "./extensions";
import {
  anyOf,
  isCodeBlock,
  isListItem,
  isProse,
  isQuote,
  isRawBlock,
  isTable,
  isUnderlinedHeading,
  isVerbatimBlock,
} from "./nodes";
import { continuesParagraph, filledRows, inside, rowAt, wholeRows, type Row } from "./rows";
import { keepBlocksApart } from "./seams";
import { blankLineBelow, cutAbove, detach, restart, restOfParagraph } from "./split";
import type { Format, Scope } from "../scope";
import type { MarkupEdit } from "../types";

function quoteDepth({ path }: Row): number {
  return path.filter(isQuote).length;
}

/**
 * The start of a row that says which blocks it is in, with spaces for its tabs. A tab's width
 * depends on its column, which a quote mark changes. Tabs in code are the code's own.
 */
function structureOf(scope: Scope, row: Row): { length: number; text: string } {
  const raw = inside(row, anyOf(isCodeBlock, isRawBlock));
  const limit = raw ? countColumn(scope.text(rowAt(scope, raw.from).from, raw.from), 4) : Infinity;
  let text = "";
  let length = 0;
  for (const character of row.prefix) {
    if (text.length >= limit && character !== ">") break;
    text += character === "\t" ? " ".repeat(4 - (text.length % 4)) : character;
    length++;
  }
  return { length, text };
}

function rewriteStructure(scope: Scope, row: Row, rewrite: (text: string) => string): MarkupEdit[] {
  const { length, text } = structureOf(scope, row);
  const [before, after] = [row.prefix.slice(0, length), rewrite(text)];
  if (after.endsWith(before))
    return [{ from: row.from, insert: after.slice(0, after.length - length) }];
  return [leastChange(before, after, row.from)];
}

function addQuoteMark(scope: Scope, row: Row, above?: Row, below?: Row): MarkupEdit[] {
  const { from, to, prefix, path } = row;
  const isQuoted = path.at(-1)?.name === "Blockquote";
  if (isQuoted && prefix.includes(">")) return [];
  const isLast = below?.from !== to + 1;
  const cutsParagraph = above?.to !== from - 1 && !isQuoted && continuesParagraph(row);
  const mark = from === to && !isLast ? ">" : "> ";
  const edits = cutsParagraph
    ? [{ from, insert: mark }, ...restart(scope, row), ...cutAbove(scope, row)]
    : rewriteStructure(scope, row, (text) => mark + text);
  if (!isLast || isQuoted) return edits;
  const rest = restOfParagraph(scope, row);
  return [...edits, ...(rest ? detach(scope, rest) : blankLineBelow(scope, row))];
}

function removeQuoteMarks(scope: Scope, row: Row): MarkupEdit[] {
  let left = quoteDepth(row);
  if (!left) return [];
  if (!row.prefix.includes(">")) {
    // Outside the quote, this line would make a heading of the paragraph.
    const isUnderline = continuesParagraph(row) && /^\s*=+\s*$/.test(row.line.text);
    return isUnderline ? [escapeAt(scope, row.from + row.prefix.length)] : [];
  }
  const margin = row.path.at(-1)!.name === "Blockquote" ? /^ {0,3}(?=>)/ : /^/;
  return rewriteStructure(scope, row, (text) =>
    text.replace(margin, "").replace(/> ?/g, (mark) => (left-- > 0 ? "" : mark)),
  );
}

const isQuotedWhole = anyOf(isVerbatimBlock, isTable, isUnderlinedHeading, isListItem);

/** A line that only lost its mark would still be part of its quoted paragraph. */
function isUnquotedWhole(node: SyntaxNode): boolean {
  if (!isQuotedWhole(node) && !isProse(node)) return false;
  for (let outer = node.parent; outer; outer = outer.parent) if (isQuote(outer)) return true;
  return false;
}

export const quote: Format = {
  mend: keepBlocksApart,
  read: (scope) => filledRows(scope).map((row) => (quoteDepth(row) > 0 ? "" : null)),
  write(scopes, on) {
    const [scope] = scopes;
    const isIndivisible = on ? isQuotedWhole : isUnquotedWhole;
    const rows = distinct(scopes.flatMap((each) => wholeRows(each, isIndivisible)));
    const lines = rows.map((row, index) => ({
      row,
      edits: on
        ? addQuoteMark(scope, row, rows[index - 1], rows[index + 1])
        : removeQuoteMarks(scope, row),
    }));
    // The lines of one such block are one part. Every other line is a part of its own.
    let blockEnd = -1;
    const blocks = groups(lines, ({ row: above }, { row: below }) => {
      const block = above.path.findLast(isIndivisible) ?? unparsedBlockAt(scope, above.line);
      blockEnd = Math.max(blockEnd, block?.to ?? -1);
      return below.from <= blockEnd;
    });
    return blocks.map((block) => block.flatMap(({ edits }) => edits));
  },
};
