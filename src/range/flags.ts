// Search options, and bililiteRange's way to write them: a string with a letter for each.
// A capital turns the option off, and the last letter for an option counts, so "ibI" is "b".
import type { Bounds } from "./bounds";

/** A string stands for itself. Anything with a `source` and `flags` serves as a RegExp. */
export type Pattern = string | { readonly source: string; readonly flags: string };

/** What `find`, `matches` and `replace` all take. */
export interface PatternOptions {
  /** Flag `i`. Defaults to the RegExp's own flag, and then to the option of this name. */
  ignorecase?: boolean;
  /** Flag `m`, with the same default. */
  multiline?: boolean;
  /** Flag `s`, with the same default. */
  dotall?: boolean;
  /** Flag `u`, with the same default. */
  unicode?: boolean;
  /** Flag `v`: whether `.`, `*` and the like are special. Defaults to false for a string only. */
  magic?: boolean;
  /** Flag `b`: whether to search toward the start of the text. Defaults to false. */
  backward?: boolean;
  /** Flag `y`: whether a match must be right where the search starts. Defaults to the RegExp's flag. */
  sticky?: boolean;
}

export interface FindOptions extends PatternOptions {
  /** Where the match must lie; `true`, or flag `r`, is the range itself. Defaults to the whole text. */
  within?: Bounds | boolean;
  /** Flag `w`: whether to go on from the other end. Defaults to the `wrapscan` option. */
  wrap?: boolean;
}

export interface ReplaceOptions extends PatternOptions {
  /** Flag `g`: whether to replace every match. Defaults to the RegExp's flag, and then the option. */
  global?: boolean;
}

export type AllOptions = FindOptions & ReplaceOptions;

const optionsByFlag = new Map<string, keyof AllOptions>([
  ["b", "backward"],
  ["g", "global"],
  ["i", "ignorecase"],
  ["m", "multiline"],
  ["r", "within"],
  ["s", "dotall"],
  ["u", "unicode"],
  ["v", "magic"],
  ["w", "wrap"],
  ["y", "sticky"],
]);

/** Whether `value` is a RegExp, or an object that serves as one. */
export function isRegExpLike(value: unknown): value is Exclude<Pattern, string> {
  const { source, flags } = (value ?? {}) as Partial<RegExp>;
  return typeof source === "string" && typeof flags === "string";
}

/** Whether `pattern` is a real RegExp, from whichever frame. */
export function isRegExp(pattern: Pattern): pattern is RegExp {
  return typeof pattern !== "string" && "exec" in pattern;
}

function parseFlags(flags: string): AllOptions {
  const options: AllOptions = {};
  for (const flag of flags) {
    const lowerCase = flag.toLowerCase();
    const name = optionsByFlag.get(lowerCase);
    if (!name) {
      const known = [...optionsByFlag.keys()].join(" ");
      throw new RangeError(
        `There is no flag "${flag}". The flags are ${known}, and their capitals`,
      );
    }
    options[name] = flag === lowerCase;
  }
  return options;
}

/** A pattern's own flags as ours. To JavaScript, `d` and `v` mean something else than options. */
function flagsOf(pattern: Pattern): string {
  if (typeof pattern === "string") return "";
  return isRegExp(pattern) ? pattern.flags.replace(/[dv]/g, "") : pattern.flags;
}

/**
 * The options that a pattern's own flags and the caller's add up to. An object wins over the
 * pattern's flags. A string is read before them, as in bililiteRange.
 */
export function optionsFor(pattern: Pattern, given: AllOptions | string = ""): AllOptions {
  if (typeof pattern !== "string" && !isRegExpLike(pattern)) {
    throw new TypeError(`A pattern is a string or a RegExp, not ${String(pattern)}`);
  }
  if (typeof given === "string") return parseFlags(given + flagsOf(pattern));
  if (typeof given !== "object" || given === null) {
    throw new TypeError(`Search options are an object or a string of flags, not ${String(given)}`);
  }
  const options = parseFlags(flagsOf(pattern));
  const stated = Object.entries(given).filter(([, value]) => value != null);
  return Object.assign(options, Object.fromEntries(stated));
}
