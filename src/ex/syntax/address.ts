import { message } from "../../core/phrase";
import { ExError } from "../error";
import type { Scanner } from "./scanner";

export interface SearchStep {
  kind: "search";
  /** "" for an earlier pattern. */
  source: string;
  /** Which earlier pattern that is: the latest for `//`, a search's for `\/`, that of `:s` for `\&`. */
  recalls: "latest" | "search" | "substitute";
  direction: 1 | -1;
  /** In Vim the offset right after a pattern belongs to the search, and stops at the text's ends. */
  offset: number;
}

/** One part of an address. It leads from the line so far, at first the cursor's, to another. */
export type AddressStep =
  | { kind: "number"; number: number }
  | { kind: "last" }
  | { kind: "mark"; name: string }
  | { kind: "paragraph"; direction: 1 | -1 }
  | { kind: "offset"; offset: number }
  | SearchStep;

/** It has no steps if it was left out. */
export type Address = readonly AddressStep[];

export interface ListedAddress {
  address: Address;
  /** Whether a `;` follows it, which moves the cursor there. */
  movesCursor: boolean;
}

/** What stands before a command. `%%` is "selection". */
export type Addresses = readonly ListedAddress[] | "selection";

/** The marks that Vim sets by itself, and we do not. */
const automaticMarks = "'`.^\"()";

/** The signs that stand for two addresses. */
const pairs: Record<string, { first: AddressStep; last: AddressStep }> = {
  "%": { first: { kind: "number", number: 1 }, last: { kind: "last" } },
  "*": { first: { kind: "mark", name: "<" }, last: { kind: "mark", name: ">" } },
};

function parseMark(scanner: Scanner): AddressStep {
  const name = scanner.take(/./suy);
  if (!name) throw new ExError("syntax", message`A mark's name must follow the '`);
  if (automaticMarks.includes(name))
    throw new ExError("unsupported", message`Vim's mark ${name} is not supported`);
  if (name === "{") return { kind: "paragraph", direction: -1 };
  if (name === "}") return { kind: "paragraph", direction: 1 };
  return { kind: "mark", name };
}

/** The step that only an address's start may have. */
function parseBase(scanner: Scanner): AddressStep | undefined {
  const number = scanner.number();
  if (number !== undefined) return { kind: "number", number };
  if (scanner.take(/\./y)) return { kind: "offset", offset: 0 };
  if (scanner.take(/\$/y)) return { kind: "last" };
  return scanner.take(/'/y) ? parseMark(scanner) : undefined;
}

function parseOffset(scanner: Scanner, sign: string): number {
  const size = scanner.isAtDigit ? scanner.number()! : 1;
  return sign === "-" ? -size : size;
}

function parseSearch(scanner: Scanner, delimiter: string): SearchStep {
  const { source } = scanner.pattern(delimiter);
  const sign = scanner.take(/[+-]/y);
  const offset = sign ? parseOffset(scanner, sign) : 0;
  const direction = delimiter === "?" ? -1 : 1;
  return { kind: "search", source, recalls: "latest", direction, offset };
}

function parseLaterStep(scanner: Scanner): AddressStep | undefined {
  const delimiter = scanner.token(/[/?]/y);
  if (delimiter) return parseSearch(scanner, delimiter);
  const repeat = scanner.take(/\\[/?&]/y);
  if (repeat) {
    const recalls = repeat === "\\&" ? "substitute" : "search";
    const direction = repeat === "\\?" ? -1 : 1;
    return { kind: "search", source: "", recalls, direction, offset: 0 };
  }
  const sign = scanner.take(/[+-]/y);
  if (sign || scanner.isAtDigit) return { kind: "offset", offset: parseOffset(scanner, sign) };
  return undefined;
}

export function parseAddress(scanner: Scanner): Address {
  const base = parseBase(scanner);
  const steps = base ? [base] : [];
  for (let step = parseLaterStep(scanner); step; step = parseLaterStep(scanner)) steps.push(step);
  return steps;
}

export function parseAddresses(scanner: Scanner): Addresses {
  if (scanner.token(/%%/y)) return "selection";
  const list: ListedAddress[] = [];
  for (;;) {
    const pair = pairs[scanner.token(/[%*]/y)];
    if (pair) list.push({ address: [pair.first], movesCursor: false });
    const address = pair ? [pair.last] : parseAddress(scanner);
    const separator = scanner.token(/[,;]/y);
    if (separator || address.length || list.length) {
      list.push({ address, movesCursor: separator === ";" });
    }
    if (!separator) return list;
  }
}

export function hasAddress(addresses: Addresses): boolean {
  return addresses === "selection" || addresses.length > 0;
}
