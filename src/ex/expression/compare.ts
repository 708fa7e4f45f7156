// Equality and order.
import { message } from "../../core/phrase";
import { Float, Funcref, type Value } from "../state/variables";
import type { Scope } from "./scope";
import type { Comparator } from "./tree";
import {
  badValue,
  checkDepth,
  isContainer,
  isInteger,
  toFloat,
  toInteger,
  toText,
  typeOf,
} from "./values";

/** Negative if `a` comes first. It is NaN if either is. */
export function order<T extends number | bigint | string>(a: T, b: T): number {
  if (a === b) return 0;
  if (a < b) return -1;
  return a > b ? 1 : NaN;
}

export function orderTexts(a: string, b: string, ignoresCase: boolean): number {
  return ignoresCase ? order(a.toLowerCase(), b.toLowerCase()) : order(a, b);
}

/** Equality as it is inside lists, where no value is converted: 1 is neither "1" nor 1.0. */
export function areSame(
  a: Value,
  b: Value,
  ignoresCase: boolean,
  scope: Scope,
  depth = 0,
): boolean {
  if (a instanceof Float) return b instanceof Float && a.value === b.value;
  if (a === b) return true;
  if (typeof a === "string") return ignoresCase && typeof b === "string" && !orderTexts(a, b, true);
  if (typeof a !== "object") return false;
  checkDepth(depth);
  scope.checkTime();
  const same = (x: Value, y: Value): boolean => areSame(x, y, ignoresCase, scope, depth + 1);
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => same(item, b[index]));
  }
  if (a instanceof Map && b instanceof Map) {
    return (
      a.size === b.size && [...a].every(([key, item]) => b.has(key) && same(item, b.get(key)!))
    );
  }
  if (!(a instanceof Funcref && b instanceof Funcref)) return false;
  return a.name === b.name && a.lambda === b.lambda && same(a.bound, b.bound);
}

/** A string that meets a number is read as one. */
function orderScalars(a: Value, b: Value, ignoresCase: boolean): number {
  if (a instanceof Float || b instanceof Float) return order(toFloat(a), toFloat(b));
  if (isInteger(a) || isInteger(b)) return order(toInteger(a), toInteger(b));
  return orderTexts(toText(a), toText(b), ignoresCase);
}

function areEqual(a: Value, b: Value, ignoresCase: boolean, scope: Scope): boolean {
  if (a === null || b === null) {
    const other = a ?? b;
    return other === null || other === 0 || (other instanceof Float && other.value === 0);
  }
  if (isContainer(a) || isContainer(b)) {
    if (typeOf(a) === typeOf(b)) return areSame(a, b, ignoresCase, scope);
    throw badValue(
      message`A list can only be compared with a list, and a dictionary with a dictionary`,
    );
  }
  if (a instanceof Funcref || b instanceof Funcref) return areSame(a, b, ignoresCase, scope);
  return orderScalars(a, b, ignoresCase) === 0;
}

export function compare(
  comparator: Comparator,
  a: Value,
  b: Value,
  ignoresCase: boolean,
  scope: Scope,
): boolean {
  switch (comparator) {
    case "==":
      return areEqual(a, b, ignoresCase, scope);
    case "!=":
      return !areEqual(a, b, ignoresCase, scope);
    case "is":
      return isContainer(a) ? a === b : areSame(a, b, ignoresCase, scope);
    case "isnot":
      return !compare("is", a, b, ignoresCase, scope);
    case "=~":
      return scope.patterns.find(toText(b), toText(a), 0, ignoresCase) !== null;
    case "!~":
      return !compare("=~", a, b, ignoresCase, scope);
    case "<":
      return orderScalars(a, b, ignoresCase) < 0;
    case "<=":
      return orderScalars(a, b, ignoresCase) <= 0;
    case ">":
      return orderScalars(a, b, ignoresCase) > 0;
    case ">=":
      return orderScalars(a, b, ignoresCase) >= 0;
  }
}
