// The replacement `\=expression` of `:s`.
import type { Match } from "../pattern";
import type { Context } from "../run/context";
import type { Search } from "../run/search";
import { scopeOf } from "./scope";
import { textToInsert } from "./show";

export function isExpression(replacement: string): boolean {
  return replacement.startsWith("\\=");
}

/**
 * Gives the text for each match of `search`. The expression sees the cursor on the match, where it
 * stays unless the substitution `onlyCounts`.
 */
export function expressionReplacer(
  context: Context,
  replacement: string,
  search: Search,
  onlyCounts: boolean,
): (match: Match) => string {
  const scope = scopeOf(context);
  const expression = scope.parse(replacement.slice(2));
  return (match) => {
    const { budget, cursor, nesting } = context;
    const { line, column } = cursor;
    cursor.moveTo(search.line, match.index - search.start);
    const value = nesting.withTextLocked(() => scope.evaluate(expression, { match }));
    if (onlyCounts) {
      cursor.moveTo(line, column);
      return "";
    }
    const text = textToInsert(value, budget);
    return text.includes("\r") ? text.replaceAll("\r", "\n") : text;
  };
}
