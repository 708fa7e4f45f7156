// The commands that print lines and their numbers.
import { message } from "../../core/phrase";
import { ExError } from "../error";
import { command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import { printLine, printText } from "../run/print";
import type { Steps } from "../run/steps";

/** `ownFlag` is the print flag that the command implies, if any. */
function* print(context: Context, invocation: Invocation, ownFlag: "" | "#" | "l"): Steps {
  const { buffer, clock, cursor } = context;
  const { first, last, columns } = invocation;
  if (buffer.isEmpty) throw new ExError("bad-range", message`There are no lines to print`);
  const flags = ownFlag + invocation.printFlags;
  if (columns && !flags) return printText(context, buffer.textOf(invocation));
  for (let number = first; number <= last; number++) {
    if (clock.isPauseDue()) yield clock.pause(number - first, last - first + 1);
    printLine(context, number, flags);
  }
  cursor.moveTo(last);
}

const printing = {
  usage: "[count]",
  defaultRange: "line",
  takesCount: true,
  takesPrintFlags: true,
  handlesPrintFlags: true,
  neverEdits: true,
} as const;

export const printCommands = [
  command({
    ...printing,
    name: "print",
    abbreviation: "p",
    title: "Print lines",
    synonyms: ["show"],
    description: "Print lines",
    examples: { "g/TODO/print": "List the lines that have “TODO”" },
    run: (context, invocation) => print(context, invocation, ""),
  }),
  command({
    ...printing,
    name: "number",
    abbreviation: "nu",
    title: "Print lines with their numbers",
    synonyms: ["show"],
    description: "Print lines with their numbers",
    examples: { "1,3number": "Show lines 1 to 3 with their numbers" },
    run: (context, invocation) => print(context, invocation, "#"),
  }),
  command({
    ...printing,
    name: "#",
    description: "The same as number",
    examples: { "g/TODO/#": "List the lines that have “TODO”, with their numbers" },
    run: (context, invocation) => print(context, invocation, "#"),
  }),
  command({
    ...printing,
    name: "list",
    abbreviation: "l",
    title: "Print lines with tabs and line ends",
    synonyms: ["show"],
    description: "Print lines with tabs and line ends made visible",
    examples: { list: "Show the tabs and the end of the cursor's line" },
    run: (context, invocation) => print(context, invocation, "l"),
  }),
  command({
    name: "=",
    title: "Count the lines",
    synonyms: ["number"],
    description: "Print a line's number, by default the last one's",
    examples: { "=": "Count the lines", ".=": "Show the number of the cursor's line" },
    defaultRange: "line",
    takesPrintFlags: true,
    run({ buffer, report }, { last, addressCount, isOnTemporaryLine }) {
      const lastLine = isOnTemporaryLine ? buffer.count - 1 : buffer.count;
      report.print(String(addressCount ? last : lastLine));
    },
  }),
];
