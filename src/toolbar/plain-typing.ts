// Most keystrokes only make a run of words longer or shorter, which almost never changes what the
// ready-made items show. Working that out takes a tenth of a keystroke's time, so after those keys the
// items catch up a moment later. Any other change, such as a typed `*`, shows at once.
import type { Transaction } from "@codemirror/state";

/** The items are never behind for longer than this many milliseconds. */
export const catchUpTime = 100;

const plainText = /^[\p{L}\p{M}\p{N} ]+$/u;

/** A number or spaces alone may be the start of a list item or a code block. */
const endOfWord = /[\p{L}\p{M}] ?$/u;

/** Whether a transaction only types or deletes letters, digits or spaces, right after a word. */
export function isPlainTyping(transaction: Transaction): boolean {
  const { startState, newDoc, newSelection, changes, effects } = transaction;
  const isKey = transaction.isUserEvent("input.type") || transaction.isUserEvent("delete.backward");
  const before = startState.selection;
  const isOneCursor = before.ranges.length === 1 && before.main.empty && newSelection.main.empty;
  if (!isKey || !isOneCursor || effects.length) return false;

  const oldHead = before.main.head;
  const newHead = newSelection.main.head;
  const isAtCursor = changes.newLength - changes.length === newHead - oldHead;
  const start = Math.min(oldHead, newHead);
  const longerText = newHead > oldHead ? newDoc : startState.doc;
  return (
    isAtCursor &&
    plainText.test(longerText.sliceString(start, Math.max(oldHead, newHead))) &&
    endOfWord.test(newDoc.sliceString(Math.max(start - 2, 0), start))
  );
}
