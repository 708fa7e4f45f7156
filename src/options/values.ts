// The values that were set, and their stored format.
import { StateEffect, StateField } from "@codemirror/state";
import type { AnyOption } from "./types";

/** A set value. One that was `restored` from JSON has not been checked against its option yet. */
export interface Setting {
  value: unknown;
  restored?: boolean;
}

/** Sets an option, or without a `setting` resets it. */
export const setOption = StateEffect.define<{ option: AnyOption; setting?: Setting }>();

type StoredPattern = [source: string, flags: string];

/** The stored format. Functions are left out. */
interface Stored {
  version: 1;
  values: Record<string, unknown>;
  patterns: Record<string, StoredPattern>;
}

/** What was set, by the option's name. */
export const settings = StateField.define<ReadonlyMap<string, Setting>>({
  create: () => new Map(),
  update(before, { effects }) {
    let after: Map<string, Setting> | undefined;
    for (const effect of effects) {
      if (!effect.is(setOption)) continue;
      const { option, setting } = effect.value;
      after ??= new Map(before);
      if (setting) after.set(option.name, setting);
      else after.delete(option.name);
    }
    return after ?? before;
  },
  toJSON(all): Stored {
    const values: [string, unknown][] = [];
    const patterns: [string, StoredPattern][] = [];
    for (const [name, { value }] of all) {
      if (value instanceof RegExp) patterns.push([name, [value.source, value.flags]]);
      else if (typeof value !== "function") values.push([name, value]);
    }
    return {
      version: 1,
      values: Object.fromEntries(values),
      patterns: Object.fromEntries(patterns),
    };
  },
  fromJSON(stored: Stored) {
    if (stored?.version !== 1) {
      throw new RangeError(`Cannot read saved options of version ${stored?.version}, only 1`);
    }
    const all = new Map<string, Setting>();
    for (const [name, value] of Object.entries(stored.values)) {
      all.set(name, { value, restored: true });
    }
    for (const [name, [source, flags]] of Object.entries(stored.patterns)) {
      all.set(name, { value: new RegExp(source, flags), restored: true });
    }
    return all;
  },
});

/**
 * Holds the options that were set. To save and restore them, name it in `state.toJSON({ options:
 * optionsField })` and `EditorState.fromJSON(json, config, { options: optionsField })`.
 */
export const optionsField: StateField<unknown> = settings as StateField<unknown>;
