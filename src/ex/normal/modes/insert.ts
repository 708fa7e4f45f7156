// Insert and replace mode. The keys are noted as they come, for a count, for `.` and for register `.`.
import { checkLimit } from "../../limits";
import type { Steps } from "../../run/steps";
import { cellAt, columnAtCell, lastCellAt, nextColumn } from "../characters";
import { backspace, ctrl, escape, interrupt, refuse, special } from "../keys";
import { readRegister, readRegisterName } from "../registers";
import type { Session } from "../session";
import { Typist } from "./typist";

export interface InsertOptions {
  count?: number;
  replaces?: boolean;
  /** Whether each repetition goes on a line of its own, as for `3o`. */
  opensLines?: boolean;
  /** Whether the line was opened or emptied for it, so that any indent is automatic. */
  isOnNewLine?: boolean;
  /** Whether it goes on after Ctrl-O, and so is a change of its own. */
  isResumed?: boolean;
}

const edits = new Map<string, (typist: Typist) => void>([
  ["\r", (typist) => typist.breakLine()],
  ["\n", (typist) => typist.breakLine()],
  ["\t", (typist) => typist.tab()],
  [backspace, (typist) => typist.eraseCharacter()],
  [ctrl("w"), (typist) => typist.eraseWord()],
  [ctrl("u"), (typist) => typist.eraseLine()],
  [special.Del, (typist) => typist.eraseForward()],
  ["\x7f", (typist) => typist.eraseForward()],
  [ctrl("t"), (typist) => typist.shift(1)],
  [ctrl("d"), (typist) => typist.shift(-1)],
]);

function moveVertically({ buffer, cursor, tabSize }: Session, distance: number): void {
  const line = cursor.line + distance;
  if (line < 1 || line > buffer.count) return;
  const cell = cellAt(cursor.text, cursor.column, tabSize);
  cursor.moveTo({ line, column: columnAtCell(buffer.text(line), cell, tabSize) });
}

const arrows = new Map<string, (session: Session) => unknown>([
  [special.Left, ({ cursor }) => cursor.column && cursor.backward()],
  [special.Right, ({ cursor }) => cursor.character && cursor.forward()],
  [special.Home, ({ cursor }) => (cursor.column = 0)],
  [special.End, ({ cursor }) => (cursor.column = cursor.text.length)],
  [special.Up, (session) => moveVertically(session, -1)],
  [special.Down, (session) => moveVertically(session, 1)],
]);

/** They are all kept for `.`. A run of plain text counts as one. */
const maxKeys = 2_000_000;

const control = /\p{Cc}/u;

/** The keys that type `text` as it is. */
function quoted(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, `${ctrl("v")}$&`);
}

/** For Ctrl-Y and Ctrl-E: the character above or below the cursor. */
function neighbour({ buffer, cursor, tabSize }: Session, distance: number): string {
  const line = cursor.line + distance;
  if (line < 1 || line > buffer.count) return "";
  const text = buffer.text(line);
  const column = columnAtCell(text, cellAt(cursor.text, cursor.column, tabSize), tabSize);
  return text.slice(column, nextColumn(text, column));
}

/** The keys that `key` stands for, such as a register's text. */
function* expansionOf(session: Session, key: string): Steps<string> {
  const { context, keys } = session;
  if (key === ctrl("y")) return quoted(neighbour(session, -1));
  if (key === ctrl("e")) return quoted(neighbour(session, 1));
  if (key === ctrl("a")) return context.registers.contentOf(".")?.text ?? "";
  if (key === ctrl("g")) {
    // These only say where an undo step ends, and a call is one step.
    const next = keys.next();
    return next === "u" || next === "U"
      ? ""
      : refuse([key, next], "Vim's insert-mode key $1 is not supported");
  }
  if (key !== ctrl("r")) refuse([key], "Vim's insert-mode key $1 is not supported");
  let name = keys.next();
  const isLiteral = name === ctrl("r") || name === ctrl("o") || name === ctrl("p");
  if (isLiteral) name = keys.next();
  if (!/^[!-~]$/.test(name)) return "";
  const content = yield* readRegister(session, yield* readRegisterName(session, name));
  if (!content) keys.clear();
  return isLiteral ? quoted(content?.text ?? "") : (content?.text ?? "");
}

/** Types keys up to one that ends the insertion or moves away from it. Gives that, and the others. */
function* typeKeys(session: Session, typist: Typist): Steps<{ typed: string; last: string }> {
  const { context, keys } = session;
  let typed = "";
  for (let pressed = 0; ; pressed++) {
    checkLimit(pressed, maxKeys, "Past the limit of $1 keys in one insertion");
    if (context.clock.isPauseDue()) yield context.clock.pause();
    if (keys.remap("insert")) continue;
    const text = keys.takeText();
    if (text) {
      typist.type(text);
      typed += text;
      continue;
    }
    const key = keys.next();
    if (!key || key === escape || key === interrupt || key === ctrl("o") || arrows.has(key)) {
      return { typed, last: key };
    }
    if (edits.has(key)) {
      if (key === ctrl("d") && typed.endsWith("0")) typist.unindent();
      else edits.get(key)!(typist);
      typed += key;
    } else if (key === ctrl("v") || key === ctrl("q")) {
      const literal = keys.nextLiteral().replace("\n", "\0");
      typist.type(literal);
      typed += quoted(literal);
    } else {
      keys.push(yield* expansionOf(session, key));
    }
  }
}

function* typeAgain(session: Session, typist: Typist, typed: string, times: number): Steps {
  const { context, keys } = session;
  if (control.test(typed)) {
    keys.push(escape);
    keys.push(typed, times);
    yield* typeKeys(session, typist);
  } else if (typed) {
    context.budget.checkRoomFor(typed.length * times);
    typist.type(typed.repeat(times));
  }
}

/** Adds what was typed to the change that began the insertion. */
function remember(session: Session, typed: string, { replaces, isResumed }: InsertOptions): void {
  const { context, memory } = session;
  if (isResumed && !typed) return;
  if (isResumed) memory.change = { register: "", count: undefined, keys: replaces ? "R" : "i" };
  const { register, count, keys, visual } = memory.change!;
  memory.change = { register, count, keys: keys + typed + escape, visual };
  context.registers.write(".", { text: typed, shape: "characters" });
}

export function* insert(session: Session, options: InsertOptions = {}): Steps {
  const { cursor } = session;
  const { count = 1, replaces = false, opensLines, isOnNewLine = false } = options;
  const typist = new Typist(session, replaces, isOnNewLine);
  session.keys.addInsertion();
  session.restart = undefined;
  session.suspended = undefined;
  session.goal = undefined;
  const { typed, last } = yield* typeKeys(session, typist);
  const isEscaped = last === escape || !last;
  if (isEscaped && count > 1)
    yield* typeAgain(session, typist, (opensLines ? "\n" : "") + typed, count - 1);
  remember(session, typed, options);
  if (last !== ctrl("o")) typist.leaveLine();
  if (typed || !options.isResumed) session.markEnds(typist.start, cursor);
  session.memory.insertEnd = session.place;
  if (last === ctrl("o")) {
    const isAtEnd = !cursor.character;
    session.suspended = { replaces, endOfLine: isAtEnd ? cursor.line : undefined, isDue: false };
    session.goal = isAtEnd ? cellAt(cursor.text, cursor.column, session.tabSize) : undefined;
    if (isAtEnd && cursor.column) cursor.backward();
  } else if (arrows.has(last)) {
    arrows.get(last)!(session);
    session.suspended = { replaces, endOfLine: undefined, isDue: true };
  } else if (cursor.column) {
    cursor.backward();
  }
}

/** Goes back to insert mode after Ctrl-O's one command. From the end of a line, it stays at the end. */
export function resumeInsert(session: Session): Steps {
  const { cursor, goal } = session;
  const { replaces, endOfLine } = session.suspended!;
  const { text, column, line } = cursor;
  const aimsFurther = goal !== undefined && goal > lastCellAt(text, column, session.tabSize);
  const isOnLast = nextColumn(text, column) === text.length;
  if (isOnLast && (line === endOfLine || aimsFurther)) cursor.column = text.length;
  return insert(session, { replaces, isResumed: true });
}
