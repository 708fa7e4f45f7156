import { wideCharacter } from "../core/width";

/** The column that `text` leads to from `column`. Unlike `countColumn`, it knows wide characters. */
export function columnAfter(column: number, text: string, tabSize: number): number {
  for (const character of text) {
    if (character === "\t") column += tabSize - (column % tabSize);
    else if (character < "\u0300") column++;
    else if (!/\p{M}/u.test(character)) column += wideCharacter.test(character) ? 2 : 1;
  }
  return column;
}
