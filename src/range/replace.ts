import type { ChangeSpec, EditorState } from "@codemirror/state";
import { compileDollars, type Replacer } from "../core/regexp";
import { toText } from "../core/text";
import { endOf, type Match } from "./search";

/**
 * A string that may use `$1`, `$&`, `$<name>` and `$$`, or a function that gets the matched text,
 * its groups, its offset, and last any named groups.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as for String.prototype.replace
export type Replacement = string | ((text: string, ...rest: any[]) => string);

function replacerFor(by: Replacement): Replacer {
  if (typeof by === "string") return compileDollars(by);
  if (typeof by !== "function") {
    throw new TypeError(`A replacement is a string or a function, not ${String(by)}`);
  }
  return (match) => {
    const [text, ...groups] = match;
    const namedGroups = match.groups ? [match.groups] : [];
    return `${by(text, ...groups, match.index, ...namedGroups)}`;
  };
}

/** The changes that replace the first of `matches`, or `all`. */
export function replaceChanges(
  state: EditorState,
  matches: Iterable<Match>,
  by: Replacement,
  all: boolean,
): ChangeSpec {
  const changes: ChangeSpec[] = [];
  let replacer: Replacer | undefined;
  for (const match of matches) {
    replacer ??= replacerFor(by);
    const text = replacer(match);
    if (text !== match[0]) {
      changes.push({ from: match.index, to: endOf(match), insert: toText(text, state) });
    }
    if (!all) break;
  }
  return changes;
}
