// Sentences and paragraphs. Each is a row of pieces, text and the blanks between in turn. The inner
// object counts pieces, and the outer one pairs of them:
//
//     One.  Two.  Three.        2is  "One.  "        2as  "One.  Two.  "
import { isBlank } from "../characters";
import { fail } from "../keys";
import { startsSentence, toSentence } from "../motions/prose";
import type { Session } from "../session";
import type { Direction, Walker } from "../walker";
import type { Span, Wanted } from "./object";

export function paragraph({ buffer, cursor, visual }: Session, { count, isOuter }: Wanted): Span {
  const isWhite = (line: number): boolean => !/[^ \t]/.test(buffer.text(line));
  const edge = (from: number, direction: Direction): number => {
    const end = direction > 0 ? buffer.count : 1;
    const white = isWhite(from);
    let line = from;
    while (line !== end && isWhite(line + direction) === white) line += direction;
    return line;
  };
  /** The far edge of the pieces beyond line `from`. The last of a pair may be missing. */
  const beyond = (from: number, direction: Direction, pieces: number, mayLack: boolean): number => {
    let line = from;
    for (let left = pieces - 1; left >= 0; left--) {
      if (line !== (direction > 0 ? buffer.count : 1)) line = edge(line + direction, direction);
      else if (left || !mayLack) fail();
    }
    return line;
  };
  const span = (start: number, end: number): Span => ({
    start: visual?.anchor.line === start ? visual.anchor : { line: start, column: 0 },
    end: { line: end, column: 0 },
    reach: "lines",
  });
  const pieces = isOuter ? 2 * count : count;
  const { line } = cursor;
  let first = edge(line, -1);
  const extend = (anchor: number): Span => {
    const end = beyond(line, line < anchor ? -1 : 1, pieces, isOuter);
    return { ...span(anchor, end), reach: visual!.shape === "lines" ? "lines" : "inclusive" };
  };
  if (visual && visual.anchor.line !== line) return extend(visual.anchor.line);
  const last = beyond(line - 1, 1, pieces, isOuter && !isWhite(line));
  if (isOuter && !isWhite(line) && !isWhite(last) && first > 1) first = edge(first - 1, -1);
  if (visual?.shape === "lines" && first === line && last === line) return extend(line);
  return span(first, last);
}

/** Steps back from where a sentence starts to the last character of the one before. */
function backOverBlanks(walker: Walker): void {
  do if (walker.hop(-1) === "stuck") return;
  while (isBlank(walker.character));
}

/** Whether only blanks lie between the walker and the start of a sentence. */
function isBetweenSentences(walker: Walker): boolean {
  const ahead = walker.clone();
  while (isBlank(ahead.character)) if (ahead.hop(1) === "stuck") return true;
  return isBlank(walker.character) && startsSentence(ahead);
}

export function sentence({ cursor }: Session, { count, isOuter, anchor }: Wanted): Span {
  if (anchor) cursor.hop(1);
  const start = cursor.clone();
  const startsBlank = isBetweenSentences(start);
  const takeBlanksBefore = (): void => {
    const before = start.clone();
    while (before.hop(-1) !== "stuck" && isBlank(before.character)) start.moveTo(before);
  };
  if (startsBlank) takeBlanksBefore();
  else if (!startsSentence(start)) toSentence(start, -1);

  const pieces = (isOuter ? 2 * count : count) + (startsBlank ? 1 : 0);
  const end = cursor.clone();
  let sentences = Math.ceil(pieces / 2);
  while (sentences > 0 && toSentence(end, 1)) sentences--;
  if (pieces % 2) backOverBlanks(end);
  else end.hop(-1);
  if (isOuter && !startsBlank && !isBlank(end.character)) takeBlanksBefore();
  // Reaching on to the next character lets a sentence that fills its lines take them whole.
  const reach = end.hop(1) === "stuck" ? "inclusive" : "exclusive";
  return { start: anchor ?? start, end, reach };
}
