// Makes one undo step of work that has to dispatch more than once, as a call of ex does around a
// save or a host's command. This file decides which edits belong to which step. `undo-join.ts` then
// joins them in CodeMirror's history, and `undo-host.ts` in a history of the host's.
//
//   run(edit, edit)   a wait     run(edit)            one step
//   run(edit, edit)   typing     run(edit)            three steps
import { Prec, type ChangeSet, type Extension, type Transaction } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { afterDispatch, perEditor, viewOf, type Editor } from "./editor";
import { isUndoable, JoinedEdits } from "./undo-join";

/** An undo step that is being made. */
export interface UndoStep {
  /** Calls `action`. The edits that it dispatches join those of the step's earlier runs. */
  run<T>(action: () => T): T;
  /** Ends the step. */
  close(): void;
}

interface Progress {
  /** The outermost step whose `run` is under way. */
  running: Step | null;
  /** The step whose edits are on top of CodeMirror's history, and those edits. */
  top: { step: Step; edits: JoinedEdits } | null;
}

const progressOf = perEditor((): Progress => ({ running: null, top: null }));

/** The step that made a set of changes. By this we know them again in another pane of the text. */
const makers = new WeakMap<ChangeSet, Step>();

class Step implements UndoStep {
  /** The editors in which it has edits: its own, and any pane to which the host copies them. */
  readonly panes = new Set<Editor>();
  isRunning = false;
  #isOpen = true;
  readonly #editor: Editor;
  /** The step that was running when this one was opened. */
  readonly #outer: Step | null;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.#outer = progressOf(editor).running;
  }

  run<T>(action: () => T): T {
    const progress = progressOf(this.#editor);
    if (progress.running) return action();
    if (this.#outer && this.#outer.#isOpen) return this.#outer.run(action);
    progress.running = this;
    this.isRunning = true;
    try {
      return action();
    } finally {
      try {
        this.panes.forEach(commitUndoStep);
      } finally {
        progress.running = null;
        this.isRunning = false;
      }
    }
  }

  close(): void {
    this.#isOpen = false;
    for (const pane of this.panes) {
      const progress = progressOf(pane);
      if (progress.top?.step !== this) continue;
      commitUndoStep(pane);
      progress.top = null;
    }
    this.panes.clear();
  }
}

/**
 * Opens an undo step, apart from the typing around it. A step that is opened or run inside another's
 * `run` is part of that one. The editor needs `undoSteps`.
 */
export function openUndoStep(editor: Editor): UndoStep {
  return new Step(editor);
}

/** The step that `transaction`, which the editor is applying, is part of. */
export function stepOf(editor: Editor, transaction: Transaction): Step | null {
  const maker = makers.get(transaction.changes);
  return progressOf(editor).running ?? (maker?.isRunning ? maker : null);
}

/** Joins the edits that a step has made so far, so that an undo takes back all of them. */
export function commitUndoStep(editor: Editor): void {
  progressOf(editor).top?.edits.commit(editor);
}

function record(editor: Editor, transaction: Transaction): void {
  const progress = progressOf(editor);
  const step = stepOf(editor, transaction);
  if (step && transaction.docChanged) makers.set(transaction.changes, step);
  const { top } = progress;
  if (top?.edits.follow(transaction, top.step === step)) return;
  progress.top = null;
  if (step && isUndoable(transaction)) {
    progress.top = { step, edits: new JoinedEdits(transaction) };
    step.panes.add(editor);
  }
}

/**
 * What `openUndoStep` needs in an editor. It has to see transactions in their order, and so ahead
 * of any listener, which may dispatch.
 */
export const undoSteps: Extension = Prec.highest([
  ViewPlugin.define((view) => ({
    update({ transactions }) {
      for (const transaction of transactions) record(view, transaction);
    },
  })),
  afterDispatch.of((editor, transactions) => {
    if (viewOf(editor)) return;
    for (const transaction of transactions) record(editor, transaction);
  }),
]);
