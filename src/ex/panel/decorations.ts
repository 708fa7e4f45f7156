// What the text shows of ex: the match being asked about, the typed line's preview, or the last search.
import {
  Decoration,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from "@codemirror/view";
import type { ExQuestion } from "../hooks";
import type { Pattern } from "../pattern";
import { nextTask } from "../work";
import { addressedLine, drawMatch, drawReplacement } from "./drawing";
import { Preview } from "./preview";
import { panelState, type PanelState } from "./state";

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

function subjectOf({ line, sent, pattern, question }: PanelState): string | Pattern | undefined {
  if (question) return undefined;
  return line && !sent ? line : (pattern ?? undefined);
}

class Decorations {
  decorations = Decoration.none;
  readonly #view: EditorView;
  #subject: string | Pattern | undefined;
  #preview: Preview | undefined;
  /** Whether the preview has more to do, and whether a later slice has been asked for. */
  #isUnfinished = false;
  #isContinuing = false;

  constructor(view: EditorView) {
    this.#view = view;
  }

  update(update: ViewUpdate): void {
    const shown = update.state.field(panelState);
    const subject = subjectOf(shown);
    const hasEffects = update.transactions.some(({ effects }) => effects.length > 0);
    // Options, marks and the selection may all decide what a line matches.
    const mayDiffer = update.docChanged || update.selectionSet || (hasEffects && !shown.running);
    const isNew = subject !== this.#subject || (subject !== undefined && mayDiffer);
    this.#subject = subject;
    if (isNew) this.#preview = subject ? new Preview(this.#view, subject) : undefined;
    else if (update.viewportChanged) this.#preview?.followViewport();

    if (shown.question) this.decorations = questionDecorations(this.#view, shown.question);
    else if (!this.#preview) this.decorations = Decoration.none;
    else if (isNew || update.viewportChanged) this.#begin(this.#preview);
  }

  destroy(): void {
    this.#preview = undefined;
  }

  #begin(preview: Preview): void {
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
