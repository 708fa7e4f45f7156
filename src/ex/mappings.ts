import { Prec, StateEffect, StateField, type EditorState } from "@codemirror/state";
import type { KeyBinding } from "@codemirror/view";
import { keymapWithoutClashes } from "../core/chords";
import { runCommandString } from "../core/command-string";
import { ariaKey } from "../toolbar/keys";
import { brief, ExError } from "./error";

/** Binds a key to a command line, or to null to unbind it. */
export const setMapping = StateEffect.define<[key: string, source: string | null]>();

export const mappings = StateField.define<ReadonlyMap<string, string>>({
  create: () => new Map(),
  update(all, { effects }) {
    for (const effect of effects) {
      if (!effect.is(setMapping)) continue;
      const [key, source] = effect.value;
      const changed = new Map(all);
      if (source) changed.set(key, source);
      else changed.delete(key);
      all = changed;
    }
    return all;
  },
  provide: (field) => Prec.highest(keymapWithoutClashes(bindings, [field])),
});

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

export function mappingsOf(state: EditorState): ReadonlyMap<string, string> {
  return state.field(mappings, false) ?? new Map();
}

/** Each named key, with Vim's name for it after a slash if that differs. */
const namedKeys =
  "Enter/CR Escape/Esc Backspace/BS Delete/Del Tab Space Insert Home End PageUp PageDown " +
  "ArrowUp/Up ArrowDown/Down ArrowLeft/Left ArrowRight/Right |/Bar </lt";

/** A key as CodeMirror or Vim writes it (`Mod-s`, `<C-s>`), in one spelling that a keymap takes. */
export function keyName(written: string): string {
  const inner = /^<(.+)>$/.exec(written)?.[1].replace(/\bM-/i, "A-").replace(/\bD-/i, "M-");
  const [, held, last] = /^((?:\w+[-+](?!$))*)(.*)$/s.exec(inner ?? written)!;
  const named = namedKeys
    .split(" ")
    .map((names) => names.split("/"))
    .find((names) => names.some((name) => name.toLowerCase() === last.toLowerCase()))?.[0];
  const plain = held ? last.toLowerCase() : last;
  const key = named ?? (/^f\d\d?$/i.test(last) ? last.toUpperCase() : /^.$/u.exec(plain)?.[0]);
  try {
    // A modifier that CodeMirror does not know would make it throw at every key.
    if (key)
      return (
        ariaKey(`${held.replaceAll("+", "-")}X`)
          .replaceAll("+", "-")
          .slice(0, -1) + key
      );
  } catch {
    // It is reported below.
  }
  throw new ExError("bad-argument", `Not a key: ${brief(written)} (try F2, Mod-s or <C-s>)`);
}
