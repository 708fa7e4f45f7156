// To a RegExp a CR ends a line. In an editor with a `lineSeparator`, a line can hold one as text.
import { tokensOf } from "../core/regexp";

/** `pattern` with its tokens replaced as the table says, except inside sets. */
function replaceTokens(pattern: RegExp, replacements: Record<string, string>): RegExp {
  const setsNest = pattern.flags.includes("v");
  let openSets = 0;
  const tokens = tokensOf(pattern.source).map((token) => {
    if (!openSets && Object.hasOwn(replacements, token)) return replacements[token];
    for (const [sign] of setsNest ? token.matchAll(/\\.|[[\]]/g) : []) {
      if (sign === "[") openSets++;
      if (sign === "]") openSets--;
    }
    return token;
  });
  return new RegExp(tokens.join(""), pattern.flags);
}

/** `pattern`, with a `.` that matches a CR too. */
export function withDotMatchingReturn(pattern: RegExp): RegExp {
  if (pattern.dotAll) return pattern;
  // Within a group such as `(?s:…)`, the dot has to keep what it matches there.
  const hasModifiers = /\(\?[im]*s/.test(pattern.source);
  return replaceTokens(pattern, {
    ".": hasModifiers ? "(?:\\r|(?!\\r).)" : "[^\\n\\u2028\\u2029]",
  });
}

/** `pattern`, with a `^` and a `$` that do not take a CR for the edge of a line. */
export function withAnchorsIgnoringReturn(pattern: RegExp): RegExp {
  return replaceTokens(pattern, { "^": "(?:^(?<!\\r))", $: "(?:$(?!\\r))" });
}
