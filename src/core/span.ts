import type { ChangeSpec, Text } from "@codemirror/state";
import { batch } from "./batch";
import type { Editor } from "./editor";
import type { Extent } from "./edits";
import { install } from "./install";
import type { Revision } from "./log";
import { assertWritable } from "./pending";
import { clamp } from "./text";
import { trackerOf, tracking, type Tracker } from "./tracker";

/** Where a span was before a batch moved it, and what moved it. */
export interface SpanRecord {
  span: Span;
  /** Null if the span was made in the batch. The revision is null if the span was frozen. */
  before: (Extent & { revision: Revision | null }) | null;
  /** Whether the batch set its offsets, rather than only editing around it. */
  placed: boolean;
  /** Whether the batch edited the text through this span. */
  edited: boolean;
}

/**
 * Two offsets that follow an editor's edits, by the rule of `Edits.move`. The editor does not know
 * its spans: each catches up with the log when it is read.
 */
export class Span {
  readonly #tracker: Tracker;
  readonly #extent: Extent = { from: 0, to: 0 };
  /** The revision that its offsets refer to. Null while it is frozen. */
  #revision: Revision | null;
  /** The token of the batch in whose journal it has `#record`. */
  #batchToken: object | undefined;
  #record: SpanRecord | undefined;

  constructor(editor: Editor, from: number, to = from) {
    this.#tracker = trackerOf(editor);
    if (!this.#tracker.ancestry) install(editor, tracking);
    this.#revision = this.#tracker.head;
    const record = this.#enterInJournal();
    if (record) record.before = null;
    this.set(from, to);
  }

  get from(): number {
    return Math.min(this.#catchUp().from, this.#tracker.doc.length);
  }

  get to(): number {
    return Math.min(this.#catchUp().to, this.#tracker.doc.length);
  }

  /** Moves it. The offsets are put in order and clamped to the text. */
  set(from: number, to = from): void {
    const { head } = this.#sync();
    const record = this.#enterInJournal();
    if (record) record.placed = true;
    this.#extent.from = clamp(Math.min(from, to), 0, head.length);
    this.#extent.to = clamp(Math.max(from, to), 0, head.length);
    if (this.live) this.#revision = head;
  }

  /** Whether it follows edits. A frozen span keeps its offsets, as far as the text reaches. */
  get live(): boolean {
    return this.#revision !== null;
  }

  set live(on: boolean) {
    const { from, to } = this;
    this.#enterInJournal();
    this.#revision = on ? this.#tracker.head : null;
    this.set(from, to);
  }

  /** Replaces its text, and then covers the new text. Throws if the editor is read-only. */
  replace(insert: Text, userEvent = insert.length ? "input" : "delete"): void {
    const { editor, draft, doc } = this.#sync();
    if (!draft) return batch(editor, () => this.replace(insert, userEvent));
    assertWritable(editor);
    const { from, to } = this;
    if (insert.length === to - from && insert.eq(doc.slice(from, to))) return;
    draft.replace(from, to, insert, userEvent);
    this.set(from, from + insert.length);
    this.#record!.edited = true;
  }

  /** Makes `changes`, and takes in what they insert at its edges. Throws if the editor is read-only. */
  edit(changes: ChangeSpec, userEvent: string): void {
    const { editor, draft, head } = this.#sync();
    if (!draft) return batch(editor, () => this.edit(changes, userEvent));
    assertWritable(editor);
    const extent = { from: this.from, to: this.to };
    draft.add({ changes, userEvent });
    head.editsUntil(this.#tracker.head).moveAndGrow(extent);
    this.set(extent.from, extent.to);
    this.#record!.edited = true;
  }

  /** Puts it at these offsets of `revision`, unnoticed by the journal, when a batch rolls back. */
  restore({ from, to }: Extent, revision: Revision | null): void {
    Object.assign(this.#extent, { from, to });
    this.#revision = revision;
  }

  /** The tracker, up to date. */
  #sync(): Tracker {
    const tracker = this.#tracker.sync();
    if (tracker.draft || tracker.ancestry) return tracker;
    // `view.setState` drops the field.
    install(tracker.editor, tracking);
    return tracker.sync();
  }

  /** Its offsets, moved to the latest revision unless it is frozen. */
  #catchUp(): Extent {
    const { head } = this.#sync();
    if (this.#revision && this.#revision !== head) {
      this.#enterInJournal();
      this.#revision.advance(this.#extent, head);
      this.#revision = head;
    }
    return this.#extent;
  }

  /** Enters it in the open batch's journal, once, and gives that record. */
  #enterInJournal(): SpanRecord | undefined {
    const { draft } = this.#tracker;
    const token = draft?.innermost.token;
    if (token === this.#batchToken) return this.#record;
    this.#batchToken = token;
    this.#record = undefined;
    if (draft) {
      const { from, to } = this.#extent;
      const before = { from, to, revision: this.#revision };
      this.#record = { span: this, before, placed: false, edited: false };
      draft.journal.push(this.#record);
    }
    return this.#record;
  }
}
