// Keeps each option's `extension` in step with its value.
//
// Each declaration of an option has a compartment. A transaction extender looks at the state that a
// transaction leads to, and adds an effect for each compartment that holds the wrong thing there:
//
//     dispatched   fontSize.set(18)
//     applied      fontSize.set(18), compartment.reconfigure(extension(18))
import {
  EditorState,
  Prec,
  type Extension,
  type StateEffect,
  type Transaction,
} from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { append } from "../core/append";
import { unsettled } from "../core/editor";
import { guarded } from "../core/guard";
import { reconfigures } from "../core/reconfigure";
import { trial } from "../core/trial";
import { choiceOf, declarations, type Declaration } from "./registry";
import type { AnyOption } from "./types";
import { setOption, type Setting } from "./values";

/** What a declaration's compartment holds, with the value that it was made for. */
interface Content {
  extension: Extension;
  setting?: Setting;
}

/**
 * The content for a value that someone chose, or without one for the option's default. A chosen
 * value wins over the host's other extensions; a mere default does not.
 */
export function contentFor(option: AnyOption, choice: Setting | undefined): Content {
  const setting = choice ?? { value: option.spec.value };
  const extension = option.spec.extension?.(setting.value) ?? [];
  return { extension: choice ? Prec.high(extension) : extension, setting };
}

/** A declaration whose compartment does not hold what it should. */
interface Mismatch {
  declaration: Declaration;
  /** The value whose extension it should hold. Undefined if it should be empty. */
  wanted: Setting | undefined;
}

function isSameSetting(a: Setting | undefined, b: Setting | undefined): boolean {
  return a && b ? Object.is(a.value, b.value) : a === b;
}

/** What the declaration in charge should apply. A built-in applies nothing until it has a value. */
function settingToApply(state: EditorState, { option, builtin }: Declaration): Setting | undefined {
  return choiceOf(state, option) ?? (builtin ? undefined : { value: option.spec.value });
}

function mismatchesIn(state: EditorState): Mismatch[] {
  const mismatches: Mismatch[] = [];
  for (const rivals of state.facet(declarations).values()) {
    let isInCharge = true;
    for (const declaration of rivals) {
      if (!declaration.option.spec.extension) continue;
      const wanted = isInCharge ? settingToApply(state, declaration) : undefined;
      const held = declaration.compartment.get(state) as Content;
      if (!isSameSetting(held.setting, wanted)) mismatches.push({ declaration, wanted });
      isInCharge = false;
    }
  }
  return mismatches;
}

function correction(state: EditorState, { declaration, wanted }: Mismatch): StateEffect<unknown> {
  const { option, compartment } = declaration;
  const content =
    wanted && guarded(state, option.name, () => contentFor(option, choiceOf(state, option)));
  // An `extension` that threw leaves the compartment empty, and is not tried again for this value.
  const empty: Content = { extension: [], setting: wanted };
  return compartment.reconfigure(content ?? empty);
}

/** The effects that add the options which `transaction` sets and the editor lacks. */
function declareMissing({ effects, startState }: Transaction): StateEffect<unknown>[] {
  return effects
    .filter((effect) => effect.is(setOption))
    .map(({ value }) => value.option)
    .filter((option) => !startState.facet(declarations).has(option.name))
    .map(append);
}

/** A state with the options and extensions that `effects` lead to, but with the old text. */
function configurationAfter(state: EditorState, effects: StateEffect<unknown>[]): EditorState {
  const relevant = effects.filter((effect) => effect.is(setOption) || reconfigures(effect));
  const mayChangeExtensions = relevant.some(
    (effect) => !effect.is(setOption) || effect.value.option.spec.extension,
  );
  if (!mayChangeExtensions) return state;
  return state.update({ effects: relevant, annotations: trial.of(true), filter: false }).state;
}

const correctCompartments = EditorState.transactionExtender.of((transaction) => {
  if (transaction.annotation(trial)) return null;
  const declared = declareMissing(transaction);
  // `transaction.state` would also apply the changes, which may be costly.
  const state = configurationAfter(transaction.startState, [...transaction.effects, ...declared]);
  const effects = [...declared, ...mismatchesIn(state).map((each) => correction(state, each))];
  return effects.length ? { effects } : null;
});

function hasMismatch(state: EditorState): boolean {
  return mismatchesIn(state).length > 0;
}

/**
 * A new state has been through no extender. It has a mismatch if it has restored values, or names
 * one option twice. The editor then sends an empty transaction, for the extender to fill.
 */
const correctNewState: Extension = [
  unsettled.of(hasMismatch),
  ViewPlugin.define((view) => {
    queueMicrotask(() => {
      if (hasMismatch(view.state)) view.dispatch({});
    });
    return {};
  }),
];

export const activation: Extension = [correctCompartments, correctNewState];
