// The functions that take another function, or an expression in a string, and apply it.
import { message } from "../../../core/phrase";
import { Float, Funcref, type Dictionary, type List, type Value } from "../../state/variables";
import { charactersOf } from "../bytes";
import { order, orderTexts } from "../compare";
import type { Scope } from "../scope";
import { join, show } from "../show";
import {
  badValue,
  isInteger,
  isTrue,
  toContainer,
  toFloat,
  toInteger,
  toNumber,
  toText,
} from "../values";
import { shallowCopy, spliceItems } from "./collections";
import { any, define, list, optional, type Parameter } from "./define";

type Rule = (key: Value, value: Value) => Value;
type Order = (a: Value, b: Value) => number;

/** A function of the key and the value, or an expression that has them as `v:key` and `v:val`. */
const rule: Parameter<Rule> = {
  name: "rule",
  read(given, scope) {
    if (given instanceof Funcref) {
      return (key, value) => scope.call(given, [key, value], { item: { key, value } });
    }
    const expression = scope.parse(toText(given));
    return (key, value) => scope.evaluate(expression, { item: { key, value } });
  },
};

/** A function, or a built-in one's name. */
const callee: Parameter<Funcref> = {
  name: "function",
  read: (given, scope) => (given instanceof Funcref ? given : scope.functionNamed(toText(given))),
};

function sizeOf(items: List | Dictionary): number {
  return Array.isArray(items) ? items.length : items.size;
}

/** Applies a rule to each item in turn. It must not add or remove any. */
function* applied(items: List | Dictionary, apply: Rule): Generator<[number | string, Value]> {
  const size = sizeOf(items);
  for (const [key, item] of items.entries()) {
    const result = apply(key, item);
    if (sizeOf(items) !== size) throw badValue(message`The rule cannot add or remove items`);
    yield [key, result];
  }
}

function map(subject: Value, apply: Rule, scope: Scope): Value {
  if (typeof subject === "string") {
    const pieces = map(charactersOf(subject, true), (key, item) => toText(apply(key, item)), scope);
    return join(pieces as List, "", scope.context.budget);
  }
  const items = toContainer(subject);
  for (const [key, result] of applied(items, apply)) {
    if (Array.isArray(items)) items[key as number] = scope.store(result);
    else items.set(key as string, scope.store(result));
  }
  return items;
}

function filter(subject: Value, apply: Rule): Value {
  if (typeof subject === "string") {
    return (filter(charactersOf(subject, true), apply) as List).join("");
  }
  const items = toContainer(subject);
  const stays = Array.from(applied(items, apply), ([, result]) => isTrue(result));
  if (Array.isArray(items)) {
    const kept = items.filter((_, index) => stays[index]);
    return spliceItems(items, 0, items.length, kept);
  }
  for (const [index, key] of [...items.keys()].entries()) if (!stays[index]) items.delete(key);
  return items;
}

function reduce(subject: Value, step: Funcref, first: Value | undefined, scope: Scope): Value {
  const items =
    typeof subject === "string" ? charactersOf(subject, true) : list.read(subject, scope);
  const values = first === undefined ? items.slice() : [first, ...items];
  if (!values.length) throw badValue(message`An empty list needs a value to start from`);
  return values.reduce((total, item) => scope.call(step, [total, item]));
}

/** By default other values are compared as they are written, and a string with them as a quote. */
function orderByText(a: Value, b: Value, ignoresCase: boolean, { context }: Scope): number {
  const textOf = (item: Value, other: Value): string => {
    if (typeof item !== "string") return show(item, context.budget);
    return typeof other === "string" ? item : "'";
  };
  return orderTexts(textOf(a, b), textOf(b, a), ignoresCase);
}

function numberOrZero(item: Value): number {
  return isInteger(item) || item instanceof Float ? toFloat(item) : 0;
}

function orderFor(how: Value, scope: Scope): Order {
  switch (how) {
    case "":
    case 0:
      return (a, b) => orderByText(a, b, false, scope);
    case "i":
    case 1:
      return (a, b) => orderByText(a, b, true, scope);
    case "l": {
      const { compare } = new Intl.Collator();
      return (a, b) => compare(toText(a), toText(b));
    }
    case "n":
      return (a, b) => order(numberOrZero(a), numberOrZero(b));
    case "N":
      return (a, b) => order(toInteger(a), toInteger(b));
    case "f":
      return (a, b) => order(toFloat(a), toFloat(b));
    default: {
      const compare = callee.read(how, scope);
      return (a, b) => toNumber(scope.call(compare, [a, b]));
    }
  }
}

function sort(items: List, how: Value, scope: Scope): List {
  const compare = orderFor(how, scope);
  const sorted = items.slice().sort((a, b) => {
    scope.checkTime();
    return compare(a, b);
  });
  return spliceItems(items, 0, items.length, sorted);
}

function uniq(items: List, how: Value, scope: Scope): List {
  const compare = orderFor(how, scope);
  const kept = items.slice().filter((item, index, all) => {
    scope.checkTime();
    return index === 0 || compare(all[index - 1], item) !== 0;
  });
  return spliceItems(items, 0, items.length, kept);
}

function bind({ name, bound, lambda, captured }: Funcref, more: List, scope: Scope): Funcref {
  return new Funcref(name, scope.store(bound.concat(more)), lambda, captured);
}

const items = any("items");
const how = optional(any("how"), "");
const values = optional({ ...list, name: "arguments" }, []);

export const callbackFunctions = [
  define("map", [items, rule], "Replace each item with what the rule gives for it", map),
  define("mapnew", [items, rule], "Like map(), on a copy", (subject, apply, scope) =>
    map(shallowCopy(subject), apply, scope),
  ),
  define("filter", [items, rule], "Keep the items for which the rule holds", filter),
  define(
    "indexof",
    [list, rule],
    "The first item for which the rule holds, or -1",
    (all, apply) => {
      for (const [index, result] of applied(all, apply)) if (isTrue(result)) return index;
      return -1;
    },
  ),
  define(
    "reduce",
    [items, callee, optional(any("start"))],
    "Fold the items into one value, with a function of the total and an item",
    reduce,
  ),
  define(
    "sort",
    [list, how],
    "Sort as text, or by i (ignoring case), l (the locale), n, N, f (numbers) or a function",
    sort,
  ),
  define("uniq", [list, how], "Keep one of each run of equal items", uniq),
  define("function", [callee, values], "A function as a value, with its first arguments", bind),
  define("funcref", [callee, values], "The same as function()", bind),
  define(
    "call",
    [callee, values],
    "Call a function with a list of arguments",
    (target, given, scope) => scope.call(target, given),
  ),
];
