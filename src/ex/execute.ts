import { outOfRange, resolveAddress } from "./address";
import type { Buffer } from "./buffer";
import type { Call, Steps } from "./command";
import { printLines } from "./commands/show";
import type { Context } from "./context";
import { ExError, toExError } from "./error";
import { checkLimit, maxNesting, maxScriptLength } from "./limits";
import { parseLine, type Statement } from "./parse";
import { Scanner } from "./scanner";

/** Resolves a statement's addresses. They are not checked against the text yet. */
export function resolve(context: Context, statement: Statement): Call<unknown> {
  const { addresses, command, bang, register, flags, argument } = statement;
  const { buffer, line } = context;
  const call: Call<unknown> = {
    first: line,
    last: line,
    addresses: addresses.length,
    columns: undefined,
    lent: false,
    bang,
    register,
    flags,
    argument,
  };
  if (addresses === "%%") return Object.assign(call, context.selected());
  let cursor = line;
  addresses.forEach(({ address, moves }, index) => {
    const number = resolveAddress(context, address, cursor);
    call.first = index ? call.last : number;
    call.last = number;
    if (!moves) return;
    context.goTo(number);
    cursor = Math.min(number, buffer.count);
  });
  if (addresses.length) context.fromSelection = false;
  else if (command?.range === "all") Object.assign(call, { first: 1, last: buffer.count });
  else if (command?.range && context.fromSelection) useSelection(context, call, statement);
  return call;
}

/** A selection of whole lines addresses lines, a part of one its characters, a cursor its line. */
function useSelection(context: Context, call: Call<unknown>, { command }: Statement): void {
  const { first, last, columns } = context.selected();
  const [start, end] = columns;
  const exact = command!.has.host;
  if (first === last && start === end && !exact) return;
  const whole = !start && last <= context.buffer.count && end >= context.buffer.text(last).length;
  context.usedSelection = true;
  Object.assign(call, { first, last, addresses: first < last ? 2 : 1 });
  if (exact || !whole) call.columns = columns;
}

/** Checks the lines of `call`, and applies a count. */
export function settle(context: Context, call: Call<unknown>, statement: Statement): void {
  const { count } = context.buffer;
  if (call.first > call.last) {
    throw new ExError("bad-range", `The range ${call.first},${call.last} runs backwards`);
  }
  if (call.first < 0) throw outOfRange(context, call.first);
  if (call.last > count) throw outOfRange(context, call.last);
  if (!statement.command?.has.zero) {
    call.first ||= 1;
    call.last ||= 1;
  }
  if (!statement.count) return;
  call.first = call.last;
  call.last = Math.min(call.last + statement.count - 1, count);
  call.columns = undefined;
  call.addresses++;
}

function jump(context: Context, line: number): void {
  const { buffer, inGlobal } = context;
  if (line < 0) throw outOfRange(context, line);
  const afterBreak = line === buffer.count + 1 && buffer.finalBreak && !buffer.empty;
  if (afterBreak && !inGlobal) context.line = line;
  else context.goTo(line);
}

export function assertEditable({ state }: Context): void {
  if (state.readOnly) throw new ExError("read-only", "The editor is read-only");
}

/**
 * Deals with a range that reaches the empty line after a final break, as the cursor can. True if it
 * is that line alone; any other is made to end with the text.
 */
function isAfterText({ buffer, line }: Context, call: Call<unknown>): boolean {
  const beyond = buffer.count + 1;
  if (line !== beyond && !call.columns) return false;
  if (call.first < beyond && call.last === beyond) call.last--;
  if (call.first !== beyond || call.last > beyond || call.last < buffer.count) return false;
  call.last = beyond;
  return true;
}

/** Makes an edit that does not count as a change to the text. */
function unnoticed(buffer: Buffer, edit: () => void): void {
  const { changed } = buffer;
  edit();
  buffer.changed = changed;
}

/** Adds a real line in the place of that one. Gives the function that takes it back if unused. */
function lendLine(context: Context, call: Call<unknown>): () => void {
  const { buffer } = context;
  unnoticed(buffer, () => buffer.insert(buffer.count, [""]));
  const line = buffer.line(buffer.count);
  call.lent = true;
  return () => {
    // A wait inside a batch has the buffer read afresh.
    const number = context.locate(line, buffer);
    const present = context.buffer;
    if (!number || present.text(number)) return;
    unnoticed(present, () => present.remove(number, number));
    if (context.line > number) context.line--;
  };
}

export function* runStatements(context: Context, statements: readonly Statement[]): Steps {
  for (const statement of statements) {
    context.budget.tick();
    context.assertSameDocument();
    const { command } = statement;
    let giveBack;
    try {
      const call = resolve(context, statement);
      if (!command) {
        jump(context, call.last);
        continue;
      }
      const { range, has } = command;
      if (has.edits) assertEditable(context);
      const afterText = range && isAfterText(context, call);
      if (afterText && (range === "all" || has.place)) call.first = --call.last;
      else if (afterText && !has.host) giveBack = lendLine(context, call);
      if (range && !(afterText && has.host)) settle(context, call, statement);
      const steps = command.run(context, call);
      if (steps) yield* steps;
      const { flags } = call;
      if (flags && !has.prints) printLines(context, context.line, context.line, flags);
    } catch (error) {
      if (!context.lenient || toExError(error).code === "limit") throw error;
    } finally {
      giveBack?.();
    }
  }
}

/** Runs a script. Each line is parsed whole before any of it runs. */
export function* runScript(context: Context, source: string): Steps {
  checkLimit(source.length, maxScriptLength, "characters in a script");
  checkLimit(context.depth + 1, maxNesting, "scripts inside each other");
  const scanner = new Scanner(context.state, source);
  context.depth++;
  try {
    while (scanner.nextLine()) {
      scanner.state = context.state;
      yield* runStatements(context, parseLine(scanner));
    }
  } finally {
    context.depth--;
  }
}
