import type { EditorState } from "@codemirror/state";
import { message, type Message } from "../../../core/phrase";
import { regexp } from "../../../options/builtin/searching";
import { choiceOf } from "../../../options/registry";

export type Dialect = "js" | "vim";

export type DialectSetting = Dialect | "auto";

/** The `regexp` option. For a line that a person types, it is `auto` until someone sets it. */
export function dialectSetting(state: EditorState, isTyped: boolean): DialectSetting {
  return isTyped && !choiceOf(state, regexp) ? "auto" : regexp.get(state);
}

/** Whether `source` is Vim's under every setting. JavaScript has no magic levels. */
export function isAlwaysVim(source: string, isMagic: boolean): boolean {
  return !isMagic || source.startsWith("\\v") || source.startsWith("\\V");
}

const signsOfVim = [
  /\\[(|+={%@_]/, // An operator with a backslash
  /\\z[se]/,
  /\\[acCl]/,
  /\\u(?![\da-f{])/, // The class of capitals, and not a character's code
  /\[\[:/,
];

const signsOfJavaScript = [
  /(?<!\\%?)[(|+?]/, // An operator without a backslash
  /(?<!\\)\{\d/,
  /\\b/,
];

/** A note to add to an error if `source` looks like the other dialect. */
export function hintFor(source: string, dialect: Dialect): Message | undefined {
  const shows = (signs: RegExp[]): boolean => signs.some((sign) => sign.test(source));
  if (dialect === "js") {
    return shows(signsOfVim) ? message`It looks like a Vim pattern: try set regexp=vim` : undefined;
  }
  const choseLevel = /\\[vV]/.test(source);
  if (choseLevel || !shows(signsOfJavaScript)) return undefined;
  return message`It looks like a JavaScript pattern: try set regexp=js, or \\v`;
}

/** A note to add to an error if a `[` in `source` has taken the delimiter with it. */
export function bracketHint(source: string): Message | undefined {
  const signs = source.replace(/\\[^]/g, "");
  const isUnclosed = signs.lastIndexOf("[") > signs.lastIndexOf("]") && !source.startsWith("\\V");
  return isUnclosed ? message`Its [ has no ]: write \\[ for the sign itself` : undefined;
}
