import { splitsSurrogates } from "../../core/text";
import { tooComplex } from "./errors";

/** `index` and `[0]` honour `\zs` and `\ze`. With those, `origin` is where matching began. */
export type Match = RegExpExecArray & { origin?: number };

/** What a dialect makes of a pattern. */
export interface Matcher {
  /** What runs on ASCII text. */
  regexp: RegExp;
  /** If false, `exec` takes one line. If true, it takes all of them, each followed by a break. */
  spansLines: boolean;
  /** The first match that begins at or after `from`. */
  exec(text: string, from: number): Match | null;
}

/** The first match of a global expression at or after `from`. */
export function run(expression: RegExp, text: string, from: number): Match | null {
  expression.lastIndex = from;
  try {
    const match = expression.exec(text);
    // V8 tries assertions between the halves of a surrogate pair, even in Unicode mode.
    const inside = match && !match[0] && expression.unicode && splitsSurrogates(text, match.index);
    return inside ? run(expression, text, match.index + 1) : match;
  } catch {
    // Engines compile on first use, and only then find that a pattern is more than they can take.
    throw tooComplex();
  }
}
