// Keeps the blocks beside an edit from running into it.
//
// Whether a line starts a block or continues the one above depends on both lines and on what they
// are in. So the parser is asked, and a line that no longer starts a block gets a blank line:
//
//     # a‸     without its mark is     a‸     and so becomes     a‸
//     b                                b
//                                                                b
import type { ChangeSet, Line } from "@codemirror/state";
import { distinct } from "../extents";
import { isFencedCode, isTextBlock } from "./nodes";
import { continuation, inside, isUnparsedItem, leafOf, rowAbove, rowAt, type Row } from "./rows";
import type { Part, Scope } from "../scope";

function startsBlock(row: Row): boolean {
  return !row.blank && (leafOf(row)?.from ?? row.from) >= row.from;
}

function isText(row: Row): boolean {
  const leaf = leafOf(row);
  return !leaf || isTextBlock(leaf);
}

/** The blank lines that the text of `after` lacks. `changes` lead to it from that of `before`. */
export function keepBlocksApart(before: Scope, after: Scope, changes: ChangeSet): Part[] {
  const { doc } = before.state;
  const changed = new Set<number>();
  changes.iterChangedRanges((from, to) => {
    const last = doc.lineAt(to).number;
    for (let number = doc.lineAt(from).number; number <= last; number++) changed.add(number);
  });
  const candidates = new Set([...changed].flatMap((number) => [number, number + 1]));
  return [...candidates].flatMap((number) => {
    if (number === 1 || number > doc.lines) return [];
    const old = rowAt(before, doc.line(number).from);
    // Selected items or headings become the lines of one paragraph again, as they were made from.
    const mayJoin = changed.has(number - 1) && changed.has(number) && isText(old);
    if (mayJoin || !(startsBlock(old) || isUnparsedItem(old))) return [];
    const row = rowAt(after, changes.mapPos(old.from + old.prefix.length, 1));
    const above = rowAbove(after, row);
    if (!above || above.blank || row.blank || startsBlock(row)) return [];
    if (inside(row, isFencedCode)) return [];
    return [[{ from: row.from, insert: `${continuation(row).trimEnd()}\n` }]];
  });
}

export function isHTMLInMarkdown({ dialect, root }: Scope): boolean {
  return dialect.name === "html" && root.parent?.name === "HTMLBlock";
}

/** Takes out the lines that lost their only tag. A blank line would end the HTML block. */
export function withoutNewBlankLines(
  _: Scope,
  { state: { doc } }: Scope,
  changes: ChangeSet,
): Part[] {
  const emptied: Line[] = [];
  changes.iterChangedRanges((from, to, position) => {
    const line = doc.lineAt(position);
    if (from < to && !line.text.trim() && line.to < doc.length) emptied.push(line);
  });
  return distinct(emptied).map(({ from, to }) => [{ from, to: to + 1 }]);
}
