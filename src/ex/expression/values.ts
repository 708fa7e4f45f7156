// The types of values, and how Vim converts between them.
import { Message, type Phrase } from "../../core/phrase";
import { ExError } from "../error";
import { checkLimit, maxItems, maxValueDepth } from "../limits";
import {
  Float,
  Funcref,
  type Dictionary,
  type Integer,
  type List,
  type Value,
} from "../state/variables";
import { formatFloat } from "./floats";
import { parseInteger } from "./integers";

/** What `type()` gives, by the names that the variables such as `v:t_list` have. */
export const typeNumbers = {
  number: 0,
  string: 1,
  func: 2,
  list: 3,
  dict: 4,
  float: 5,
  bool: 6,
  none: 7,
};

type Type = keyof typeof typeNumbers;

const typeWords: Record<Type, Phrase> = {
  number: "a number",
  string: "a string",
  func: "a function",
  list: "a list",
  dict: "a dictionary",
  float: "a float",
  bool: "a boolean",
  none: "v:null",
};

export function isInteger(value: Value): value is Integer {
  return typeof value === "number" || typeof value === "bigint";
}

export function isContainer(value: Value): value is List | Dictionary {
  return Array.isArray(value) || value instanceof Map;
}

export function typeOf(value: Value): Type {
  if (isInteger(value)) return "number";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "bool";
  if (value === null) return "none";
  if (value instanceof Float) return "float";
  if (value instanceof Funcref) return "func";
  return Array.isArray(value) ? "list" : "dict";
}

export function badValue(text: Message): ExError {
  return new ExError("bad-value", text);
}

/** The `refusal` has $1 for the type that `value` has. */
export function wrongType(value: Value, refusal: Phrase): ExError {
  return badValue(new Message(refusal, new Message(typeWords[typeOf(value)])));
}

export function checkItems(count: number): void {
  checkLimit(count, maxItems, "Past the limit of $1 items in a list");
}

export function checkDepth(depth: number): void {
  checkLimit(depth, maxValueDepth, "Past the limit of $1 lists and dictionaries inside each other");
}

export function toInteger(value: Value): Integer {
  if (isInteger(value)) return value;
  if (typeof value === "string") return parseInteger(value);
  if (typeof value === "boolean" || value === null) return Number(value);
  throw wrongType(value, "Expected a number, but got $1");
}

/** For counts and indexes, where the last digits of a huge number do not matter. */
export function toNumber(value: Value): number {
  return Number(toInteger(value));
}

export function toFloat(value: Value): number {
  if (value instanceof Float) return value.value;
  if (isInteger(value)) return Number(value);
  throw wrongType(value, "Expected a number or a float, but got $1");
}

/** A condition holds if it is a number other than 0, so `"yes"` does not. */
export function isTrue(value: Value): boolean {
  return toInteger(value) !== 0;
}

export function isEmpty(value: Value): boolean {
  if (Array.isArray(value)) return !value.length;
  if (value instanceof Map) return !value.size;
  return value instanceof Float ? value.value === 0 : !value;
}

export function toText(value: Value): string {
  if (typeof value === "string") return value;
  if (isInteger(value)) return String(value);
  if (value instanceof Float) return formatFloat(value.value);
  if (typeof value === "boolean" || value === null) return `v:${value}`;
  throw wrongType(value, "Expected a string, but got $1");
}

export function toList(value: Value): List {
  if (Array.isArray(value)) return value;
  throw wrongType(value, "Expected a list, but got $1");
}

export function toDictionary(value: Value): Dictionary {
  if (value instanceof Map) return value;
  throw wrongType(value, "Expected a dictionary, but got $1");
}

export function toContainer(value: Value): List | Dictionary {
  if (isContainer(value)) return value;
  throw wrongType(value, "Expected a list or a dictionary, but got $1");
}
