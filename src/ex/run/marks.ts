import type { ChangeDesc, StateEffect } from "@codemirror/state";
import type { Extent } from "../../core/edits";
import { clamp, linesOf } from "../../core/text";
import type { Buffer } from "../buffer/buffer";
import type { Line } from "../buffer/line";
import { setMark } from "../state/marks";
import { isChangeMark, type ChangeMarks } from "./change-marks";

/** The marks while a call runs, as lines of its buffer rather than offsets. */
export class Marks {
  readonly #buffer: Buffer;
  readonly #changeMarks: ChangeMarks;
  /** The editor's marks, as offsets in the buffer's document. */
  readonly #stored: ReadonlyMap<string, number>;
  /** Those whose line was deleted stay in here, but have no number. */
  readonly #lines: Map<string, Line>;
  /** What `<` and `>` mean unless they were set. */
  readonly #selectionEnds: Map<string, Line>;
  readonly #selectionColumns: Map<string, number>;
  /** The marks that a command has set or deleted, each with its column. */
  readonly #assigned = new Map<string, number>();

  constructor(
    buffer: Buffer,
    stored: ReadonlyMap<string, number>,
    selection: Extent,
    changeMarks: ChangeMarks,
  ) {
    const { doc, count } = buffer;
    const line = (number: number): Line => buffer.line(Math.min(number, count));
    const lineAt = (offset: number): Line => line(doc.lineAt(Math.min(offset, doc.length)).number);
    const [first, last] = linesOf(doc, selection);
    this.#buffer = buffer;
    this.#changeMarks = changeMarks;
    this.#stored = stored;
    this.#selectionEnds = new Map([
      ["<", line(first)],
      [">", line(last)],
    ]);
    this.#selectionColumns = new Map([
      ["<", selection.from - doc.line(first).from],
      [">", Math.max(selection.from, selection.to - 1) - doc.line(last).from],
    ]);
    this.#lines = new Map([...stored].map(([name, offset]) => [name, lineAt(offset)]));
  }

  names(): string[] {
    return [...this.#lines.keys()].sort();
  }

  /** The line of a mark; 0 if it has none. `<` and `>` are the selection's unless they are set. */
  numberOf(name: string): number {
    if (isChangeMark(name)) return clamp(this.#changeMarks.get(name).line, 1, this.#buffer.count);
    return this.#follow(this.#lines.get(name) ?? this.#selectionEnds.get(name));
  }

  /** The column that a mark was given, or had when the call began. Edits do not move it. */
  columnOf(name: string): number {
    if (isChangeMark(name)) return this.#changeMarks.get(name).column;
    const offset = this.#stored.get(name);
    if (this.#assigned.has(name)) return this.#assigned.get(name)!;
    if (offset === undefined) return this.#selectionColumns.get(name) ?? 0;
    return offset - this.#buffer.doc.lineAt(offset).from;
  }

  isSet(name: string): boolean {
    return this.#lines.has(name);
  }

  set(name: string, number: number, column = 0): void {
    if (isChangeMark(name)) return this.#changeMarks.set(name, number, column);
    this.#assigned.set(name, column);
    this.#lines.set(name, this.#buffer.line(number));
  }

  /** Puts `[` and `]` on the lines that a command has changed or yanked. */
  enclose(first: number, last = first): void {
    this.#changeMarks.set("[", Math.max(first, 1), 0);
    this.#changeMarks.set("]", Math.max(last, 1), 0);
  }

  /** The same, with `]` at the end of its line, as after a yank, a put or a shift. */
  encloseWhole(first: number, last: number): void {
    this.enclose(first, last);
    this.#changeMarks.set("]", Math.max(last, 1), this.#buffer.text(Math.max(last, 1)).length);
  }

  delete(name: string): void {
    this.#assigned.set(name, 0);
    this.#lines.delete(name);
  }

  /**
   * Notes the numbers of the marks in some lines. The function that it gives puts them back on those,
   * as far as the edits in between have left that many lines.
   */
  holdNumbers(first: number, last: number): () => void {
    const buffer = this.#buffer;
    const countBefore = buffer.count;
    const held = [this.#lines, this.#selectionEnds]
      .flatMap((marks) =>
        [...marks].map(([name, line]) => ({ marks, name, number: this.#follow(line) })),
      )
      .filter(({ number }) => number >= first && number <= last);
    return () => {
      const newLast = last + buffer.count - countBefore;
      if (newLast < first) return;
      for (const { marks, name, number } of held)
        marks.set(name, buffer.line(Math.min(number, newLast)));
    };
  }

  /**
   * The effects that store the marks which the buffer's `changes` would not carry along. `place` maps
   * an offset in the buffer's text to the editor's.
   */
  effects(changes: ChangeDesc, place: (offset: number) => number): StateEffect<unknown>[] {
    const names = new Set([...this.#stored.keys(), ...this.#lines.keys()]);
    return [...names].flatMap((name) => this.#effectFor(name, changes, place) ?? []);
  }

  /** `effects`, for changes that go through only in part. The other marks follow what does. */
  effectsOfCommands(
    changes: ChangeDesc,
    place: (offset: number) => number,
  ): StateEffect<unknown>[] {
    return [...this.#assigned.keys()].flatMap(
      (name) => this.#effectFor(name, changes, place) ?? [],
    );
  }

  #effectFor(
    name: string,
    changes: ChangeDesc,
    place: (offset: number) => number,
  ): StateEffect<unknown> | undefined {
    const number = this.#follow(this.#lines.get(name));
    if (!number) return setMark.of({ name, offset: null });
    const line = this.#buffer.line(number);
    const column = this.#assigned.get(name);
    if (column !== undefined) {
      return setMark.of({ name, offset: place(line.from + Math.min(column, line.text.length)) });
    }
    const stored = this.#stored.get(name);
    const mapped = stored === undefined ? -1 : changes.mapPos(stored, 1);
    const followsByItself = mapped >= 0 && line.holds(mapped);
    if (followsByItself && (line.origin || !this.#buffer.isChanged)) return undefined;
    // It stays behind a new start of its line, where a collaborator's lines may yet come in.
    const offset = followsByItself && mapped < line.from + line.text.length ? mapped : line.from;
    return setMark.of({ name, offset: place(offset) });
  }

  #follow(start: Line | undefined): number {
    for (let line = start ?? null; line; line = line.joinedTo) {
      const number = this.#buffer.numberOf(line);
      if (number) return number;
    }
    return 0;
  }
}
