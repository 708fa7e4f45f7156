// Cuts a paragraph between two lines, when a block command takes only some of them.
//
// What crossed the line break has to end before it, and the line after it has to be able to start a
// paragraph in the same quotes and list items:
//
//     > *a‸     Heading     > # *a*
//     2. b*                 > *2\. b*
import { countColumn } from "@codemirror/state";
import { leastChange } from "../../core/text";
import { escapeAt } from "../extents";
import { hasLabel } from "./extensions";
import { anyOf, isProse, isTable, isUnderlinedHeading } from "./nodes";
import {
  continuation,
  continuesParagraph,
  leafOf,
  marginOf,
  rowAbove,
  rowBelow,
  type Row,
} from "./rows";
import type { Scope } from "../scope";
import { cutSpans, spansAround } from "../spans";
import type { MarkupEdit } from "../types";

/** Each matches up to the character that would start another kind of block than a paragraph. */
const blockStarts = [
  // A numbered item.
  /^\d{1,9}(?=[.)](\s|$))/,
  // A bullet, a heading, a quote, a fence or a rule.
  /^(?=([-+*]|#{1,6})(\s|$)|>|`{3,}[^`]*$|~~~|[-*_][-*_\s]+$)/,
  // A link's definition.
  /^\[[^\]]+\](?=:\s*\S+(\s+["'(].*)?\s*$)/,
];

/** The backslash, if any, that keeps the text from `from` to `to` prose at the start of a block. */
export function escapeBlockStart(scope: Scope, from: number, to: number): MarkupEdit[] {
  const text = scope.text(from, to);
  const match = blockStarts.map((pattern) => pattern.exec(text)).find(Boolean);
  return match ? [escapeAt(scope, from + match[0].length)] : [];
}

/** The prefix with which `row` can start a block inside `margin`. That is its own, if it will do. */
export function prefixWithin({ prefix }: Row, margin: string): string {
  const levels = (text: string): number => text.split(">").length;
  const indent = countColumn(prefix.replace(/>(?!\s)/g, "> "), 4) - countColumn(margin, 4);
  return levels(prefix) === levels(margin) && indent >= 0 && indent < 4 ? prefix : margin;
}

export function replacePrefix(row: Row, prefix: string): MarkupEdit[] {
  return prefix === row.prefix ? [] : [leastChange(row.prefix, prefix, row.from)];
}

/** The edits that let a later line of a paragraph be the first of one, inside `margin`. */
export function restart(scope: Scope, row: Row, margin = marginOf(scope, row)): MarkupEdit[] {
  const start = row.from + row.prefix.length;
  return [
    ...replacePrefix(row, prefixWithin(row, margin)),
    ...(hasLabel(row.line) ? [] : escapeBlockStart(scope, start, row.to)),
  ];
}

/** Where the text of `row` ends, and the edit that takes off a hard break's backslash after it. */
export function endOfText(row: Row): { end: number; edits: MarkupEdit[] } {
  const end = row.from + row.line.text.trimEnd().length;
  if (row.path[0]?.name !== "HardBreak") return { end, edits: [] };
  return {
    end: row.from + row.line.text.slice(0, -1).trimEnd().length,
    edits: [{ from: end - 1, to: end }],
  };
}

/**
 * Ends what crosses the line break above `row`, and starts it again below. A side that becomes
 * `code` would show its markers, so it does without.
 */
export function cutAbove(scope: Scope, row: Row, code?: "above" | "below"): MarkupEdit[] {
  if (!continuesParagraph(row)) return [];
  const { end, edits } = endOfText(rowAbove(scope, row)!);
  const gap = { from: end, to: row.from + row.prefix.length };
  const spans = spansAround(scope, row.from - 1).filter(({ span }) => span.to > gap.to);
  return [...cutSpans(spans, gap, { without: code }), ...edits];
}

/** The line that continues the paragraph of `row`, if one does. */
export function restOfParagraph(scope: Scope, row: Row): Row | undefined {
  const below = rowBelow(scope, row);
  return below && continuesParagraph(below) ? below : undefined;
}

/** Makes a paragraph of its own of `rest`, with the blank line that keeps it out of a new container. */
export function detach(scope: Scope, rest: Row, margin = marginOf(scope, rest)): MarkupEdit[] {
  const blankLine = { from: rest.from, insert: `${margin.trimEnd()}\n` };
  return [blankLine, ...restart(scope, rest, margin), ...cutAbove(scope, rest)];
}

/**
 * The blank line that keeps the text below out of a new container on `row`, where the parser sees no
 * need for one: after an empty line that will be typed on, after a link's definition, before a table.
 */
export function blankLineBelow(scope: Scope, row: Row): MarkupEdit[] {
  const below = rowBelow(scope, row);
  const leaf = below && !below.blank && !/[^\s>]/.test(below.prefix) ? leafOf(below) : undefined;
  if (!below || !leaf) return [];
  const staysOpen = row.blank || leafOf(row)?.name === "LinkReference";
  const runsOn = isTable(leaf) || (staysOpen && anyOf(isProse, isUnderlinedHeading)(leaf));
  return runsOn ? [{ from: below.from, insert: `${continuation(below).trimEnd()}\n` }] : [];
}
