// `iw` counts words and runs of blanks alike. `aw` takes each word with the blanks on one side.
import { fail } from "../keys";
import { Words } from "../motions/words";
import type { Session } from "../session";
import { compare, type Walker } from "../walker";
import type { Span, Wanted } from "./object";

/** Goes on to the end of the word that the cursor is on or before. */
function takeWord(words: Words): void {
  if (!words.isOnBlank) words.toEdge(1);
  else if (!words.toNextEnd(true)) fail();
}

function extendBackward(cursor: Walker, words: Words, { count, isOuter }: Wanted): void {
  for (let done = 0; done < count; done++) {
    if (cursor.hop(-1) === "stuck") fail();
    if (isOuter === words.isOnBlank) {
      if (!words.isOnBlank) words.toEdge(-1);
      else if (!words.toPreviousStart()) fail();
      continue;
    }
    words.toEdge(-1);
    const before = cursor.clone();
    if (!isOuter || before.backward() !== "character" || before.character.trim()) continue;
    cursor.moveTo(before);
    words.toEdge(-1);
  }
}

export function word({ cursor }: Session, wanted: Wanted): Span {
  const { key, isOuter, anchor } = wanted;
  const words = new Words(cursor, key === "W");
  if (anchor && compare(cursor, anchor) < 0) {
    extendBackward(cursor, words, wanted);
    return { start: anchor, end: cursor, reach: "inclusive" };
  }
  if (!anchor) words.toEdge(-1);
  const start = cursor.clone();
  const wantsBlanks = !anchor && isOuter && !words.isOnBlank;
  let isInclusive = true;
  for (let done = 0; done < wanted.count; done++) {
    const isFirst = !done && !anchor;
    if (!isFirst && cursor.hop(1) === "stuck") fail();
    isInclusive = true;
    if (isOuter === words.isOnBlank) {
      takeWord(words);
      continue;
    }
    if (!words.toNextStart(true) && !isFirst && done < wanted.count - 1) fail();
    if (cursor.column || isFirst) cursor.hop(-1);
    else isInclusive = false;
  }
  // With no blanks after the last word, those before the first go instead, unless they are the indent.
  if (wantsBlanks && (!words.isOnBlank || !isInclusive) && !start.followsIndent) {
    const before = start.clone();
    const blanks = new Words(before, false);
    before.backward();
    blanks.toEdge(-1);
    if (blanks.isOnBlank) start.moveTo(before);
  }
  return { start: anchor ?? start, end: cursor, reach: isInclusive ? "inclusive" : "exclusive" };
}
