// The motions by characters and by lines.
import { clamp } from "../../../core/text";
import { firstNonBlank, lastColumn, nextColumn, previousColumn } from "../characters";
import { backspace, ctrl, fail, special } from "../keys";
import type { Session, Stroke } from "../session";
import type { Motion, Motions, Reach } from "./motion";

/** The line `distance` below the cursor's, or as far as there are any. Fails if that is no way at all. */
export function lineBelow({ buffer, cursor }: Session, distance: number): number {
  const line = clamp(cursor.line + distance, 1, buffer.count);
  if (distance && line === cursor.line) fail();
  return line;
}

function left(session: Session, { name, count, operator }: Stroke): Reach {
  const { cursor } = session;
  let reach: Reach = "exclusive";
  for (let done = 0; done < count; done++) {
    if (!cursor.column && (name !== backspace || cursor.line === 1)) {
      if (!done && !operator) fail();
      break;
    }
    if (cursor.backward() === "character") continue;
    if (cursor.column && (operator === "d" || operator === "c")) reach = "exact";
    else session.settle();
  }
  return reach;
}

function right({ cursor, visual }: Session, { name, count, operator }: Stroke): Reach {
  let reach: Reach = "exclusive";
  for (let done = 0; done < count; done++) {
    const { text, column } = cursor;
    const next = nextColumn(text, column);
    const wraps = name === " " && !cursor.isOnLastLine;
    if (visual ? next > column : next < text.length) {
      cursor.column = next;
    } else if (operator && text && reach === "exclusive") {
      reach = "inclusive";
    } else if (wraps) {
      cursor.moveTo({ line: cursor.line + 1, column: 0 });
      reach = "exclusive";
    } else {
      if (!done && !operator) fail();
      break;
    }
  }
  return reach;
}

function vertical(direction: 1 | -1): Motion {
  return (session, { count }) => {
    session.aimAt(lineBelow(session, direction * count), session.fixGoal());
    return "lines";
  };
}

/** A motion to the first character after the indent of a line. */
function toLine(choose: (session: Session, stroke: Stroke) => number): Motion {
  return (session, stroke) => {
    session.cursor.moveToText(clamp(choose(session, stroke), 1, session.buffer.count));
    return "lines";
  };
}

function toColumn(choose: (text: string) => number): Motion {
  return ({ cursor, suspended }) => {
    if (suspended) suspended.endOfLine = undefined;
    cursor.column = choose(cursor.text);
    return "exclusive";
  };
}

function toLineEnd(session: Session, { count }: Stroke): Reach {
  session.goal = Infinity;
  session.aimAt(lineBelow(session, count - 1), Infinity);
  return "inclusive";
}

function toLastNonBlank(session: Session, { count }: Stroke): Reach {
  const { cursor } = session;
  cursor.line = lineBelow(session, count - 1);
  cursor.column = lastColumn(cursor.text.trimEnd());
  return "inclusive";
}

function toCell(session: Session, { count }: Stroke): Reach {
  session.aimAt(session.cursor.line, count - 1);
  return "exclusive";
}

/** Does `f`, `F`, `t` or `T`. A repeated `t` passes over the character that it stands next to. */
function find(
  { cursor }: Session,
  { name, character }: { name: string; character: string },
  count: number,
  isRepeat = false,
): Reach {
  const { text } = cursor;
  const goesRight = name === "f" || name === "t";
  const stopsShort = name === "t" || name === "T";
  const [step, stepBack] = goesRight ? [nextColumn, previousColumn] : [previousColumn, nextColumn];
  let { column } = cursor;
  if (stopsShort && isRepeat && count === 1) column = step(text, column);
  for (let found = 0; found < count;) {
    if (column === (goesRight ? text.length : 0)) fail();
    column = step(text, column);
    if (text.startsWith(character, column)) found++;
  }
  cursor.column = stopsShort ? stepBack(text, column) : column;
  return goesRight ? "inclusive" : "exclusive";
}

function findNew(session: Session, { name, count }: Stroke): Reach {
  session.memory.find = { name, character: session.keys.nextCharacter() };
  return find(session, session.memory.find, count);
}

const opposite: Record<string, string> = { f: "F", F: "f", t: "T", T: "t" };

function findAgain(session: Session, stroke: Stroke): Reach {
  const { name, character } = session.memory.find ?? fail();
  const sought = { name: stroke.name === "," ? opposite[name] : name, character };
  return find(session, sought, stroke.count, true);
}

const down = vertical(1);
const up = vertical(-1);
const toNextLine = toLine((session, { count }) => lineBelow(session, count));
const toLineStart = toColumn(() => 0);

/** The motions that leave the session's goal, or set it themselves. */
export const aimingMotions: Motions = {
  j: down,
  gj: down,
  "\n": down,
  [ctrl("n")]: down,
  [special.Down]: down,
  k: up,
  gk: up,
  [ctrl("p")]: up,
  [special.Up]: up,
  $: toLineEnd,
  g$: toLineEnd,
  [special.End]: toLineEnd,
  "|": toCell,
};

export const lineMotions: Motions = {
  h: left,
  [backspace]: left,
  [special.Left]: left,
  l: right,
  " ": right,
  [special.Right]: right,
  0: toLineStart,
  g0: toLineStart,
  [special.Home]: toLineStart,
  "^": toColumn(firstNonBlank),
  "g^": toColumn(firstNonBlank),
  g_: toLastNonBlank,
  "+": toNextLine,
  "\r": toNextLine,
  "-": toLine((session, { count }) => lineBelow(session, -count)),
  _: toLine((session, { count }) => lineBelow(session, count - 1)),
  G: toLine(({ buffer }, { count, hasCount }) => (hasCount ? count : buffer.count)),
  gg: toLine((_, { count }) => count),
  f: findNew,
  F: findNew,
  t: findNew,
  T: findNew,
  ";": findAgain,
  ",": findAgain,
};
