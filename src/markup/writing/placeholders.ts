// The text that stands for images while they are uploaded, and how it becomes their links.
//
// A placeholder is ordinary text with a URL that nothing else has, and it is found again by that. So
// it follows any edit at no cost to a keystroke, even a cut and paste. The selected text stays in
// front of it until the upload has succeeded, and a failure has nothing to bring back.
//
//     «old»     paste     old![Uploading a.png…](#upload-1x9f)‸     later     ![a](/a.png)‸
//
// One undo has to take the link out, and must not bring the placeholder back. So the placeholder is
// deleted outside the history, which thereby forgets its insertion, and the link is a new step.
import { isolateHistory } from "@codemirror/commands";
import { EditorSelection, Transaction, type EditorState, type Text } from "@codemirror/state";
import type { Extent } from "../../core/edits";
import { changeSetOf, keepsAll, type Replacement } from "../../core/filters";

/** One image of a group. */
export interface Slot {
  /** The URL of its placeholder. */
  id: string;
  /** What the text has for it: the placeholder, then its link, or after a failure nothing. */
  text: string;
  isSettled: boolean;
}

/** The images of one paste or drop, side by side. */
export interface Group {
  slots: Slot[];
  /** The text that was selected, and that they are to replace. */
  selected: string;
}

export function textOf(slots: readonly Slot[]): string {
  return slots.flatMap(({ text }) => text || []).join(" ");
}

/** Where `text`, which is one line, first is. */
function find(doc: Text, text: string): Extent | undefined {
  let lineStart = 0;
  for (const line of doc.iterLines()) {
    const index = line.indexOf(text);
    if (index >= 0) return { from: lineStart + index, to: lineStart + index + text.length };
    lineStart += line.length + 1;
  }
  return undefined;
}

/** A placeholder's way out of the text. */
export interface Swap {
  /** What goes outside the history. */
  old: Extent;
  insert: string;
  /** Where the selected text starts, if it is still in front and this swap decides about it. */
  selectedFrom?: number;
}

/** How to put `link` in place of a slot's placeholder. Undefined if that is not in the text. */
export function swapFor(doc: Text, group: Group, slot: Slot, link: string): Swap | undefined {
  const { slots, selected } = group;
  // While a group is as it was inserted, all of it is written anew, and so stays one undo step.
  const whole = find(doc, textOf(slots));
  const old = whole ?? find(doc, slot.text);
  if (!old) return undefined;
  const settled = slots.map((each) => (each === slot ? { ...slot, text: link } : each));
  const isLast = slots.every((each) => each === slot || each.isSettled);
  const start = Math.max(0, old.from - selected.length);
  const followsSelected = selected !== "" && doc.sliceString(start, old.from) === selected;
  const decides = followsSelected && (isLast || !whole);
  return { old, insert: whole ? textOf(settled) : link, selectedFrom: decides ? start : undefined };
}

/** For a placeholder that someone has edited, the change that only fills in its URL. */
export function fillIn(doc: Text, { id }: Slot, url: string): Replacement | undefined {
  const place = find(doc, id);
  return place && { ...place, insert: url };
}

/** A transaction that is an undo step, or null if a filter refuses any of it. */
export function uploadStep(
  state: EditorState,
  change: Replacement,
  selection?: EditorSelection,
): Transaction | null {
  const changes = changeSetOf(state, [change]);
  const annotations = isolateHistory.of("full");
  const transaction = state.update({ changes, selection, annotations, userEvent: "input.upload" });
  return keepsAll(changes, transaction) ? transaction : null;
}

/** The transactions that make a swap, or null if a filter refuses them. */
export function transactionsFor(state: EditorState, swap: Swap): Transaction[] | null {
  const { old, insert, selectedFrom } = swap;
  const changes = state.changes(old);
  const { empty, head } = state.selection.main;
  const reselects = selectedFrom !== undefined && empty && head === old.to;
  const removal = state.update({
    changes,
    selection: reselects ? EditorSelection.single(selectedFrom, old.from) : undefined,
    annotations: Transaction.addToHistory.of(false),
    userEvent: "delete.upload",
  });
  if (!keepsAll(changes, removal)) return null;
  if (!insert) return [removal];

  const from = selectedFrom ?? old.from;
  const selection = state.selection.map(changeSetOf(state, [{ from, to: old.to, insert }]), 1);
  const step = uploadStep(removal.state, { from, to: old.from, insert }, selection);
  return step && [removal, step];
}
