// Which options an editor has, and which value of each counts.
//
// An option may be mentioned several times, and several options may share a name. A value is looked
// for in this order: what was set, the first `option.of(value)`, the option's own default.
import { Facet, type Compartment, type EditorState } from "@codemirror/state";
import { reasonToRefuse } from "./check";
import type { AnyOption } from "./types";
import { settings, type Setting } from "./values";

/** One mention of an option among an editor's extensions. */
export interface Declaration {
  option: AnyOption;
  /** The editor's default, from `option.of`. */
  preset?: Setting;
  /** Holds the option's `extension`, if this is the declaration in charge. */
  compartment: Compartment;
  /** A built-in option does nothing until it has a value, and yields to a host's of the same name. */
  builtin: boolean;
  /** Added on first use rather than by the host. */
  implicit?: boolean;
}

/** Sorts a host's option before a built-in, and then a mention with a default before one without. */
function byAuthority(a: Declaration, b: Declaration): number {
  if (a.builtin !== b.builtin) return a.builtin ? 1 : -1;
  if (a.preset && !b.preset) return -1;
  return b.preset && !a.preset ? 1 : 0;
}

/** The declarations of each name, the one in charge first. */
export const declarations = Facet.define<Declaration, ReadonlyMap<string, Declaration[]>>({
  combine(all) {
    const byName = new Map<string, Declaration[]>();
    for (const declaration of all) {
      const { name } = declaration.option;
      const rivals = byName.get(name);
      if (rivals) rivals.push(declaration);
      else byName.set(name, [declaration]);
    }
    for (const rivals of byName.values()) rivals.sort(byAuthority);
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

/** What was set for `option`. A restored value that it refuses counts as not set. */
export function settingOf(state: EditorState, option: AnyOption): Setting | undefined {
  const setting = state.field(settings, false)?.get(option.name);
  if (!setting) return undefined;
  const { spec } = findOption(state, option.name) ?? option;
  if (spec.writable === false) return undefined;
  if (setting.restored && reasonToRefuse(option.name, spec, setting.value)) return undefined;
  return setting;
}

/** What was set for `option`, or else the editor's own default, if it has one. */
export function choiceOf(state: EditorState, option: AnyOption): Setting | undefined {
  const rivals = state.facet(declarations).get(option.name);
  return settingOf(state, option) ?? rivals?.find(({ preset }) => preset)?.preset;
}
