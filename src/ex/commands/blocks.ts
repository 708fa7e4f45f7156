// Conditions and loops. The command that opens a block reads all of it, so that a block is one
// statement, and the words that divide and end it never run:
//
//     if a | d | else | p | endif      →      if [a: d] [else: p]
import { message, type Phrase } from "../../core/phrase";
import { ExError } from "../error";
import {
  charactersOf,
  completeFunction,
  ExpressionParser,
  isTrue,
  scopeOf,
  toList,
  type Expression,
  type Targets,
} from "../expression";
import {
  command,
  type Command,
  type ExParser,
  type ExStatement,
  type Invocation,
} from "../run/command";
import type { Context } from "../run/context";
import type { Jump } from "../run/nesting";
import type { Steps } from "../run/steps";
import { parseOne } from "./evaluate";
import { assign } from "./variables";

/** That of an `else` has no condition. */
interface Branch {
  condition?: Expression;
  body: ExStatement[];
}

interface For {
  targets: Targets;
  items: Expression;
  body: ExStatement[];
}

function unclosed(opener: string, closer: string, found?: ExStatement): ExError {
  const text = found
    ? message`The ${opener} needs an ${closer}, not ${found.command!.name}`
    : message`The ${opener} needs an ${closer}`;
  return new ExError("syntax", text);
}

/** As in Vim, an `if` that stays on one line may leave off its `endif`. */
function parseIf(parser: ExParser): Branch[] {
  const { linesLeft } = parser;
  const branches: Branch[] = [];
  let condition: Expression | undefined = parseOne(parser);
  for (;;) {
    const { body, end } = parser.block();
    branches.push({ condition, body });
    const name = end?.command!.name;
    if (name === "endif" || (!end && parser.linesLeft === linesLeft)) return branches;
    if (!condition || (name !== "else" && name !== "elseif")) throw unclosed("if", "endif", end);
    condition = name === "elseif" ? (end!.argument as Expression) : undefined;
  }
}

function parseLoopBody(parser: ExParser, opener: string): ExStatement[] {
  const { body, end } = parser.block({ isLoop: true });
  if (end?.command!.name !== `end${opener}`) throw unclosed(opener, `end${opener}`, end);
  return body;
}

function parseFor(parser: ExParser): For {
  const targets = new ExpressionParser(parser).targets();
  if (!parser.token(/in\b/y))
    throw new ExError("syntax", message`A for is written: for name in list`);
  return { targets, items: parseOne(parser), body: parseLoopBody(parser, "for") };
}

function holds(context: Context, condition: Expression | undefined): boolean {
  return !condition || isTrue(scopeOf(context).evaluate(condition));
}

function* runBody(context: Context, body: ExStatement[]): Steps {
  for (const statement of body) {
    yield* context.runStatements([statement]);
    if (context.nesting.isJumping) return;
  }
}

/** It goes through the items that the list had at first, so the body may remove them. */
function* runFor(context: Context, { argument }: Invocation<For>): Steps {
  const { clock, nesting } = context;
  const value = scopeOf(context).evaluate(argument.items);
  const list = typeof value === "string" ? charactersOf(value, true) : toList(value).slice();
  for (const [index, item] of list.entries()) {
    if (clock.isPauseDue()) yield clock.pause(index, list.length);
    assign(context, argument.targets, item);
    yield* runBody(context, argument.body);
    if (nesting.land() === "break") return;
  }
}

function* runWhile(context: Context, { argument }: Invocation<Branch>): Steps {
  const { clock, nesting } = context;
  while (holds(context, argument.condition)) {
    if (clock.isPauseDue()) yield clock.pause();
    yield* runBody(context, argument.body);
    if (nesting.land() === "break") return;
  }
}

type Entry = Pick<Command, "name" | "abbreviation" | "description" | "examples">;

/** A word that divides or ends a block. */
function boundary(entry: Entry & Partial<Command>): Command {
  return { ...entry, yieldsToHost: true, endsBlock: true, run() {} };
}

function jump(entry: Entry & { name: Jump }): Command {
  return {
    ...entry,
    yieldsToHost: true,
    parse(parser) {
      if (!parser.isInLoop)
        throw new ExError("syntax", message`A ${entry.name} needs a for or a while`);
    },
    run: ({ nesting }) => nesting.jump(entry.name),
  };
}

const examples: Record<string, Record<string, Phrase>> = {
  if: { "g/^/if line('.') % 2 | s/^/> / | endif": "Quote each odd line" },
  else: { "if &wrap | echo 'on' | else | echo 'off' | endif": "Tell whether lines wrap" },
  for: { "for n in range(1, 3) | $put =n | endfor": "Add the lines 1, 2 and 3" },
  while: { "while line('$') < 9 | $put ='' | endwhile": "Add empty lines until there are 9" },
};

export const blockCommands = [
  command({
    name: "if",
    title: "Run commands on a condition",
    usage: "expression",
    description: "Run the commands up to endif if the value is not 0",
    examples: examples.if,
    yieldsToHost: true,
    parse: parseIf,
    run(context, { argument: branches }) {
      const branch = branches.find(({ condition }) => holds(context, condition));
      return branch && runBody(context, branch.body);
    },
    complete: completeFunction,
  }),
  boundary({
    name: "elseif",
    abbreviation: "elsei",
    usage: "expression",
    description: "In an if, try another condition",
    examples: { "if &wrap | echo 1 | elseif &list | echo 2 | endif": "Test two options in turn" },
    parse: parseOne,
    complete: completeFunction,
  }),
  boundary({
    name: "else",
    abbreviation: "el",
    description: "In an if, start the commands for when no condition holds",
    examples: examples.else,
  }),
  boundary({ name: "endif", abbreviation: "en", description: "End an if", examples: examples.if }),
  command({
    name: "for",
    title: "Repeat commands for each item",
    synonyms: ["loop"],
    usage: "name in list",
    description: "Run the commands up to endfor for each item",
    examples: examples.for,
    yieldsToHost: true,
    parse: parseFor,
    run: runFor,
    complete: completeFunction,
  }),
  boundary({
    name: "endfor",
    abbreviation: "endfo",
    description: "End a for",
    examples: examples.for,
  }),
  command<Branch>({
    name: "while",
    abbreviation: "wh",
    title: "Repeat commands on a condition",
    synonyms: ["loop"],
    usage: "expression",
    description: "Run the commands up to endwhile for as long as the value is not 0",
    examples: examples.while,
    yieldsToHost: true,
    parse: (parser) => ({ condition: parseOne(parser), body: parseLoopBody(parser, "while") }),
    run: runWhile,
    complete: completeFunction,
  }),
  boundary({
    name: "endwhile",
    abbreviation: "endw",
    description: "End a while",
    examples: examples.while,
  }),
  jump({
    name: "break",
    abbreviation: "brea",
    description: "Leave a for or a while",
    examples: { "for n in [1, 2] | echo n | break | endfor": "Print only 1" },
  }),
  jump({
    name: "continue",
    abbreviation: "con",
    description: "Go on to the next round of a for or a while",
    examples: { "for n in [1, 2] | if n < 2 | continue | endif | echo n | endfor": "Print only 2" },
  }),
];
