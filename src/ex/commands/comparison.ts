// How `:sort` and `:uniq` are told which part of each line to compare, and how.
import type { Phrase } from "../../core/phrase";
import { ignorecase } from "../../options/builtin/searching";
import type { Region } from "../buffer/buffer";
import { unfinished } from "../pattern";
import type { Context } from "../run/context";
import type { Steps } from "../run/steps";
import type { Scanner } from "../syntax/scanner";

export interface Comparison {
  flags: string;
  pattern?: string;
}

export const comparisonFlags: Record<"i" | "l" | "r", Phrase> = {
  i: "Ignore case",
  l: "By the rules of the user's language, so that é goes with e",
  r: "By the pattern's first match, rather than by what follows it",
};

/** Reads flags, of the given `letters`, before and after an optional pattern. */
export function parseComparison(scanner: Scanner, letters: string): Comparison {
  const flagsAndBlanks = new RegExp(`[${letters} \\t]*`, "y");
  const before = scanner.take(flagsAndBlanks);
  const delimiter = scanner.take(/[^a-z|"\r]/iuy);
  const pattern = delimiter ? scanner.pattern(delimiter, true).source : undefined;
  return { flags: before + scanner.take(flagsAndBlanks), pattern };
}

/** What of a text counts under the flag `i`. */
export function textReader({ flags }: Comparison): (text: string) => string {
  return flags.includes("i") ? (text) => text.toLowerCase() : (text) => text;
}

/** Compares texts as the flag `l` asks. Undefined without that flag. */
export function collatorFor({ flags }: Comparison): Intl.Collator | undefined {
  return flags.includes("l") ? new Intl.Collator() : undefined;
}

/** Tells whether two texts count as the same. */
export function equalityFor(comparison: Comparison): (a: string, b: string) => boolean {
  const read = textReader(comparison);
  const collator = collatorFor(comparison);
  if (collator) return (a, b) => collator.compare(read(a), read(b)) === 0;
  return (a, b) => read(a) === read(b);
}

/** The region's `texts` whole, or what follows the pattern's first match, or with `r` that match. */
export function* partsToCompare(
  context: Context,
  region: Region,
  comparison: Comparison,
  texts: string[],
): Steps<string[]> {
  if (comparison.pattern === undefined) return texts;
  const { clock, dialects, searches, state } = context;
  const ignoreCase = ignorecase.get(state);
  const { pattern } = yield* dialects.choose({
    pattern: searches.recall(comparison.pattern, "latest", true),
    ignoreCase,
    region,
    takesAll: false,
    needs: "matches",
  });
  const search = searches.use(pattern, [], ignoreCase);
  const parts: string[] = [];
  for (let number = region.first; number <= region.last; number++) {
    search.enterAlone(number);
    let match = search.next(0, Infinity);
    while (match === unfinished) {
      yield clock.pause();
      match = search.next(0, Infinity);
    }
    if (!match) parts.push("");
    else if (comparison.flags.includes("r")) parts.push(match[0]);
    else parts.push(search.text.slice(match.index + match[0].length));
  }
  return parts;
}
