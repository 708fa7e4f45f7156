import type { ChangeSet, EditorState, Text } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import type { Extent } from "../../core/edits";
import type { Revision } from "../../core/log";
import { configOf, docOf, selectionOf, stateOf } from "../../core/pending";
import { trackerOf } from "../../core/tracker";
import { Buffer } from "../buffer/buffer";
import type { Budget } from "../limits";
import { marksField } from "../state/marks";
import type { Memory } from "../state/memory";
import { ChangeMarks } from "./change-marks";
import { Cursor } from "./cursor";
import { Marks } from "./marks";
import type { EditKind } from "./protection";

function storedMarks(editor: Editor): ReadonlyMap<string, number> {
  // In a batch the exact state is costly, and most editors have no marks.
  const hasMarks = configOf(editor).field(marksField, false)?.size;
  return hasMarks ? stateOf(editor).field(marksField) : new Map();
}

/**
 * What `'<,'>` encloses. A selection that was extended upward to the end of a line shows nothing of
 * that line, and leaves it out, as does one that ends at the start of a line.
 */
function markedExtent(doc: Text, { from, to }: Extent, head: number): Extent {
  const line = doc.lineAt(from);
  const hasOnlyBreak = head === from && from === line.to && line.length > 0 && to > from + 1;
  return { from: hasOnlyBreak ? from + 1 : from, to };
}

/** The editor as a call read it at one moment, with what commands have done to it since. */
export class Snapshot {
  readonly buffer: Buffer;
  readonly cursor: Cursor;
  readonly marks: Marks;
  readonly changeMarks: ChangeMarks;
  /** The kinds of edit that commands have begun on the buffer. */
  readonly editKinds = new Set<EditKind>();
  /** The editor's configuration, its place in the log of edits, and the registers, at that moment. */
  readonly state: EditorState;
  readonly revision: Revision;
  readonly registers: Memory["registers"];
  readonly #editor: Editor;
  #hasSeenPause = false;

  /** The cursor starts on the editor's, unless `line` is given. */
  constructor(editor: Editor, memory: Memory, budget: Budget, selection: Extent, line?: number) {
    const doc = docOf(editor);
    this.#editor = editor;
    this.state = configOf(editor);
    this.revision = trackerOf(editor).head;
    this.registers = { ...memory.registers };
    this.buffer = new Buffer(doc, memory.hadFinalBreak, budget);
    const { head } = selectionOf(editor).main;
    const { number, from } = doc.lineAt(head);
    const column = line === undefined || line === number ? head - from : undefined;
    this.cursor = new Cursor(this.buffer, line ?? number, column);
    const marked = markedExtent(doc, selection, head);
    this.changeMarks = new ChangeMarks(editor, memory);
    this.marks = new Marks(this.buffer, storedMarks(editor), marked, this.changeMarks);
  }

  /** Whether the call has paused between two slices since. */
  get hasSeenPause(): boolean {
    return this.#hasSeenPause;
  }

  notePause(): void {
    this.#hasSeenPause = true;
  }

  /** Whether the editor's text has changed since. */
  get isOvertaken(): boolean {
    return trackerOf(this.#editor).head !== this.revision;
  }

  /** The edits that the editor has had since, as when the user types during a wait. */
  get laterEdits(): ChangeSet {
    return trackerOf(this.#editor).changesSince(this.revision);
  }
}
