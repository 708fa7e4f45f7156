// Reads command lines. A line is statements with bars between them, and a statement is
//
//     [addresses] name [!] [register] [argument] [count] [print flags]
//
// The command's entry says which of these parts it takes, and reads its own argument.
import { message } from "../../core/phrase";
import { ExError } from "../error";
import { checkLimit, maxNesting } from "../limits";
import { hasAddress, parseAddresses, type Addresses } from "./address";
import { findCommand, unknownCommand, type Named } from "./names";
import { Scanner, type PatternReader, type SourceKind } from "./scanner";

/** The part of a command's entry that says how it is written. */
export interface CommandSyntax extends Named {
  /** What it addresses unless told. Without this it takes no address. */
  defaultRange?: "line" | "all";
  takesBang?: boolean;
  takesRegister?: boolean;
  takesCount?: boolean;
  /** Whether `p`, `#` and `l` may follow it, to print the cursor's line afterwards. */
  takesPrintFlags?: boolean;
  /** Whether it divides or ends a block, as `else` and `endfor` do, and so cannot stand elsewhere. */
  endsBlock?: boolean;
  /** Reads its argument, and does nothing else. */
  parse?(parser: Parser<CommandSyntax>, bang: boolean): unknown;
}

/** One command of a line, before its addresses are resolved. */
export interface Statement<Command> {
  addresses: Addresses;
  /** Missing where an address stands alone. */
  command?: Command;
  bang: boolean;
  /** "" if none was named. */
  register: string;
  count?: number;
  printFlags: string;
  argument: unknown;
}

/** What the editor decides about how lines are read. A command may change it for the next line. */
export interface Grammar<Command> {
  commands(): readonly Command[];
  readPattern: PatternReader;
}

/** How far a parser got. The preview and completion use it, since a half-typed line seldom parses. */
export interface Trail<Command> {
  /** The statement that was begun last, and where its name and its argument start. */
  innermost?: Statement<Command>;
  nameFrom: number;
  argumentFrom: number;
  /** The last one that is not inside another, such as `:global`. */
  outermost?: Statement<Command>;
}

/** The names that need no blank before letters of their argument, as in `ka`, `dp` and `sg`. */
const gluedName = /^k(?=[a-z]$)|^d(?:e(?:l(?:e(?:te?)?)?)?)?(?=[lp]$)|^s(?=[cgiIr][cegiIlnpr]?$)/;

export function emptyStatement<Command>(addresses: Addresses = []): Statement<Command> {
  return { addresses, bang: false, register: "", printFlags: "", argument: "" };
}

export function isBlank({ command, addresses }: Statement<unknown>): boolean {
  return !command && !hasAddress(addresses);
}

export class Parser<Command extends CommandSyntax> extends Scanner {
  readonly trail: Trail<Command> = { nameFrom: 0, argumentFrom: 0 };
  readonly #grammar: Grammar<Command>;
  /** How many commands enclose the one that is being read. */
  #depth = 0;
  #isInLoop = false;
  /** Whether a block may go on in the next line, as it may not inside `:global`. */
  #mayLeaveLine = true;

  constructor(source: string, grammar: Grammar<Command>, kind?: SourceKind) {
    super(source, grammar.readPattern, kind);
    this.#grammar = grammar;
  }

  /** Whether there is a loop for a `break` to leave. */
  get isInLoop(): boolean {
    return this.#isInLoop;
  }

  /** Reads the rest of the line. */
  statements(): Statement<Command>[] {
    const statements: Statement<Command>[] = [];
    const wasInLoop = this.#isInLoop;
    const mightLeaveLine = this.#mayLeaveLine;
    this.#isInLoop = false;
    this.#mayLeaveLine = this.#depth === 0;
    let hasMore = true;
    while (hasMore) hasMore = this.#addTo(statements, this.statement());
    this.#isInLoop = wasInLoop;
    this.#mayLeaveLine = mightLeaveLine;
    return statements;
  }

  /**
   * Reads the statements after the one that opens a block, over as many lines as it takes. `end` is
   * the one that ends the block, if any does.
   */
  block({ isLoop = false } = {}): { body: Statement<Command>[]; end?: Statement<Command> } {
    const body: Statement<Command>[] = [];
    const wasInLoop = this.#isInLoop;
    this.#isInLoop ||= isLoop;
    let end: Statement<Command> | undefined;
    let hasMore = this.endCommand();
    while (!end && (hasMore || (this.#mayLeaveLine && this.linesLeft > 0 && this.nextLine()))) {
      const statement = this.#statementOrEnd();
      if (statement.command?.endsBlock) end = statement;
      else hasMore = this.#addTo(body, statement);
    }
    this.#isInLoop = wasInLoop;
    return { body, end };
  }

  /** Reads one command, up to its `|` or comment. */
  statement(): Statement<Command> {
    const statement = this.#statementOrEnd();
    if (!statement.command?.endsBlock) return statement;
    throw new ExError("syntax", message`There is no open block for this ${statement.command.name}`);
  }

  /** Passes the end of a statement that has just been read. True if another follows on this line. */
  #addTo(statements: Statement<Command>[], statement: Statement<Command>): boolean {
    const hasMore = this.endCommand();
    // In Vim an address before a bar prints its lines.
    if (!isBlank(statement)) statements.push(hasMore ? this.orPrint(statement) : statement);
    return hasMore;
  }

  #statementOrEnd(): Statement<Command> {
    this.take(/[\s:]*/y);
    const statement = emptyStatement<Command>(parseAddresses(this));
    this.trail.innermost = statement;
    if (!this.#depth) this.trail.outermost = statement;
    this.take(/(?:[^\S\r]|:)*/y);
    this.trail.nameFrom = this.position;
    statement.command = this.#command();
    if (statement.command) this.#readRest(statement, statement.command);
    return statement;
  }

  /** Makes a statement that has no command a `print`, which may be the host's. */
  orPrint(statement: Statement<Command>): Statement<Command> {
    statement.command ??= findCommand(this.#grammar.commands(), "print");
    return statement;
  }

  /** Puts an argument on the trail before all of it has been read. */
  showUnfinished(argument: unknown): void {
    this.trail.innermost!.argument = argument;
  }

  #command(): Command | undefined {
    const table = this.#grammar.commands();
    const start = this.position;
    const word = this.take(/[a-z][\w-]*|[^|"\r]/isuy);
    if (!word) return undefined;
    const letters = /^[a-z]*/i.exec(word)![0];
    for (const name of [word, letters, gluedName.exec(letters)?.[0]]) {
      const command = name && findCommand(table, name);
      if (!command) continue;
      this.position = start + name.length;
      return command;
    }
    throw unknownCommand(letters || word, table);
  }

  #readRest(statement: Statement<Command>, command: Command): void {
    if (hasAddress(statement.addresses) && !command.defaultRange) {
      throw new ExError("bad-range", message`"${command.name}" takes no address`);
    }
    if (command.takesBang) statement.bang = this.take(/!/y) !== "";
    this.trail.argumentFrom = this.position;
    if (command.takesRegister) {
      // Where a count may follow, a digit is that count and no register.
      statement.register = this.token(command.takesCount ? /(?<![a-z])[a-z]|[_+*-]/iy : /[^|"]/y);
    }
    checkLimit(++this.#depth, maxNesting, "Past the limit of $1 commands inside each other");
    if (command.parse) statement.argument = command.parse(this, statement.bang);
    this.#depth--;
    if (command.takesCount) statement.count = this.count();
    if (command.takesPrintFlags) statement.printFlags = this.token(/[p#l][p#l\s]*/y);
  }
}
