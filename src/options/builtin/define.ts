import { Prec, type EditorState, type Extension, type Facet } from "@codemirror/state";
import { defineOption, type Wiring } from "../option";
import { declarations } from "../registry";
import type { EditorOption, OptionSpec } from "../types";
import { settings } from "../values";

type BuiltinSpec<T> = OptionSpec<T> & Wiring<T>;

/** A built-in option. `names` are its name and then its aliases. Switches are monitored. */
export function builtin<T>(
  names: string,
  value: T,
  description: string,
  { host, revive, support, ...spec }: BuiltinSpec<T> = {},
): EditorOption<T> {
  const [name, ...aliases] = names.split(" ");
  const monitored = typeof value === "boolean";
  return defineOption(
    name,
    { value, aliases, description, monitored, ...spec },
    { host, revive, support },
  );
}

/** Gives `facet` the inputs that `compute` derives from the options, ahead of the host's. */
export function override<Input>(
  facet: Facet<Input, unknown>,
  compute: (state: EditorState) => Input[],
  ...dependencies: Parameters<typeof facet.computeN>[0]
): Extension {
  return Prec.highest(facet.computeN([settings, declarations, ...dependencies], compute));
}
