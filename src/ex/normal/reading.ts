// Reads the parts of a command that come before its arguments:  2 "a 3 gU
import { maxCount } from "../limits";
import type { Steps } from "../run/steps";
import { readRegisterName } from "./registers";
import type { Session, Stroke } from "./session";
import type { Typeahead } from "./typeahead";

/** The keys that are only the first half of a name. */
const prefixes = new Set(["g", "z", "Z", "[", "]"]);
const digits = /[1-9]\d*/y;

export function readCount(keys: Typeahead): number | undefined {
  const written = keys.take(digits);
  return written ? Math.min(Number(written), maxCount) : undefined;
}

export function readName(keys: Typeahead): string {
  const key = keys.next();
  return prefixes.has(key) ? key + keys.nextRequired() : key;
}

/** Reads on from a `"`. Counts before and after a register are multiplied. */
export function* readAfterQuote(session: Session, before: Stroke): Steps<Stroke> {
  const register = yield* readRegisterName(session);
  const { name, count, hasCount } = readStroke(session.keys);
  const product = Math.min(count * before.count, maxCount);
  return { name, register, count: product, hasCount: hasCount || before.hasCount };
}

export function readStroke(keys: Typeahead): Stroke {
  const count = readCount(keys);
  return { name: readName(keys), count: count ?? 1, hasCount: count !== undefined, register: "" };
}
