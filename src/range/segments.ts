import type { Text } from "@codemirror/state";
import type { Extent } from "../core/edits";

const graphemes = new Intl.Segmenter(undefined, { granularity: "grapheme" });

/** Below this code point, nothing joins its neighbour. */
const firstCombining = 0x300;

/** The grapheme of `text` that holds the character at `index`. */
function clusterAt(text: string, index: number): Extent {
  for (let near = index - 1; near <= index + 1; near++) {
    if (text.charCodeAt(near) >= firstCombining) {
      const { index: from, segment } = graphemes.segment(text).containing(index)!;
      return { from, to: from + segment.length };
    }
  }
  return { from: index, to: index + 1 };
}

/** The next grapheme boundary after or before `position`, which stays put at the text's edge. */
export function stepGrapheme(doc: Text, position: number, forward: boolean): number {
  const { from, to, text } = doc.lineAt(position);
  if (forward) {
    return position < to
      ? from + clusterAt(text, position - from).to
      : Math.min(to + 1, doc.length);
  }
  return position > from ? from + clusterAt(text, position - from - 1).from : Math.max(from - 1, 0);
}

/** Whether `index` lies inside a grapheme of `text`. */
export function splitsGrapheme(text: string, index: number): boolean {
  if (!(text.charCodeAt(index) >= firstCombining)) return false;
  return clusterAt(text, index).from < index;
}

/** `position`, or if that lies inside a grapheme, the grapheme's end or start. */
export function snapToGrapheme(doc: Text, position: number, forward: boolean): number {
  const { from, text } = doc.lineAt(position);
  return splitsGrapheme(text, position - from) ? stepGrapheme(doc, position, forward) : position;
}
