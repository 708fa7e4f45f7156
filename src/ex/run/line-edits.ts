// The edits that ex commands and normal-mode keys both make: indenting and joining.
import type { EditorState } from "@codemirror/state";
import { indentOf, leastChange } from "../../core/text";
import { expandtab } from "../../options/builtin/editing";
import type { Edit } from "../buffer/buffer";
import { checkLimit, maxColumns } from "../limits";
import { itemsPerStep } from "../work";
import type { Context } from "./context";
import type { Steps } from "./steps";

/** The blanks that lead from one column to another, with tabs where the options have them. */
export function blanks(
  state: EditorState,
  from: number,
  to: number,
  tabSize = state.tabSize,
): string {
  const tabs = expandtab.get(state) ? 0 : Math.floor(to / tabSize) - Math.floor(from / tabSize);
  return "\t".repeat(tabs) + " ".repeat(tabs ? to % tabSize : to - from);
}

/** The least edit that turns `before`, at `from`, into `after`. */
export function respace(from: number, before: string, after: string): Edit[] {
  return before === after ? [] : [leastChange(before, after, from)];
}

/** The edit that gives a line with this `indent` one of `width` columns. */
export function reindent(state: EditorState, indent: string, width: number): Edit[] {
  checkLimit(width - indent.length * state.tabSize, maxColumns, "Past the limit of $1 columns");
  return respace(0, indent, blanks(state, 0, Math.max(0, width)));
}

/** Makes one line of two or more. Gives how much of it follows the last joint, its space included. */
export function* joinLines(
  { buffer, clock }: Context,
  first: number,
  last: number,
  keepsBlanks: boolean,
): Steps<number> {
  const edits: Edit[] = [];
  let lineEnd = buffer.text(first).length;
  let hasText = lineEnd > 0;
  let lastCharacter = buffer.lastCharacter(first);
  for (let number = first + 1; number <= last; number++) {
    if (clock.isPauseDue()) yield clock.pause(number - first, 2 * (last - first));
    const text = buffer.text(number);
    const indent = keepsBlanks ? 0 : indentOf(text).length;
    const firstCharacter = text.charAt(indent);
    const followsBlank = lastCharacter === " " || lastCharacter === "\t";
    const getsSpace =
      !keepsBlanks && hasText && !followsBlank && firstCharacter !== "" && firstCharacter !== ")";
    edits.push({ from: lineEnd, to: lineEnd + 1 + indent, insert: getsSpace ? " " : "" });
    lineEnd += 1 + text.length;
    hasText ||= firstCharacter !== "";
    lastCharacter = firstCharacter && text.slice(-1);
  }
  if (edits.length < itemsPerStep) buffer.edit(first, edits);
  else yield* clock.pace(buffer.editGradually(first, edits), 0.5, 1);
  const joint = edits[edits.length - 1];
  return joint.insert.length + lineEnd - joint.to;
}
