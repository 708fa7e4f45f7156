// Signals monitored options through attributes and events.
import { Facet, type EditorState, type Extension, type Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { afterDispatch, perEditor, type Editor } from "../core/editor";
import { fire } from "../core/events";
import { declarations, findOption, optionsOf } from "./registry";
import type { AnyOption } from "./types";
import { setOption } from "./values";

/** What XML allows, which is all that `setAttribute` takes in every browser. */
const legalName = /^[\w.:\-À-ÖØ-öø-˿Ͱ-ͽͿ-῿、-퟿]+$/;

/** The options of an editor that are signalled. */
export function monitoredOptions(state: EditorState): AnyOption[] {
  return optionsOf(state).filter(({ spec }) => spec.monitored);
}

/** The monitored options that have an attribute. It is read at each update, and so worked out once. */
const mirrored = Facet.define<{ option: AnyOption; attribute: string }>();

const mirroredOptions = mirrored.computeN([declarations], (state) =>
  monitoredOptions(state)
    .filter(({ name }) => legalName.test(name))
    .map((option) => ({ option, attribute: `data-${option.name}` })),
);

/** The `data-*` attributes of the monitored options. */
export function attributesOf(state: EditorState): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const { option, attribute } of state.facet(mirrored)) {
    const value = option.get(state);
    if (value === undefined) continue;
    try {
      attributes[attribute] = String(value);
    } catch {
      // An object without a prototype has no text. It gets the events alone.
    }
  }
  return attributes;
}

interface Change {
  name: string;
  value: unknown;
}

/** The changes whose events are being fired. It is empty in between. */
const queueOf = perEditor((): Change[] => []);

/** Fires the events. If a listener sets an option, those events wait, so the last one is current. */
export function signal(editor: Editor, changes: readonly Change[]): void {
  const queue = queueOf(editor);
  const isFiring = queue.length > 0;
  queue.push(...changes);
  if (isFiring) return;
  for (const detail of queue) {
    fire(editor, `data-${detail.name}`, { detail: detail.value });
    fire(editor, "optionchange", { detail, bubbles: true });
  }
  queue.length = 0;
}

/** The monitored options that a transaction sets or resets, each with the value that it then has. */
function changesIn({ effects, state }: Transaction): Change[] {
  const changes: Change[] = [];
  for (const effect of effects) {
    if (!effect.is(setOption)) continue;
    const { option, setting } = effect.value;
    if (!option.spec.monitored) continue;
    const isLocked = findOption(state, option.name)?.spec.writable === false;
    const value = setting && !isLocked ? setting.value : option.get(state);
    changes.push({ name: option.name, value });
  }
  return changes;
}

export const mirror: Extension = [
  mirroredOptions,
  EditorView.editorAttributes.of((view) => attributesOf(view.state)),
  afterDispatch.of((editor, transactions) => signal(editor, transactions.flatMap(changesIn))),
];
