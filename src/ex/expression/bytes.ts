// Vim counts the length of a string, its indexes and the columns of a line in bytes of UTF-8, and
// scripts rely on that. Our strings stay UTF-16, so a cut inside a character cannot split it. The
// character goes to the piece that has its first byte:
//
//     "été"[0] is "é"        "été"[1:] is "té"
import { clamp, splitsSurrogates } from "../../core/text";
import { checkLimit, maxItems } from "../limits";
import { bytesOf } from "../pattern";

export function isAscii(text: string): boolean {
  return !/[\x80-\uffff]/.test(text);
}

/** The bytes of `text` before the offset `end`. */
export function byteLength(text: string, end = text.length): number {
  const part = text.slice(0, end);
  if (isAscii(part)) return part.length;
  let bytes = 0;
  for (const character of part) bytes += bytesOf(character.codePointAt(0)!);
  return bytes;
}

/** The offset of the first character that starts at or after `byte`, or else the text's length. */
export function offsetAtByte(text: string, byte: number): number {
  if (byte <= 0) return 0;
  if (isAscii(text.slice(0, byte))) return Math.min(byte, text.length);
  let offset = 0;
  let passed = 0;
  for (const character of text) {
    if (passed >= byte) break;
    passed += bytesOf(character.codePointAt(0)!);
    offset += character.length;
  }
  return offset;
}

export function sliceBytes(text: string, from: number, to: number): string {
  return text.slice(offsetAtByte(text, from), offsetAtByte(text, to));
}

/** The characters of `text`. With `joinsMarks`, each takes its combining marks along. */
export function charactersOf(text: string, joinsMarks = false): string[] {
  checkLimit(
    text.length,
    maxItems,
    "Past the limit of $1 characters in a string that is taken apart",
  );
  return joinsMarks ? (text.match(/[^]\p{M}*/gu) ?? []) : Array.from(text);
}

/** The start of the character at `offset`, or of the last one if there is none. */
export function snapToCharacter(text: string, offset: number): number {
  const inside = clamp(offset, 0, text.length - 1);
  return splitsSurrogates(text, inside) ? inside - 1 : inside;
}
