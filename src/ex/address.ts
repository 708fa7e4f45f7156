import { clamp } from "../core/text";
import type { Context } from "./context";
import { ExError, unsupported } from "./error";
import type { Scanner } from "./scanner";
import { recall, useSearch } from "./search";

/** One part of an address. It leads from the line so far, at first the cursor's, to another. */
type Step = (context: Context, line: number) => number;

/** It has no steps if it was left out. */
export type Address = Step[];

/** Each address, and whether a `;` after it moves the cursor there; or `%%`. */
export type Addresses = { address: Address; moves: boolean }[] | "%%";

const lastLine: Step = ({ buffer }) => buffer.count;

/** To the empty line before or after the paragraph, or else to the end of the text. */
function paragraphStep(step: number): Step {
  return ({ buffer }, line) => {
    const end = step > 0 ? buffer.count : 1;
    let number = clamp(line, 1, buffer.count);
    while (number !== end && !buffer.text(number)) number += step;
    while (number !== end && buffer.text(number)) number += step;
    return number;
  };
}

function markStep(name: string): Step {
  if (!name) throw new ExError("syntax", "A mark's name must follow the '");
  if (name === "{" || name === "}") return paragraphStep(name === "{" ? -1 : 1);
  if ("[]'`.^\"()".includes(name)) throw unsupported(`mark ${name}`);
  return (context) => {
    const line = context.marks.numberOf(name);
    if (!line) throw new ExError("no-mark", `Mark ${name} is not set`);
    return line;
  };
}

function searchStep(scanner: Scanner, opener: string): Step {
  const source = opener[1] ? "" : scanner.pattern(opener);
  // In Vim the offset right after a pattern belongs to the search, and stops at the text's ends.
  const sign = opener[1] ? "" : scanner.take(/[+-]/y);
  const offset = sign ? parseOffset(scanner, sign) : 0;
  const recalled = opener === "\\&" ? "substitute" : "search";
  return (context, line) => {
    const { count } = context.buffer;
    const pattern = recall(context, source, opener[1] ? recalled : "latest");
    const search = useSearch(context, pattern, [recalled]);
    const found = search.find(clamp(line, 0, count + 1), opener.endsWith("?") ? -1 : 1);
    return clamp(found + offset, 1, count);
  };
}

function parseOffset(scanner: Scanner, sign: string): number {
  const size = /\d/.test(scanner.text[scanner.position]) ? scanner.number()! : 1;
  return sign === "-" ? -size : size;
}

export function parseAddress(scanner: Scanner): Address {
  const steps: Step[] = [];
  const number = scanner.number();
  const sign = number === undefined && scanner.take(/[.$]|'.?/suy);
  if (number !== undefined) steps.push(() => number);
  else if (sign === "$") steps.push(lastLine);
  else if (sign) steps.push(sign === "." ? (_, line) => line : markStep(sign.slice(1)));
  for (;;) {
    const opener = scanner.token(/[/?+-]|\\[/?&]/y);
    if (/[/?&]/.test(opener)) {
      steps.push(searchStep(scanner, opener));
      continue;
    }
    if (!opener && !/\d/.test(scanner.text[scanner.position])) return steps;
    const offset = parseOffset(scanner, opener);
    steps.push((_, line) => line + offset);
  }
}

export function parseAddresses(scanner: Scanner): Addresses {
  if (scanner.token(/%%/y)) return "%%";
  const list: Addresses = [];
  for (;;) {
    const pair = scanner.token(/[%*]/y);
    if (pair) list.push({ address: [pair === "%" ? () => 1 : markStep("<")], moves: false });
    const address = pair ? [pair === "%" ? lastLine : markStep(">")] : parseAddress(scanner);
    const separator = scanner.token(/[,;]/y);
    if (separator || address.length || list.length) {
      list.push({ address, moves: separator === ";" });
    }
    if (!separator) return list;
  }
}

export function resolveAddress(context: Context, address: Address, line = context.line): number {
  for (const step of address) line = step(context, line);
  return line;
}

export function outOfRange(context: Context, line: number): ExError {
  return new ExError("bad-range", `There is no line ${line}: the text has ${context.buffer.count}`);
}
