import { ChangeSet, type ChangeDesc } from "@codemirror/state";

/**
 * For the `map` of an effect in the undo history, whose positions hold once `undo` is applied. The
 * history hands it a collaborator's changes to the text before that, and as a `ChangeSet` those that
 * undo an earlier event, which it is joined to. Gives the changes to map through, and the next `undo`.
 */
export function pastUndo(changes: ChangeDesc, undo?: ChangeDesc): [ChangeDesc, ChangeDesc?] {
  if (changes instanceof ChangeSet) {
    return [changes, changes.length === undo?.newLength ? undo.composeDesc(changes) : undefined];
  }
  if (changes.length !== undo?.length) return [changes];
  return [changes.mapDesc(undo, true), undo.mapDesc(changes)];
}

/** `mapPos`, also past the end: the history does not tell an event's effects that a later one joined. */
export function mapAnywhere(changes: ChangeDesc, position: number): number {
  const inside = Math.min(position, changes.length);
  return changes.mapPos(inside, 1) + position - inside;
}
