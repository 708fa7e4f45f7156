import { indentString } from "@codemirror/language";
import { countColumn, type ChangeSpec, type EditorState, type Text } from "@codemirror/state";
import type { Extent } from "../core/edits";
import { commonEnds, indentOf, linesOf, toText } from "../core/text";
import { indentWidth } from "../options/builtin/editing";

/** Puts a string before each line, or moves each by some levels. Empty lines among others stay so. */
export function indentChanges(
  state: EditorState,
  doc: Text,
  extent: Extent,
  by: string | number,
): ChangeSpec {
  if (typeof by !== "string" && !Number.isInteger(by) && by !== -Infinity) {
    throw new TypeError(`Indent by a string or a whole number of levels, not ${by}`);
  }
  const [first, last] = linesOf(doc, extent);
  const changes: ChangeSpec[] = [];
  for (let number = first; number <= last; number++) {
    const line = doc.line(number);
    if (line.length === 0 && first < last) continue;
    if (typeof by === "string") {
      changes.push({ from: line.from, insert: toText(by, state) });
      continue;
    }
    const before = indentOf(line.text);
    const columns = countColumn(before, state.tabSize) + by * indentWidth(state);
    const after = indentString(state, Math.max(columns, 0));
    const [kept] = commonEnds(before, after);
    changes.push({
      from: line.from + kept,
      to: line.from + before.length,
      insert: after.slice(kept),
    });
  }
  return changes;
}

/** Takes up to `count` tabs, or runs of `tabSize` spaces, off each line. 0 is the editor's tab size. */
export function removeTabsChanges(
  state: EditorState,
  doc: Text,
  extent: Extent,
  count: number,
  tabSize: number,
): ChangeSpec {
  if (!(Number.isInteger(count) && count >= 0) && count !== Infinity) {
    throw new RangeError(`Unindent by a whole number of tabs, not ${count}`);
  }
  if (!Number.isInteger(tabSize) || tabSize < 0) {
    throw new RangeError(`A tab size is a whole number of spaces, not ${tabSize}`);
  }
  const tabs = new RegExp(`\\t| {${tabSize || state.tabSize}}`, "gy");
  const [first, last] = linesOf(doc, extent);
  const changes: ChangeSpec[] = [];
  for (let number = first; number <= last; number++) {
    const { from, text } = doc.line(number);
    const removed = text.match(tabs)?.slice(0, count).join("") ?? "";
    changes.push({ from, to: from + removed.length });
  }
  return changes;
}
