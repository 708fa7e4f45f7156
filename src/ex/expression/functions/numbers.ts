// The functions of numbers and floats.
import { message, type Phrase } from "../../../core/phrase";
import { Float, type Integer, type List, type Value } from "../../state/variables";
import { parseFloatText } from "../floats";
import { fromBigInt, fromDigits, largest, subtract, type Base } from "../integers";
import { badValue, isInteger, toInteger, toNumber } from "../values";
import {
  any,
  container,
  define,
  float,
  integer,
  list,
  optional,
  text,
  type Builtin,
  type Parameter,
} from "./define";

const bits = (name: string): Parameter<bigint> => ({
  name,
  read: (value) => BigInt(toInteger(value)),
});

const digitsIn = new Map([
  [2, /^(?:0b(?=[01]))?([01]*)/i],
  [8, /^(?:0o(?=[0-7]))?([0-7]*)/i],
  [10, /^(\d*)/],
  [16, /^(?:0x(?=[\da-f]))?([\da-f]*)/i],
]);

function ofFloat(name: string, description: Phrase, compute: (x: number) => number): Builtin {
  return define(name, [float("x")], description, (x) => new Float(compute(x)));
}

function ofFloats(
  name: string,
  description: Phrase,
  compute: (x: number, y: number) => number,
): Builtin {
  return define(name, [float("x"), float("y")], description, (x, y) => new Float(compute(x, y)));
}

function bitwise(name: string, description: Phrase, of: (a: bigint, b: bigint) => bigint): Builtin {
  return define(name, [bits("a"), bits("b")], description, (a, b) => fromBigInt(of(a, b)));
}

function extreme(
  name: string,
  description: Phrase,
  wins: (a: Integer, b: Integer) => boolean,
): Builtin {
  return define(name, [container], description, (items) => {
    const numbers = Array.from(items.values(), toInteger);
    return numbers.reduce((best, each) => (wins(each, best) ? each : best), numbers[0] ?? 0);
  });
}

function readInteger(given: string, base: number): Integer {
  const digits = digitsIn.get(base);
  if (!digits) throw badValue(message`The base is 2, 8, 10 or 16, not ${base}`);
  const [lead, sign] = /^[ \t]*([-+]?)[ \t]*/.exec(given)!;
  const size = fromDigits(digits.exec(given.slice(lead.length))![1], base as Base);
  return sign === "-" ? subtract(0, size) : size;
}

function truncate(x: number): Integer {
  if (Number.isNaN(x)) return 0;
  if (Math.abs(x) >= 2 ** 63) return x > 0 ? largest : -largest;
  return fromBigInt(BigInt(Math.trunc(x)));
}

function randomWord(): number {
  return Math.floor(Math.random() * 2 ** 32);
}

/** SplitMix32, with which Vim spreads a seed over four words. */
function seedFrom(start: number): List {
  return [1, 2, 3, 4].map((step) => {
    let word = (start + step * 0x9e3779b9) >>> 0;
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return (word ^ (word >>> 16)) >>> 0;
  });
}

/** A step of xoshiro128**, so that a seed gives the numbers that it gives in Vim. */
function nextRandom(seed: List): number {
  if (seed.length !== 4 || !seed.every(isInteger))
    throw badValue(message`The seed must come from srand()`);
  const rotate = (word: number, by: number): number => (word << by) | (word >>> (32 - by));
  const [a, b, c, d] = seed.map(toNumber);
  const next = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 9), rotate(d ^ b, 11)];
  seed.splice(0, 4, ...next.map((word) => word >>> 0));
  return Math.imul(rotate(Math.imul(b, 5), 7), 9) >>> 0;
}

function abs(x: Value): Value {
  if (x instanceof Float) return new Float(Math.abs(x.value));
  const whole = toInteger(x);
  return whole < 0 ? subtract(0, whole) : whole;
}

export const numberFunctions = [
  define(
    "str2nr",
    [text, optional(integer("base"), 10)],
    "The integer that the text starts with, in base 2, 8, 10 or 16",
    readInteger,
  ),
  define(
    "str2float",
    [text],
    "The float that the text starts with",
    (given) => new Float(parseFloatText(given)),
  ),
  define("float2nr", [float("x")], "The integer part", truncate),
  define("abs", [any("x")], "The value without its sign", abs),
  extreme("max", "The largest number, or 0", (a, b) => a > b),
  extreme("min", "The smallest number, or 0", (a, b) => a < b),
  ofFloat("round", "The nearest whole float; halves go away from zero", (x) =>
    x > 0 ? Math.floor(x + 0.5) : Math.ceil(x - 0.5),
  ),
  ofFloat("floor", "Rounded down", Math.floor),
  ofFloat("ceil", "Rounded up", Math.ceil),
  ofFloat("trunc", "Rounded towards zero", Math.trunc),
  ofFloats("fmod", "The remainder of x / y", (x, y) => x % y),
  ofFloats("pow", "x to the power of y", Math.pow),
  ofFloat("sqrt", "The square root", Math.sqrt),
  ofFloat("exp", "e to the power of x", Math.exp),
  ofFloat("log", "The natural logarithm", Math.log),
  ofFloat("log10", "The logarithm to base 10", Math.log10),
  ofFloat("sin", "The sine of an angle in radians", Math.sin),
  ofFloat("cos", "The cosine", Math.cos),
  ofFloat("tan", "The tangent", Math.tan),
  ofFloat("asin", "The arc sine", Math.asin),
  ofFloat("acos", "The arc cosine", Math.acos),
  ofFloat("atan", "The arc tangent", Math.atan),
  ofFloats("atan2", "The arc tangent of x / y, in the right quadrant", Math.atan2),
  ofFloat("sinh", "The hyperbolic sine", Math.sinh),
  ofFloat("cosh", "The hyperbolic cosine", Math.cosh),
  ofFloat("tanh", "The hyperbolic tangent", Math.tanh),
  define("isnan", [any("x")], "Whether it is a float that is not a number", (x) =>
    Number(x instanceof Float && Number.isNaN(x.value)),
  ),
  define("isinf", [any("x")], "1 or -1 for an infinite float, and otherwise 0", (x) =>
    x instanceof Float && Math.abs(x.value) === Infinity ? Math.sign(x.value) : 0,
  ),
  bitwise("and", "The bits that both have", (a, b) => a & b),
  bitwise("or", "The bits that either has", (a, b) => a | b),
  bitwise("xor", "The bits that just one has", (a, b) => a ^ b),
  define("invert", [bits("a")], "The number with each bit flipped", (a) => fromBigInt(~a)),
  define("rand", [optional({ ...list, name: "seed" })], "A random number of 32 bits", (seed) =>
    seed ? nextRandom(seed) : randomWord(),
  ),
  define("srand", [optional(integer("start"))], "A seed for rand()", (start) =>
    seedFrom(start ?? randomWord()),
  ),
];
