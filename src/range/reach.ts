// How far a pattern can see, so that a search need not read the whole text.
//
// A *barrier* is a character that no part of the pattern can consume. No match reaches past one, so
// the text between two barriers can be searched alone. For `/\d+/`, all but the digits are barriers.
//
// A pattern such as `/<[^>]*>/` has none. Its *probe* is the same pattern, except that running into
// the end of the text counts as success. If the probe's match in a short stretch ends before the
// stretch does, no more text could change it.
import { tokensOf } from "../core/regexp";

/** A token that groups, separates or repeats others. */
const structural = /^(?:[()|*+?]|\{\d)/;
/** A token that brings in no character of its own: an assertion, a back reference, a stray brace. */
const consumesNothingNew = /^(?:[$^{}]|\\[bBk1-9])/;
const lookaroundOrReference = /\(\?<?[=!]|\\[k1-9]/;
const modifierGroup = /\(\?[-ims]/;
const matchesNothing = /(?!)/g;

/** If none of these is a barrier, barriers are too rare in ordinary text to rely on. */
const likelyBarriers = "\n~e";

/** Matches at the end of the text, and its last character, which may be half of a pair. */
const endOfText = "[^]?$(?![^])";

/** Sets nest under the `v` flag, and modifiers change what a part means. */
function isOpaque({ source, flags }: RegExp): boolean {
  return flags.includes("v") || modifierGroup.test(source);
}

/** Matches a barrier of `pattern`. */
export function barrierFor(pattern: RegExp): RegExp {
  if (isOpaque(pattern)) return matchesNothing;
  const consumers = tokensOf(pattern.source).filter(
    (token) => !structural.test(token) && !consumesNothingNew.test(token),
  );
  // Alone, a brace may be a syntax error; where it is a character, the class stands in.
  const consumable = [...consumers, "[{}]"].join("|");
  // The class stops short of the surrogates, so that a barrier is one code unit.
  return new RegExp(`(?!${consumable})[\\0-\\ud7ff]`, pattern.flags);
}

/** The probe of `pattern`. Null if it has barriers enough, or looks at text that it does not consume. */
export function probeFor(pattern: RegExp, barrier: RegExp): RegExp | null {
  const { source, flags, unicode } = pattern;
  if (!unicode || isOpaque(pattern) || lookaroundOrReference.test(source)) return null;
  if (likelyBarriers.search(barrier) >= 0) return null;
  const tokens = tokensOf(source).map((token) =>
    structural.test(token) ? token : `(?:${token}|${endOfText})`,
  );
  return new RegExp(tokens.join(""), flags);
}
