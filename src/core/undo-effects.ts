// Maps the positions of effects that wait in the undo history, such as one that brings back a mark.
//
// Such an effect counts positions in the text as it will be after the undo. But the history maps it
// through a collaborator's changes to the present text. So the effect carries the changes that undo
// its edit, and the collaborator's changes are first moved past those:
//
//     present text  ── collaborator ──►  ·
//         │ undo                         │ the new undo
//         ▼                              ▼
//     undone text   ──── changes ─────►  ·
import type { ChangeDesc } from "@codemirror/state";
import { isFromJoiningEvents } from "./internals";

export interface UndoEffectMapping {
  /** What to map the effect's positions through. */
  changes: ChangeDesc;
  /** The changes for the effect to carry from now on, if they are known. */
  undo?: ChangeDesc;
}

/** For an effect's `map`: `given` is what the history passed, and `undo` what the effect carries. */
export function undoEffectMapping(given: ChangeDesc, undo?: ChangeDesc): UndoEffectMapping {
  if (isFromJoiningEvents(given)) {
    // `given` undoes the earlier event, and so starts from the effect's own text.
    const followsUndo = given.length === undo?.newLength;
    return { changes: given, undo: followsUndo ? undo.composeDesc(given) : undefined };
  }
  if (given.length !== undo?.length) return { changes: given };
  return { changes: given.mapDesc(undo, true), undo: undo.mapDesc(given) };
}

/**
 * Like `mapPos`, but a position past the end moves as the end does. An effect can have one, since the
 * history does not tell it when a later event is joined to its own.
 */
export function mapAnywhere(changes: ChangeDesc, position: number): number {
  const inside = Math.min(position, changes.length);
  return changes.mapPos(inside, 1) + position - inside;
}
