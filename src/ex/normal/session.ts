// What the keys of one `:normal` work on: the cursor, the visual selection and the keys themselves.
import { clamp, indentOf } from "../../core/text";
import type { Edit } from "../buffer/buffer";
import type { Place } from "../pattern";
import type { Context, Lines } from "../run/context";
import type { Steps } from "../run/steps";
import type { KeyMemory, VisualSize } from "../state/key-memory";
import type { Shape } from "../state/memory";
import { cellAt, characterStart, columnAtCell, lastCellAt, lastColumn } from "./characters";
import type { Keys, Partner } from "./partner";
import { Typeahead } from "./typeahead";
import { compare, Walker } from "./walker";

/** One command, as far as it has been read: `"a3gU` is the register, the count and the name. */
export interface Stroke {
  readonly name: string;
  /** 1 if none was given. */
  readonly count: number;
  readonly hasCount: boolean;
  /** "" if none was named. */
  readonly register: string;
  /** For a motion, the operator that waits for it. */
  readonly operator?: string;
}

/** What a command's keys do. It reads any further keys itself. */
export type Action = (session: Session, stroke: Stroke) => Steps | void;

/** The selection of visual mode reaches from `anchor` to the cursor, and takes both in. */
export interface Visual {
  shape: Shape;
  anchor: Place;
}

/** Insert mode, while Ctrl-O has left it for one command. */
export interface Suspension {
  replaces: boolean;
  /** The line at whose end the cursor was, if it was at one. */
  endOfLine: number | undefined;
  /** Whether that command has begun, so that insert mode goes on after it. */
  isDue: boolean;
}

export class Session {
  readonly context: Context;
  readonly memory: KeyMemory;
  readonly partner: Partner | undefined;
  readonly keys: Typeahead;
  readonly cursor: Walker;
  /** The cell that `j` and `k` aim for. Undefined is the cursor's own, and Infinity the line's end. */
  goal: number | undefined;
  visual: Visual | undefined;
  suspended: Suspension | undefined;
  /** Takes the present command back and gives its keys, until that has begun to type or to run ex. */
  restart: (() => Keys) | undefined;

  constructor(context: Context, partner: Partner | undefined) {
    this.context = context;
    this.partner = partner;
    this.keys = new Typeahead(partner);
    this.memory = context.keyMemory;
    this.cursor = new Walker(context, { line: 1, column: 0 });
  }

  get buffer(): Lines {
    return this.context.buffer;
  }

  get tabSize(): number {
    return this.context.state.tabSize;
  }

  /** The cursor's place, as a value. */
  get place(): Place {
    return { line: this.cursor.line, column: this.cursor.column };
  }

  /** Whether the cursor may rest on the end of a line. */
  get allowsEnd(): boolean {
    return this.visual !== undefined || this.suspended !== undefined;
  }

  /** The buffer, for changing it. Throws if the editor is read-only. */
  get editable(): Lines {
    this.context.beginEdit("whole");
    return this.buffer;
  }

  /** The nearest place to `place` that the text has. */
  clip({ line, column }: Place): Place {
    const number = clamp(line, 1, this.buffer.count);
    const text = this.buffer.text(number);
    return { line: number, column: characterStart(text, Math.min(column, text.length)) };
  }

  /** Puts the cursor on the nearest character. */
  settle(): void {
    const { cursor, visual } = this;
    if (visual) visual.anchor = this.clip(visual.anchor);
    cursor.line = clamp(cursor.line, 1, this.buffer.count);
    const { text } = cursor;
    if (cursor.column < text.length) cursor.column = characterStart(text, cursor.column);
    else cursor.column = this.allowsEnd ? text.length : lastColumn(text);
  }

  /** Takes over the call's cursor, which ex commands move. */
  fetchCursor(): void {
    const { line, column } = this.context.cursor;
    this.cursor.line = clamp(line, 1, this.buffer.count);
    this.cursor.column = column ?? indentOf(this.cursor.text).length;
    this.settle();
  }

  shareCursor(): void {
    this.context.cursor.moveTo(this.cursor.line, this.cursor.column);
  }

  /** The goal, which from now on stays while the cursor goes up and down. */
  fixGoal(): number {
    if (this.goal !== undefined) return this.goal;
    const { cursor, tabSize, visual } = this;
    // Vim shows the cursor at the far end of a tab, unless a selection begins there.
    const isAtFarEnd = cursor.character === "\t" && (!visual || compare(cursor, visual.anchor) > 0);
    this.goal = (isAtFarEnd ? lastCellAt : cellAt)(cursor.text, cursor.column, tabSize);
    return this.goal;
  }

  /** Goes to the character of a line that is nearest to the cell `goal`. */
  aimAt(line: number, goal: number): void {
    this.cursor.line = line;
    this.cursor.column = columnAtCell(this.cursor.text, goal, this.tabSize);
    this.goal = goal;
    this.settle();
  }

  /** Replaces the text between two places, and gives the place after what went in. */
  replace(from: Place, to: Place, insert: string): Place {
    const buffer = this.editable;
    const end = buffer.distance(from.line, to.line) + to.column;
    const changes = insert !== "" || end > from.column;
    const edits: Edit[] = changes ? [{ from: from.column, to: end, insert }] : [];
    const line = buffer.edit(from.line, edits);
    const lastBreak = line > from.line ? insert.lastIndexOf("\n") : -1 - from.column;
    return { line, column: insert.length - lastBreak - 1 };
  }

  setMark(name: string, { line, column }: Place): void {
    this.context.marks.set(name, Math.min(line, this.buffer.count), column);
  }

  /** Sets the marks around the text that was just yanked or changed. */
  markEnds(start: Place, end: Place): void {
    this.setMark("[", start);
    this.setMark("]", end);
  }

  /** Makes `keys`, with the stroke's count and register, what `.` repeats. */
  rememberChange({ register, count, hasCount }: Stroke, keys: string, visual?: VisualSize): void {
    this.memory.change = { register, count: hasCount ? count : undefined, keys, visual };
  }
}
