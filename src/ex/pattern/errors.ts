import { ExError } from "../error";

const maxNesting = 100;
const maxWordEdges = 100;

export function badPattern(reason: string): ExError {
  return new ExError("bad-pattern", `Invalid pattern: ${reason}`);
}

export function pastLimit(reason: string): ExError {
  return new ExError("limit", `The pattern is ${reason}`);
}

/** Each is made of large Unicode classes, and takes an engine milliseconds to compile. */
export function checkWordEdges(count: number): void {
  if (count > maxWordEdges) throw pastLimit(`past the limit of ${maxWordEdges} of \\< and \\>`);
}

export function checkNesting(depth: number): void {
  if (depth > maxNesting) throw pastLimit(`nested more than ${maxNesting} deep`);
}
