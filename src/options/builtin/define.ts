import { Prec, type EditorState, type Extension, type Facet } from "@codemirror/state";
import { defineOption, type Wiring } from "../option";
import { declarations } from "../registry";
import type { EditorOption, OptionSpec } from "../types";
import { settings } from "../values";

interface BuiltinSpec<T> extends OptionSpec<T>, Wiring<T> {
  name: string;
  value: T;
  description: string;
}

/** Defines a built-in option. One that is on or off is monitored, unless its spec says otherwise. */
export function builtin<T>(definition: BuiltinSpec<T>): EditorOption<T> {
  const { name, host, revive, support, ...spec } = definition;
  const defaults = { aliases: [], monitored: typeof spec.value === "boolean" };
  return defineOption(name, { ...defaults, ...spec }, { host, revive, support });
}

/** Gives `facet` the inputs that `compute` derives from the options, ahead of the host's. */
export function overrideFacet<Input>(
  facet: Facet<Input, unknown>,
  compute: (state: EditorState) => Input[],
  ...dependencies: Parameters<typeof facet.computeN>[0]
): Extension {
  return Prec.highest(facet.computeN([settings, declarations, ...dependencies], compute));
}
