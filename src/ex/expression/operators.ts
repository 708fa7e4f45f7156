// Arithmetic, joining and signs.
import { message } from "../../core/phrase";
import type { Budget } from "../limits";
import { Float, type Value } from "../state/variables";
import { add, divide, fromBigInt, multiply, remainder, subtract } from "./integers";
import type { ArithmeticOperator } from "./tree";
import {
  badValue,
  checkItems,
  isInteger,
  isTrue,
  toInteger,
  toList,
  toNumber,
  toText,
  wrongType,
} from "./values";

const onIntegers = { "+": add, "-": subtract, "*": multiply, "/": divide, "%": remainder };

function onFloats(operator: ArithmeticOperator, a: number, b: number): number {
  if (operator === "+") return a + b;
  if (operator === "-") return a - b;
  if (operator === "*") return a * b;
  if (operator === "/") return a / b;
  throw badValue(message`% does not take a float: use fmod()`);
}

function sizeOf(value: Value): number {
  return value instanceof Float ? value.value : toNumber(value);
}

export function calculate(operator: ArithmeticOperator, a: Value, b: Value, budget: Budget): Value {
  if (operator === ".") {
    const left = toText(a);
    const right = toText(b);
    budget.checkRoomFor(left.length + right.length);
    return left + right;
  }
  if (operator === "+" && Array.isArray(a)) {
    checkItems(a.length + toList(b).length);
    return a.concat(b);
  }
  if (a instanceof Float || b instanceof Float) {
    return new Float(onFloats(operator, sizeOf(a), sizeOf(b)));
  }
  return onIntegers[operator](toInteger(a), toInteger(b));
}

export function applySign(sign: string, value: Value): Value {
  if (value instanceof Float) {
    if (sign === "!") return new Float(value.value === 0 ? 1 : 0);
    return sign === "-" ? new Float(-value.value) : value;
  }
  if (sign === "!") return isTrue(value) ? 0 : 1;
  return sign === "-" ? subtract(0, toInteger(value)) : toInteger(value);
}

export function shift(value: Value, by: Value, isLeft: boolean): Value {
  if (!isInteger(value)) throw wrongType(value, "Expected a number, but got $1");
  if (!isInteger(by)) throw wrongType(by, "Expected a number, but got $1");
  if (by < 0) throw badValue(message`A shift cannot be negative`);
  if (by >= 64) return 0;
  const bits = BigInt.asUintN(64, BigInt(value));
  return fromBigInt(isLeft ? bits << BigInt(by) : bits >> BigInt(by));
}
