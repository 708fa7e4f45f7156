// `printf()`. A conversion is `%[flags][width][.precision]letter`.
import { message } from "../../../core/phrase";
import { columnAfter } from "../../columns";
import { checkLimit } from "../../limits";
import type { Value } from "../../state/variables";
import { byteLength, charactersOf, sliceBytes } from "../bytes";
import { formatFloat } from "../floats";
import type { Scope } from "../scope";
import { display } from "../show";
import { badValue, toFloat, toInteger, toNumber } from "../values";
import { define, receiver, rest, string } from "./define";

interface Conversion {
  flags: string;
  width: number;
  precision: number | undefined;
  letter: string;
}

/** Zeros that pad a field go between its `lead`, such as a sign, and its `body`. */
interface Field {
  lead: string;
  body: string;
}

const conversion = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(?:ll?|h)?([^]?)/g;
const bases = new Map(Object.entries({ d: 10, i: 10, u: 10, o: 8, x: 16, b: 2 }));
const maxDecimals = 340;

function signFor(isNegative: boolean, flags: string): string {
  if (isNegative) return "-";
  if (flags.includes("+")) return "+";
  return flags.includes(" ") ? " " : "";
}

function integerField(value: Value, { flags, precision, letter }: Conversion): Field {
  const isSigned = "diD".includes(letter);
  const given = BigInt(toInteger(value));
  const number = isSigned ? given : BigInt.asUintN(64, given);
  const digits = (number < 0 ? -number : number).toString(bases.get(letter.toLowerCase()));
  const shown = precision === 0 && !number ? "" : digits.padStart(precision ?? 0, "0");
  const body = letter === "X" ? shown.toUpperCase() : shown;
  if (isSigned) return { lead: signFor(number < 0, flags), body };
  if (!flags.includes("#")) return { lead: "", body };
  if (letter === "o") return { lead: "", body: body.startsWith("0") ? body : `0${body}` };
  return { lead: number && /[xb]/i.test(letter) ? `0${letter}` : "", body };
}

function floatField(value: Value, { flags, precision, letter }: Conversion): Field {
  checkLimit(precision ?? 0, maxDecimals, "Past the limit of $1 decimals");
  const style = letter.toLowerCase();
  const text = formatFloat(toFloat(value), style, precision);
  const body = text.replace(/^-/, "");
  const lead = body === "nan" ? "" : signFor(body !== text, flags);
  return { lead, body: letter === style ? body : body.toUpperCase() };
}

/** `%s` counts bytes, and `%S` screen columns. */
function measure(text: string, letter: string): number {
  return letter === "S" ? columnAfter(0, text, 1) : byteLength(text);
}

function cut(text: string, { precision, letter }: Conversion): string {
  if (precision === undefined) return text;
  if (letter === "s") return sliceBytes(text, 0, precision);
  let room = precision;
  return charactersOf(text, true)
    .filter((character) => (room -= measure(character, letter)) >= 0)
    .join("");
}

function pad({ lead, body }: Field, { flags, width, precision, letter }: Conversion): string {
  const missing = Math.max(0, width - measure(lead + body, letter));
  if (flags.includes("-")) return lead + body + " ".repeat(missing);
  const isWholeWithPrecision = bases.has(letter.toLowerCase()) && precision !== undefined;
  const isNoNumber = /[efg]/i.test(letter) && !/\d/.test(body);
  const padsWithZeros = flags.includes("0") && !isWholeWithPrecision && !isNoNumber;
  return padsWithZeros ? lead + "0".repeat(missing) + body : " ".repeat(missing) + lead + body;
}

function format(template: string, values: Value[], scope: Scope): string {
  const { budget } = scope.context;
  let taken = 0;
  let length = 0;

  function next(): Value {
    if (taken === values.length) throw badValue(message`The format needs more values`);
    return values[taken++];
  }

  function fieldFor(spec: Conversion): Field | undefined {
    const { letter } = spec;
    if (/[diuoxXbBD]/.test(letter)) return integerField(next(), spec);
    if (/[efg]/i.test(letter)) return floatField(next(), spec);
    if (/s/i.test(letter)) return { lead: "", body: cut(display(next(), budget), spec) };
    if (letter === "c") return { lead: "", body: String.fromCharCode(toNumber(next()) & 0xff) };
    return letter === "%" ? { lead: "", body: "%" } : undefined;
  }

  const amount = (written: string): number =>
    written === "*" ? toNumber(next()) : Number(written);
  const result = template.replace(conversion, (_, flags, width, precision, letter) => {
    scope.checkTime();
    const signedWidth = amount(width);
    const decimals = precision === undefined ? -1 : amount(precision);
    const spec = {
      flags: signedWidth < 0 ? `${flags}-` : flags,
      width: Math.abs(signedWidth),
      precision: decimals < 0 ? undefined : decimals,
      letter,
    };
    budget.checkRoomFor(length + Math.max(spec.width, decimals));
    const field = fieldFor(spec);
    const text = field ? pad(field, spec) : letter;
    length += text.length;
    return text;
  });
  if (taken < values.length)
    throw badValue(message`The format has no place for some of the values`);
  return result;
}

export const printf = define(
  "printf",
  [string("format"), receiver(rest("values"))],
  "The values, written as in C: %d, %05.2f, %-10s, %x and so on",
  format,
);
