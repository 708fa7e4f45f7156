// A history that the host keeps in the place of CodeMirror's, such as Yjs's `UndoManager`.
import { isolateHistory } from "@codemirror/commands";
import { Facet, Prec, Transaction, type EditorState, type Extension } from "@codemirror/state";
import { EditorView, ViewPlugin, keymap, type ViewUpdate } from "@codemirror/view";
import type { Editor } from "./editor";
import { guarded } from "./guard";
import { stepOf } from "./undo-step";

/** What `undoHistory.of` takes. */
export interface UndoHistory {
  /** Takes back one step. It may return false or null to say that there was none after all. */
  undo(editor: Editor): unknown;
  /** Makes the last step that was undone again. It may return false or null, like `undo`. */
  redo(editor: Editor): unknown;
  /** How many steps can be undone. */
  undoDepth(state: EditorState): number;
  /** How many steps can be redone. */
  redoDepth(state: EditorState): number;
  /** Makes the next edit start a new step. Without it, the history groups edits as it likes. */
  endStep?(editor: Editor): void;
  /** Makes the next edit join the last step, although that was ended, and however long ago. */
  continueStep?(editor: Editor): void;
}

export type Direction = "undo" | "redo";

function checked(history: UndoHistory): UndoHistory {
  for (const name of ["undo", "redo", "undoDepth", "redoDepth"] as const) {
    if (typeof history?.[name] !== "function") {
      throw new TypeError(`undoHistory needs a function "${name}"`);
    }
  }
  return history;
}

/** How many steps the host's history has in that direction. */
export function hostDepth(state: EditorState, direction: Direction): number {
  const history = state.facet(undoHistory);
  const depth = (): number | undefined =>
    direction === "undo" ? history?.undoDepth(state) : history?.redoDepth(state);
  return guarded(state, "undoHistory", depth) ?? 0;
}

/** Undoes or redoes a step of the host's history. False if there is none. */
export function moveInHostHistory(editor: Editor, direction: Direction): boolean {
  const { state } = editor;
  const history = state.facet(undoHistory);
  if (!history || state.readOnly || hostDepth(state, direction) === 0) return false;
  const moved = guarded(state, "undoHistory", () => {
    const result = history[direction](editor);
    return result !== false && result !== null;
  });
  if (editor instanceof EditorView) editor.plugin(availability)?.refresh();
  return moved ?? false;
}

/**
 * Tells the host's history where steps end: around a transaction with `isolateHistory`, and around
 * the edits of an `UndoStep`. `update` runs before the host records an edit, and `afterEdit` after.
 */
class StepBoundaries {
  readonly #view: EditorView;
  /** The step that has the history's last entry, and the depth at which that entry is. */
  #top: { step: object; depth: number } | null = null;
  /** Set from an isolated edit's `update` until its `afterEdit`. */
  #isolated: { step: object | null; depthBefore: number } | null = null;

  constructor(view: EditorView) {
    this.#view = view;
  }

  update({ transactions, startState }: ViewUpdate): void {
    // A listener ahead of ours may have dispatched.
    this.afterEdit(startState);
    const edit = transactions.find(({ docChanged }) => docChanged);
    if (!edit || edit.annotation(Transaction.addToHistory) === false) return;
    const step = stepOf(this.#view, edit);
    const isolates = (side: "before" | "after"): boolean =>
      transactions.some((each) => [side, "full"].includes(each.annotation(isolateHistory)!));
    if (step) {
      const depthBefore = hostDepth(startState, "undo");
      const continues = this.#top?.step === step && this.#top.depth === depthBefore;
      if (!continues) this.#top = null;
      this.#tell(continues ? "continueStep" : "endStep");
      this.#isolated = { step, depthBefore };
      return;
    }
    // An edit with no user event may be a collaborator's. If it is not, the depth will show it.
    if (edit.annotation(Transaction.userEvent)) this.#top = null;
    if (isolates("before")) this.#tell("endStep");
    if (isolates("after")) this.#isolated = { step: null, depthBefore: 0 };
  }

  afterEdit(state: EditorState): void {
    if (!this.#isolated) return;
    const { step, depthBefore } = this.#isolated;
    this.#isolated = null;
    this.#tell("endStep");
    if (!step) return;
    const depth = hostDepth(state, "undo");
    if (depth > depthBefore) this.#top = { step, depth };
  }

  #tell(method: "endStep" | "continueStep"): void {
    const { state } = this.#view;
    guarded(state, "undoHistory", () => state.facet(undoHistory)?.[method]?.(this.#view));
  }
}

/**
 * Buttons are drawn from the state during an update, but a host's history may change after it: Yjs
 * makes an undone step redoable only when the text is back. An empty transaction draws them again.
 */
class Availability {
  readonly #view: EditorView;
  /** What the buttons may have been drawn from. Null once the view is gone. */
  #drawn: { canUndo: boolean; canRedo: boolean } | null;

  constructor(view: EditorView) {
    this.#view = view;
    this.#drawn = this.#read();
  }

  update(): void {
    this.#drawn = this.#read();
    queueMicrotask(() => this.refresh());
  }

  refresh(): void {
    if (!this.#drawn) return;
    const { canUndo, canRedo } = this.#read();
    if (canUndo !== this.#drawn.canUndo || canRedo !== this.#drawn.canRedo) this.#view.dispatch({});
  }

  destroy(): void {
    this.#drawn = null;
  }

  #read(): { canUndo: boolean; canRedo: boolean } {
    const { state } = this.#view;
    return { canUndo: hostDepth(state, "undo") > 0, canRedo: hostDepth(state, "redo") > 0 };
  }
}

const boundaries = ViewPlugin.fromClass(StepBoundaries);
const availability = ViewPlugin.fromClass(Availability);

/** Takes the key or event even if there is nothing to do, lest CodeMirror's history act on it. */
function handle(view: EditorView, direction: Direction): true {
  moveInHostHistory(view, direction);
  return true;
}

function hostSupport(): Extension {
  const keys = keymap.of([
    { key: "Mod-z", run: (view) => handle(view, "undo") },
    { key: "Mod-Shift-z", run: (view) => handle(view, "redo") },
    { win: "Mod-y", linux: "Mod-y", run: (view) => handle(view, "redo") },
  ]);
  const browserMenu = EditorView.domEventHandlers({
    beforeinput({ inputType }, view) {
      if (inputType === "historyUndo") return handle(view, "undo");
      return inputType === "historyRedo" && handle(view, "redo");
    },
  });
  const afterEdit = EditorView.updateListener.of(({ view }) => {
    view.plugin(boundaries)?.afterEdit(view.state);
  });
  return [
    Prec.highest([boundaries, availability]),
    Prec.high([keys, browserMenu]),
    Prec.lowest(afterEdit),
  ];
}

/**
 * Tells the pack of a history other than CodeMirror's. The undo and redo keys, the toolbar's
 * buttons, ex and ranges then all use that one. Of several, the one with the highest precedence wins.
 */
export const undoHistory: Facet<UndoHistory, UndoHistory | null> = Facet.define({
  combine: (histories) => (histories.length ? checked(histories[0]) : null),
  enables: hostSupport(),
});
