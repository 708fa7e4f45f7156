import { parseAddresses, type Addresses } from "./address";
import { answersTo, commands, findCommand, namesOf, type Entry } from "./command";
import { brief, ExError, suggest } from "./error";
import { checkLimit, maxNesting } from "./limits";
import type { Scanner } from "./scanner";

/** One command of a line, before its addresses are resolved. */
export interface Statement {
  addresses: Addresses;
  /** Missing where an address stands alone. */
  command?: Entry;
  bang: boolean;
  register: string;
  count?: number;
  flags: string;
  argument?: unknown;
}

/** The commands of POSIX ex that are about a terminal, a process or a list of files. */
const meaningless =
  "ab[breviate] ar[gs] n[ext] o[pen] rew[ind] sh[ell] st[op] su[spend] ta[g] una[bbreviate] vi[sual] z";

export function unknownCommand(word: string, table: readonly Entry[]): ExError {
  const posix = meaningless
    .split(" ")
    .map(namesOf)
    .find((names) => answersTo(names, word));
  if (posix)
    return new ExError("unsupported", `The POSIX command "${posix.name}" has no meaning here`);
  const names = table.map(({ name }) => name);
  return new ExError("unknown-command", `Not a command: ${brief(word)}${suggest(word, names)}`);
}

function parseName(scanner: Scanner): Entry | undefined {
  const table = scanner.state.facet(commands);
  const start = (scanner.nameFrom = scanner.position);
  const word = scanner.take(/[a-z][\w-]*|[^|"]/isuy);
  if (!word) return undefined;
  const letters = /^[a-z]*/i.exec(word)![0];
  // An argument needs no blank before it: m0, and also ka, dp and sg.
  const glued = /^k(?=[a-z]$)|^d(?:e(?:l(?:e(?:te?)?)?)?)?(?=[lp]$)|^s(?=[cgiIr][cegiIlnpr]?$)/;
  for (const name of [word, letters, glued.exec(letters)?.[0]]) {
    const command = name && findCommand(table, name);
    if (!command) continue;
    scanner.position = start + name.length;
    return command;
  }
  throw unknownCommand(letters || word, table);
}

export function emptyStatement(addresses: Addresses): Statement {
  return { addresses, bang: false, register: "", flags: "", argument: "" };
}

/** Makes a statement that has no command a `print`, which may be the host's. */
export function implyPrint(scanner: Scanner, statement: Statement): Statement {
  statement.command ??= findCommand(scanner.state.facet(commands), "print");
  return statement;
}

/** Reads one command, up to its `|` or comment. */
export function parseStatement(scanner: Scanner): Statement {
  scanner.take(/[\s:]*/y);
  const addresses = parseAddresses(scanner);
  const statement = emptyStatement(addresses);
  scanner.latest = statement;
  if (!scanner.depth) scanner.outermost = statement;
  scanner.take(/[\s:]*/y);
  const command = (statement.command = parseName(scanner));
  if (!command) return statement;
  const { name, range, has } = command;
  if (addresses.length && !range) throw new ExError("bad-range", `"${name}" takes no address`);
  statement.bang = !!(has.bang && scanner.take(/!/y));
  scanner.argumentFrom = scanner.position;
  if (has.register) {
    const name = has.count ? /(?<![a-z])[a-z]|[_+*-]/iy : /[^|"]/y;
    statement.register = scanner.token(name);
  }
  checkLimit(++scanner.depth, maxNesting, "commands inside each other");
  statement.argument = command.parse ? command.parse(scanner) : "";
  scanner.depth--;
  if (has.count) statement.count = scanner.count();
  if (has.flags) statement.flags = scanner.token(/[p#l][p#l\s]*/y);
  return statement;
}

/** Reads the rest of a line. */
export function parseLine(scanner: Scanner): Statement[] {
  const statements: Statement[] = [];
  for (let more = true; more;) {
    const statement = parseStatement(scanner);
    more = scanner.endCommand();
    if (!statement.command && !statement.addresses.length) continue;
    // In Vim an address before a bar prints its lines.
    statements.push(more ? implyPrint(scanner, statement) : statement);
  }
  return statements;
}
