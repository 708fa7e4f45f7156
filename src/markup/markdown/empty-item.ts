// A nested list item that has no text yet, as Enter and Tab leave it.
//
// Markdown lets no empty item interrupt a paragraph, so the parser may take its line for more text,
// or its `-` for the underline of a heading. Commands therefore plan for a text in which the item
// has a letter, and take the letter out again.
//
//     1. a       is planned as    1. a
//        - ‸                         - ‸x
import type { EditorState } from "@codemirror/state";
import { parsedTree } from "../language";
import { followedBy, planOf, stateAfter } from "../plan";
import type { Plan } from "../protected";

const emptyItem = /^[\s>]*\s([-+*]|\d+[.)]) $/;

/** Whether the only selection is a cursor at the end of what looks like an empty nested item. */
function isAfterBareMarker({ doc, selection }: EditorState): boolean {
  const { head, empty } = selection.main;
  const line = doc.lineAt(head);
  return selection.ranges.length === 1 && empty && head === line.to && emptyItem.test(line.text);
}

function parsesMarker(state: EditorState): boolean {
  const { head } = state.selection.main;
  return parsedTree(state, head).resolve(head - 1, -1).name === "ListMark";
}

/** Whether the cursor is after the marker of an empty nested item, and the parser sees no item. */
export function isInMissedItem(state: EditorState): boolean {
  return isAfterBareMarker(state) && !parsesMarker(state);
}

/** What `planner` gives for `state`, or for the state in which the cursor's empty item has text. */
export function planWithItemFilled(
  state: EditorState,
  planner: (state: EditorState) => Plan,
): Plan {
  if (!isAfterBareMarker(state)) return planner(state);
  const { head } = state.selection.main;
  const fill = planOf(state, [[{ from: head, insert: "x", closes: true }]]);
  const filled = stateAfter(state, fill);
  if (!parsesMarker(filled)) return planner(state);
  const plan = planner(filled);
  if (plan.changes.empty) return planOf(state, []);
  const from = plan.changes.mapPos(head, 1);
  const unfill = planOf(stateAfter(filled, plan), [[{ from, to: from + 1 }]]);
  return followedBy(followedBy(fill, plan), unfill);
}
