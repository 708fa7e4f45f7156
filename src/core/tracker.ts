// Writes an editor's edits into its log (see log.ts).
//
// Only what the editor has applied may be logged, and a state field cannot tell whether its
// transaction was dispatched. So each state only remembers how its text came about. The tracker walks
// back from the editor's state to the last one that it logged, and never sees the others:
//
//     logged ◄── typed ◄── typed ◄── the editor's state
//                  ▲
//                  └── built, but never dispatched
import {
  ChangeSet,
  StateField,
  type ChangeDesc,
  type ChangeSpec,
  type EditorState,
  type Text,
} from "@codemirror/state";
import type { Draft } from "./draft";
import { afterDispatch, perEditor, type Editor } from "./editor";
import { Edits } from "./edits";
import { Revision } from "./log";
import { trimEdits } from "./text";

/** How a state's text came about. The `step` is cut off once it has been logged. */
interface Ancestry {
  step?: { parent: Ancestry; changes: ChangeDesc };
}

/** Records each state's ancestry, for as long as its editor's `Tracker` has not logged it. */
export const tracking = StateField.define<Ancestry>({
  create: () => ({}),
  update: (parent, { docChanged, changes }) =>
    docChanged ? { step: { parent, changes: changes.desc } } : parent,
  provide: () => afterDispatch.of((editor) => trackerOf(editor)),
});

/** The changes that lead from `known` to `latest`, in order. Null if it does not descend from it. */
function changesBetween(known?: Ancestry, latest?: Ancestry): ChangeDesc[] | null {
  if (!known) return null;
  const changes: ChangeDesc[] = [];
  let ancestry = latest;
  while (ancestry !== known) {
    if (!ancestry?.step) return null;
    changes.push(ancestry.step.changes);
    ancestry = ancestry.step.parent;
  }
  return changes.reverse();
}

/** Keeps the log of one editor's applied changes, and of those that its open batch holds. */
export class Tracker {
  /** The latest revision. */
  head: Revision;
  /** The text at `head`. */
  doc!: Text;
  /** The open batch. */
  draft: Draft | null = null;
  /** Set while a batch's transaction, already logged, is on its way from this state to the editor. */
  dispatchingFrom: EditorState | null = null;
  /** The ancestry of the last state that was logged, if it has the `tracking` field. */
  ancestry: Ancestry | undefined;
  #state!: EditorState;

  constructor(readonly editor: Editor) {
    this.accept(editor.state);
    this.head = new Revision(0, this.doc.length);
  }

  /** Logs `edits`, which lead to `doc`. */
  append(edits: Edits, doc: Text): void {
    this.head = this.head.append(edits, doc.length);
    this.doc = doc;
  }

  /** All that changed since `revision`, with the text that was inserted. */
  changesSince(revision: Revision): ChangeSet {
    const { head, doc } = this;
    const edits = revision.editsUntil(head);
    const changes: ChangeSpec[] = [];
    for (let index = 0; index < edits.count; index++) {
      const insert = doc.slice(edits.newFrom(index), edits.newTo(index));
      changes.push({ from: edits.oldFrom(index), to: edits.oldTo(index), insert });
    }
    return ChangeSet.of(changes, revision.length);
  }

  /** Takes `state` as the one that `head` stands for. */
  accept(state: EditorState): void {
    if (this.ancestry) this.ancestry.step = undefined;
    this.ancestry = state.field(tracking, false);
    this.#state = state;
    this.doc = state.doc;
  }

  /** Logs what the editor has applied since the last call. */
  sync(): this {
    const { state } = this.editor;
    if (state === this.#state || state === this.dispatchingFrom || this.draft) return this;
    const applied = changesBetween(this.ancestry, state.field(tracking, false));
    if (applied) {
      for (const changes of applied) this.head = this.head.appendChanges(changes);
    } else if (!state.doc.eq(this.doc)) {
      // The state was swapped for an unrelated one: all we can do is compare the texts.
      const whole = Edits.replacing(0, this.doc.length, state.doc.length);
      this.append(trimEdits(whole, this.doc, state.doc), state.doc);
    }
    this.accept(state);
    return this;
  }
}

const trackers = perEditor((editor) => new Tracker(editor));

/** The editor's tracker, up to date. */
export function trackerOf(editor: Editor): Tracker {
  return trackers(editor).sync();
}
