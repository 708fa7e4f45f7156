// Keeps each option's `extension` in step with its value.
import {
  Compartment,
  EditorState,
  Prec,
  StateEffect,
  type Extension,
  type Transaction,
} from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { append } from "../core/append";
import { unsettled } from "../core/editor";
import { guarded } from "../core/guard";
import { trial } from "../core/trial";
import { choiceOf, declarations } from "./registry";
import type { AnyOption } from "./types";
import { setOption, type Setting } from "./values";

/** What a declaration's compartment holds, with the value that it was made for. */
interface Content {
  extension: Extension;
  setting?: Setting;
}

/** A value that someone chose wins over the host's other extensions; a mere default does not. */
export function contentFor(option: AnyOption, setting: Setting, chosen: boolean): Content {
  const extension = option.spec.extension?.(setting.value) ?? [];
  return { extension: chosen ? Prec.high(extension) : extension, setting };
}

/** The compartments that do not hold what the values ask for. */
function outOfStep(state: EditorState): (() => StateEffect<unknown>)[] {
  const repairs: (() => StateEffect<unknown>)[] = [];
  for (const rivals of state.facet(declarations).values()) {
    for (const declaration of rivals) {
      const { option, compartment, builtin } = declaration;
      if (!option.spec.extension) continue;
      const choice = choiceOf(state, option);
      const inCharge = declaration === rivals.find((rival) => rival.option.spec.extension);
      const active = inCharge && (choice || !builtin);
      const wanted = active ? (choice ?? { value: option.spec.value }) : undefined;
      const { setting } = compartment.get(state) as Content;
      if (!setting === !wanted && Object.is(setting?.value, wanted?.value)) continue;
      repairs.push(() => {
        const content =
          wanted && guarded(state, option.name, () => contentFor(option, wanted, !!choice));
        const nothing: Content = { extension: [], setting: wanted };
        return compartment.reconfigure(content ?? nothing);
      });
    }
  }
  return repairs;
}

function mayUnsettle(effect: StateEffect<unknown>): boolean {
  if (effect.is(setOption)) return !!effect.value.option.spec.extension;
  const isCompartment =
    (effect.value as { compartment?: unknown })?.compartment instanceof Compartment;
  return isCompartment || effect.is(StateEffect.reconfigure) || effect.is(StateEffect.appendConfig);
}

function repair({ effects, startState }: Transaction): StateEffect<unknown>[] {
  const relevant = effects.filter((effect) => effect.is(setOption) || mayUnsettle(effect));
  const added = effects.flatMap((effect) => {
    if (!effect.is(setOption)) return [];
    const { option } = effect.value;
    return startState.facet(declarations).has(option.name) ? [] : append(option);
  });
  // The effects are tried out without the transaction's changes, which may be costly to apply.
  const state =
    added.length || effects.some(mayUnsettle)
      ? startState.update({
          effects: [...relevant, ...added],
          annotations: trial.of(true),
          filter: false,
        }).state
      : startState;
  return [...added, ...outOfStep(state).map((make) => make())];
}

export const activation: Extension = [
  EditorState.transactionExtender.of((transaction) => {
    const effects = transaction.annotation(trial) ? [] : repair(transaction);
    return effects.length ? { effects } : null;
  }),
  // A new state cannot run an extender. It is out of step when it has restored values, or names
  // one option twice, and then the editor sends an empty transaction.
  unsettled.of((state) => outOfStep(state).length > 0),
  ViewPlugin.define((view) => {
    const settle = (): void => {
      if (outOfStep(view.state).length) view.dispatch({});
    };
    queueMicrotask(settle);
    return {};
  }),
];
