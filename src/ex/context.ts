import type {
  ChangeDesc,
  ChangeSet,
  EditorState,
  StateEffect,
  TransactionSpec,
} from "@codemirror/state";
import type { CommandOrigin } from "../core/command-string";
import type { Editor } from "../core/editor";
import type { Extent } from "../core/edits";
import type { Revision } from "../core/log";
import { apply, configOf, docOf, inBatch, selectionOf, stateOf } from "../core/pending";
import { clamp, linesOf } from "../core/text";
import { trackerOf } from "../core/tracker";
import { Buffer } from "./buffer";
import { BufferMarks } from "./buffer-marks";
import type { Addressed, Steps } from "./command";
import { ExError } from "./error";
import type { ExAnswer } from "./hooks";
import { Budget } from "./limits";
import { marksField } from "./marks";
import type { Memory } from "./memory";
import type { Pattern } from "./pattern";
import type { Tally } from "./report";
import { highlight } from "./search";
import type { Line } from "./tree";
import { undoStep } from "./undo-step";

/** One call of ex: the text and the options as they stand, with all that has yet to be dispatched. */
export class Context {
  /** The configuration, pending options included. Its text and selection are out of date. */
  state!: EditorState;
  buffer!: Buffer;
  marks!: BufferMarks;
  /** What to highlight when the call ends; undefined leaves that alone. */
  highlight: Pattern | null | undefined;
  /** Whether the selection still stands in for the current line, and whether it has. */
  fromSelection: boolean;
  usedSelection = false;
  inGlobal = false;
  /** Whether errors are passed over, as under `silent!`. */
  lenient = false;
  /** What `:s///n` has counted and not yet reported, and the latest kind of other work. */
  readonly count: Tally = { what: "match", lines: 0, matches: 0 };
  tally: Tally = { what: "", lines: 0, matches: 0 };
  /** Whether it ends by saying how much it did, as a typed line does unless it is `silent`. */
  summarizes: boolean;
  /** An answer to the `c` flag that holds for the rest of a `:global`. */
  answer?: ExAnswer;
  /** Whether it ran `@:`, and so must not become the last command line itself. */
  repeats = false;
  /** Keeps a preview from running patterns that might not end. */
  allow?: (pattern: Pattern) => boolean;
  /** Whether the editor was given a whole new state during a wait. */
  abandoned = false;
  /** How many scripts enclose the present one. */
  depth = 0;
  /** What was compiled under the present options. */
  readonly compiled = new Map<string, unknown>();
  readonly output: string[] = [];
  readonly editor: Editor;
  readonly memory: Memory;
  readonly interactive: boolean;
  readonly budget: Budget;
  readonly #selection: Extent;
  /** For each earlier buffer, where its lines went when it was flushed. */
  readonly #flushed = new WeakMap<Buffer, [Revision, ChangeDesc | undefined]>();
  #revision!: Revision;
  #effects: StateEffect<unknown>[] = [];
  #line = 1;
  #moved = false;
  #wasReadOnly = false;

  constructor(
    editor: Editor,
    memory: Memory,
    origin: Partial<CommandOrigin> = {},
    budget = new Budget(docOf(editor)),
  ) {
    this.editor = editor;
    this.memory = memory;
    this.budget = budget;
    this.interactive = !!origin.interactive;
    this.fromSelection = origin.from !== undefined;
    this.summarizes = this.interactive && !this.fromSelection;
    const { main } = selectionOf(editor);
    const { from = main.from, to = main.to } = origin;
    // CodeMirror turns a selection inside out when the text around it is replaced.
    this.#selection = { from: Math.min(from, to), to: Math.max(from, to) };
    this.#load();
    if (this.fromSelection && !this.interactive) this.#line = this.buffer.doc.lineAt(from).number;
  }

  /** The cursor's line. It is `count + 1` on the empty line after a final break. */
  get line(): number {
    return this.#line;
  }

  set line(number: number) {
    this.#line = number;
    this.#moved = true;
  }

  /** Puts the cursor on the nearest line that there is. */
  goTo(number: number): void {
    this.line = clamp(number, 1, this.buffer.count);
  }

  /** Whether the editor's text has changed since the buffer was loaded. */
  get overtaken(): boolean {
    return trackerOf(this.editor).head !== this.#revision;
  }

  /** What was typed since the buffer was loaded. */
  get typed(): ChangeSet {
    return trackerOf(this.editor).changesSince(this.#revision);
  }

  print(line: string): void {
    this.budget.spend(line.length, 1);
    this.output.push(line);
  }

  /** Prints what only a person at the command line wants to know. */
  notice(line: string): void {
    if (this.interactive) this.print(line);
  }

  /** Counts work for the report on it. */
  note(what: string, lines: number, matches = 0): void {
    const counts = what === this.count.what;
    if (!counts && what !== this.tally.what) this.tally = { what, lines: 0, matches: 0 };
    const tally = counts ? this.count : this.tally;
    tally.lines += lines;
    tally.matches += matches;
  }

  /** Adds effects to the call's transaction. `state` shows them at once. */
  effect(...effects: StateEffect<unknown>[]): void {
    this.state = this.state.update({ effects, filter: false }).state;
    this.#effects.push(...effects);
    this.compiled.clear();
  }

  /** The selected characters, where they are now. */
  selected(): Required<Addressed> {
    const { buffer } = this;
    const changes = buffer.changes();
    const doc = changes.apply(buffer.doc);
    const from = changes.mapPos(this.#selection.from, -1);
    const to = changes.mapPos(this.#selection.to, 1);
    const [first, last] = linesOf(doc, { from, to }).map((number) => doc.line(number));
    return {
      first: first.number,
      last: last.number,
      columns: [from - first.from, to - last.from],
    };
  }

  /** The addressed characters, or else the addressed lines with the breaks that they have. */
  textOf({ first, last, columns }: Addressed): string {
    const { buffer } = this;
    const text = buffer.empty ? "" : `${buffer.slice(first, last).join("\n")}\n`;
    if (columns) return text.slice(columns[0], this.offsetIn(first, last) + columns[1]);
    return last < buffer.count || buffer.finalBreak ? text : text.slice(0, -1);
  }

  /** How far the start of line `last` is from that of line `first`. */
  offsetIn(first: number, last: number): number {
    let offset = 0;
    while (first < last) offset += this.buffer.text(first++).length + 1;
    return offset;
  }

  /** Where a line that `buffer` had is now; 0 if it is gone. */
  locate(line: Line, buffer: Buffer): number {
    const number = buffer.numberOf(line);
    if (!number || buffer === this.buffer) return number;
    this.flush();
    const [revision, shift] = this.#flushed.get(buffer)!;
    if (revision.discarded) return 0;
    const start = shift?.mapPos(line.from, 1) ?? line.from;
    const end = Math.min(start + line.text.length + 1, revision.length);
    const extent = { from: start, to: end };
    revision.advance(extent, this.#revision);
    if (start < end && extent.from === extent.to) return 0;
    return Math.min(this.buffer.doc.lineAt(extent.from).number, this.buffer.count);
  }

  /** Calls the host, whose time is not ours, and waits for its answer. */
  *ask<T>(call: () => T | PromiseLike<T>): Steps<T> {
    const since = Date.now();
    let answer;
    try {
      answer = call();
    } finally {
      this.budget.excuse(since);
    }
    return yield* this.wait(answer);
  }

  /** Gives `value`, at once unless it is a promise. What is pending stays so meanwhile. */
  *wait<T>(value: T | PromiseLike<T>): Steps<T> {
    if (typeof (value as PromiseLike<T>)?.then !== "function") return value as T;
    yield false;
    // The caller's batch ends before we go on, and may yet be taken back.
    const batched = inBatch(this.editor);
    if (batched) this.flush();
    const calls = (): unknown => this.editor.state.field(undoStep, false);
    const before = calls();
    const since = Date.now();
    let outcome!: () => T;
    yield Promise.resolve(value).then(
      (result) => (outcome = () => result),
      (error: unknown) =>
        (outcome = () => {
          throw error;
        }),
    );
    this.budget.excuse(since);
    // On first use in a batch, the editor gets the field only when that ends.
    this.abandoned ||= before ? calls() !== before : !calls();
    if (batched) this.#load();
    return outcome();
  }

  /** Reads the editor afresh if a filter had the batch that was just flushed taken back. */
  afterBatch(): void {
    if (this.#revision.discarded) this.#load();
  }

  /** What was meant for one document must not be done to the next. */
  assertSameDocument(): void {
    if (this.abandoned) throw new ExError("interrupted", "The editor was given another document");
  }

  /** Lets `action` work on the editor itself, with nothing pending, and then reads that afresh. */
  outside<T>(action: () => T): T {
    const since = Date.now();
    this.flush();
    try {
      return action();
    } finally {
      this.flush();
      if (!inBatch(this.editor)) this.budget.excuse(since);
    }
  }

  /** Dispatches all that is pending, and then `spec`. The pending effects go with the latter. */
  flush(spec?: TransactionSpec): void {
    const { editor, buffer } = this;
    const effects = this.#effects.splice(0);
    this.#send(spec ? [] : effects);
    if (spec && !this.abandoned)
      apply(editor, { ...spec, effects: effects.concat(spec.effects ?? []) });
    const line = this.#line;
    const stays = this.#keepsSelection && !this.overtaken && !buffer.changed;
    this.#revision.advance(this.#selection, trackerOf(editor).head);
    this.#load();
    if (stays) this.#line = line;
  }

  /** Dispatches all that is pending, for the last time. */
  finish(): void {
    if (this.highlight !== undefined) this.#effects.push(highlight.of(this.highlight));
    this.#send(this.#effects);
  }

  /** A command that worked on a selection leaves it selected, and one on a range leaves it alone. */
  get #keepsSelection(): boolean {
    const { from, to } = this.#selection;
    return this.usedSelection && (from < to || !this.interactive);
  }

  #load(): void {
    const { editor, memory } = this;
    const doc = docOf(editor);
    const buffer = (this.buffer = new Buffer(doc, !!memory.finalBreak, this.budget));
    memory.finalBreak = buffer.finalBreak;
    this.state = configOf(editor);
    this.#wasReadOnly = this.state.readOnly;
    this.#revision = trackerOf(editor).head;
    for (const end of ["from", "to"] as const) {
      this.#selection[end] = Math.min(this.#selection[end], doc.length);
    }
    this.#line = doc.lineAt(selectionOf(editor).main.head).number;
    this.#moved = false;
    const hasMarks = this.state.field(marksField, false)?.size;
    const stored = hasMarks ? stateOf(editor).field(marksField) : new Map();
    this.marks = new BufferMarks(buffer, stored, this.#selection);
  }

  #send(effects: StateEffect<unknown>[]): void {
    const { editor, buffer } = this;
    if (buffer.changed) this.assertSameDocument();
    if (this.abandoned) return;
    const cursor = buffer.line(clamp(this.#line, 1, buffer.count));
    const ours = buffer.changes();
    if (!ours.empty && configOf(editor).readOnly && !this.#wasReadOnly) {
      throw new ExError("read-only", "The editor has become read-only");
    }
    // If the user typed while we waited, our changes go on top, as a collaborator's would.
    const typed = this.overtaken ? this.typed : undefined;
    const shift = typed?.mapDesc(ours, true);
    const changes = typed ? ours.map(typed) : ours;
    effects.push(...this.marks.effects(ours, shift));
    const { main, ranges } = selectionOf(editor);
    const stays = this.#keepsSelection && !(this.interactive && main.map(changes).empty);
    const moves = this.#moved && !stays && !typed;
    let selection;
    if (moves && this.#line > buffer.count) selection = { anchor: ours.newLength };
    else if (moves && (!main.empty || ranges[1] || !cursor.holds(ours.mapPos(main.head)))) {
      selection = { anchor: cursor.from + cursor.text.search(/[^ \t]|$/) };
    }
    const spec = { selection, effects, scrollIntoView: moves };
    if (!changes.empty) apply(editor, { ...spec, changes, userEvent: "input.ex" });
    else if (selection || effects.length || (moves && this.interactive)) {
      apply(editor, { ...spec, userEvent: selection && "select.ex" });
    }
    this.#flushed.set(buffer, [trackerOf(editor).head, shift]);
  }
}
