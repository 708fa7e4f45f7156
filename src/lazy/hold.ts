// Keeps the user's input in order while the writing part is fetched.
//
// Someone who presses Mod-b and types on expects bold text. So from a command that has to wait until
// the part arrives, all that follows it waits too: text, editing keys, and moves of the selection.
import { standardKeymap } from "@codemirror/commands";
import { EditorSelection, Prec, type Transaction } from "@codemirror/state";
import { EditorView, runScopeHandlers, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { guarded } from "../core/guard";
import { writingPart } from "./writing-part";

type Step = EditorSelection | (() => unknown);

class Queue {
  /** Whether the steps are being carried out, and so are not to be held again. */
  isReleasing = false;
  readonly #view: EditorView;
  #steps: Step[] = [];

  constructor(view: EditorView) {
    this.#view = view;
  }

  get isHolding(): boolean {
    return this.#steps.length > 0 && !this.isReleasing;
  }

  update({ changes, selectionSet, state }: ViewUpdate): void {
    if (!this.#steps.length) return;
    this.#steps = this.#steps.map((step) =>
      step instanceof EditorSelection ? step.map(changes) : step,
    );
    if (selectionSet && this.isHolding) this.#steps.push(state.selection);
  }

  destroy(): void {
    this.#steps = [];
  }

  add(step: () => unknown): void {
    const view = this.#view;
    if (!this.isHolding) {
      this.#steps.push(view.state.selection);
      writingPart.status.showLoading(view);
      void writingPart.load(view).then(() => this.release());
    }
    this.#steps.push(step);
  }

  /** Carries out the steps. Without the part, those that need it do nothing. */
  release(): void {
    const view = this.#view;
    this.isReleasing = true;
    for (let step = this.#steps.shift(); step; step = this.#steps.shift()) {
      if (typeof step === "function") guarded(view.state, "held input", step);
      else if (!step.eq(view.state.selection)) view.dispatch({ selection: step });
    }
    this.isReleasing = false;
  }
}

/** Has `step` wait for the writing part. False if it has waited already, and the part has not come. */
export function hold(view: EditorView, step: () => unknown): boolean {
  const queue = view.plugin(holding);
  if (!queue || queue.isReleasing) return false;
  queue.add(step);
  return true;
}

export function isHolding(view: EditorView): boolean {
  return view.plugin(holding)?.isHolding === true;
}

/** Without a keymap, the browser would have acted on the key, much as CodeMirror's standard one does. */
export function holdKey(view: EditorView, event: KeyboardEvent): boolean {
  const standard = standardKeymap.find(({ key }) => key === event.key);
  return hold(view, () => runScopeHandlers(view, event, "editor") || standard?.run?.(view));
}

function isEditingKey({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const isUndoOrSelectAll = (ctrlKey || metaKey) && /^[ayz]$/i.test(key);
  return isUndoOrSelectAll || /^(Enter|Tab|Backspace|Delete|Home|End|Arrow.+|Page.+)$/.test(key);
}

function keydown(event: KeyboardEvent, view: EditorView): boolean {
  if (!isHolding(view)) return false;
  if (event.key !== "Escape") return isEditingKey(event) && holdKey(view, event);
  view.plugin(holding)!.release();
  writingPart.status.clear(view);
  return true;
}

function typeText(view: EditorView, text: string): void {
  const { state } = view;
  const { from, to } = state.selection.main;
  const insert = (): Transaction =>
    state.update(state.replaceSelection(text), { userEvent: "input.type", scrollIntoView: true });
  const handlers = state.facet(EditorView.inputHandler);
  if (!handlers.some((handler) => handler(view, from, to, text, insert))) view.dispatch(insert());
}

/** Taking back the text of an input method would break off its composition. */
function input(view: EditorView, _from: number, _to: number, text: string): boolean {
  if (!isHolding(view) || !text || view.compositionStarted) return false;
  return hold(view, () => typeText(view, text));
}

export const holding: ViewPlugin<Queue> = ViewPlugin.fromClass(Queue, {
  provide: () =>
    Prec.highest([EditorView.domEventHandlers({ keydown }), EditorView.inputHandler.of(input)]),
});
