// Works out the value of a parsed expression.
import { message } from "../../core/phrase";
import { ignorecase } from "../../options/builtin/searching";
import { brief, ExError } from "../error";
import { Funcref, type Dictionary, type Value } from "../state/variables";
import { compare } from "./compare";
import { callBuiltin, functions, unknownFunction } from "./functions/table";
import { findVariable, readOption, readRegister, readVariable, spell } from "./names";
import { applySign, calculate, shift } from "./operators";
import type { Scope } from "./scope";
import { join } from "./show";
import { entryOf, itemOf, sliceOf } from "./subscripts";
import type { ArithmeticOperator, Comparison, Expression, Lambda, Operand, Suffix } from "./tree";
import { badValue, isEmpty, isTrue, toNumber, toText, wrongType } from "./values";

export function evaluate(node: Expression, scope: Scope): Value {
  switch (node.kind) {
    case "constant":
      return node.value;
    case "arithmetic":
      return arithmetic(node.operands, scope);
    case "variable":
      return readVariable(node, scope);
    case "register":
      return readRegister(node.name, scope.context);
    case "option":
      return readOption(node.name, scope.context);
    case "environment":
      throw new ExError(
        "unsupported",
        message`Vim's environment variable ${brief(node.name)} is not supported`,
      );
    case "list":
      return node.items.map((item) => scope.store(evaluate(item, scope)));
    case "dictionary":
      return dictionary(node.entries, scope);
    case "interpolation":
      return join(evaluateAll(node.parts, scope).map(toText), "", scope.context.budget);
    case "lambda":
      return new Funcref("<lambda>", [], node, scope.frame.locals);
    case "comparison":
      return Number(holds(node, scope));
    case "shift":
      return node.shifts.reduce(
        (value, { isLeft, by }) => shift(value, evaluate(by, scope), isLeft),
        evaluate(node.first, scope),
      );
    case "and":
      return Number(node.conditions.every((condition) => isTrue(evaluate(condition, scope))));
    case "or":
      return Number(node.conditions.some((condition) => isTrue(evaluate(condition, scope))));
    case "choice":
      return evaluate(isTrue(evaluate(node.condition, scope)) ? node.then : node.otherwise, scope);
    case "fallback": {
      const value = evaluate(node.value, scope);
      return isEmpty(value) ? evaluate(node.otherwise, scope) : value;
    }
  }
}

function evaluateAll(nodes: Expression[], scope: Scope): Value[] {
  return nodes.map((node) => evaluate(node, scope));
}

function dictionary(entries: { key: Expression; value: Expression }[], scope: Scope): Dictionary {
  const result: Dictionary = new Map();
  for (const entry of entries) {
    const key = toText(evaluate(entry.key, scope));
    if (result.has(key)) throw badValue(message`The dictionary has the key "${brief(key)}" twice`);
    result.set(scope.store(key), scope.store(evaluate(entry.value, scope)));
  }
  return result;
}

function holds(node: Comparison, scope: Scope): boolean {
  const left = evaluate(node.left, scope);
  const right = evaluate(node.right, scope);
  const ignoresCase = node.ignoresCase ?? ignorecase.get(scope.context.state);
  scope.checkTime();
  return compare(node.comparator, left, right, ignoresCase, scope);
}

/** Keeps the sum so far and the product that it is waiting for. */
function arithmetic(operands: Operand[], scope: Scope): Value {
  const { budget } = scope.context;
  let sum: Value = 0;
  let sumOperator: ArithmeticOperator | undefined;
  let product: Value = 0;
  for (let index = 0; index < operands.length;) {
    const operand = operands[index++];
    let value = unsigned(operand, scope);
    for (; value instanceof Map && operands[index]?.key; index++) {
      const { key, suffixes } = operands[index];
      value = applySuffixes(entryOf(value, key!), suffixes, 0, scope);
    }
    for (const sign of operand.signs) value = applySign(sign, value);
    const { operator } = operand;
    if (operator === "*" || operator === "/" || operator === "%") {
      product = calculate(operator, product, value, budget);
      continue;
    }
    if (operator) sum = sumOperator ? calculate(sumOperator, sum, product, budget) : product;
    sumOperator = operator;
    product = value;
  }
  return sumOperator ? calculate(sumOperator, sum, product, budget) : product;
}

function unsigned({ base, suffixes }: Operand, scope: Scope): Value {
  if (!suffixes.length) return evaluate(base, scope);
  const [first] = suffixes;
  if (first.kind !== "call") return applySuffixes(evaluate(base, scope), suffixes, 0, scope);
  return applySuffixes(call(base, first.arguments, undefined, scope), suffixes, 1, scope);
}

function applySuffixes(start: Value, suffixes: Suffix[], from: number, scope: Scope): Value {
  let value = start;
  for (let index = from; index < suffixes.length; index++) {
    scope.checkTime();
    value = applySuffix(value, suffixes[index], scope);
  }
  return value;
}

function applySuffix(value: Value, suffix: Suffix, scope: Scope): Value {
  switch (suffix.kind) {
    case "index":
      return itemOf(value, evaluate(suffix.index, scope));
    case "slice": {
      const first = suffix.first ? toNumber(evaluate(suffix.first, scope)) : 0;
      return sliceOf(value, first, suffix.last ? toNumber(evaluate(suffix.last, scope)) : -1);
    }
    case "call":
      return callFunction(value, evaluateAll(suffix.arguments, scope), scope);
    case "method":
      return call(suffix.callee, suffix.arguments, value, scope);
  }
}

/** `receiver` is the value before `->`, if any. */
function call(
  callee: Expression,
  parts: Expression[],
  receiver: Value | undefined,
  scope: Scope,
): Value {
  const builtin = callee.kind === "variable" && !callee.prefix && functions.get(callee.name);
  if (builtin) return callBuiltin(builtin, evaluateAll(parts, scope), scope, receiver);
  if (callee.kind === "variable" && !(findVariable(callee, scope) instanceof Funcref)) {
    throw unknownFunction(spell(callee));
  }
  const value = evaluate(callee, scope);
  const values = evaluateAll(parts, scope);
  return callFunction(value, receiver === undefined ? values : [receiver, ...values], scope);
}

export function callFunction(callee: Value, given: Value[], scope: Scope): Value {
  if (!(callee instanceof Funcref)) throw wrongType(callee, "Expected a function, but got $1");
  const values = callee.bound.concat(given);
  if (!callee.lambda) return callBuiltin(functions.get(callee.name)!, values, scope);
  const { parameters, body } = callee.lambda as Lambda;
  if (values.length < parameters.length) {
    throw badValue(message`The lambda needs the argument "${parameters[values.length]}"`);
  }
  const locals: Dictionary = new Map(callee.captured);
  const extra = values.slice(parameters.length);
  parameters.forEach((name, index) => locals.set(name, values[index]));
  extra.forEach((value, index) => locals.set(`a:${index + 1}`, value));
  locals.set("a:0", extra.length).set("a:000", extra);
  return scope.evaluate(body, { locals });
}
