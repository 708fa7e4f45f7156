import { Prec, StateEffect, StateField, type EditorState } from "@codemirror/state";
import type { KeyBinding } from "@codemirror/view";
import { keymapWithoutClashes } from "../../core/chords";
import { runCommandString } from "../../core/command-string";

/** Binds a key to a command line, or to null to unbind it. */
export const setMapping = StateEffect.define<{ key: string; source: string | null }>();

/** The command line of each mapped key. */
export const mappings = StateField.define<ReadonlyMap<string, string>>({
  create: () => new Map(),
  update(before, { effects }) {
    const changes = effects.filter((effect) => effect.is(setMapping));
    if (!changes.length) return before;
    const after = new Map(before);
    for (const { value } of changes) {
      if (value.source) after.set(value.key, value.source);
      else after.delete(value.key);
    }
    return after;
  },
  provide: (field) => Prec.highest(keymapWithoutClashes(bindings, [field])),
});

export function mappingsOf(state: EditorState): ReadonlyMap<string, string> {
  return state.field(mappings, false) ?? new Map();
}

function bindings(state: EditorState): KeyBinding[] {
  return [...mappingsOf(state)].map(([key, source]) => ({
    key,
    run(view) {
      const { from, to } = view.state.selection.main;
      void runCommandString(view, source, { from, to, interactive: true });
      return true;
    },
  }));
}
