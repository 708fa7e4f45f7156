// Values to JSON and back.
import { message } from "../../../core/phrase";
import { brief } from "../../error";
import { Float, Funcref, type Value } from "../../state/variables";
import { fromBigInt } from "../integers";
import type { Scope } from "../scope";
import { join } from "../show";
import { badValue, checkDepth, isContainer, toText, wrongType } from "../values";
import { define, text, value } from "./define";

function encode(given: Value, scope: Scope, depth = 0): string {
  if (given instanceof Funcref)
    throw wrongType(given, "Expected a value that JSON has, but got $1");
  if (given instanceof Float && !Number.isFinite(given.value)) return String(given.value);
  if (typeof given === "string") return JSON.stringify(given);
  if (!isContainer(given)) return toText(given).replace("v:", "");
  checkDepth(depth);
  const parts = Array.from(given.entries() as Iterable<[Value, Value]>, ([key, item]) => {
    scope.checkTime();
    const label = typeof key === "string" ? `${JSON.stringify(key)}:` : "";
    return scope.store(label + encode(item, scope, depth + 1));
  });
  const inside = join(parts, ",", scope.context.budget);
  return Array.isArray(given) ? `[${inside}]` : `{${inside}}`;
}

function fromParsed(parsed: unknown, scope: Scope, depth = 0): Value {
  if (typeof parsed === "number") {
    const isWhole = Number.isInteger(parsed) && Math.abs(parsed) < 2 ** 63;
    return isWhole ? fromBigInt(BigInt(parsed)) : new Float(parsed);
  }
  if (typeof parsed !== "object" || parsed === null) return parsed as string | boolean | null;
  checkDepth(depth);
  const convert = (item: unknown): Value => scope.store(fromParsed(item, scope, depth + 1));
  if (Array.isArray(parsed)) return parsed.map(convert);
  return new Map(Object.entries(parsed).map(([key, item]) => [key, convert(item)]));
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw badValue(message`Not JSON: ${brief(json)}`);
  }
}

export const jsonFunctions = [
  define("json_encode", [value], "A value as JSON", (given, scope) => encode(given, scope)),
  define("json_decode", [text], "The value of some JSON", (json, scope) =>
    fromParsed(parse(json), scope),
  ),
];
