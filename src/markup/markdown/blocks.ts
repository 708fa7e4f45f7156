// Headings and rules in Markdown.
import type { SyntaxNode } from "@lezer/common";
import { distinct, escapeAt, rewrap } from "../extents";
import { startsWithTaskBox } from "./items";
import {
  anyOf,
  headingLevel,
  isCodeBlock,
  isHeading,
  isRawBlock,
  isRule,
  isTable,
  isUnderlinedHeading,
} from "./nodes";
import {
  continuesParagraph,
  filledRows,
  inside,
  isFilled,
  marginOf,
  rowAbove,
  rowAt,
  rowBelow,
  textRows,
  tiedRows,
  wholeRows,
  type Row,
} from "./rows";
import { keepBlocksApart } from "./seams";
import {
  cutAbove,
  endOfText,
  escapeBlockStart,
  prefixWithin,
  replacePrefix,
  restart,
  restOfParagraph,
} from "./split";
import type { Format, Part, Scope } from "../scope";
import { cursorMark, type MarkupEdit } from "../types";

/** The edits that make one line of `rows`, which a `#` heading can hold. */
function asHeadingText(scope: Scope, rows: Row[]): MarkupEdit[] {
  const joins = rows.slice(1).map((row, index) => ({
    from: endOfText(rows[index]).end,
    to: row.from + row.prefix.length,
    insert: " ",
  }));
  const last = rows.at(-1)!;
  const closingMarks = /(?<=^|\s)#+$/.exec(scope.text(last.from, endOfText(last).end));
  return closingMarks ? [...joins, escapeAt(scope, last.from + closingMarks.index)] : joins;
}

/** `taken` holds the starts of all the rows that become headings. */
function addHeadingMark(scope: Scope, row: Row, mark: string, taken: Set<number>): Part {
  const { from, prefix } = row;
  const rows = tiedRows(scope, row);
  const rest = restOfParagraph(scope, rows.at(-1)!);
  // The marker of an empty list item may have no space after it.
  const space = /[^\s>]$/.test(prefix) ? " " : "";
  return [
    ...(continuesParagraph(row) ? replacePrefix(row, prefixWithin(row, marginOf(scope, row))) : []),
    { from: from + prefix.length, insert: space + mark },
    ...cutAbove(scope, row),
    ...asHeadingText(scope, rows),
    ...(rest && !taken.has(rest.from) ? [...restart(scope, rest), ...cutAbove(scope, rest)] : []),
  ];
}

/** Gives a heading another `mark`, such as "## ", or with an empty one makes it a paragraph. */
export function replaceHeadingMark(scope: Scope, node: SyntaxNode, mark: string): Part {
  const { from, to } = node;
  if (isUnderlinedHeading(node)) {
    const rows = tiedRows(scope, rowAt(scope, to));
    const underline = { from: rows.at(-1)!.from - 1, to };
    if (!mark) return [underline];
    return [{ from, insert: mark }, ...asHeadingText(scope, rows.slice(0, -1)), underline];
  }
  const [open, close] = node.getChildren("HeaderMark");
  const start = open.to + scope.text(open.to, to).search(/[^ \t]|$/);
  // The closing marks of `# a #` go only if the heading does.
  const end = close && !mark ? start + scope.text(start, close.from).trimEnd().length : to;
  const escapes = mark ? [] : escapeBlockStart(scope, start, end);
  return [...rewrap({ from, start, end, to }, mark), ...escapes];
}

/** A task's box counts only at the start of a paragraph, so its line cannot be a heading. */
function headingRows(scopes: readonly Scope[]): Row[] {
  return textRows(scopes).filter((row) => !startsWithTaskBox(scopes[0], row));
}

export const heading: Format = {
  mend: keepBlocksApart,
  read: (scope) =>
    headingRows([scope]).map((row) => {
      const node = inside(row, isHeading);
      return node ? headingLevel(node)! : null;
    }),
  write(scopes, on, level = "1") {
    const [scope] = scopes;
    const mark = on ? `${"#".repeat(Number(level))} ` : "";
    const rows = headingRows(scopes);
    const plainRows = on ? rows.filter((row) => !inside(row, isHeading)) : [];
    const taken = new Set(plainRows.map(({ from }) => from));
    const headings = distinct(rows.flatMap((row) => inside(row, isHeading) ?? []));
    return [
      ...plainRows.map((row) => addHeadingMark(scope, row, mark, taken)),
      ...headings.map((node) => replaceHeadingMark(scope, node, mark)),
    ];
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
  const rest = restOfParagraph(scope, row);
  if (rest) return [...restart(scope, rest), ...cutAbove(scope, rest), { from: to, insert }];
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
