// In Unicode mode a character is a code point, and otherwise a UTF-16 unit.

/** The code of the character that starts at `position`, which is inside `text`. */
export function codeFrom(text: string, position: number, unicode: boolean): number {
  const unit = text.charCodeAt(position);
  return unicode && unit >= 0xd800 ? text.codePointAt(position)! : unit;
}

/** The code of the character that ends at `position`, which is above 0. */
export function codeBefore(text: string, position: number, unicode: boolean): number {
  const pair = unicode && position > 1 ? text.codePointAt(position - 2)! : 0;
  return pair > 0xffff ? pair : text.charCodeAt(position - 1);
}

/** How many UTF-16 units a character takes. */
export function widthOf(code: number): number {
  return code > 0xffff ? 2 : 1;
}

/** How many bytes a character takes in UTF-8, which is what Vim counts. */
export function bytesOf(code: number): number {
  if (code < 0x80) return 1;
  if (code < 0x800) return 2;
  return code <= 0xffff ? 3 : 4;
}

/**
 * Where a lookbehind from `position` may start at the earliest, if it is limited to `maxBytes`. As
 * in Vim, a character is never cut, and the count starts again at the end of the line before.
 */
export function floorOf(text: string, position: number, maxBytes: number): number {
  let bytes = 0;
  let crossedBreak = false;
  while (position > 0 && bytes < maxBytes) {
    const code = codeBefore(text, position, true);
    const isBreak = text[position - 1] === "\n";
    if (isBreak && crossedBreak) break;
    crossedBreak ||= isBreak;
    bytes = isBreak ? 0 : bytes + bytesOf(code);
    position -= widthOf(code);
  }
  return position;
}
