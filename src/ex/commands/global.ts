// The commands that run other commands.
import type { Buffer } from "../buffer";
import { command, type Call, type Entry, type Steps } from "../command";
import type { Context } from "../context";
import { ExError, LineError } from "../error";
import { runScript, runStatements } from "../execute";
import { emptyStatement, implyPrint, parseLine, parseStatement, type Statement } from "../parse";
import { readRegister } from "../registers";
import type { Scanner } from "../scanner";
import { recall, useSearch } from "../search";
import type { Line } from "../tree";
import { reportCount } from "./substitute";

export class Global {
  pattern: string;
  body: Statement[];

  constructor(scanner: Scanner) {
    const delimiter = scanner.token(/[^a-z\\|"]/iuy);
    if (!delimiter) throw new ExError("syntax", "A pattern in delimiters must follow, as in g/a/p");
    this.pattern = scanner.pattern(delimiter);
    // A preview shows the pattern while the commands after it are still half typed.
    scanner.latest!.argument = this;
    this.body = parseLine(scanner);
    if (this.body.length) return;
    this.body = [implyPrint(scanner, emptyStatement([]))];
  }
}

/** 0 if the line is no longer to be visited. */
function whereIs(context: Context, line: Line, buffer: Buffer): number {
  while (line.visit && line.visit !== line) line = line.visit;
  return line.visit ? context.locate(line, buffer) : 0;
}

function* visit(context: Context, call: Call<Global>, wanted: boolean): Steps {
  const { buffer } = context;
  const { first, last, argument } = call;
  const pattern = recall(context, argument.pattern, "latest");
  const search = useSearch(context, pattern, ["search", "substitute"]);
  if (context.inGlobal) {
    if (first > 1 || last < buffer.count) {
      throw new ExError("bad-range", "A global inside another takes no address");
    }
    if (search.test(context.line) === wanted) yield* runStatements(context, argument.body);
    return;
  }
  const below: number[] = [];
  for (let number = first; number <= last; number++) {
    if (search.test(number) === wanted) below.push(buffer.count - number);
  }
  if (!below.length) {
    return context.notice(wanted ? search.notFound().message : "Every line has a match");
  }
  // A line is known by how many lie below it, until a change reaches it. Only then is it worth a handle.
  const handles: Line[] = [];
  let unreached = 0;
  buffer.beforeChange = (reach) => {
    for (; buffer.count - below[unreached] <= reach; unreached++) {
      const line = buffer.line(buffer.count - below[unreached]);
      handles.push((line.visit = line));
    }
  };
  let failure;
  context.inGlobal = true;
  context.fromSelection = false;
  try {
    for (let index = 0, handle = 0; index < below.length; index++) {
      const number =
        index < unreached
          ? whereIs(context, handles[handle++], buffer)
          : buffer.count - below[unreached++];
      if (!number) continue;
      context.line = number;
      try {
        yield* runStatements(context, argument.body);
      } catch (error) {
        if (!(error instanceof LineError)) throw error;
        failure ??= error;
      }
    }
  } finally {
    buffer.beforeChange = undefined;
    context.inGlobal = false;
    context.answer = undefined;
  }
  reportCount(context);
  if (failure) throw failure;
}

function global(name: string, description: string): Entry {
  return command({
    name,
    usage: `${name[0] === "g" ? "[!]" : ""}/pattern/[commands]`,
    description,
    range: "all",
    traits: name[0] === "g" ? "bang" : "",
    parse: (scanner) => new Global(scanner),
    run: (context, call) => visit(context, call, name[0] === "g" && !call.bang),
  });
}

function parseModified(scanner: Scanner): Statement[] {
  const statement = parseStatement(scanner);
  return statement.command || statement.addresses.length ? [statement] : [];
}

export const runningCommands = [
  global("g[lobal]", "Run commands on each line that matches, or with ! that does not"),
  global("v[global]", "Run commands on each line that does not match"),
  command({
    name: "@",
    usage: "[register]",
    description: "Run a register as a script; @: repeats the last command line, @@ the last @",
    range: "line",
    traits: "register place",
    run(context, { last, addresses, register }) {
      const { memory } = context;
      const name = register === "@" ? memory.executed : register;
      if (name === undefined) throw new ExError("no-previous", "No register has been run yet");
      const source = readRegister(context, name);
      memory.executed = name;
      context.repeats ||= name === ":";
      if (addresses) context.line = last;
      return runScript(context, source);
    },
  }),
  command({
    name: "sil[ent]",
    usage: "[!] command",
    description: "Run a command without its output, or with ! without its errors too",
    traits: "bang",
    parse: parseModified,
    *run(context, { bang, argument }) {
      const { lenient, output } = context;
      const { length } = output;
      context.lenient ||= bang;
      context.summarizes = false;
      try {
        yield* runStatements(context, argument);
      } finally {
        context.lenient = lenient;
        output.length = length;
      }
    },
  }),
  command({
    name: "keepp[atterns]",
    usage: "command",
    description: "Run a command without remembering its pattern",
    parse: parseModified,
    *run(context, { argument }) {
      const { memory, highlight } = context;
      const { search, substitute, latest } = memory;
      try {
        yield* runStatements(context, argument);
      } finally {
        Object.assign(memory, { search, substitute, latest });
        context.highlight = highlight;
      }
    },
  }),
];
