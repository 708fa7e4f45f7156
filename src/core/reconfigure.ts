import { EditorState, StateEffect } from "@codemirror/state";

/** A state with no text and no extensions. */
export const blankState = EditorState.create();

/**
 * Whether `effect` changes an editor's extensions. `transaction.reconfigured` would tell, but only by
 * computing the new state, which a transaction extender should avoid. The type of a compartment's
 * effect is not exported, so an unknown effect is tried on a blank state,
 * which has no field that the effect could upset.
 */
export function reconfigures(effect: StateEffect<unknown>): boolean {
  if (effect.is(StateEffect.reconfigure) || effect.is(StateEffect.appendConfig)) return true;
  return blankState.update({ effects: effect }).reconfigured;
}
