// Runs statements, one after another.
import { cancelsCall, toExError } from "../error";
import { checkLimit, maxScriptLength } from "../limits";
import { hasAddress } from "../syntax/address";
import type { SourceKind } from "../syntax/scanner";
import { defaultText, outOfRange, resolveAddresses, settleRange, type Addressed } from "./address";
import type { Call } from "./call";
import { parserFor, type ExStatement } from "./command";
import { printAsFlagsAsk } from "./print";
import { leaveBatch, type Steps } from "./steps";

/** Reading this many lines in one go could take a noticeable part of a slice. */
const manyLines = 50_000;

/** An address that stands alone moves the cursor. */
function jump({ buffer, cursor, nesting }: Call, line: number): void {
  if (line < 0) throw outOfRange(line, buffer);
  const isAfterFinalBreak = line === buffer.count + 1 && buffer.hasFinalBreak && !buffer.isEmpty;
  if (isAfterFinalBreak && !nesting.global) cursor.moveTo(line);
  else cursor.moveNear(line);
}

/**
 * Deals with a range that reaches the empty line after a final break, as the cursor and a selection
 * can. True if it is that line alone; any other is made to end with the text.
 */
function isOnLineAfterText({ buffer, cursor }: Call, addressed: Addressed): boolean {
  const lineAfter = buffer.count + 1;
  if (cursor.line !== lineAfter && !addressed.columns) return false;
  const { first, last } = addressed;
  if (first < lineAfter && last === lineAfter) addressed.last = buffer.count;
  if (first !== lineAfter || last > lineAfter || last < buffer.count) return false;
  addressed.last = lineAfter;
  return true;
}

/**
 * Checks the addressed lines against the text. False if the command needs a real line in the place of
 * the empty one after a final break.
 */
function fitToText(call: Call, statement: ExStatement, addressed: Addressed): boolean {
  const { defaultRange, addressesPlace, worksOnEditor } = statement.command!;
  if (!defaultRange) return true;
  if (isOnLineAfterText(call, addressed)) {
    if (worksOnEditor?.(call.state)) return true;
    if (defaultRange === "line" && !addressesPlace) return false;
    addressed.first = call.buffer.count;
    addressed.last = call.buffer.count;
  }
  settleRange(call.buffer, addressed, statement);
  return true;
}

function invoke(
  call: Call,
  { command, bang, register, printFlags, argument }: ExStatement,
  { first, last, columns, addressCount }: Addressed,
  isOnTemporaryLine: boolean,
): Steps | void {
  return command!.run(call, {
    first,
    last,
    columns,
    addressCount,
    isOnTemporaryLine,
    bang,
    register,
    printFlags,
    argument,
  });
}

function printAfterwards(call: Call, { command, printFlags }: ExStatement): void {
  if (!command!.handlesPrintFlags) printAsFlagsAsk(call, printFlags);
}

/** Adds a last line for the command to work on, and removes it again if it stays empty. */
function* runOnTemporaryLine(call: Call, statement: ExStatement, addressed: Addressed): Steps {
  const { buffer } = call;
  buffer.provisionally(() => buffer.insert(buffer.count, [""]));
  const line = buffer.line(buffer.count);
  try {
    settleRange(buffer, addressed, statement);
    const steps = invoke(call, statement, addressed, true);
    if (steps) yield* steps;
    printAfterwards(call, statement);
  } finally {
    // A wait inside a batch has the buffer replaced.
    const number = call.workspace.locate(line, buffer);
    if (number && !call.buffer.text(number)) {
      call.buffer.provisionally(() => call.buffer.remove(number, number));
      if (call.cursor.line > number) call.cursor.moveTo(call.cursor.line - 1);
    }
  }
}

// `:global` comes through here for each of its lines, so the usual statement starts no generator
// but its command's own.
export function* runStatements(call: Call, statements: readonly ExStatement[]): Steps {
  const { clock, nesting, workspace } = call;
  const sharesProgress = clock.runsInSlices && statements.length > 1;
  const parts = sharesProgress ? clock.divide(statements.length) : undefined;
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index];
    const { addresses, command } = statement;
    parts?.enter(index);
    if (clock.isSliceOver()) {
      yield leaveBatch;
      yield clock.pause();
    }
    workspace.assertSameDocument();
    try {
      const addressed = hasAddress(addresses)
        ? yield* resolveAddresses(call, addresses)
        : defaultText(call, command);
      if (!command) {
        jump(call, addressed.last);
        continue;
      }
      if (command.edits) call.beginEdit(command.edits);
      if (!fitToText(call, statement, addressed)) {
        yield* runOnTemporaryLine(call, statement, addressed);
        continue;
      }
      if (clock.runsInSlices && addressed.last - addressed.first > manyLines) {
        yield* clock.pace(call.buffer.readAhead(), 0, 0);
      }
      const steps = invoke(call, statement, addressed, false);
      if (steps) yield* steps;
      printAfterwards(call, statement);
    } catch (error) {
      if (!nesting.ignoresErrors || cancelsCall(toExError(error))) throw error;
    }
  }
  parts?.leave();
}

/** Runs a script. Each line is parsed whole before any of it runs. */
export function* runScript(call: Call, source: string, kind?: SourceKind): Steps {
  checkLimit(source.length, maxScriptLength, "Past the limit of $1 characters in a script");
  const parser = parserFor(source, () => call.state, { kind, isTyped: call.dialects.isTyped });
  const lineCount = parser.linesLeft;
  const parts = call.clock.divide(lineCount);
  while (parser.nextLine()) {
    parts.enter(lineCount - parser.linesLeft - 1);
    yield* runStatements(call, parser.statements());
  }
  parts.leave();
}
