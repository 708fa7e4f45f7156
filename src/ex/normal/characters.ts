// The characters of a line, as the cursor steps over them: an accent or an emoji's modifier goes with
// what it follows. A "column" is a UTF-16 offset, and a "cell" is a column of the screen.
import { indentOf, splitsSurrogates } from "../../core/text";
import { columnAfter } from "../columns";

const continuation = /[\p{M}\p{Emoji_Modifier}]|\u200d|(?<=\u200d)\p{Extended_Pictographic}/uy;

function isInsideCharacter(text: string, column: number): boolean {
  if (column <= 0 || column >= text.length || text.charCodeAt(column) < 0x300) return false;
  continuation.lastIndex = column;
  return splitsSurrogates(text, column) || continuation.test(text);
}

/** The start of the character that `column` lies in. */
export function characterStart(text: string, column: number): number {
  while (isInsideCharacter(text, column)) column--;
  return column;
}

export function nextColumn(text: string, column: number): number {
  if (column >= text.length) return text.length;
  do column++;
  while (isInsideCharacter(text, column));
  return column;
}

export function previousColumn(text: string, column: number): number {
  return column > 0 ? characterStart(text, column - 1) : 0;
}

export function lastColumn(text: string): number {
  return previousColumn(text, text.length);
}

/** The first character that is no blank, or else the last. */
export function firstNonBlank(text: string): number {
  return Math.min(indentOf(text).length, lastColumn(text));
}

export function charactersOf(text: string): string[] {
  const characters: string[] = [];
  for (let column = 0; column < text.length; column += characters.at(-1)!.length) {
    characters.push(text.slice(column, nextColumn(text, column)));
  }
  return characters;
}

export function isBlank(character: string): boolean {
  return character === " " || character === "\t";
}

/** The first cell of the character at `column`. */
export function cellAt(text: string, column: number, tabSize: number): number {
  const before = text.slice(0, column);
  return /[^ -~]/.test(before) ? columnAfter(0, before, tabSize) : before.length;
}

/** The last cell of the character at `column`. The end of a line takes one. */
export function lastCellAt(text: string, column: number, tabSize: number): number {
  const next = cellAt(text, nextColumn(text, column), tabSize);
  return column < text.length ? next - 1 : next;
}

/** The column of the character that covers `cell`, or else the line's length. */
export function columnAtCell(text: string, cell: number, tabSize: number): number {
  if (cell === Infinity) return text.length;
  let column = 0;
  for (let reached = 0; column < text.length;) {
    const next = nextColumn(text, column);
    reached = columnAfter(reached, text.slice(column, next), tabSize);
    if (reached > cell) break;
    column = next;
  }
  return column;
}

/** A word is a run of characters of one kind. Scripts that use no spaces are a kind each. */
const kinds = [
  ["blank", /\p{Zs}/uy],
  ["emoji", /(?![©®])\p{Extended_Pictographic}/uy],
  ["hiragana", /[\u3040-\u309f]/y],
  ["katakana", /[\u30a0-\u30ff]/y],
  ["han", /\p{sc=Han}/uy],
  ["hangul", /\p{sc=Hangul}/uy],
  ["word", /[\p{L}\p{Nd}\p{M}]/uy],
] as const;

export type Kind = (typeof kinds)[number][0] | "punctuation";

/** The end of a line counts as a blank. */
export function kindAt(text: string, column: number): Kind {
  const character = text.charAt(column);
  if (!character || isBlank(character)) return "blank";
  if (character < "\x80") return /\w/.test(character) ? "word" : "punctuation";
  for (const [kind, pattern] of kinds) {
    pattern.lastIndex = column;
    if (pattern.test(text)) return kind;
  }
  return "punctuation";
}

/** Whether an odd number of backslashes comes before `column`. */
export function isEscaped(text: string, column: number): boolean {
  let start = column;
  while (text[start - 1] === "\\") start--;
  return (column - start) % 2 === 1;
}

/** How far back Ctrl-W reaches from `column`: over any blanks, and then over one word. */
export function wordStartBefore(text: string, column: number): number {
  const kindBefore = (): Kind => kindAt(text, previousColumn(text, column));
  while (column > 0 && kindBefore() === "blank") column = previousColumn(text, column);
  const kind = kindBefore();
  while (column > 0 && kindBefore() === kind) column = previousColumn(text, column);
  return column;
}
