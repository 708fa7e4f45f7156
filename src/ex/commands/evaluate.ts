// The commands that print, run or just evaluate expressions.
import { message } from "../../core/phrase";
import { ExError, verbatim } from "../error";
import {
  completeFunction,
  display,
  ExpressionParser,
  scopeOf,
  toText,
  type Expression,
} from "../expression";
import { checkLimit, maxScriptLength } from "../limits";
import { outOfRange } from "../run/address";
import { command, type Invocation } from "../run/command";
import type { Context } from "../run/context";
import type { Steps } from "../run/steps";
import type { Scanner } from "../syntax/scanner";

export function parseOne(scanner: Scanner): Expression {
  return new ExpressionParser(scanner).expression();
}

/** A double quote starts a string here, so no comment can follow. */
function parseSeveral(scanner: Scanner): Expression[] {
  const expressions: Expression[] = [];
  while (!scanner.isAt(/\s*(?:$|\|)/y)) expressions.push(parseOne(scanner));
  return expressions;
}

function messageOf(context: Context, expressions: Expression[], separator = " "): string {
  const { budget } = context;
  let message = "";
  for (const [index, expression] of expressions.entries()) {
    message += (index ? separator : "") + display(scopeOf(context).evaluate(expression), budget);
    budget.checkRoomFor(message.length);
  }
  return message;
}

function echo(context: Context, { argument }: Invocation<Expression[]>): void {
  if (!argument.length) return;
  for (const line of messageOf(context, argument).split("\n")) context.report.print(line);
}

function execute(context: Context, { argument }: Invocation<Expression[]>): Steps {
  let source = "";
  for (const [index, expression] of argument.entries()) {
    source += (index ? " " : "") + toText(scopeOf(context).evaluate(expression));
    checkLimit(source.length, maxScriptLength, "Past the limit of $1 characters in a script");
  }
  return context.runScript(source, "string");
}

function parseCall(scanner: Scanner): Expression {
  if (scanner.isAt(/\s*[a-z_][\w:#.[\]'"]*\s*\(/iy)) return parseOne(scanner);
  throw new ExError(
    "syntax",
    message`A function and its arguments must follow, as in call cursor(1, 1)`,
  );
}

function* call(context: Context, invocation: Invocation<Expression>): Steps {
  const { first, last, addressCount, argument } = invocation;
  const { clock } = context;
  for (let number = first; number <= last; number++) {
    if (clock.isPauseDue()) yield clock.pause(number - first, last - first + 1);
    if (number > context.buffer.count) throw outOfRange(number, context.buffer);
    if (addressCount) context.cursor.moveTo(number, 0);
    scopeOf(context).evaluate(argument);
  }
}

const takingSeveral = {
  usage: "expression…",
  seeAlso: { expressions: "What an expression is" },
  yieldsToHost: true,
  parse: parseSeveral,
  complete: completeFunction,
} as const;

export const evaluatingCommands = [
  command({
    ...takingSeveral,
    name: "echo",
    abbreviation: "ec",
    title: "Calculate and show a value",
    synonyms: ["calculator", "evaluate", "expression"],
    description: "Print the values of expressions",
    examples: { "echo 6 * 7": "Print 42", "echo line('$')": "Print how many lines there are" },
    run: echo,
  }),
  command({
    ...takingSeveral,
    name: "echomsg",
    abbreviation: "echom",
    description: "The same as echo",
    examples: { "echomsg 'Done'": "Print “Done”" },
    run: echo,
  }),
  command({
    ...takingSeveral,
    name: "echon",
    description: "Like echo, but with no blanks and on the last printed line",
    examples: { "echo 1 | echon 2": "Print 12" },
    run(context, { argument }) {
      const [first, ...others] = messageOf(context, argument, "").split("\n");
      context.report.append(first);
      for (const line of others) context.report.print(line);
    },
  }),
  command({
    ...takingSeveral,
    name: "echoerr",
    abbreviation: "echoe",
    description: "Stop with the values of expressions as the error",
    examples: { "if line('$') > 99 | echoerr 'Too long' | endif": "Fail on a text of 100 lines" },
    run(context, { argument }) {
      throw new ExError("echoerr", verbatim(messageOf(context, argument)));
    },
  }),
  command({
    ...takingSeveral,
    name: "execute",
    abbreviation: "exe",
    title: "Run a computed command",
    description: "Run the values of expressions as a command line",
    examples: { "execute line('$') / 2 . 'delete'": "Delete the middle line" },
    run: execute,
  }),
  command({
    name: "call",
    abbreviation: "cal",
    title: "Call a function",
    usage: "function(arguments)",
    description: "Call a function, once on each addressed line",
    examples: { "call append(0, 'Title')": "Add a first line" },
    yieldsToHost: true,
    defaultRange: "line",
    addressesPlace: true,
    parse: parseCall,
    run: call,
    complete: completeFunction,
  }),
  command({
    name: "eval",
    abbreviation: "ev",
    usage: "expression",
    description: "Evaluate an expression and drop its value",
    examples: { "eval 'Title'->append(0)": "Add a first line" },
    yieldsToHost: true,
    parse: parseOne,
    run: (context, { argument }) => void scopeOf(context).evaluate(argument),
    complete: completeFunction,
  }),
];
