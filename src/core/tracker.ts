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
import { editsOf, type Edits } from "./edits";
import { Revision } from "./log";
import { differences } from "./text";

/** How a state's text came about. A state cannot know whether it was dispatched, so it looks back. */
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

/** Keeps the log of one editor's applied changes, and of those that its open batch holds. */
export class Tracker {
  /** The latest revision. */
  head: Revision;
  /** The text at `head`. */
  doc!: Text;
  /** The open batch. */
  draft: Draft | null = null;
  /** Set while a batch's transaction, already logged, is on its way from this state to the editor. */
  leaving: EditorState | null = null;
  /** That of the last state that was logged, if it has the `tracking` field. */
  ancestry: Ancestry | undefined;
  #state!: EditorState;

  constructor(readonly editor: Editor) {
    this.accept(editor.state);
    this.head = new Revision(0, this.doc.length);
  }

  append(edits: Edits, doc: Text): void {
    this.head = this.head.append(edits, doc.length);
    this.doc = doc;
  }

  changesSince(revision: Revision): ChangeSet {
    const { head, doc } = this;
    const edits = revision.editsUntil(head);
    const changes: ChangeSpec[] = [];
    for (let index = 0; index < edits.length; index += 4) {
      const insert = doc.slice(edits[index + 2], edits[index + 3]);
      changes.push({ from: edits[index], to: edits[index + 1], insert });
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
    if (state === this.#state || state === this.leaving || this.draft) return this;
    const known = this.ancestry;
    const path: ChangeDesc[] = [];
    let ancestry = state.field(tracking, false);
    for (; ancestry?.step && ancestry !== known; ancestry = ancestry.step.parent) {
      path.push(ancestry.step.changes);
    }
    if (known && ancestry === known) {
      for (const changes of path.reverse()) {
        this.head = this.head.append(editsOf(changes), changes.newLength);
      }
    } else if (!state.doc.eq(this.doc)) {
      // The state was swapped for an unrelated one: all we can do is compare the texts.
      const whole = [0, this.doc.length, 0, state.doc.length];
      this.append(differences(whole, this.doc, state.doc), state.doc);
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
