// What the keys of insert and replace mode do to the text.
import { indentOf } from "../../../core/text";
import { autoindent, expandtab, indentWidth } from "../../../options/builtin/editing";
import type { Place } from "../../pattern";
import { blanks, reindent } from "../../run/line-edits";
import { cellAt, charactersOf, nextColumn, previousColumn, wordStartBefore } from "../characters";
import type { Session } from "../session";

/** The indent for a new line next to one that begins with `text`. */
export function indentLike({ context: { state } }: Session, text: string): string {
  if (!autoindent.get(state)) return "";
  return blanks(state, 0, cellAt(indentOf(text), Infinity, state.tabSize));
}

export class Typist {
  /** Where the typing began. Ctrl-W and Ctrl-U stop there once. */
  start: Place;
  readonly #session: Session;
  /** In replace mode, what each typed character took the place of, so that Backspace can restore it. */
  readonly #replaced: string[] | undefined;
  /** Whether the line has nothing before the cursor but an automatic indent, which is not to stay. */
  #isOnIndent: boolean;

  constructor(session: Session, replaces: boolean, isOnNewLine: boolean) {
    this.start = session.place;
    this.#session = session;
    this.#replaced = replaces ? [] : undefined;
    this.#isOnIndent = isOnNewLine && autoindent.get(session.context.state);
  }

  type(typed: string): void {
    const { cursor } = this.#session;
    let end = cursor.column;
    if (this.#replaced) {
      const { text } = cursor;
      for (let left = charactersOf(typed).length; left > 0; left--) {
        const from = end;
        end = nextColumn(text, from);
        this.#replaced.push(text.slice(from, end));
      }
    }
    this.#replace(cursor.column, end, typed);
    this.#isOnIndent = false;
  }

  tab(): void {
    const { context, cursor, tabSize } = this.#session;
    if (!expandtab.get(context.state)) return this.type("\t");
    const width = tabSize - (cellAt(cursor.text, cursor.column, tabSize) % tabSize);
    this.type(" ");
    this.#replace(cursor.column, cursor.column, " ".repeat(width - 1));
    for (let added = 1; added < width; added++) this.#replaced?.push("");
  }

  breakLine(): void {
    const { context, cursor } = this.#session;
    const { text, column } = cursor;
    const indents = autoindent.get(context.state);
    const indent = indentLike(this.#session, text.slice(0, column));
    const end = column + (indents ? indentOf(text.slice(column)).length : 0);
    this.#replace(this.#isOnIndent ? 0 : column, end, `\n${indent}`);
    this.#replaced?.push("");
    this.#isOnIndent = indents;
  }

  eraseCharacter(): void {
    const { text, column } = this.#session.cursor;
    this.#eraseTo(previousColumn(text, column));
  }

  eraseWord(): void {
    const { text, column } = this.#session.cursor;
    this.#eraseTo(Math.max(wordStartBefore(text, column), this.#stop));
  }

  eraseLine(): void {
    const { context, cursor } = this.#session;
    const keepsIndent = autoindent.get(context.state) && !cursor.followsIndent;
    this.#eraseTo(Math.max(keepsIndent ? indentOf(cursor.text).length : 0, this.#stop));
  }

  eraseForward(): void {
    const end = this.#session.cursor.clone();
    end.forward();
    this.#session.replace(this.#session.cursor, end, "");
    this.#isOnIndent = false;
  }

  /** Goes to the next or the previous multiple of the indent's width. */
  shift(direction: 1 | -1): void {
    const { context, cursor, editable, tabSize } = this.#session;
    const { text } = cursor;
    const indent = indentOf(text);
    const unit = indentWidth(context.state);
    const levels = cellAt(indent, Infinity, tabSize) / unit;
    const wanted = direction > 0 ? Math.floor(levels) + 1 : Math.ceil(levels) - 1;
    editable.edit(cursor.line, reindent(context.state, indent, wanted * unit));
    cursor.column = Math.max(0, cursor.column + cursor.text.length - text.length);
    if (text !== indent) this.#isOnIndent = false;
  }

  /** `0` and then Ctrl-D: takes away that `0`, and all the indent. */
  unindent(): void {
    const { cursor } = this.#session;
    this.eraseCharacter();
    const { length } = indentOf(cursor.text);
    const column = Math.max(0, cursor.column - length);
    this.#replace(0, length, "");
    cursor.column = column;
  }

  /** Takes away an automatic indent after which nothing was typed. */
  leaveLine(): void {
    const { cursor } = this.#session;
    if (this.#isOnIndent && !cursor.character) this.#replace(0, cursor.column, "");
    this.#isOnIndent = false;
  }

  get #stop(): number {
    const { line, column } = this.#session.cursor;
    return line === this.start.line && column > this.start.column ? this.start.column : 0;
  }

  /** At the start of a line, it erases the break before that. */
  #eraseTo(column: number): void {
    const session = this.#session;
    const { cursor } = session;
    const end = session.place;
    if (!end.column && cursor.backward() === "stuck") return;
    if (end.column) cursor.column = column;
    if (column <= 1) this.#isOnIndent = false;
    if (!this.#replaced) {
      session.replace(cursor, end, "");
      if (!end.column && end.line === this.start.line) this.start = session.place;
      return;
    }
    // What was not typed here is only stepped over.
    const erased = end.column ? charactersOf(cursor.text.slice(column, end.column)) : ["\n"];
    const restored = this.#replaced.splice(-erased.length);
    const passed = erased.slice(0, erased.length - restored.length);
    session.replace(cursor, end, passed.join("") + restored.join(""));
  }

  #replace(from: number, to: number, insert: string): void {
    const session = this.#session;
    const { line } = session.cursor;
    session.cursor.moveTo(session.replace({ line, column: from }, { line, column: to }, insert));
  }
}
