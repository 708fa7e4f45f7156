// Turns a statement's addresses into line numbers.
import { message } from "../../core/phrase";
import { clamp } from "../../core/text";
import type { Region } from "../buffer/buffer";
import { ExError } from "../error";
import type { Address, Addresses, AddressStep, SearchStep } from "../syntax/address";
import type { Call } from "./call";
import type { Command, ExStatement } from "./command";
import type { Lines } from "./context";
import type { Steps } from "./steps";

/** The text that a statement addresses. */
export interface Addressed extends Region {
  addressCount: number;
}

export function outOfRange(line: number, { count }: Pick<Lines, "count">): ExError {
  return new ExError("bad-range", message`There is no line ${line}: the text has ${count}`);
}

/** The empty line before or after the paragraph, or else the end of the text. */
function paragraphEdge(buffer: Lines, from: number, direction: 1 | -1): number {
  const end = direction > 0 ? buffer.count : 1;
  let number = clamp(from, 1, buffer.count);
  while (number !== end && !buffer.text(number)) number += direction;
  while (number !== end && buffer.text(number)) number += direction;
  return number;
}

function takeStep(
  { buffer, marks }: Call,
  step: Exclude<AddressStep, SearchStep>,
  from: number,
): number {
  switch (step.kind) {
    case "number":
      return step.number;
    case "last":
      return buffer.count;
    case "offset":
      return from + step.offset;
    case "paragraph":
      return paragraphEdge(buffer, from, step.direction);
    case "mark": {
      const line = marks.numberOf(step.name);
      if (!line) throw new ExError("no-mark", message`Mark ${step.name} is not set`);
      return line;
    }
  }
}

function* searchFrom(call: Call, step: SearchStep, line: number): Steps<number> {
  const { buffer, dialects, searches } = call;
  const { direction } = step;
  const from = clamp(line, 0, buffer.count + 1);
  const recalled = searches.recall(step.source, step.recalls);
  const { pattern } = yield* dialects.choose({
    pattern: recalled,
    region: { first: 1, last: buffer.count },
    takesAll: false,
    needs: { from, direction },
  });
  const search = searches.use(pattern, [step.recalls === "substitute" ? "substitute" : "search"]);
  const found = yield* search.nearestLine(from, direction);
  return clamp(found + step.offset, 1, buffer.count);
}

export function* resolveAddress(call: Call, address: Address, from: number): Steps<number> {
  let line = from;
  for (const step of address) {
    line =
      step.kind === "search" ? yield* searchFrom(call, step, line) : takeStep(call, step, line);
  }
  return line;
}

/** Of more than two addresses, the last two count. They are not checked against the text yet. */
export function* resolveAddresses(call: Call, list: Addresses): Steps<Addressed> {
  if (list === "selection") return { ...call.selection.regionIn(call.buffer), addressCount: 2 };
  let from = call.cursor.line;
  let first: number | undefined;
  let last: number | undefined;
  for (const { address, movesCursor } of list) {
    first = last;
    last = yield* resolveAddress(call, address, from);
    if (!movesCursor) continue;
    call.cursor.moveNear(last);
    from = Math.min(last, call.buffer.count);
  }
  call.selection.dismiss();
  return { first: first ?? last!, last: last!, columns: undefined, addressCount: list.length };
}

/** A selection of whole lines addresses lines, a part of one its characters, and a cursor nothing. */
function selectedText({ buffer, selection, state }: Call, command: Command): Addressed | undefined {
  const { first, last, columns } = selection.regionIn(buffer);
  const isCursor = first === last && columns.start === columns.end;
  const worksOnEditor = command.worksOnEditor?.(state);
  if (isCursor && !worksOnEditor) return undefined;
  selection.markUsed();
  const isWholeLines =
    columns.start === 0 && last <= buffer.count && columns.end >= buffer.text(last).length;
  const isExact = worksOnEditor || !isWholeLines;
  return {
    first,
    last,
    columns: isExact ? columns : undefined,
    addressCount: first < last ? 2 : 1,
  };
}

/** What a command works on when it is given no address. */
export function defaultText(call: Call, command?: Command): Addressed {
  if (command?.defaultRange === "all") {
    return { first: 1, last: call.buffer.count, columns: undefined, addressCount: 0 };
  }
  const selected = command?.defaultRange && call.selection.standsIn && selectedText(call, command);
  const { line } = call.cursor;
  return selected || { first: line, last: line, columns: undefined, addressCount: 0 };
}

/** Checks the lines of `addressed` against the text, and applies the statement's count to them. */
export function settleRange(buffer: Lines, addressed: Addressed, statement: ExStatement): void {
  const { first, last } = addressed;
  if (first > last)
    throw new ExError("bad-range", message`The range ${first},${last} runs backwards`);
  if (first < 0) throw outOfRange(first, buffer);
  if (last > buffer.count) throw outOfRange(last, buffer);
  if (!statement.command?.takesLineZero) {
    addressed.first = Math.max(first, 1);
    addressed.last = Math.max(last, 1);
  }
  if (!statement.count) return;
  addressed.first = addressed.last;
  addressed.last = Math.min(addressed.last + statement.count - 1, buffer.count);
  addressed.columns = undefined;
  addressed.addressCount++;
}
