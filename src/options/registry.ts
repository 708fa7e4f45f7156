import { Facet, type Compartment, type EditorState } from "@codemirror/state";
import { objection } from "./check";
import type { AnyOption } from "./types";
import { settings, type Setting } from "./values";

/** One mention of an option among an editor's extensions. */
export interface Declaration {
  option: AnyOption;
  /** The editor's default, from `option.of`. */
  preset?: Setting;
  /** Holds the option's `extension`, if this is the declaration in charge. */
  compartment: Compartment;
  /** A built-in's: it does nothing until it has a value, and yields to a host's of the same name. */
  builtin?: boolean;
  /** Added on first use rather than by the host. */
  implicit?: boolean;
}

/** The declarations of each name, the one in charge first. */
export const declarations = Facet.define<Declaration, ReadonlyMap<string, Declaration[]>>({
  combine(all) {
    const rank = ({ builtin, preset }: Declaration): number => (builtin ? 2 : 0) + (preset ? 0 : 1);
    const byName = new Map<string, Declaration[]>();
    for (const declaration of all) {
      const { name } = declaration.option;
      const rivals = [...(byName.get(name) ?? []), declaration];
      byName.set(
        name,
        rivals.sort((a, b) => rank(a) - rank(b)),
      );
    }
    return byName;
  },
});

/** The options that an editor has. */
export function optionsOf(state: EditorState): AnyOption[] {
  return Array.from(state.facet(declarations).values(), ([{ option }]) => option);
}

/** The editor's option with this name or alias. */
export function findOption(state: EditorState, name: string): AnyOption | undefined {
  const named = state.facet(declarations).get(name)?.[0].option;
  return named ?? optionsOf(state).find(({ spec }) => spec.aliases?.includes(name));
}

/** What was set for `option`, if anything that it takes. */
export function settingOf(state: EditorState, option: AnyOption): Setting | undefined {
  const setting = state.field(settings, false)?.get(option.name);
  if (!setting) return undefined;
  const { spec } = findOption(state, option.name) ?? option;
  const refused = spec.writable === false || (setting.restored && objection(spec, setting.value));
  return refused ? undefined : setting;
}

/** What was set for `option`, or else the editor's own default, if it has one. */
export function choiceOf(state: EditorState, option: AnyOption): Setting | undefined {
  const rivals = state.facet(declarations).get(option.name);
  return settingOf(state, option) ?? rivals?.find(({ preset }) => preset)?.preset;
}
