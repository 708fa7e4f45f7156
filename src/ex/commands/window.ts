// The command that prints the lines around one, as in `:g/TODO/z#.5`.
import { command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import { printLine } from "../run/print";
import type { Steps } from "../run/steps";
import type { Scanner } from "../syntax/scanner";

/** What Vim shows in a terminal of 24 lines. */
const defaultSize = 22;

interface Window {
  printFlags: string;
  /** Where the window lies: "." or "^", or for each window further a "+" or "-", or "". */
  signs: string;
  size: number;
}

function parse(scanner: Scanner): Window {
  const printFlags = scanner.token(/[#l]*/y);
  const signs = scanner.token(/\++|-+|[.^]/y);
  return { printFlags, signs, size: scanner.count() ?? defaultSize };
}

function linesAround({ last: line, addressCount, argument }: Invocation<Window>): [number, number] {
  const { signs, size } = argument;
  const from = (start: number): [number, number] => [start, start + size - 1];
  switch (signs[0]) {
    case ".":
      return [line - Math.ceil(size / 2) + 1, line + Math.ceil(size / 2) - 1];
    case "^":
      return [line - 2 * size, line - size];
    case "-":
      return from(line - size * signs.length + 1);
    case "+":
      return from(line + size * (signs.length - 1) + 1);
    default:
      return from(addressCount ? line : line + 1);
  }
}

function* run(context: Context, invocation: Invocation<Window>): Steps {
  const { buffer, clock, cursor } = context;
  const [first, last] = linesAround(invocation);
  for (let number = Math.max(first, 1); number <= Math.min(last, buffer.count); number++) {
    if (clock.isPauseDue()) yield clock.pause(number - first, last - first + 1);
    printLine(context, number, invocation.argument.printFlags);
  }
  cursor.moveNear(last);
}

export const windowCommand = command({
  name: "z",
  yieldsToHost: true,
  title: "Print the lines around one",
  synonyms: ["context"],
  usage: "[#] [+ - . ^] [count]",
  description: "Print the lines after one, or with - before it, or with . around it",
  examples: { "g/TODO/z#.3": "List each line that has “TODO”, with the line above and below" },
  defaultRange: "line",
  parse,
  run,
});
