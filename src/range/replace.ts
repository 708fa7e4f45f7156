import type { ChangeSpec, Text } from "@codemirror/state";
import type { Extent } from "../core/edits";
import { toText } from "../core/text";
import { endOf, resumeAfter, type Match, type Search } from "./search";

/**
 * A string that may use `$1`, `$&`, `$<name>` and `$$`, or a function that gets the matched text,
 * its groups, its offset, and last any named groups.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as for String.prototype.replace
export type Replacement = string | ((text: string, ...rest: any[]) => string);

function expand(by: Replacement, match: Match): string {
  if (typeof by === "function") {
    return `${by(match[0], ...match.slice(1), match.index, ...[match.groups ?? []].flat())}`;
  }
  return by.replace(/\$(?:([$&])|<([^>]*)>|(\d)(\d?))/g, (all, sign, name, first, second) => {
    if (sign) return sign === "$" ? "$" : match[0];
    if (!first) return match.groups ? (match.groups[name] ?? "") : all;
    const isGroup = (number: number): boolean => number > 0 && number < match.length;
    if (isGroup(+(first + second))) return match[+(first + second)] ?? "";
    return isGroup(+first) ? (match[+first] ?? "") + second : all;
  });
}

/** The matches inside `extent`, in order. */
export function* matchesIn(search: Search, doc: Text, { from, to }: Extent): Generator<Match> {
  for (
    let match = search.next(doc, from, to);
    match;
    match = search.next(doc, resumeAfter(match), to)
  ) {
    yield match;
  }
}

/** The changes that replace the first of `matches`, or `all`. */
export function replaceChanges(
  matches: Iterable<Match>,
  by: Replacement,
  all: boolean,
): ChangeSpec {
  const changes: ChangeSpec[] = [];
  for (const match of matches) {
    const text = expand(by, match);
    if (text !== match[0])
      changes.push({ from: match.index, to: endOf(match), insert: toText(text) });
    if (!all) break;
  }
  return changes;
}
