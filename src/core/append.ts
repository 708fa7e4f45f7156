import { EditorState, Facet, StateEffect, type Extension } from "@codemirror/state";

/**
 * The extensions that were appended on first use. A full `reconfigure` would drop them, and with
 * them the state of their fields, so they are appended again in the same transaction.
 */
const appended: Facet<Extension> = Facet.define({
  enables: EditorState.transactionExtender.of(({ effects, startState }) =>
    effects.some((effect) => effect.is(StateEffect.reconfigure))
      ? { effects: startState.facet(appended).map(append) }
      : null,
  ),
});

/** The effect that adds `extension` to an editor for good. */
export function append(extension: Extension): StateEffect<Extension> {
  return StateEffect.appendConfig.of([extension, appended.of(extension)]);
}
