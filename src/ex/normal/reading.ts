// Reads the parts of a command that come before its arguments:  2 "a 3 gU
import { checkLimit, maxCount } from "../limits";
import type { Steps } from "../run/steps";
import type { KeyMode } from "./partner";
import { readRegisterName } from "./registers";
import type { Session, Stroke } from "./session";
import { maxDepth, type Typeahead } from "./typeahead";

/** The keys that are only the first half of a name. */
const prefixes = new Set(["g", "z", "Z", "[", "]"]);
const digits = /[1-9]\d*/y;

/** Also applies the mappings that come before, among or after the digits. */
export function readCount(keys: Typeahead, mode: KeyMode): number | undefined {
  let written = keys.take(digits);
  for (let depth = 1; keys.remap(mode); depth++) {
    checkLimit(depth, maxDepth, "Past the limit of $1 mappings inside each other");
    written += keys.take(digits);
  }
  return written ? Math.min(Number(written), maxCount) : undefined;
}

export function readName(keys: Typeahead): string {
  const key = keys.next();
  return prefixes.has(key) ? key + keys.nextRequired() : key;
}

/** Reads on from a `"`. Counts before and after a register are multiplied. */
export function* readAfterQuote(session: Session, before: Stroke): Steps<Stroke> {
  const register = yield* readRegisterName(session);
  const { name, count, hasCount } = readStroke(session);
  const product = Math.min(count * before.count, maxCount);
  return { name, register, count: product, hasCount: hasCount || before.hasCount };
}

export function readStroke({ keys, visual }: Session): Stroke {
  const count = readCount(keys, visual ? "visual" : "normal");
  return { name: readName(keys), count: count ?? 1, hasCount: count !== undefined, register: "" };
}
