// The motions between brackets. As in Vim, those in a string or after a backslash keep to themselves.
import type { Place } from "../../pattern";
import type { Lines } from "../../run/context";
import type { Steps } from "../../run/steps";
import { isEscaped } from "../characters";
import { fail } from "../keys";
import type { Session, Stroke } from "../session";
import type { Direction } from "../walker";
import type { Motions, Reach } from "./motion";

/** Each opening bracket is followed by its closing one. */
const pairs = "()[]{}<>";

export function partnerOf(bracket: string): string {
  return pairs[pairs.indexOf(bracket) ^ 1];
}

function directionTo(bracket: string): Direction {
  return pairs.indexOf(bracket) % 2 ? 1 : -1;
}

/** Whether the double quotes of a line pair up, and so can be trusted to enclose strings. */
function hasPairedQuotes(text: string): boolean {
  if (!text.includes('"')) return false;
  return text.replace(/\\.|'"'|[^"]/gs, "").length % 2 === 0;
}

/** How many more columns a literal such as `'('` or `'\''` takes, which has a quote at `column`. */
function literalLength(text: string, column: number, direction: Direction): number {
  if (text[column + 2 * direction] === "'") return 2;
  const backslash = direction > 0 ? column + 1 : column - 2;
  return text[backslash] === "\\" && text[column + 3 * direction] === "'" ? 3 : 0;
}

interface BracketSearch {
  /** By default an opening bracket is sought above, and a closing one below. */
  direction?: Direction;
  ignoresQuotes?: boolean;
  /** Whether to look at the brackets that have a backslash, rather than at the others. */
  takesEscaped?: boolean;
}

/** The nearest `bracket` from `from` on that has no partner on the way there. */
export function findUnmatched(
  buffer: Lines,
  from: Place,
  bracket: string,
  { direction = directionTo(bracket), ignoresQuotes, takesEscaped = false }: BracketSearch = {},
): Place | undefined {
  const partner = partnerOf(bracket);
  let depth = 0;
  for (let { line } = from; line >= 1 && line <= buffer.count; line += direction) {
    const text = buffer.text(line);
    const edge = direction > 0 ? 0 : text.length - 1;
    let column = line === from.line ? Math.min(from.column, text.length) + direction : edge;
    let heedsQuotes = ignoresQuotes ? false : undefined;
    let isInString = false;
    for (; column >= 0 && column < text.length; column += direction) {
      const character = text[column];
      if (character === '"') {
        heedsQuotes ??= hasPairedQuotes(text);
        if (heedsQuotes && !isEscaped(text, column)) isInString = !isInString;
      } else if (character === "'" && !ignoresQuotes) {
        column += direction * literalLength(text, column, direction);
      } else if (character === bracket || character === partner) {
        if (isInString || isEscaped(text, column) !== takesEscaped) continue;
        depth += character === partner ? 1 : -1;
        if (depth < 0) return { line, column };
      }
    }
  }
  return undefined;
}

/** The other end of the C comment that begins or ends at the cursor. Null if there is none there. */
function otherEndOfComment({ buffer, cursor }: Session): Place | undefined | null {
  const { text, column } = cursor;
  const at = (mark: string): number | undefined =>
    [column, column - 1].find((at) => at >= 0 && text.startsWith(mark, at));
  const opening = at("/*");
  const closing = at("*/");
  if (opening === undefined && closing === undefined) return null;
  const direction = opening === undefined ? -1 : 1;
  for (let { line } = cursor; line >= 1 && line <= buffer.count; line += direction) {
    const isFirst = line === cursor.line;
    const found =
      opening === undefined
        ? buffer.text(line).lastIndexOf("/*", isFirst ? closing : Infinity)
        : buffer.text(line).indexOf("*/", isFirst ? opening + 2 : 0);
    if (found >= 0) return { line, column: direction > 0 ? found + 1 : found };
  }
  return undefined;
}

/** The partner of the first bracket from the cursor on. */
function partnerOfNext({ buffer, cursor }: Session): Place | undefined {
  const { line, text } = cursor;
  const bracket = /[()[\]{}]/g;
  bracket.lastIndex = Math.min(cursor.column, text.length - 1);
  const { 0: found, index: column } = bracket.exec(text) ?? fail();
  const takesEscaped = isEscaped(text, column);
  return findUnmatched(buffer, { line, column }, partnerOf(found), { takesEscaped });
}

function percent(session: Session, { count, hasCount }: Stroke): Reach {
  const { buffer, cursor } = session;
  if (hasCount) {
    if (count > 100) fail();
    cursor.moveToText(Math.ceil((count * buffer.count) / 100));
    return "lines";
  }
  const ofComment = otherEndOfComment(session);
  cursor.moveTo((ofComment === null ? partnerOfNext(session) : ofComment) ?? fail());
  return "inclusive";
}

function* toEnclosing({ buffer, context, cursor }: Session, { name, count }: Stroke): Steps<Reach> {
  for (let done = 0; done < count; done++) {
    if (context.clock.isPauseDue()) yield context.clock.pause();
    const found = findUnmatched(buffer, cursor, name[1]);
    if (found) cursor.moveTo(found);
    else if (done) break;
    else fail();
  }
  return "exclusive";
}

export const bracketMotions: Motions = {
  "%": percent,
  "[(": toEnclosing,
  "[{": toEnclosing,
  "])": toEnclosing,
  "]}": toEnclosing,
};
