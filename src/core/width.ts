// How many columns of a fixed-width font a text takes.
import { findClusterBreak } from "@codemirror/state";

/** A character that takes two columns: Chinese, Japanese, Korean, a full-width form or an emoji. */
export const wideCharacter =
  /[\p{EPres}\p{sc=Han}\u1100-\u115f\u3000-\u33ff\uac00-\ud7a3\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6]/u;

/** An emoji that is narrow by itself, with the selector that draws it as a picture. */
const selectedEmoji = /^\p{Emoji}\ufe0f/u;
const invisible = /^[\p{M}\p{Cf}]+$/u;

/** The width of `text`, which is one line. An emoji made of several characters counts once. */
export function displayWidth(text: string): number {
  let width = 0;
  for (let from = 0; from < text.length;) {
    const to = findClusterBreak(text, from);
    const cluster = text.slice(from, to);
    if (wideCharacter.test(cluster) || selectedEmoji.test(cluster)) width += 2;
    else if (!invisible.test(cluster)) width++;
    from = to;
  }
  return width;
}
