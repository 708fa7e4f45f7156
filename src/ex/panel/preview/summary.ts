import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Phrase } from "../../../core/phrase";
import { dialectNote } from "../dialect";
import { element } from "../dom";
import type { LineCounts } from "./count";
import type { Obstacle, Outcome } from "./outcome";
import { editPreview, type EditPreview } from "./state";

const phrases: Record<keyof LineCounts | "replaced", { one: Phrase; many: Phrase }> = {
  replaced: { one: "1 match will be replaced.", many: "$ matches will be replaced." },
  deleted: { one: "1 line will be deleted.", many: "$ lines will be deleted." },
  added: { one: "1 line will be added.", many: "$ lines will be added." },
  changed: { one: "1 line will change.", many: "$ lines will change." },
  moved: { one: "1 line will move.", many: "$ lines will move." },
  joined: { one: "1 line will be joined.", many: "$ lines will be joined." },
};

function sentencesFor(state: EditorState, outcome: Outcome | Obstacle): string[] {
  if (outcome === "too-slow") return [state.phrase("This line takes too long to preview.")];
  if (outcome === "ambiguous")
    return [state.phrase("This can be read in two ways. Enter shows both.")];
  if (!outcome.hunks.length) return [state.phrase("Nothing will change.")];
  const counts: Record<string, number> = {
    replaced: outcome.substitutions ?? 0,
    ...outcome.counts,
  };
  const sentences = Object.entries(phrases)
    .filter(([kind]) => counts[kind])
    .map(([kind, { one, many }]) => state.phrase(counts[kind] === 1 ? one : many, counts[kind]));
  if (outcome.fails) sentences.push(state.phrase("Then the line stops at an error."));
  if (outcome.dialect) sentences.push(dialectNote(state, outcome.dialect));
  return sentences;
}

/** The panel's row that counts what the line would do. It is always there, as a live region must be. */
export class PreviewSummary {
  readonly dom: HTMLElement;
  #shown: EditPreview["outcome"];

  constructor(view: EditorView) {
    this.dom = element(view, "p", {
      class: "cm-ex-preview",
      role: "status",
      "aria-live": "polite",
    });
  }

  update(state: EditorState): void {
    const { outcome } = state.field(editPreview);
    if (outcome === this.#shown) return;
    this.#shown = outcome;
    this.dom.textContent = outcome ? sentencesFor(state, outcome).join(" ") : "";
  }
}
