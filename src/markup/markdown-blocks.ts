// Headings, quotes and rules in Markdown.
import type { SyntaxNode } from "@lezer/common";
import { distinct, groups, rewrap } from "./extents";
import {
  anyOf,
  headingLevel,
  isCodeBlock,
  isFencedCode,
  isHeading,
  isHTMLBlock,
  isListItem,
  isParagraph,
  isQuote,
  isRawBlock,
  isRule,
  isTable,
  isUnderlinedHeading,
} from "./markdown-nodes";
import {
  filledRows,
  inside,
  isFilled,
  rowAbove,
  rowAt,
  rowBelow,
  textRows,
  wholeRows,
  type Row,
} from "./markdown-rows";
import type { Format, Part, Scope } from "./scope";
import { cursorMark, type MarkupEdit } from "./types";

function addHeadingMark({ from, prefix }: Row, mark: string): Part {
  // The marker of an empty list item may have no space after it.
  const space = /[^\s>]$/.test(prefix) ? " " : "";
  return [{ from: from + prefix.length, insert: space + mark }];
}

/** Gives a heading another `mark`, such as "## ", or with an empty one makes it a paragraph. */
function replaceHeadingMark(scope: Scope, node: SyntaxNode, mark: string): Part {
  const { from, to } = node;
  if (isUnderlinedHeading(node)) {
    const underline = { from: rowAt(scope, to).from - 1, to };
    return [{ from, insert: mark }, underline];
  }
  const [open, close] = node.getChildren("HeaderMark");
  const start = open.to + scope.text(open.to, to).search(/\S|$/);
  // The closing marks of `# a #` go only if the heading does.
  const end = close && !mark ? start + scope.text(start, close.from).trimEnd().length : to;
  return rewrap({ from, start, end, to }, mark);
}

export const heading: Format = {
  read: (scope) =>
    textRows([scope]).map((row) => {
      const node = inside(row, isHeading);
      return node ? headingLevel(node)! : null;
    }),
  write(scopes, on, level = "1") {
    const mark = on ? `${"#".repeat(Number(level))} ` : "";
    const rows = textRows(scopes);
    const plainRows = on ? rows.filter((row) => !inside(row, isHeading)) : [];
    const headings = distinct(rows.flatMap((row) => inside(row, isHeading) ?? []));
    return [
      ...plainRows.map((row) => addHeadingMark(row, mark)),
      ...headings.map((node) => replaceHeadingMark(scopes[0], node, mark)),
    ];
  },
};

function quoteDepth({ path }: Row): number {
  return path.filter(isQuote).length;
}

function addQuoteMark(row: Row, next: Row | undefined): MarkupEdit[] {
  const { from, to, prefix, path } = row;
  const isQuoted = path.at(-1)?.name === "Blockquote" && prefix.includes(">");
  if (isQuoted) return [];
  const isEmptyLineWithin = from === to && next?.from === to + 1;
  return [{ from, insert: isEmptyLineWithin ? ">" : "> " }];
}

function removeQuoteMarks(row: Row): MarkupEdit[] {
  const marks = [...row.prefix.matchAll(/> ?/g)].slice(0, quoteDepth(row));
  return marks.map((mark) => {
    const from = row.from + mark.index;
    return { from, to: from + mark[0].length };
  });
}

const isQuotedWhole = anyOf(isFencedCode, isHTMLBlock, isTable, isUnderlinedHeading, isListItem);
/** A line that only lost its mark would still be part of its quoted paragraph. */
const isUnquotedWhole = anyOf(isQuotedWhole, isParagraph);

export const quote: Format = {
  read: (scope) => filledRows(scope).map((row) => (quoteDepth(row) > 0 ? "" : null)),
  write(scopes, on) {
    const isIndivisible = on ? isQuotedWhole : isUnquotedWhole;
    const rows = distinct(scopes.flatMap((scope) => wholeRows(scope, isIndivisible)));
    const lines = rows.map((row, index) => ({
      row,
      edits: on ? addQuoteMark(row, rows[index + 1]) : removeQuoteMarks(row),
    }));
    // The lines of one such block are one part. Every other line is a part of its own.
    let blockEnd = -1;
    const blocks = groups(lines, (above, below) => {
      blockEnd = Math.max(blockEnd, above.row.path.findLast(isIndivisible)?.to ?? -1);
      return below.row.from <= blockEnd;
    });
    return blocks.map((block) => block.flatMap(({ edits }) => edits));
  },
};

/** The rule on the last selected line, or above an empty one, where adding it leaves the cursor. */
function ruleAt(scope: Scope): Row | undefined {
  const row = filledRows(scope).at(-1)!;
  const candidate = row.blank ? rowAbove(scope, row) : row;
  return candidate && inside(candidate, isRule) ? candidate : undefined;
}

/** Adds a rule below `row`, or in it if it is blank, with the cursor on an empty line after that. */
function addRule(scope: Scope, row: Row): Part {
  const { to, prefix, blank } = row;
  const quoteMarks = /^(> ?)*/.exec(prefix)![0];
  const lineBreak = `\n${quoteMarks}`;
  const dashes = `---${lineBreak}${cursorMark}`;
  // Right under a line of text, the dashes would make that a heading.
  if (blank) {
    return [{ from: to, insert: isFilled(rowAbove(scope, row)) ? lineBreak + dashes : dashes }];
  }
  const insert = `\n${quoteMarks.trimEnd()}${lineBreak}${dashes}`;
  const hasEmptyLineBelow = /^\n\n./.test(scope.text(to, to + 3));
  return [{ from: to, to: hasEmptyLineBelow ? to + 1 : to, insert }];
}

/** Takes the rule out with the blank lines that it needed, but never joins two paragraphs. */
function removeRule(scope: Scope, row: Row): Part {
  const above = rowAbove(scope, row);
  const below = rowBelow(scope, row);
  if (isFilled(below)) return [{ from: inside(row, isRule)!.from, to: row.to }];
  const from = above?.blank ? Math.max(0, above.from - 1) : row.from;
  if (!below) return [{ from, to: row.to }];
  const belowKeepsParagraphsApart = from < row.from && isFilled(rowBelow(scope, below));
  return [{ from, to: belowKeepsParagraphsApart ? row.to : below.to }];
}

const cannotHoldRule = anyOf(isTable, isUnderlinedHeading, isRawBlock);

export const rule: Format = {
  read(scope) {
    if (inside(filledRows(scope).at(-1)!, isCodeBlock)) return [];
    return [ruleAt(scope) ? "" : null];
  },
  write(scopes, on) {
    if (on) {
      const lastRows = scopes.map((scope) => wholeRows(scope, cannotHoldRule).at(-1)!);
      return distinct(lastRows).map((row) => addRule(scopes[0], row));
    }
    const rules = scopes.flatMap((scope) => ruleAt(scope) ?? []);
    return distinct(rules).map((row) => removeRule(scopes[0], row));
  },
};
