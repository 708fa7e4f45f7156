import type { Scanner } from "../scanner";

/** A word of `set` or `map!`: `name`, `name?`, `name=value`, `name+="a value"`. */
export interface Assignment {
  name: string;
  /** One of `= : += -= ^= ? ! &`, or "". */
  sign: string;
  value: string;
}

const quoted = /"(?:\\.|[^"\\])*"(?=[\s|]|$)/y;

/** A word in double quotes, or else up to a blank. A backslash protects the next sign. */
export function parseWord(scanner: Scanner): string {
  return (scanner.take(quoted).slice(1, -1) || scanner.take(/(?:\\.|[^\s|])*/y)).replace(
    /\\([\s|"\\])/g,
    "$1",
  );
}

/** Reads assignments up to a `|` or a comment. */
export function parseAssignments(scanner: Scanner): Assignment[] {
  const all: Assignment[] = [];
  for (let name; (name = scanner.token(/(?:(?![-+^]=)[^\s|"=:?!&])+/y));) {
    const sign = scanner.token(/[-+^]?=|[:?!]|&(?:vim?)?/y).replace(/vim?/, "");
    all.push({ name, sign, value: /[=:]/.test(sign) ? parseWord(scanner) : "" });
  }
  return all;
}
