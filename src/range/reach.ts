// How far a pattern can see, so that a search need not read the whole text.
import { tokensOf } from "../core/regexp";

const syntax = /^(?:[()|*+?]|\{\d)/;
const consumesNothing = /^(?:[$^{}]|\\[bBk1-9])/;

/** Sets nest under the `v` flag, and modifiers change what a part means. */
function isOpaque({ source, flags }: RegExp): boolean {
  return flags.includes("v") || /\(\?[-ims]/.test(source);
}

/** Matches a character that no part of `pattern` can consume, and so no match can see past. */
export function barrierFor(pattern: RegExp): RegExp {
  if (isOpaque(pattern)) return /(?!)/g;
  const atoms = tokensOf(pattern.source).filter(
    (each) => !syntax.test(each) && !consumesNothing.test(each),
  );
  // Alone, a brace may be a syntax error; where it is a character, the class stands in.
  return new RegExp(`(?!${[...atoms, "[{}]"].join("|")})[\\0-\\ud7ff]`, pattern.flags);
}

/**
 * `pattern`, except that an attempt that gets to the end of the text succeeds there. So a match
 * that ends sooner is the one that any longer text would give. Null if there are barriers enough,
 * or if the pattern looks at text that it does not consume.
 */
export function probeFor(pattern: RegExp, barrier: RegExp): RegExp | null {
  const { source, flags, unicode } = pattern;
  if (!unicode || isOpaque(pattern) || /\(\?<?[=!]|\\[k1-9]/.test(source)) return null;
  if ("\n~e".search(barrier) >= 0) return null;
  // The last character counts as the end, as it may be half of a pair.
  const orEnd = (each: string): string => (syntax.test(each) ? each : `(?:${each}|[^]?$(?![^]))`);
  return new RegExp(tokensOf(source).map(orEnd).join(""), flags);
}
