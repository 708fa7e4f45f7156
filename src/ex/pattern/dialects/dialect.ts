import type { EditorState } from "@codemirror/state";
import { magic, regexp } from "../../../options/builtin/searching";

export type Dialect = "js" | "vim";

/** The dialect in which `source` is read. JavaScript has no `nomagic`, so that means Vim's too. */
export function dialectOf(state: EditorState, source: string, isMagic = magic.get(state)): Dialect {
  const namesLevel = source.startsWith("\\v") || source.startsWith("\\V");
  return regexp.get(state) === "vim" || !isMagic || namesLevel ? "vim" : "js";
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

/** A sentence to add to an error if `source` looks like the other dialect, or "". */
export function hintFor(source: string, dialect: Dialect): string {
  const shows = (signs: RegExp[]): boolean => signs.some((sign) => sign.test(source));
  if (dialect === "js") {
    return shows(signsOfVim) ? " (It looks like a Vim pattern: try set regexp=vim)" : "";
  }
  const choseLevel = /\\[vV]/.test(source);
  if (choseLevel || !shows(signsOfJavaScript)) return "";
  return " (It looks like a JavaScript pattern: try set regexp=js, or \\v)";
}
