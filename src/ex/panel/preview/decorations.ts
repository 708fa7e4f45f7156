// What the text shows of ex: the match being asked about, what the typed line addresses and
// matches, or the last search.
import type { EditorState } from "@codemirror/state";
import {
  Decoration,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from "@codemirror/view";
import type { ExQuestion } from "../../hooks";
import type { Pattern } from "../../pattern";
import { nextTask } from "../../work";
import { panelState } from "../state";
import { addressedLine, drawMatch, drawReplacement } from "./drawing";
import { MatchPreview } from "./matches";
import { changesContext, editPreview, previewedLine } from "./state";

/** The match in question, and in the viewport the replacements that have been agreed to. */
function questionDecorations({ state, viewport }: EditorView, question: ExQuestion): DecorationSet {
  const { doc } = state;
  const drawn = [...drawMatch(question), addressedLine.range(doc.lineAt(question.from).from)];
  question.pending.iterChanges((from, to, _newFrom, _newTo, inserted) => {
    if (to < viewport.from || from > viewport.to) return;
    drawn.push(...drawReplacement(doc, { from, to }, inserted.toString()));
  });
  return Decoration.set(drawn, true);
}

function subjectOf(state: EditorState): string | Pattern | undefined {
  const { pattern, question } = state.field(panelState);
  const { outcome } = state.field(editPreview);
  // A later command's lines and matches are not those of the text as it is now.
  const isOvertaken = typeof outcome === "object" && outcome.isCompound && outcome.hunks.length > 0;
  if (question || isOvertaken) return undefined;
  return previewedLine(state) ?? pattern ?? undefined;
}

class Decorations {
  decorations = Decoration.none;
  readonly #view: EditorView;
  #subject: string | Pattern | undefined;
  #preview: MatchPreview | undefined;
  /** Whether the preview has more to do, and whether a later slice has been asked for. */
  #isUnfinished = false;
  #isContinuing = false;

  constructor(view: EditorView) {
    this.#view = view;
  }

  update(update: ViewUpdate): void {
    const shown = update.state.field(panelState);
    const subject = subjectOf(update.state);
    const mayDiffer = update.transactions.some(changesContext);
    const isNew = subject !== this.#subject || (subject !== undefined && mayDiffer);
    this.#subject = subject;
    if (isNew) this.#preview = subject ? new MatchPreview(this.#view, subject) : undefined;
    else if (update.viewportChanged) this.#preview?.followViewport();

    if (shown.question) this.decorations = questionDecorations(this.#view, shown.question);
    else if (!this.#preview) this.decorations = Decoration.none;
    else if (isNew || update.viewportChanged) this.#begin(this.#preview);
  }

  destroy(): void {
    this.#preview = undefined;
  }

  #begin(preview: MatchPreview): void {
    this.#isUnfinished = !preview.advance();
    this.decorations = preview.decorations;
    if (this.#isUnfinished && !this.#isContinuing) void this.#continue();
  }

  /** Gives slices to whichever preview is the present one, until that is done. */
  async #continue(): Promise<void> {
    this.#isContinuing = true;
    await nextTask();
    while (this.#preview && this.#isUnfinished && !this.#preview.resume()) await nextTask();
    this.#isContinuing = false;
    if (!this.#preview || !this.#isUnfinished) return;
    this.#isUnfinished = false;
    this.decorations = this.#preview.decorations;
    this.#view.dispatch({});
  }
}

export const decorations = ViewPlugin.fromClass(Decorations, {
  decorations: (plugin) => plugin.decorations,
});
