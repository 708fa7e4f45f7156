// Vim's 64-bit arithmetic. It is done on plain numbers, and again on `bigint`s if digits were lost.
import type { Integer } from "../state/variables";

export const largest = 2n ** 63n - 1n;
export const smallest = -(2n ** 63n);

/** Wraps around as a 64-bit integer does. */
export function fromBigInt(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  const small = Number(wrapped);
  return Number.isSafeInteger(small) ? small : wrapped;
}

export function add(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return fromBigInt(BigInt(a) + BigInt(b));
}

export function subtract(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a - b)) return a - b;
  return fromBigInt(BigInt(a) - BigInt(b));
}

export function multiply(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) {
    return withoutNegativeZero(a * b);
  }
  return fromBigInt(BigInt(a) * BigInt(b));
}

/** Rounds towards zero. As in Vim, dividing by zero is no error. */
export function divide(a: Integer, b: Integer): Integer {
  if (b === 0 && a === 0) return smallest;
  if (b === 0) return a > 0 ? largest : -largest;
  if (a === smallest && b === -1) return largest;
  if (typeof a === "number" && typeof b === "number") return withoutNegativeZero((a - (a % b)) / b);
  return fromBigInt(BigInt(a) / BigInt(b));
}

export function remainder(a: Integer, b: Integer): Integer {
  if (b === 0) return 0;
  if (typeof a === "number" && typeof b === "number") return withoutNegativeZero(a % b);
  return fromBigInt(BigInt(a) % BigInt(b));
}

function withoutNegativeZero(value: number): number {
  return value === 0 ? 0 : value;
}

export type Base = 2 | 8 | 10 | 16;

const prefixes = { 2: "0b", 8: "0o", 10: "", 16: "0x" };

/** The value of some digits, or the nearest one that there is. */
export function fromDigits(digits: string, base: Base, isNegative = false): Integer {
  const small = parseInt(digits || "0", base);
  if (Number.isSafeInteger(small)) return isNegative ? 0 - small : small;
  const size = small < 2 ** 65 ? BigInt(prefixes[base] + digits) : 2n ** 65n;
  if (size > largest) return isNegative ? smallest : largest;
  return isNegative ? -size : size;
}

const leadingInteger = /^(-?)(?:0x([\da-f]+)|0b([01]+)|0o([0-7]+)|(0[0-7]+(?!\d))|(\d*))/i;

/** The integer that `text` starts with, or 0. As in C, `0x1f` is hexadecimal and `017` octal. */
export function parseInteger(text: string): Integer {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  const [, sign, hexadecimal, binary, octal, bareOctal, decimal] = leadingInteger.exec(text)!;
  const isNegative = sign === "-";
  if (hexadecimal) return fromDigits(hexadecimal, 16, isNegative);
  if (binary) return fromDigits(binary, 2, isNegative);
  if (decimal === undefined) return fromDigits(octal ?? bareOctal, 8, isNegative);
  return fromDigits(decimal, 10, isNegative);
}
