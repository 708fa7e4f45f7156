// Keeps a recovery copy of unsaved text, and says so on opening a file that has one.
//
// An update only takes notes, since storing is slow and a host may swap the text and the name in
// two steps. `sync` acts on the notes: a second after an edit, right after a change of file, and
// when the page is hidden.
import { Transaction, type EditorState } from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import type { ExResult } from "../../core/command-string";
import { holdsOtherFile } from "../../options/builtin/provenance";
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
import { runningCalls } from "../state/running-calls";
import { report } from "./run";

/** How long after an edit, in milliseconds, its copy is made. */
const delay = 1000;

/**
 * A host may put in the next file's text before it gives that file's name. Such an edit has no user
 * event, or a bare "input" or "delete".
 */
function isUsersEdit(transaction: Transaction): boolean {
  const event = transaction.annotation(Transaction.userEvent);
  return transaction.docChanged && !!event && event !== "input" && event !== "delete";
}

function isClean(state: EditorState): boolean {
  return savestatus.get(state) === "clean";
}

function isExRunning(state: EditorState): boolean {
  return state.field(runningCalls).count > 0;
}

class Autosave {
  readonly #view: EditorView;
  readonly #page: Document;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The key of the copy of the file that was open at the last `sync`. */
  #key: string | undefined;
  /** Whether that file had unsaved changes then, and so a copy of our making. */
  #hasCopy = false;
  /** Which of that file's copies to drop. If the host turns to another file, they all stay. */
  #toDrop: "own" | "all" | undefined;
  /** That file as the user last edited it, while its copy is still to be made. */
  #uncopied: EditorState | undefined;
  /** Whether the last copy failed, which the user has then been told. */
  #isFailing = false;

  constructor(view: EditorView) {
    this.#view = view;
    this.#page = view.dom.ownerDocument;
    this.#timer = setTimeout(this.#sync);
    this.#page.addEventListener("visibilitychange", this.#sync);
    this.#page.defaultView?.addEventListener("pagehide", this.#sync);
  }

  update(update: ViewUpdate): void {
    const { state, startState, docChanged, transactions } = update;
    const hasEffects = transactions.some(({ effects }) => effects.length);
    const leavesFile = hasEffects && this.#key !== copyKey(state);
    if (hasEffects && this.#key === copyKey(startState)) this.#noteWhatToDrop(update, leavesFile);
    if (leavesFile) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(this.#sync);
    } else if (docChanged || (this.#hasCopy && isClean(state))) {
      this.#timer ??= setTimeout(this.#sync, delay);
      const isSameFile = this.#key === copyKey(state) && !holdsOtherFile(state);
      if (isSameFile && transactions.some(isUsersEdit)) this.#uncopied = state;
    }
  }

  destroy(): void {
    this.#page.removeEventListener("visibilitychange", this.#sync);
    this.#page.defaultView?.removeEventListener("pagehide", this.#sync);
    this.#sync();
  }

  #noteWhatToDrop({ state, startState, docChanged }: ViewUpdate, leavesFile: boolean): void {
    const isGivenUp = leavesFile && isExRunning(state);
    const turnsClean = !leavesFile && isClean(state) && !isClean(startState);
    if (!isGivenUp && !turnsClean) return;
    // A text that turns clean without an edit was saved. With an edit, it was undone or read again.
    if (isGivenUp || !docChanged) this.#toDrop = "all";
    else this.#toDrop ??= "own";
    this.#uncopied = undefined;
  }

  readonly #sync = (): void => {
    const view = this.#view;
    const { state } = view;
    if (this.#timer === undefined || state.facet(recoveryScope) === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;

    const isNewFile = this.#key !== copyKey(state);
    this.#dropCopies();
    // The work on a text that has left the editor can only be copied as it last was.
    const hasLeft = isNewFile || holdsOtherFile(state);
    if (hasLeft && this.#uncopied && !isClean(this.#uncopied)) this.#store(this.#uncopied);
    this.#uncopied = undefined;

    this.#key = copyKey(state);
    this.#hasCopy = !isClean(state);
    if (isNewFile && findCopy(view)) {
      const message = state.phrase("Unsaved work was found: run recover to get it");
      this.#tell({ ok: true, output: [message] });
    }
    if (this.#hasCopy) this.#store(state);
  };

  #dropCopies(): void {
    if (this.#hasCopy && this.#key !== undefined) {
      if (this.#toDrop === "all") dropCopies(this.#key);
      if (this.#toDrop === "own") dropOwnCopy(this.#view, this.#key);
    }
    this.#toDrop = undefined;
  }

  #store(state: EditorState): void {
    try {
      storeCopy(this.#view, state);
      this.#isFailing = false;
    } catch (error) {
      if (!this.#isFailing) this.#tell({ ok: false, output: [], error: toExError(error) });
      this.#isFailing = true;
    }
  }

  #tell(result: ExResult): void {
    queueMicrotask(() => report(this.#view, result));
  }
}

export const autosave = ViewPlugin.fromClass(Autosave);
