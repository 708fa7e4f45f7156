// Ctrl-A and Ctrl-X. As in Vim, a number is decimal, or after 0x, 0b or 0 hexadecimal, binary or octal.
import { leastChange } from "../../../core/text";
import type { Place } from "../../pattern";
import type { Steps } from "../../run/steps";
import { ctrl, fail } from "../keys";
import type { Session, Stroke } from "../session";
import { columnsIn, eachLine, type Area } from "./area";

const number = /0x[\da-f]+|0b[01]+|\d+/gi;
const bits = 64;
const largest = 2n ** BigInt(bits) - 1n;

function radixOf(written: string): { prefix: string; radix: number; literal: string } {
  const prefix = written.slice(0, 2);
  if (/^0x/i.test(prefix)) return { prefix, radix: 16, literal: written };
  if (/^0b/i.test(prefix)) return { prefix, radix: 2, literal: written };
  if (/^0[0-7]+$/.test(written)) return { prefix: "0", radix: 8, literal: `0o${written}` };
  return { prefix: "", radix: 10, literal: written };
}

/** Only a decimal has a sign. The others keep their width and case, and wrap around. */
function sum(written: string, isNegative: boolean, amount: number): string {
  const { prefix, radix, literal } = radixOf(written);
  const size = literal.length > 100 || BigInt(literal) > largest ? largest : BigInt(literal);
  const value = (isNegative ? -size : size) + BigInt(amount);
  if (radix === 10) return String(value);
  const digits = BigInt.asUintN(bits, value)
    .toString(radix)
    .padStart(written.length - prefix.length, "0");
  return prefix + (/[A-Z]\d*$/.test(written) ? digits.toUpperCase() : digits);
}

/** Adds to the first number between two columns that reaches past `after`. Gives its last digit's place. */
function addIn(
  session: Session,
  line: number,
  [from, to]: [number, number],
  after: number,
  amount: number,
): Place | undefined {
  const text = session.buffer.text(line).slice(from, to);
  for (const { 0: written, index } of text.matchAll(number)) {
    if (from + index + written.length <= after) continue;
    const isNegative = text[index - 1] === "-" && radixOf(written).radix === 10;
    const column = from + index - (isNegative ? 1 : 0);
    const result = sum(written, isNegative, amount);
    session.editable.edit(line, [leastChange((isNegative ? "-" : "") + written, result, column)]);
    const last = { line, column: column + result.length - 1 };
    session.markEnds({ line, column }, last);
    return last;
  }
  return undefined;
}

function amountOf({ name, count }: Stroke): number {
  return name.endsWith(ctrl("a")) ? count : -count;
}

export function addAtCursor(session: Session, stroke: Stroke): void {
  const { cursor } = session;
  if (!cursor.text) return;
  const place = addIn(session, cursor.line, [0, Infinity], cursor.column, amountOf(stroke));
  cursor.moveTo(place ?? fail());
}

/** After `g`, each number gets the amount once more than the one before. */
export function* addInArea(session: Session, area: Area, stroke: Stroke): Steps {
  const step = amountOf(stroke);
  let amount = step;
  yield* eachLine(session, area.start.line, area.end.line, (line) => {
    const isDone = addIn(session, line, columnsIn(session, area, line), 0, amount);
    if (isDone && stroke.name.startsWith("g")) amount += step;
  });
}
