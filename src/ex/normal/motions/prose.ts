// The motions by sentences, paragraphs and sections.
import { isBlank, lastColumn } from "../characters";
import { fail } from "../keys";
import type { Session, Stroke } from "../session";
import type { Direction, Walker } from "../walker";
import { backOntoText, type Motions, type Reach } from "./motion";

/** Whether the text before `column` ends with a full stop, which closing signs may follow. */
function endsSentence(text: string, column: number): boolean {
  let last = column - 1;
  while (last >= 0 && `)]"'`.includes(text[last])) last--;
  return last >= 0 && ".!?".includes(text[last]);
}

/** A sentence starts after the blanks that follow a full stop. The first of some empty lines is one. */
export function startsSentence(walker: Walker): boolean {
  if (walker.line === 1 && !walker.column) return true;
  const { character, text } = walker;
  if (text && (!character || isBlank(character))) return false;
  const before = walker.clone();
  before.backward();
  if (!text) return before.text !== "";
  if (before.character && !isBlank(before.character)) return false;
  while (!before.character || isBlank(before.character)) {
    if (!before.text) return true;
    if (before.backward() === "stuck") return false;
  }
  return endsSentence(before.text, before.column + 1);
}

/** Goes to the nearest start of a sentence. False if the text ends first. */
export function toSentence(walker: Walker, direction: Direction): boolean {
  while (walker.step(direction) !== "stuck") if (startsSentence(walker)) return true;
  return false;
}

function bySentences(session: Session, { name, count }: Stroke): Reach {
  const walker = session.cursor.clone();
  const direction = name === ")" ? 1 : -1;
  // The indent of a paragraph is a part of its first sentence.
  const opensParagraph = walker.line > 1 && !session.buffer.text(walker.line - 1);
  if (direction > 0 && opensParagraph && walker.followsIndent) walker.moveToText(walker.line);
  for (let left = count - 1; left >= 0; left--) {
    const isFound = toSentence(walker, direction) && (walker.line > 1 || walker.column > 0);
    if (!isFound && left) fail();
  }
  session.cursor.moveTo(walker);
  return backOntoText(session, "exclusive");
}

/** The line `count` boundaries away. The end of the text is the last one. */
function boundary(
  { buffer, cursor }: Session,
  { name, count }: Stroke,
  isBoundary: (text: string) => boolean,
): number {
  const direction = name === "}" || name.startsWith("]") ? 1 : -1;
  const end = direction > 0 ? buffer.count : 1;
  let { line } = cursor;
  for (let left = count - 1; left >= 0; left--) {
    let hasSeenText = false;
    let isFound = false;
    while (!isFound && line !== end) {
      hasSeenText ||= buffer.text(line) !== "";
      line += direction;
      const text = buffer.text(line);
      isFound = (hasSeenText || text !== "") && isBoundary(text);
    }
    if (!isFound && left) fail();
  }
  return line;
}

/** Going down, the last line is taken to its end. */
function land({ cursor }: Session, line: number, goesDown: boolean): Reach {
  cursor.moveTo({ line, column: 0 });
  if (!goesDown || !cursor.isOnLastLine || !cursor.text) return "exclusive";
  cursor.column = lastColumn(cursor.text);
  return "inclusive";
}

function byParagraphs(session: Session, stroke: Stroke): Reach {
  const line = boundary(session, stroke, (text) => !text || text.startsWith("\f"));
  return land(session, line, stroke.name === "}");
}

/** A section begins with a `{` and ends with a `}`, each in the first column. */
function bySections(session: Session, stroke: Stroke): Reach {
  const { buffer, cursor } = session;
  const { name, operator } = stroke;
  const brace = name === "[[" || name === "]]" ? "{" : "}";
  const takesClosingBrace = name === "]]" && operator !== undefined;
  const closes = (text: string): boolean => takesClosingBrace && text.startsWith("}");
  let line = boundary(session, stroke, (text) => text.startsWith(brace) || closes(text));
  if (closes(buffer.text(line))) line = Math.min(line + 1, buffer.count);
  const reach = land(session, line, name === "]]");
  if (!operator) cursor.moveToText(line);
  return reach;
}

export const proseMotions: Motions = {
  "(": bySentences,
  ")": bySentences,
  "{": byParagraphs,
  "}": byParagraphs,
  "[[": bySections,
  "]]": bySections,
  "[]": bySections,
  "][": bySections,
};
