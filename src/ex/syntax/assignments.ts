import type { Scanner } from "./scanner";

/** A word of `set` or `map!`: `name`, `name?`, `name=value`, `name+="a value"`. */
export interface Assignment {
  name: string;
  /** One of `= : += -= ^= ? ! &`, or "". */
  sign: string;
  value: string;
}

const quotedWord = /"(?:\\.|[^"\\])*"(?=[\s|]|$)/y;
const bareWord = /(?:\\.|[^\s|])*/y;
const assignedName = /(?:(?![-+^]=)[^\s|"=:?!&])+/y;

/** A word in double quotes, or else up to a blank. A backslash protects the next sign. */
export function parseWord(scanner: Scanner): string {
  const word = scanner.take(quotedWord).slice(1, -1) || scanner.take(bareWord);
  return word.replace(/\\([\s|"\\])/g, "$1");
}

/** `text`, written so that `parseWord` reads it back. */
export function toWord(text: string): string {
  return text.replace(/[\s|"\\]/g, "\\$&");
}

/** Reads assignments up to a `|` or a comment. */
export function parseAssignments(scanner: Scanner): Assignment[] {
  const all: Assignment[] = [];
  for (let name = scanner.token(assignedName); name; name = scanner.token(assignedName)) {
    // Vim has a default for each of `&`, `&vi` and `&vim`. Here they are all the same.
    const sign = scanner.token(/[-+^]?=|[:?!]|&(?:vim?)?/y).replace(/vim?/, "");
    all.push({ name, sign, value: /[=:]/.test(sign) ? parseWord(scanner) : "" });
  }
  return all;
}
