import { Compartment, type EditorState, type Extension, type StateEffect } from "@codemirror/state";
import { exception, message } from "../core/phrase";
import { activation, contentFor } from "./activate";
import { reasonToRefuse } from "./check";
import { mirror } from "./mirror";
import { choiceOf, declarations, type Declaration } from "./registry";
import type { EditorOption, OptionSpec } from "./types";
import { setOption, settings, type Setting } from "./values";

/** How a built-in option meets the host's own configuration. */
export interface Wiring<T> {
  /** Its value until it is set, as the host configured it. */
  host?(state: EditorState): T;
  /** What a value stands for when it comes from a saved state. */
  revive?(value: T): T;
  /** Extensions that read the option themselves, and so need no compartment. */
  support?: Extension;
}

/** What a declaration's compartment holds in a new state. */
function firstContent({ option, preset, builtin }: Omit<Declaration, "compartment">): Extension {
  if (builtin && !preset) return [];
  try {
    return contentFor(option, preset);
  } catch {
    // There is no state to log it to yet. The first transaction tries again, and does.
    return [];
  }
}

/** The extension that adds an option to an editor. */
function declare(declaration: Omit<Declaration, "compartment">): Extension {
  const compartment = new Compartment();
  return [
    settings,
    activation,
    mirror,
    declarations.of({ ...declaration, compartment }),
    declaration.option.spec.extension ? compartment.of(firstContent(declaration)) : [],
  ];
}

/** The members of `data`, which an option would hide, and the empty name. */
const reservedNames = new Set(["all", "toJSON", "trigger", ""]);

/** `createOption`, with the `wiring` that makes an option a built-in. */
export function defineOption<T>(
  name: string,
  spec: OptionSpec<T>,
  wiring?: Wiring<T>,
): EditorOption<T> {
  if (typeof name !== "string" || reservedNames.has(name)) {
    throw new TypeError(
      `The option "${name}" needs a name that is not empty, all, toJSON or trigger`,
    );
  }
  const checked = (value: T): Setting => {
    const reason = reasonToRefuse(name, spec, value);
    if (reason) throw exception(TypeError, reason);
    return { value };
  };
  const effectFor = (setting?: Setting): StateEffect<unknown> => {
    if (spec.writable === false) {
      throw exception(TypeError, message`The option "${name}" is read-only`);
    }
    return setOption.of({ option, setting });
  };
  const mention = (how: Pick<Declaration, "preset" | "implicit">): Extension => [
    declare({ ...how, option, builtin: wiring !== undefined }),
    wiring?.support ?? [],
  ];
  // One value for all plain mentions, so that CodeMirror drops the repeated ones.
  let plainMention: Extension | undefined;
  const option: EditorOption<T> = {
    name,
    spec,
    get extension() {
      plainMention ??= mention({});
      return plainMention;
    },
    implicitly: () => mention({ implicit: true }),
    of: (value) => mention({ preset: checked(value) }),
    get(state) {
      const choice = choiceOf(state, option);
      if (choice?.restored && wiring?.revive) return wiring.revive(choice.value as T);
      if (choice) return choice.value as T;
      const inCharge = state.facet(declarations).get(name)?.[0];
      if (inCharge && !inCharge.builtin) return inCharge.option.spec.value as T;
      return wiring?.host ? wiring.host(state) : (spec.value as T);
    },
    set: (value) => effectFor(checked(value)),
    reset: () => effectFor(),
  };
  return option;
}

/** Defines a run-time option. Add it to each editor that should have it, as an extension. */
export function createOption<T>(name: string, spec: OptionSpec<T> = {}): EditorOption<T> {
  return defineOption(name, spec);
}
