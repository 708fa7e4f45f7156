import type { Text } from "@codemirror/state";
import type { Editor } from "../core/editor";
import type { Extent } from "../core/edits";
import { configOf, docOf } from "../core/pending";
import { toText } from "../core/text";

/**
 * What writing `text` over an extent inserts. If the extent reads as `text` already, that is its own
 * content: under a CRLF separator a line may hold an LF, which a string cannot tell from a break.
 */
export function textToWrite(editor: Editor, { from, to }: Extent, text: string): Text {
  const doc = docOf(editor);
  const isUnchanged = text.length === to - from && text === doc.sliceString(from, to);
  return isUnchanged ? doc.slice(from, to) : toText(text, configOf(editor));
}
