// The motions to marks.
import { message } from "../../../core/phrase";
import { ExError } from "../../error";
import type { Place } from "../../pattern";
import { refuse } from "../keys";
import type { Session, Stroke } from "../session";
import type { Motions, Reach } from "./motion";

/** `'` and `` ` `` are one mark: the place before the last jump. */
export function markName(key: string): string {
  return key === "`" ? "'" : key;
}

export function placeOfMark(session: Session, name: string): Place | undefined {
  const { marks } = session.context;
  if (name === "^") return session.memory.insertEnd && session.clip(session.memory.insertEnd);
  const line = marks.numberOf(name);
  return line ? session.clip({ line, column: marks.columnOf(name) }) : undefined;
}

function toMark(session: Session, { name }: Stroke): Reach {
  const key = session.keys.nextRequired();
  if (!/[a-z<>[\]'`^]/i.test(key)) refuse([...name, key]);
  const mark = markName(key);
  // Before any jump, Vim goes back to the start of the text.
  const place = placeOfMark(session, mark) ?? (mark === "'" && { line: 1, column: 0 });
  if (!place) throw new ExError("no-mark", message`Mark ${mark} is not set`);
  if (name.endsWith("'")) {
    session.cursor.moveToText(place.line);
    return "lines";
  }
  session.cursor.moveTo(place);
  if (mark === "<" || mark === ">") {
    const isOfLines = session.memory.visual?.shape === "lines";
    if (isOfLines) session.cursor.column = mark === "<" ? 0 : Infinity;
  }
  session.settle();
  return "exclusive";
}

export const markMotions: Motions = { "'": toMark, "`": toMark, "g'": toMark, "g`": toMark };
