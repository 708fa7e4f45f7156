import type { ChangeDesc, StateEffect } from "@codemirror/state";
import type { Extent } from "../core/edits";
import { linesOf } from "../core/text";
import type { Buffer } from "./buffer";
import { setMark } from "./marks";
import type { Line } from "./tree";

/** The marks while a call runs, as lines of its buffer rather than offsets. */
export class BufferMarks {
  /** Those whose line was deleted stay in here, but have no number. */
  readonly lines: Map<string, Line>;
  readonly #selected: Map<string, Line>;
  readonly #stored: ReadonlyMap<string, number>;
  readonly #buffer: Buffer;

  constructor(buffer: Buffer, stored: ReadonlyMap<string, number>, selection: Extent) {
    const { doc, count } = buffer;
    const line = (number: number): Line => buffer.line(Math.min(number, count));
    const lineAt = (position: number): Line =>
      line(doc.lineAt(Math.min(position, doc.length)).number);
    const [first, last] = linesOf(doc, selection);
    this.#buffer = buffer;
    this.#stored = stored;
    this.#selected = new Map([
      ["<", line(first)],
      [">", line(last)],
    ]);
    this.lines = new Map([...stored].map(([name, at]) => [name, lineAt(at)]));
  }

  /** The line of a mark; 0 if it has none. `<` and `>` are the selection's unless they were set. */
  numberOf(name: string): number {
    return this.#follow(this.lines.get(name) ?? this.#selected.get(name));
  }

  /** Has the marks in some lines keep their numbers, as far as `action` leaves that many lines. */
  hold(action: () => void, first: number, last: number): void {
    const buffer = this.#buffer;
    const { count } = buffer;
    const held = [this.lines, this.#selected].flatMap((marks) =>
      [...marks].map(([name, line]) => ({ marks, name, number: this.#follow(line) })),
    );
    action();
    for (const { marks, name, number } of held) {
      if (number < first || number > last) continue;
      marks.set(name, buffer.line(Math.min(number, last + buffer.count - count)));
    }
  }

  /** Stores the marks that the buffer's `changes` would not carry along. `shift` comes after those. */
  effects(changes: ChangeDesc, shift?: ChangeDesc): StateEffect<unknown>[] {
    const buffer = this.#buffer;
    return [...new Set([...this.#stored.keys(), ...this.lines.keys()])].flatMap((name) => {
      const number = this.lines.has(name) && this.numberOf(name);
      if (!number) return setMark.of([name, null]);
      const line = buffer.line(number);
      const stored = this.#stored.get(name);
      const mapped = stored === undefined ? -1 : changes.mapPos(stored, 1);
      const follows = mapped >= 0 && line.holds(mapped);
      if (follows && (line.origin || !buffer.changed)) return [];
      // It stays behind a new start of its line, where a collaborator's lines may yet come in.
      const at = follows && mapped < line.from + line.text.length ? mapped : line.from;
      return setMark.of([name, shift?.mapPos(at, 1) ?? at]);
    });
  }

  #follow(line?: Line | null): number {
    for (; line; line = line.heir) {
      const number = this.#buffer.numberOf(line);
      if (number) return number;
    }
    return 0;
  }
}
