// Code blocks in Markdown.
import type { SyntaxNode } from "@lezer/common";
import { cover, distinct, groups, rewrap } from "../extents";
import {
  anyOf,
  isCodeBlock,
  isFencedCode,
  isListItem,
  isQuote,
  isRawBlock,
  isTable,
} from "./nodes";
import {
  continuation,
  filledRows,
  inside,
  rowAt,
  rowBelow,
  rowsOf,
  wholeRows,
  type Row,
} from "./rows";
import { keepBlocksApart } from "./seams";
import { cutAbove, restart, restOfParagraph } from "./split";
import type { Format, Part, Scope } from "../scope";

/** A run of at least `least` backticks that is longer than any in `text`. */
export function backticks(text: string, least: number): string {
  const runs: string[] = text.match(/`+/g) ?? [];
  return "`".repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), least));
}

function removeIndentation(scope: Scope, block: SyntaxNode): Part {
  const column = block.from - rowAt(scope, block.from).from;
  return wholeRows(scope.with(block), isCodeBlock).flatMap(({ from, line }) => {
    const indent = /( {4}|\t)$/.exec(line.text.slice(0, column));
    return indent ? { from: from + indent.index, to: from + column } : [];
  });
}

function removeFences(scope: Scope, block: SyntaxNode): Part {
  const { from, to } = block;
  const [open, close] = block.getChildren("CodeMark");
  const openingRow = rowAt(scope, open.from);
  const firstRow = rowBelow(scope, openingRow);
  const end = close ? rowAt(scope, close.from).from - 1 : to;
  const isEmpty = !firstRow || firstRow.from > end;
  if (isEmpty) return [{ from, to }];
  // The first line of code moves up behind the fence's prefix, and so loses its own.
  const margin = Math.min(open.from - openingRow.from, firstRow.prefix.length);
  return rewrap({ from, start: firstRow.from + margin, end, to });
}

/** Whether the selection takes in a fence that nothing closes. That is text to be shown, not a block. */
function selectsLoneFence(scope: Scope, row: Row): boolean {
  const [open, close] = inside(row, isFencedCode)?.getChildren("CodeMark") ?? [];
  return open && !close && scope.from <= open.from && open.to <= scope.to;
}

/** Makes plain text of the code blocks that `rows` are in. */
function takeOff(scope: Scope, rows: Row[]): Part[] {
  const blocks = distinct(rows.flatMap((row) => inside(row, isCodeBlock) ?? []));
  return blocks.map((block) =>
    isFencedCode(block) ? removeFences(scope, block) : removeIndentation(scope, block),
  );
}

function isFenceLine({ path: [innermost, parent] }: Row): boolean {
  return parent?.name === "FencedCode" && innermost.name !== "CodeText";
}

type RowTest = (row: Row) => boolean;

/** Puts one fence around consecutive rows, in place of any that they have. */
function addFences(scope: Scope, rows: Row[], language: string, isText: RowTest): Part {
  const [first, ...rest] = rows;
  // The block stays in its quote or list item, if all of its lines are in that.
  const containerMargin = continuation(first);
  const hasMargin = ({ prefix, blank }: Row): boolean =>
    prefix.startsWith(blank ? containerMargin.trimEnd() : containerMargin);
  const isContained = inside(first, anyOf(isListItem, isQuote)) && rest.every(hasMargin);
  const margin = isContained ? containerMargin : "";

  const code = rows.filter((row) => isText(row) || !isFenceLine(row)).map((row) => row.line.text);
  const fence = backticks(code.join("\n"), 3);
  const { from, to } = cover(rows);
  const open = `${fence}${language}\n${margin}`;
  // At the end of the text, the writer needs a line to go on in.
  const close = `\n${margin}${fence}${to === scope.state.doc.length ? "\n" : ""}`;
  const alreadyFenced = rows.filter((row) => inside(row, isFencedCode) && !isText(row));
  const below = restOfParagraph(scope, rows.at(-1)!);
  return [
    ...rewrap({ from: from + margin.length, to }, open, close),
    ...takeOff(scope, alreadyFenced).flat(),
    ...cutAbove(scope, first, "below"),
    ...(below ? [...restart(scope, below), ...cutAbove(scope, below, "above")] : []),
  ];
}

export const codeBlock: Format = {
  mend: keepBlocksApart,
  read: (scope) =>
    filledRows(scope).map((row) => {
      const block = inside(row, isCodeBlock);
      return block && !selectsLoneFence(scope, row)
        ? scope.source(block.getChild("CodeInfo"))
        : null;
    }),
  write(scopes, on, language = "") {
    const [scope] = scopes;
    const isIndivisible = anyOf(isFencedCode, isRawBlock, isTable);
    const lone = scopes.filter((each) => rowsOf(each).some((row) => selectsLoneFence(each, row)));
    const isText: RowTest = (row) => lone.some((each) => selectsLoneFence(each, row));
    const rows = distinct(
      scopes.flatMap((each) =>
        lone.includes(each) ? rowsOf(each) : wholeRows(each, isIndivisible),
      ),
    );
    if (!on) return takeOff(scope, rows);
    const stretches = groups(rows, (above, below) => above.to + 1 === below.from);
    return stretches.map((stretch) => addFences(scope, stretch, language, isText));
  },
};
