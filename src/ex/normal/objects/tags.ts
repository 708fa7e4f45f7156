// The objects between an HTML or XML tag and its end tag. A tag that has none, such as <br>, is text.
import type { Place } from "../../pattern";
import type { Lines } from "../../run/context";
import type { Steps } from "../../run/steps";
import { fail } from "../keys";
import type { Session } from "../session";
import { compare, Walker, type Direction } from "../walker";
import type { Span, Wanted } from "./object";

interface Tag {
  /** In lower case. */
  name: string;
  closes: boolean;
  start: Place;
  /** The place after its `>`. */
  end: Place;
}

/** How many lines the attributes of a tag may run over. */
const maxTagLines = 100;

/** The tags that begin in a line, without those that close themselves. */
function tagsIn(buffer: Lines, line: number): Tag[] {
  const tags: Tag[] = [];
  for (const match of buffer.text(line).matchAll(/<(\/?)([^\s<>/!]+)[^<>]*/g)) {
    const end = { line, column: match.index + match[0].length };
    const lastLine = Math.min(buffer.count, line + maxTagLines);
    while (end.column === buffer.text(end.line).length && end.line < lastLine) {
      end.column = buffer.text(++end.line).search(/[<>]|$/);
    }
    const text = buffer.text(end.line);
    if (text[end.column] !== ">" || text[end.column - 1] === "/") continue;
    end.column++;
    const start = { line, column: match.index };
    tags.push({ name: match[2].toLowerCase(), closes: match[1] === "/", start, end });
  }
  return tags;
}

/** The tags that begin after `from`, or going up those that begin at or before it. */
function* tagsFrom(buffer: Lines, from: Place, direction: Direction): Generator<Tag> {
  for (let { line } = from; line >= 1 && line <= buffer.count; line += direction) {
    const tags = tagsIn(buffer, line);
    if (direction > 0) yield* tags.filter(({ start }) => compare(start, from) > 0);
    else yield* tags.filter(({ start }) => compare(start, from) <= 0).reverse();
  }
}

function endTagOf(buffer: Lines, opening: Tag): Tag | undefined {
  let depth = 0;
  for (const tag of tagsFrom(buffer, opening.start, 1)) {
    if (tag.name === opening.name) depth += tag.closes ? -1 : 1;
    if (depth < 0) return tag;
  }
  return undefined;
}

export function* tag(session: Session, { count, isOuter, anchor }: Wanted): Steps<Span> {
  const { buffer, context, cursor } = session;
  const [low, high] = [anchor ?? cursor, cursor].sort(compare).map((at) => new Walker(context, at));
  if (!anchor && low.followsIndent) low.moveToText(low.line);
  const afterHigh = (anchor ? high : low).clone();
  afterHigh.forward();
  let left = count;
  for (const opening of tagsFrom(buffer, low, -1)) {
    if (context.clock.isPauseDue()) yield context.clock.pause();
    const closing = opening.closes ? undefined : endTagOf(buffer, opening);
    if (!closing || compare(closing.end, afterHigh) < 0) continue;
    const inner = { start: opening.end, end: closing.start, reach: "exact" } as const;
    const outer = { start: opening.start, end: closing.end, reach: "exact" } as const;
    const isSelected = ({ start, end }: Span): boolean =>
      anchor !== undefined && compare(low, start) <= 0 && compare(afterHigh, end) >= 0;
    if (isSelected(outer) || --left > 0) continue;
    return isOuter || isSelected(inner) ? outer : inner;
  }
  fail();
}
