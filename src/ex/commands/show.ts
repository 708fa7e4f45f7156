// The commands that print, and those for marks.
import { command, commands, findCommand, listCommands, spelling, type Entry } from "../command";
import type { Context } from "../context";
import { brief, ExError } from "../error";
import { unknownCommand } from "../parse";
import { linesOf } from "../registers";
import type { Scanner } from "../scanner";

const version = "0.1.0";
const markNames = /^[a-z<>]$/i;

/** Spells control characters as `^I` and the like. */
function visible(text: string): string {
  return text.replace(/[^ -~\x80-\uffff]/g, (sign) => {
    return `^${String.fromCharCode(sign.charCodeAt(0) ^ 64)}`;
  });
}

/** Among the `flags`, `#` adds the numbers and `l` shows tabs and line ends. */
export function printLines(context: Context, first: number, last: number, flags: string): void {
  const { buffer } = context;
  const width = Math.max(3, `${buffer.count}`.length);
  for (let number = first; number <= Math.min(last, buffer.count); number++) {
    const text = buffer.text(number);
    const label = flags.includes("#") ? `${number}`.padStart(width) + " " : "";
    context.print(label + (flags.includes("l") ? `${visible(text)}$` : text));
  }
}

export function printText(context: Context, text: string): void {
  if (text) for (const line of linesOf(text)) context.print(line);
}

function printer(name: string, description: string, flag: string): Entry {
  return command({
    name,
    usage: "[count]",
    description,
    range: "line",
    traits: "count flags prints",
    run(context, call) {
      if (context.buffer.empty) throw new ExError("bad-range", "There are no lines to print");
      const flags = flag + call.flags;
      if (call.columns && !flags) return printText(context, context.textOf(call));
      printLines(context, call.first, call.last, flags);
      context.line = call.last;
    },
  });
}

function checkMark(name: string): string {
  if (markNames.test(name)) return name;
  throw new ExError("bad-argument", `A mark's name is one letter, not "${brief(name)}"`);
}

function marker(name: string, description: string): Entry {
  return command({
    name,
    usage: "letter",
    description,
    range: "line",
    traits: "place",
    parse: (scanner) => checkMark(scanner.token(/[^\s|"]*/y)),
    run: ({ marks, buffer }, { last, argument }) =>
      void marks.lines.set(argument, buffer.line(last)),
  });
}

const parseNames = (scanner: Scanner): string => scanner.argument();

function describe(entry: Entry): string {
  return `${`${spelling(entry)} ${entry.usage ?? ""}`.padEnd(24)}  ${entry.description}`;
}

export const showCommands = [
  printer("p[rint]", "Print lines", ""),
  printer("nu[mber]", "Print lines with their numbers", "#"),
  printer("#", "The same as number", "#"),
  printer("l[ist]", "Print lines with tabs and line ends made visible", "l"),
  command({
    name: "=",
    description: "Print a line's number, by default the last one's",
    range: "line",
    traits: "flags",
    run(context, { last, addresses, lent }) {
      context.print(`${addresses ? last : context.buffer.count - +lent}`);
    },
  }),
  marker("ma[rk]", "Set a mark on the line"),
  marker("k", "The same as mark"),
  command({
    name: "marks",
    usage: "[letters]",
    description: "List the marks",
    parse: parseNames,
    run(context, { argument }) {
      context.print("mark  line  text");
      for (const name of [...context.marks.lines.keys()].sort()) {
        const line = context.marks.numberOf(name);
        if (!line || (argument && !argument.includes(name))) continue;
        const text = brief(context.buffer.text(line).trim());
        context.print(` ${name} ${`${line}`.padStart(7)}  ${visible(text)}`);
      }
    },
  }),
  command({
    name: "delm[arks]",
    usage: "[!] [letters]",
    description: "Delete marks such as a c-f, or with ! all from a to z",
    traits: "bang",
    parse: parseNames,
    run({ marks: { lines } }, { bang, argument }) {
      if (bang === !!argument) throw new ExError("bad-argument", "Name the marks, or give a !");
      for (const [, low, high = low] of (argument || "a-z").matchAll(/(\S)(?:-(\S))?/g)) {
        if (checkMark(low) > checkMark(high)) checkMark(`${low}-${high}`);
        for (const name of lines.keys()) if (name >= low && name <= high) lines.delete(name);
      }
    },
  }),
  command({
    name: "reg[isters]",
    usage: "[names]",
    description: "List the registers",
    parse: parseNames,
    run(context, { argument }) {
      const { registers, latest } = context.memory;
      const all: typeof registers = { ...registers, "/": latest?.source };
      context.print("name  content");
      for (const name of Object.keys(all).sort()) {
        const text = all[name];
        if (text === undefined || (argument && !argument.includes(name))) continue;
        context.print(`"${name}    ${visible(brief(text))}`);
      }
    },
  }),
  command({
    name: "noh[lsearch]",
    description: "Stop highlighting the last pattern",
    run: (context) => void (context.highlight = null),
  }),
  command({
    name: "ve[rsion]",
    description: "Print the version",
    run: (context) => context.print(`codemirror-cockpit ${version}`),
  }),
  command({
    name: "h[elp]",
    usage: "[command]",
    description: "List the commands, or describe one",
    parse: (scanner) => scanner.argument().replace(/^:/, ""),
    run(context, { argument }) {
      const table = context.state.facet(commands);
      const entry = findCommand(table, argument);
      if (argument && !entry) throw unknownCommand(argument, table);
      for (const each of entry ? [entry] : listCommands(table)) context.print(describe(each));
    },
  }),
];
