// Graphemes and other segments, found without segmenting a whole line.
import type { Text } from "@codemirror/state";
import type { Extent } from "./edits";

const graphemes = new Intl.Segmenter(undefined, { granularity: "grapheme" });

/** Below this code point, nothing joins its neighbour. */
const firstCombining = 0x300;

/** What may belong to the grapheme before it: a mark, a joiner, half of a flag or of a pair. */
const startsMidway = /^[\p{M}\p{RI}\p{Cs}\p{Cf}]/u;

/** The segment that holds `text[index]`. A segmenter copies its text, so it gets only what is near. */
export function segmentAt(segmenter: Intl.Segmenter, text: string, index: number): Extent {
  for (let reach = 64; ; reach *= 3) {
    const start = Math.max(index - reach, 0);
    const near = text.slice(start, index + reach);
    const found = segmenter.segment(near).containing(index - start)!;
    const from = start + found.index;
    const to = from + found.segment.length;
    const mayStartEarlier = start > 0 && (from === start || startsMidway.test(near));
    // The last code unit of `near` may be half of a character that belongs to the segment.
    const mayEndLater = to >= index + reach - 1;
    if (!mayStartEarlier && !mayEndLater) return { from, to };
  }
}

/** The grapheme of `text` that holds the character at `index`. */
function graphemeAt(text: string, index: number): Extent {
  for (let near = index - 1; near <= index + 1; near++) {
    if (text.charCodeAt(near) >= firstCombining) return segmentAt(graphemes, text, index);
  }
  return { from: index, to: index + 1 };
}

/** The next grapheme boundary after or before `position`, which stays put at the text's edge. */
export function stepGrapheme(doc: Text, position: number, forward: boolean): number {
  const { from, to, text } = doc.lineAt(position);
  if (forward) {
    if (position === to) return Math.min(to + 1, doc.length);
    return from + graphemeAt(text, position - from).to;
  }
  if (position === from) return Math.max(from - 1, 0);
  return from + graphemeAt(text, position - from - 1).from;
}

/** Whether `index` lies inside a grapheme of `text`. */
export function splitsGrapheme(text: string, index: number): boolean {
  return text.charCodeAt(index) >= firstCombining && graphemeAt(text, index).from < index;
}

/** `position`, or if that lies inside a grapheme, the grapheme's end or start. */
export function snapToGrapheme(doc: Text, position: number, forward: boolean): number {
  const { from, text } = doc.lineAt(position);
  return splitsGrapheme(text, position - from) ? stepGrapheme(doc, position, forward) : position;
}
