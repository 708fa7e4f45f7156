// Signals monitored options through attributes and events.
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { afterDispatch, perEditor, type Editor } from "../core/editor";
import { fire } from "../core/events";
import { findOption, optionsOf } from "./registry";
import type { AnyOption } from "./types";
import { setOption } from "./values";

/** What XML allows, which is all that `setAttribute` takes in every browser. */
const legalName = /^[\w.:\-À-ÖØ-öø-˿Ͱ-ͽͿ-῿、-퟿]+$/;

export function monitoredOptions(state: EditorState): AnyOption[] {
  return optionsOf(state).filter(({ spec }) => spec.monitored);
}

export function attributesOf(state: EditorState): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const option of monitoredOptions(state)) {
    const value = option.get(state);
    if (value === undefined || !legalName.test(option.name)) continue;
    try {
      attributes[`data-${option.name}`] = String(value);
    } catch {
      // An object without a prototype has no text. It gets the events alone.
    }
  }
  return attributes;
}

type Change = { name: string; value: unknown };

const queueOf = perEditor((): Change[] => []);

/** Fires the events. Those of a listener's own dispatch wait their turn, so the last is current. */
export function signal(editor: Editor, changes: readonly Change[]): void {
  const queue = queueOf(editor);
  if (queue.push(...changes) > changes.length) return;
  for (const detail of queue) {
    fire(editor, `data-${detail.name}`, { detail: detail.value });
    fire(editor, "optionchange", { detail, bubbles: true });
  }
  queue.length = 0;
}

export const mirror: Extension = [
  EditorView.editorAttributes.of((view) => attributesOf(view.state)),
  afterDispatch.of((editor, transactions) => {
    const changes = transactions.flatMap(({ effects, state }) =>
      effects.flatMap((effect) => {
        if (!effect.is(setOption) || !effect.value.option.spec.monitored) return [];
        const { option, setting } = effect.value;
        const isLocked = findOption(state, option.name)?.spec.writable === false;
        return {
          name: option.name,
          value: setting && !isLocked ? setting.value : option.get(state),
        };
      }),
    );
    signal(editor, changes);
  }),
];
