import { ViewPlugin } from "@codemirror/view";
import type { ExResult } from "../../core/command-string";
import { savestatus } from "../../options/builtin/savestatus";
import { toExError } from "../error";
import { copyKey, dropCopy, findCopy, recoveryScope, storeCopy } from "../files/recovery";
import { report } from "./run";

/** How long after an edit, in milliseconds, its copy is made. */
const delay = 1000;

/** Keeps a copy of unsaved text, and says so on opening a file that has one. */
export const autosave = ViewPlugin.define((view) => {
  const page = view.dom.ownerDocument;
  let timer: ReturnType<typeof setTimeout> | undefined = setTimeout(sync);
  /** The key of the open file's copy, and whether that copy is of our making. */
  let key: string | undefined;
  let stored = false;
  let failing = false;

  const tell = (result: ExResult): void => queueMicrotask(() => report(view, result));

  function sync(): void {
    const { state } = view;
    if (timer === undefined || state.facet(recoveryScope) === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    const clean = savestatus.get(state) === "clean";
    const opened = key !== copyKey(state);
    if (stored && (clean || opened)) dropCopy(view, key);
    key = copyKey(state);
    stored = !clean;
    if (opened && findCopy(view)) {
      tell({ ok: true, output: [state.phrase("Unsaved work was found: run recover to get it")] });
    }
    if (clean) return;
    try {
      storeCopy(view);
      failing = false;
    } catch (error) {
      if (!failing) tell({ ok: false, output: [], error: toExError(error) });
      failing = true;
    }
  }

  page.addEventListener("visibilitychange", sync);
  page.defaultView?.addEventListener("pagehide", sync);
  return {
    update({ state, docChanged, transactions }) {
      const hasEffects = transactions.some(({ effects }) => effects.length);
      if (hasEffects && key !== copyKey(state)) {
        clearTimeout(timer);
        timer = setTimeout(sync);
      } else if (docChanged || (stored && savestatus.get(state) === "clean")) {
        timer ??= setTimeout(sync, delay);
      }
    },
    destroy() {
      page.removeEventListener("visibilitychange", sync);
      page.defaultView?.removeEventListener("pagehide", sync);
      sync();
    },
  };
});
