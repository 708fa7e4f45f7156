import type { EditorState, StateEffect } from "@codemirror/state";
import type { CommandOrigin } from "../../core/command-string";
import type { Editor } from "../../core/editor";
import { docOf, selectionOf } from "../../core/pending";
import { message, translate } from "../../core/phrase";
import type { Buffer } from "../buffer/buffer";
import { Visits } from "../buffer/visits";
import { ExError } from "../error";
import { Budget } from "../limits";
import type { Place } from "../pattern";
import type { KeyMemory } from "../state/key-memory";
import type { Memory, Shape } from "../state/memory";
import { Registers } from "../state/registers";
import type { Variables } from "../state/variables";
import type { Address } from "../syntax/address";
import type { SourceKind } from "../syntax/scanner";
import { resolveAddress } from "./address";
import type { Clock } from "./clock";
import type { ExStatement } from "./command";
import { mayBeFiltered } from "./commit";
import type { Context } from "./context";
import type { Cursor } from "./cursor";
import { Dialects } from "./dialect/dialects";
import type { DialectListener } from "./dialect/doubt";
import { runScript, runStatements } from "./execute";
import { Host } from "./host";
import type { Marks } from "./marks";
import { Nesting } from "./nesting";
import { placeFinder } from "./places";
import type { EditKind } from "./protection";
import { Report } from "./report";
import { Searches } from "./searches";
import { CallSelection } from "./selection";
import type { Steps } from "./steps";
import { Workspace } from "./workspace";

/** Where a call comes from. With `from` and `to`, that text stands in for the current line. */
export interface Origin extends Partial<CommandOrigin> {
  /** What the marks `<` and `>` enclose, where they are set. Defaults to whole lines. */
  markedShape?: Shape;
  /** Whether a person typed the line, rather than pressed a button or a mapped key. */
  isTyped?: boolean;
  /** Without one, a command whose dialect is in doubt is refused. */
  dialectListener?: DialectListener;
}

/** Puts together the parts of one call of ex. Commands see it as a `Context`. */
export class Call implements Context {
  readonly budget: Budget;
  readonly clock: Clock;
  readonly dialects: Dialects;
  readonly host: Host;
  readonly keyMemory: KeyMemory;
  readonly nesting = new Nesting();
  readonly registers: Registers;
  readonly report: Report;
  readonly searches: Searches;
  readonly selection: CallSelection;
  readonly variables: Variables;
  readonly workspace: Workspace;

  constructor(editor: Editor, memory: Memory, clock: Clock, origin: Origin = {}) {
    const isInteractive = origin.interactive ?? false;
    const standsIn = origin.from !== undefined;
    const { main } = selectionOf(editor);
    const { from = main.from, to = main.to, markedShape = "lines" } = origin;
    const budget = new Budget(docOf(editor));
    const hasFilters = mayBeFiltered(editor);
    this.budget = budget;
    this.clock = clock;
    this.keyMemory = memory.keys;
    this.variables = memory.variables;
    this.selection = new CallSelection({ from, to }, standsIn, markedShape, memory.keys);
    this.registers = new Registers(memory, budget);
    this.report = new Report({
      budget,
      isForPerson: isInteractive,
      summarizes: isInteractive && !standsIn,
      locate: (number, edits) =>
        hasFilters ? this.buffer.offsetsInDocument(number, edits) : undefined,
      translate: (text) => translate(editor.state, text),
    });
    this.workspace = new Workspace({
      editor,
      memory,
      budget,
      isInteractive,
      selection: this.selection,
      onCommit: ({ wasDropped }) => this.report.discount(wasDropped),
    });
    this.host = new Host(editor, isInteractive, this.workspace, clock);
    this.searches = new Searches(this, memory);
    this.dialects = new Dialects(this, memory, origin.isTyped ?? false, origin.dialectListener);
  }

  get buffer(): Buffer {
    return this.workspace.snapshot.buffer;
  }

  get cursor(): Cursor {
    return this.workspace.snapshot.cursor;
  }

  get marks(): Marks {
    return this.workspace.snapshot.marks;
  }

  get state(): EditorState {
    return this.workspace.state;
  }

  beginEdit(kind: EditKind): void {
    if (this.state.readOnly) throw new ExError("read-only", message`The editor is read-only`);
    if (this.nesting.isTextLocked) {
      throw new ExError(
        "read-only",
        message`The expression of a replacement cannot change the text`,
      );
    }
    this.workspace.snapshot.editKinds.add(kind);
  }

  addEffects(...effects: StateEffect<unknown>[]): void {
    this.workspace.addEffects(effects);
  }

  visit(numbers: readonly number[]): Visits {
    const { buffer } = this;
    return new Visits(buffer, numbers, (line) => this.workspace.locate(line, buffer));
  }

  skipVisit(number: number): void {
    this.buffer.line(number).visit = null;
  }

  selectionEnd(mark: "<" | ">"): Place | null {
    const places = placeFinder(() => this.workspace.snapshot, this.selection, this.state)(1, 0);
    return places.selection && places.mark(mark);
  }

  resolveAddress(address: Address): Steps<number> {
    return resolveAddress(this, address, this.cursor.line);
  }

  runStatements(statements: readonly ExStatement[]): Steps {
    return runStatements(this, statements);
  }

  runScript(source: string, kind?: SourceKind): Steps {
    return this.nesting.inScript(runScript(this, source, kind));
  }
}
