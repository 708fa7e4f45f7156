// The commands that set and remove variables. `let` also sets registers and options.
import { message } from "../../core/phrase";
import { findOption } from "../../options/registry";
import { ExError, unsupported } from "../error";
import {
  assignItem,
  combine,
  completeFunction,
  display,
  ExpressionParser,
  isTrue,
  readOption,
  readRegister,
  removeItem,
  scopeOf,
  toText,
  unpack,
  writeRegister,
  type ArithmeticOperator,
  type Expression,
  type Target,
  type Targets,
} from "../expression";
import { command } from "../run/command";
import type { Context } from "../run/context";
import type { Value } from "../state/variables";
import type { Scanner } from "../syntax/scanner";
import { setOne } from "./set";

type Let =
  { targets: Targets; operator?: ArithmeticOperator; value: Expression } | { shown: Target[] };

function parseTargetList(scanner: Scanner): Target[] {
  const targets: Target[] = [];
  while (!scanner.isAt(/\s*(?:$|["|])/y)) targets.push(new ExpressionParser(scanner).target());
  return targets;
}

function parseLet(scanner: Scanner): Let {
  if (scanner.isAt(/\s*(?:$|["|])/y)) return { shown: [] };
  const parser = new ExpressionParser(scanner);
  const targets = parser.targets();
  if (scanner.token(/=<</y)) throw unsupported("let =<<");
  const sign = scanner.token(/(?:[-+*/%]|\.\.?)?=/y);
  if (sign) {
    const operator = sign === "=" ? undefined : (sign[0] as ArithmeticOperator);
    return { targets, operator, value: parser.expression() };
  }
  if (targets.kind !== "item") throw new ExError("syntax", message`An = and a value must follow`);
  return { shown: [targets, ...parseTargetList(scanner)] };
}

function setOption(context: Context, given: string, value: Value): void {
  const isSwitch = typeof findOption(context.state, given)?.get(context.state) === "boolean";
  if (isSwitch)
    setOne(context, { name: isTrue(value) ? given : `no${given}`, sign: "", value: "" });
  else setOne(context, { name: given, sign: "=", value: toText(value) });
}

export function assign(
  context: Context,
  targets: Targets,
  whole: Value,
  operator?: ArithmeticOperator,
): void {
  const scope = scopeOf(context);
  for (const [target, given] of unpack(targets, whole)) {
    if (target.kind === "item") {
      assignItem(target, operator, given, scope);
    } else if (target.kind === "option") {
      const old = readOption(target.name, context);
      setOption(context, target.name, operator ? combine(operator, old, given, scope) : given);
    } else {
      if (operator && operator !== ".") {
        throw new ExError("bad-value", message`A register takes = or .=, not ${operator}=`);
      }
      const old = operator ? readRegister(target.name, context) : "";
      writeRegister(target.name, toText(combine(".", old, given, scope)), context);
    }
  }
}

function showVariables(context: Context, shown: Target[]): void {
  const { budget, report, variables } = context;
  const print = (name: string, value: Value): void =>
    report.print(`${name.padEnd(21)} ${display(value, budget)}`);
  if (!shown.length) for (const [name, value] of variables.of("g")) print(name, value);
  for (const target of shown) {
    if (target.kind !== "item" || target.path.length) {
      throw new ExError("syntax", message`An = and a value must follow`);
    }
    print(target.variable.name, scopeOf(context).evaluate(target.variable));
  }
}

export const variableCommands = [
  command({
    name: "let",
    title: "Set a variable",
    synonyms: ["assign"],
    usage: "[name [= expression]]",
    description: "Set or show a variable, or set a register or an option",
    examples: {
      "let n = 1": "Set the variable n",
      "let @a = getline(1)": "Put the first line's text in register a",
    },
    yieldsToHost: true,
    parse: parseLet,
    run(context, { argument }) {
      if ("shown" in argument) return showVariables(context, argument.shown);
      const { targets, operator, value } = argument;
      assign(context, targets, scopeOf(context).evaluate(value), operator);
    },
    complete: completeFunction,
  }),
  command({
    name: "unlet",
    abbreviation: "unl",
    title: "Remove a variable",
    usage: "[!] name…",
    description: "Remove variables or their items; with ! a missing one is no error",
    examples: { "unlet! n": "Remove the variable n, if there is one" },
    yieldsToHost: true,
    takesBang: true,
    parse: (parser) => [new ExpressionParser(parser).target(), ...parseTargetList(parser)],
    run(context, { bang, argument: targets }) {
      for (const target of targets) removeItem(target, bang, scopeOf(context));
    },
  }),
];
