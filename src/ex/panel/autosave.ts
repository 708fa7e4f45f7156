import { Transaction, type EditorState } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import type { ExResult } from "../../core/command-string";
import { savestatus } from "../../options/builtin/savestatus";
import { toExError } from "../error";
import {
  copyKey,
  dropCopies,
  dropOwnCopy,
  findCopy,
  recoveryScope,
  storeCopy,
} from "../files/recovery";
import { undoStep } from "../undo-step";
import { report } from "./run";

/** How long after an edit, in milliseconds, its copy is made. */
const delay = 1000;

/**
 * A host may put in the next file's text before it gives that file's name. Such an edit has no user
 * event, or a bare "input" or "delete".
 */
function isUsersEdit(transaction: Transaction): boolean {
  const event = transaction.annotation(Transaction.userEvent) ?? "";
  return transaction.docChanged && !/^(input|delete|)$/.test(event);
}

/** Keeps a copy of unsaved text, and says so on opening a file that has one. */
export const autosave = ViewPlugin.define((view) => {
  const page = view.dom.ownerDocument;
  let timer: ReturnType<typeof setTimeout> | undefined = setTimeout(sync);
  /** The key of the open file's copy, and whether that copy is of our making. */
  let key: string | undefined;
  let stored = false;
  /** What is to become of that file's copies. If the host turns to another file, they all stay. */
  let drop: "own" | "all" | undefined;
  /** That file as the user last edited it, while its copy is still to be made. */
  let uncopied: EditorState | undefined;
  let failing = false;

  const tell = (result: ExResult): void => queueMicrotask(() => report(view, result));

  function store(state: EditorState): void {
    try {
      storeCopy(view, state);
      failing = false;
    } catch (error) {
      if (!failing) tell({ ok: false, output: [], error: toExError(error) });
      failing = true;
    }
  }

  function sync(): void {
    const { state } = view;
    if (timer === undefined || state.facet(recoveryScope) === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    const clean = savestatus.get(state) === "clean";
    const opened = key !== copyKey(state);
    if (stored && drop === "all") dropCopies(key!);
    else if (stored && drop) dropOwnCopy(view, key!);
    if (opened && uncopied && savestatus.get(uncopied) !== "clean") store(uncopied);
    drop = uncopied = undefined;
    key = copyKey(state);
    stored = !clean;
    if (opened && findCopy(view)) {
      tell({ ok: true, output: [state.phrase("Unsaved work was found: run recover to get it")] });
    }
    if (!clean) store(state);
  }

  page.addEventListener("visibilitychange", sync);
  page.defaultView?.addEventListener("pagehide", sync);
  return {
    update({ state, startState, docChanged, transactions }) {
      const hasEffects = transactions.some(({ effects }) => effects.length);
      const leaves = hasEffects && key !== copyKey(state);
      if (hasEffects && key === copyKey(startState)) {
        const [was, is] = [startState, state].map((each) => savestatus.get(each) === "clean");
        // A text that turns clean without an edit was saved. One that ex leaves was given up.
        if (leaves ? state.field(undoStep).length : is && !was) {
          drop = leaves || !docChanged ? "all" : (drop ?? "own");
          uncopied = undefined;
        }
      }
      if (leaves) {
        clearTimeout(timer);
        timer = setTimeout(sync);
      } else if (docChanged || (stored && savestatus.get(state) === "clean")) {
        timer ??= setTimeout(sync, delay);
        if (key === copyKey(state) && transactions.some(isUsersEdit)) uncopied = state;
      }
    },
    destroy() {
      page.removeEventListener("visibilitychange", sync);
      page.defaultView?.removeEventListener("pagehide", sync);
      sync();
    },
  };
});
