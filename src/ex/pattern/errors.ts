import { message, type Message } from "../../core/phrase";
import { ExError } from "../error";
import { checkLimit } from "../limits";

const maxNesting = 100;
const maxWordEdges = 100;

export function badPattern(reason: Message): ExError {
  return new ExError("bad-pattern", message`Invalid pattern: ${reason}`);
}

/** Unlike the other limits, this one is of a back end, and another may do better. */
export class TooComplex extends ExError {}

export function tooComplex(): ExError {
  return new TooComplex("limit", message`The pattern is too complex`);
}

/** Each is made of large Unicode classes, and takes an engine milliseconds to compile. */
export function checkWordEdges(count: number): void {
  checkLimit(count, maxWordEdges, "Past the limit of $1 of \\< and \\> in a pattern");
}

export function checkNesting(depth: number): void {
  checkLimit(depth, maxNesting, "Past the limit of $1 nested groups in a pattern");
}
