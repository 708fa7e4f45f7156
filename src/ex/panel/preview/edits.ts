// Keeps the preview of a line's edits up with the typing, without ever holding up a key.
//
// What a line does to the lines in view can depend on all the others, so all of it is run. That starts
// after the key's own update, goes in short slices, and is dropped as soon as anything changes.
import type { Text } from "@codemirror/state";
import { Decoration, ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import type { Extent } from "../../../core/edits";
import type { Request } from "../../run/steps";
import { nextTask } from "../../work";
import { drawHunks } from "./draw-hunks";
import { outcomeOf, type Obstacle, type Outcome } from "./outcome";
import { editPreview, outdatesPreview, previewedLine, showEditPreview } from "./state";
import { isShort, maxStep, TrialCall } from "./trial-call";

/** In milliseconds: one slice, all the slices, and the lull in typing that a long text waits for. */
const slice = 2;
const maxWork = 5000;
const lull = 120;

/** How many lines are drawn beyond those in view, so that a little scrolling needs no new drawing. */
const marginLines = 50;
/** The same in characters, for lines that are so long that only a part of them is in view. */
const marginCharacters = 10_000;

function withMargin(doc: Text, { from, to }: Extent): Extent {
  const top = doc.line(Math.max(1, doc.lineAt(from).number - marginLines));
  const bottom = doc.line(Math.min(doc.lines, doc.lineAt(to).number + marginLines));
  return {
    from: Math.max(top.from, from - marginCharacters),
    to: Math.min(bottom.to, to + marginCharacters),
  };
}

/** The text in view with its margins, as stretches that share no line. */
function windowsOf({ state: { doc }, viewport, visibleRanges }: EditorView): Extent[] {
  const windows: Extent[] = [];
  for (const visible of visibleRanges.length ? visibleRanges : [viewport]) {
    const window = withMargin(doc, visible);
    const last = windows.at(-1);
    if (last && doc.lineAt(window.from).from <= last.to) last.to = window.to;
    else windows.push(window);
  }
  return windows;
}

class EditPreviewer {
  readonly #view: EditorView;
  /** Counts the previews that were begun. All but the latest are out of date. */
  #turn = 0;
  /** Where the hunks are drawn. */
  #windows: Extent[] = [];

  constructor(view: EditorView) {
    this.#view = view;
    this.#restart();
  }

  update({ transactions, viewportChanged }: ViewUpdate): void {
    if (transactions.some(outdatesPreview)) this.#restart();
    else if (viewportChanged && this.#windows.length) queueMicrotask(() => this.#followViewport());
  }

  destroy(): void {
    this.#cancel();
  }

  #cancel(): void {
    this.#turn++;
    this.#windows = [];
  }

  #restart(): void {
    this.#cancel();
    const line = previewedLine(this.#view.state);
    if (line) void this.#preview(line, this.#turn);
  }

  async #preview(line: string, turn: number): Promise<void> {
    const view = this.#view;
    if (isShort(view.state.doc)) await Promise.resolve();
    else await new Promise((resolve) => setTimeout(resolve, lull));
    if (turn !== this.#turn) return;
    const call = new TrialCall(view, { firstSlice: slice, slice });
    const steps = outcomeOf(call, line);
    for (let worked = 0; worked < maxWork;) {
      const start = Date.now();
      let step: IteratorResult<Request, Outcome | Obstacle | undefined>;
      try {
        do step = steps.next();
        while (!step.done && step.value.kind !== "pause");
      } catch {
        if (Date.now() - start > maxStep) break;
        // The line is wrong, or past a limit, or would change protected text. Enter will say which.
        return;
      }
      if (step.done) return step.value && this.#show(step.value);
      worked += Date.now() - start;
      await nextTask();
      if (turn !== this.#turn) return;
      call.clock.resume();
    }
    this.#show("too-slow");
  }

  #show(outcome: Outcome | Obstacle): void {
    const view = this.#view;
    let decorations = Decoration.none;
    if (typeof outcome === "object" && outcome.substitutions === undefined) {
      this.#windows = windowsOf(view);
      decorations = drawHunks(view, outcome.hunks, this.#windows);
    }
    view.dispatch({ effects: showEditPreview.of({ outcome, decorations }), filter: false });
  }

  #followViewport(): void {
    if (!this.#windows.length) return;
    const { state, visibleRanges } = this.#view;
    const isDrawn = ({ from, to }: Extent): boolean =>
      this.#windows.some((window) => window.from <= from && to <= window.to);
    const { outcome } = state.field(editPreview);
    if (outcome && !visibleRanges.every(isDrawn)) this.#show(outcome);
  }
}

export const editPreviewer = ViewPlugin.fromClass(EditPreviewer);
