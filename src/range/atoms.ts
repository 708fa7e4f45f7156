// The host's `atomicRanges`: stretches of text that a key deletes or moves over as a whole.
import type { RangeSet, RangeValue } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { viewOf, type Editor } from "../core/editor";
import { guarded } from "../core/guard";
import { trackerOf } from "../core/tracker";

type Atoms = RangeSet<RangeValue>;

/** What one value of the facet gives for the editor's dispatched state. */
function readAtoms(editor: Editor, source: (view: EditorView) => Atoms): Atoms | undefined {
  const { state } = editor;
  const view = viewOf(editor);
  if (view) return guarded(state, "atomic ranges", () => source(view));
  // Most sources read a state field. One that needs more of a view has no atoms without one.
  try {
    return source({ state } as EditorView);
  } catch {
    return undefined;
  }
}

/** The editor's atoms, in the offsets of the pending text. */
function atomsOf(editor: Editor): Atoms[] {
  const { state } = editor;
  const sets = state
    .facet(EditorView.atomicRanges)
    .flatMap((source) => readAtoms(editor, source) ?? []);
  const { draft, head } = trackerOf(editor);
  if (!draft || !sets.length) return sets;
  // After an edit that was dispatched past the batch, the two texts have no offsets in common.
  if (draft.start.doc !== state.doc) return [];
  const changes = draft.start.revision.changesUntil(head);
  return sets.map((set) => set.map(changes));
}

/** `position`, or if it lies inside atoms, the nearest position after or before them. */
export function skipAtoms(editor: Editor, position: number, forward: boolean): number {
  const sets = atomsOf(editor);
  let previous: number;
  do {
    previous = position;
    for (const set of sets) {
      set.between(position, position, (from, to) => {
        if (from < position && position < to) position = forward ? to : from;
      });
    }
  } while (position !== previous);
  return position;
}
