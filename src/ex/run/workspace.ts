// All that a call has yet to dispatch.
//
// Commands work on a snapshot of the editor, and most calls commit it once, at their end. A command
// that has to show the text to the host flushes: it commits the snapshot and takes a new one.
import type { EditorState, StateEffect, TransactionSpec } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import type { Revision } from "../../core/log";
import { apply, docOf } from "../../core/pending";
import { message } from "../../core/phrase";
import { trackerOf } from "../../core/tracker";
import type { AnyOption } from "../../options/types";
import { setOption } from "../../options/values";
import type { Buffer } from "../buffer/buffer";
import type { Line } from "../buffer/line";
import { ExError } from "../error";
import type { Budget } from "../limits";
import type { Memory } from "../state/memory";
import { complete } from "../work";
import { commit, prepare, type Committed, type Prepared } from "./commit";
import type { CallSelection } from "./selection";
import { Snapshot } from "./snapshot";

export interface WorkspaceConfig {
  editor: Editor;
  memory: Memory;
  budget: Budget;
  selection: CallSelection;
  isInteractive: boolean;
  onCommit(committed: Committed): void;
}

export class Workspace {
  /** The options that commands have set or reset. */
  readonly assignedOptions = new Set<AnyOption>();
  readonly #config: WorkspaceConfig;
  #snapshot!: Snapshot;
  #state!: EditorState;
  #effects: StateEffect<unknown>[] = [];
  #isAbandoned = false;
  /** For each earlier buffer, how it was committed and the revision that this led to. */
  readonly #committed = new WeakMap<Buffer, Committed & { revision: Revision }>();

  constructor(config: WorkspaceConfig) {
    const { editor, selection, isInteractive } = config;
    this.#config = config;
    // A range's own first line stands in for the cursor's.
    const isOnRange = selection.standsIn && !isInteractive;
    this.reload(isOnRange ? docOf(editor).lineAt(selection.extent.from).number : undefined);
  }

  get snapshot(): Snapshot {
    return this.#snapshot;
  }

  /** The snapshot's configuration, with the pending effects. */
  get state(): EditorState {
    return this.#state;
  }

  /** Whether the editor was given a whole new state during a wait. */
  get isAbandoned(): boolean {
    return this.#isAbandoned;
  }

  abandon(): void {
    this.#isAbandoned = true;
  }

  /** What was meant for one document must not be done to the next. */
  assertSameDocument(): void {
    if (this.#isAbandoned) {
      throw new ExError("interrupted", message`The editor was given another document`);
    }
  }

  addEffects(effects: readonly StateEffect<unknown>[]): void {
    this.#state = this.#state.update({ effects, filter: false }).state;
    this.#effects.push(...effects);
    for (const effect of effects) {
      if (effect.is(setOption)) this.assignedOptions.add(effect.value.option);
    }
  }

  /** Drops the snapshot for a new one, whose cursor is the editor's unless `line` is given. */
  reload(line?: number): void {
    const { editor, memory, budget, selection } = this.#config;
    const { extent } = selection;
    const { length } = docOf(editor);
    extent.from = Math.min(extent.from, length);
    extent.to = Math.min(extent.to, length);
    this.#snapshot = new Snapshot(editor, memory, budget, extent, line);
    memory.hadFinalBreak = this.#snapshot.buffer.hasFinalBreak;
    this.#state = this.#snapshot.state;
    if (this.#effects.length) this.addEffects(this.#effects.splice(0));
  }

  /** Dispatches all that is pending, and then `spec`. The pending effects go with the latter. */
  flush(spec?: TransactionSpec): void {
    const { editor } = this.#config;
    const snapshot = this.#snapshot;
    this.#commit(complete(prepare(snapshot)), spec ? [] : this.#effects);
    const effects = this.#effects.splice(0);
    if (spec && !this.#isAbandoned) {
      apply(editor, { ...spec, effects: effects.concat(spec.effects ?? []) });
    }
    const keepsLine = this.#keepsSelection && !snapshot.isOvertaken && !snapshot.buffer.isChanged;
    this.#moveOn(keepsLine ? snapshot.cursor.line : undefined);
  }

  /** Dispatches all that is pending for the last time, with `lastEffects`. */
  finish(prepared: Prepared, lastEffects: readonly StateEffect<unknown>[]): void {
    try {
      this.#commit(prepared, [...this.#effects, ...lastEffects]);
    } catch (error) {
      // The text was refused, but the options that the call set still hold.
      if (error instanceof ExError) this.flush();
      throw error;
    }
  }

  /** Where a line that `buffer` had is now; 0 if it is gone. */
  locate(line: Line, buffer: Buffer): number {
    const number = buffer.numberOf(line);
    if (!number || buffer === this.#snapshot.buffer) return number;
    this.flush();
    const committed = this.#committed.get(buffer);
    if (!committed || committed.revision.discarded) return 0;
    const start = committed.place(line.from);
    const end = Math.min(start + line.text.length + 1, committed.revision.length);
    const extent = { from: start, to: end };
    committed.revision.advance(extent, this.#snapshot.revision);
    if (start < end && extent.from === extent.to) return 0;
    const present = this.#snapshot.buffer;
    return Math.min(present.doc.lineAt(extent.from).number, present.count);
  }

  /** A command that worked on a selection leaves it selected, and one on a range leaves it alone. */
  get #keepsSelection(): boolean {
    const { selection, isInteractive } = this.#config;
    return selection.wasUsed && (!selection.isEmpty || !isInteractive);
  }

  /** Takes a new snapshot, after the editor's text may have changed. */
  #moveOn(line?: number): void {
    const { editor, selection } = this.#config;
    this.#snapshot.revision.advance(selection.extent, trackerOf(editor).head);
    this.reload(line);
  }

  /** If the edits are refused, they are dropped, along with what they put in the registers. */
  #commit(prepared: Prepared, effects: readonly StateEffect<unknown>[]): void {
    const { editor, memory, isInteractive, onCommit } = this.#config;
    const { buffer, changeMarks, registers, isOvertaken: wasOvertaken } = prepared.snapshot;
    if (buffer.isChanged) this.assertSameDocument();
    if (this.#isAbandoned) return;
    const options = { effects, isInteractive, keepsSelection: this.#keepsSelection };
    try {
      const committed = commit(editor, prepared, options);
      this.#committed.set(buffer, { ...committed, revision: trackerOf(editor).head });
      if (!wasOvertaken) changeMarks.store();
      onCommit(committed);
    } catch (error) {
      if (error instanceof ExError) {
        memory.registers = registers;
        this.#moveOn();
      }
      throw error;
    }
  }
}
