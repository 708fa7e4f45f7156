import { ExError } from "../error";

const maxNesting = 100;

export function unsupported(what: string): ExError {
  return new ExError("unsupported", `Vim's ${what} is not supported`);
}

export function badPattern(reason: string): ExError {
  return new ExError("bad-pattern", `Invalid pattern: ${reason}`);
}

export function pastLimit(reason: string): ExError {
  return new ExError("limit", `The pattern is ${reason}`);
}

export function checkNesting(depth: number): void {
  if (depth > maxNesting) throw pastLimit(`nested more than ${maxNesting} deep`);
}
