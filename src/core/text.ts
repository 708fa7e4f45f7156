import { EditorState, Text } from "@codemirror/state";
import { Edits, type Extent, type Region } from "./edits";

/**
 * Splits a string into lines for the editor with this state. A line break reads as LF, so LF is
 * always a break, and so is the editor's `lineSeparator`. A CR is text wherever a line of that
 * editor can hold one, so that what was read is written back unchanged.
 *
 *     lineSeparator    breaks            "a\r\nb\rc"
 *     none, or "\r"    LF, CRLF, CR      ["a", "b", "c"]
 *     "\r\n"           LF, CRLF          ["a", "b\rc"]
 *     "\n"             LF                ["a\r", "b\rc"]
 */
export function splitLines(text: string, state: EditorState): string[] {
  const separator = state.facet(EditorState.lineSeparator);
  if (!separator || separator === "\r") return text.split(/\r\n?|\n/);
  if (separator === "\r\n") return text.split(/\r?\n/);
  const lines = text.split("\n");
  return separator === "\n" ? lines : lines.flatMap((line) => line.split(separator));
}

/** `text` as a document for the editor with this state, split as `splitLines` does. */
export function toText(text: string, state: EditorState): Text {
  return Text.of(splitLines(text, state));
}

/** What words are made of, in any script, as the inside of a class for a Unicode pattern. */
export const wordCharacters = "\\p{L}\\p{N}\\p{M}_";

/** The spaces and tabs that a line starts with. */
export function indentOf(line: string): string {
  let end = 0;
  while (line[end] === " " || line[end] === "\t") end++;
  return line.slice(0, end);
}

/** The numbers of the first and last line that hold any of `extent`. A break belongs to its line. */
export function linesOf(doc: Text, { from, to }: Extent): [number, number] {
  return [doc.lineAt(from).number, doc.lineAt(Math.max(from, to - 1)).number];
}

/** `value`, or the nearer of `low` and `high` if it lies outside them. */
export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

/** Whether `index` lies between the two halves of a surrogate pair. */
export function splitsSurrogates(text: string, index: number): boolean {
  return (text.codePointAt(index - 1) ?? 0) > 0xffff;
}

/** How many characters two strings share at their start, and then at their end. */
export function commonEnds(a: string, b: string): [start: number, end: number] {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a.charCodeAt(start) === b.charCodeAt(start)) start++;
  if (splitsSurrogates(a, start)) start--;
  let end = 0;
  while (end < shorter - start) {
    if (a.charCodeAt(a.length - end - 1) !== b.charCodeAt(b.length - end - 1)) break;
    end++;
  }
  if (end > 0 && splitsSurrogates(a, a.length - end)) end--;
  return [start, end];
}

/** The least change that turns `before`, which starts at `offset`, into `after`. */
export function leastChange(
  before: string,
  after: string,
  offset = 0,
): Extent & { insert: string } {
  const [start, end] = commonEnds(before, after);
  const insert = after.slice(start, after.length - end);
  return { from: offset + start, to: offset + before.length - end, insert };
}

/** `edits`, which lead from `before` to `after`, without the ends of each region that stay the same. */
export function trimEdits(edits: Edits, before: Text, after: Text): Edits {
  const trimmed: Region[] = [];
  for (const { oldFrom, oldTo, newFrom, newTo } of edits.regions()) {
    const oldText = before.sliceString(oldFrom, oldTo);
    const newText = after.sliceString(newFrom, newTo);
    if (oldText === newText) continue;
    const [start, end] = commonEnds(oldText, newText);
    trimmed.push({
      oldFrom: oldFrom + start,
      oldTo: oldTo - end,
      newFrom: newFrom + start,
      newTo: newTo - end,
    });
  }
  return Edits.of(trimmed);
}
