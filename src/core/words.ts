// Where words end in scripts that write no spaces between them.
import type { Text } from "@codemirror/state";
import { segmentAt } from "./segments";
import { wordCharacters } from "./text";

const wordSegments = new Intl.Segmenter(undefined, { granularity: "word" });
/** Thai, Lao, Burmese, Khmer, kana and Han. */
export const unspacedScript = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\p{sc=Han}]/u;

const outsideWord = new RegExp(`^(?![${wordCharacters}])`, "u");

/** In scripts that write no spaces, the nearest word boundary before the separator at `limit`. */
export function unspacedBoundary(
  doc: Text,
  position: number,
  limit: number,
  forward: boolean,
): number {
  const line = doc.lineAt(position);
  const between = doc.sliceString(Math.min(position, limit), Math.max(position, limit));
  if (!unspacedScript.test(between)) return limit;
  // At the end of a word, as before a space, it is that word.
  const atEnd = outsideWord.test(doc.sliceString(position, position + 2));
  const index = position - line.from - (atEnd ? 1 : 0);
  if (index < 0) return limit;
  const { from, to } = segmentAt(wordSegments, line.text, index);
  return forward ? Math.min(limit, line.from + to) : Math.max(limit, line.from + from);
}
