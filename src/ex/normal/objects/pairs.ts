// The objects between brackets and between quotes.
import { indentOf } from "../../../core/text";
import type { Place } from "../../pattern";
import { isBlank, isEscaped, previousColumn } from "../characters";
import { fail } from "../keys";
import { findUnmatched, partnerOf } from "../motions/brackets";
import type { Session } from "../session";
import { compare, Walker } from "../walker";
import type { Span, TextObject, Wanted } from "./object";

function isInIndent({ text, column }: Walker): boolean {
  return column < indentOf(text).length;
}

/** What lies between two brackets. One that ends or starts its line keeps that line. */
function inside({ context }: Session, opening: Place, closing: Place): Span {
  const start = new Walker(context, opening);
  const end = new Walker(context, closing);
  const startsLine = end.followsIndent;
  start.hop(1);
  if (startsLine) {
    end.column = 0;
    return { start, end, reach: "exclusive" };
  }
  end.backward();
  if (compare(start, end) > 0) return { start, end: start, reach: "exclusive" };
  return { start, end, reach: "inclusive" };
}

export function brackets(open: string): TextObject {
  return (session, { count, isOuter, anchor }) => {
    const { buffer, cursor } = session;
    const [low, high] = [anchor ?? cursor, cursor].sort(compare);
    const from = new Walker(session.context, low);
    while (!anchor && open === "{" && isInIndent(from)) from.forward();
    if (!anchor && from.character === open) from.column++;
    // Outside any pair, the next one will do.
    const direction = findUnmatched(buffer, from, open, { ignoresQuotes: true }) ? -1 : 1;
    let opening: Place = from;
    for (let done = 0; done < count; done++) {
      opening = findUnmatched(buffer, opening, open, { direction, ignoresQuotes: true }) ?? fail();
    }
    for (;;) {
      const closing = findUnmatched(buffer, opening, partnerOf(open)) ?? fail();
      if (isOuter) return { start: opening, end: closing, reach: "inclusive" };
      const span = inside(session, opening, closing);
      const last = new Walker(session.context, span.end);
      if (span.reach === "exclusive") last.hop(-1);
      const isSelected = anchor && compare(span.start, low) >= 0 && compare(last, high) <= 0;
      if (!isSelected) return span;
      opening = findUnmatched(buffer, opening, open) ?? fail();
    }
  };
}

/** The columns of the quotes around `column`, or else of the next two. */
function quotesAround(text: string, column: number, quote: string): [number, number] {
  const columns: number[] = [];
  for (let at = text.indexOf(quote); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (!isEscaped(text, at)) columns.push(at);
  }
  const next = columns.findIndex((at) => at >= column);
  // On a quote, only counting from the start of the line tells whether it opens or closes.
  const first = columns[next] === column ? next - (next % 2) : Math.max(0, next - 1);
  if (next < 0 || first + 1 >= columns.length) fail();
  return [columns[first], columns[first + 1]];
}

export function quotes({ cursor }: Session, { key, count, isOuter, anchor }: Wanted): Span {
  const { line, text } = cursor;
  if (anchor && anchor.line !== line) fail();
  let [from, to] = quotesAround(text, cursor.column, key);
  const isSelected = anchor?.column === from + 1 && cursor.column === previousColumn(text, to);
  if (isOuter || count > 1 || isSelected) to++;
  else from++;
  if (isOuter && isBlank(text[to])) to += indentOf(text.slice(to)).length;
  else if (isOuter) while (isBlank(text[from - 1])) from--;
  return { start: { line, column: from }, end: { line, column: to }, reach: "exclusive" };
}
