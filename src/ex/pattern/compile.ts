import type { EditorState } from "@codemirror/state";
import { lettersOf } from "../../core/regexp";
import { ignoresCase, magic, regexp } from "../../options/builtin/searching";
import { ExError } from "../error";
import { checkLimit } from "../limits";
import { tooComplex } from "./errors";
import { compileJavaScript } from "./javascript";
import type { Matcher } from "./match";
import { reachOf } from "./reach";
import { collectionRest } from "./vim-classes";
import { compileVim } from "./vim-matcher";

const maxLength = 10_000;

export interface Pattern extends Matcher {
  source: string;
  /** See `reachOf`. */
  reach: number;
  /** A sentence to add to "not found" if the pattern looks like the other dialect, or "". */
  hint: string;
}

interface PatternOptions {
  /** Overrides `ignorecase` and `smartcase`, but not `\c` and `\C`. */
  ignoreCase?: boolean;
  /** Overrides the option. */
  magic?: boolean;
  /** Overrides the dialect. */
  javascript?: boolean;
  /** The last replacement, which Vim's `~` matches. */
  previous?: string;
}

/** JavaScript has no `nomagic`, so such a pattern is Vim's too. */
function isVim(state: EditorState, start: string, isMagic: boolean): boolean {
  return regexp.get(state) === "vim" || !isMagic || /^\\v/i.test(start);
}

function hintFor(source: string, vim: boolean): string {
  if (!vim) {
    const vimLike = /\\[(|+={%@_]|\\z[se]|\\[acCl]|\\u(?![\da-f{])|\[\[:/.test(source);
    return vimLike ? " (It looks like a Vim pattern: try set regexp=vim)" : "";
  }
  const javascriptLike = !/\\v/i.test(source) && /(?<!\\%?)[(|+?]|(?<!\\)\{\d|\\b/.test(source);
  return javascriptLike ? " (It looks like a JavaScript pattern: try set regexp=js, or \\v)" : "";
}

/** Compiles a pattern in the editor's dialect, under its search options. */
export function compilePattern(
  state: EditorState,
  source: string,
  options: PatternOptions = {},
): Pattern {
  checkLimit(source.length, maxLength, "characters in a pattern");
  const settings = { magic: options.magic ?? magic.get(state), previous: options.previous };
  const vim = !options.javascript && isVim(state, source, settings.magic);
  const hint = hintFor(source, vim);
  const letters = vim ? source.replace(/\\[_%]?./g, "") : lettersOf(source);
  const ignoreCase = options.ignoreCase ?? ignoresCase(state, letters);
  try {
    const compiled = vim
      ? compileVim(source, settings, ignoreCase)
      : compileJavaScript(state, source, ignoreCase ? "gi" : "g");
    const reach = compiled.spansLines ? reachOf(compiled.regexp) : 0;
    return { source, hint, reach, ...compiled };
  } catch (error) {
    if (!(error instanceof ExError)) throw tooComplex();
    if (error.code === "bad-pattern") error.message += hint;
    throw error;
  }
}

/**
 * Reads a pattern from `from` up to `delimiter`, which does not count after a backslash or inside
 * brackets. `end` is the delimiter's index, or the text's length if there is none.
 */
export function scanPattern(
  state: EditorState,
  text: string,
  from: number,
  delimiter: string,
  isMagic = magic.get(state),
): { source: string; end: number } {
  const vim = isVim(state, text.slice(from, from + 2), isMagic);
  const brackets = vim ? collectionRest : /(?:\\[^]|[^\]\\])*\]/y;
  let opener = isMagic ? "[" : "\\[";
  // Once one bracket has no end, looking for that of each later one would be quadratic.
  let closable = true;
  let source = "";
  let end = from;
  while (end < text.length && !text.startsWith(delimiter, end)) {
    let token = text.slice(end, end + (text[end] === "\\" ? 2 : 1));
    if (token === opener && closable) {
      brackets.lastIndex = end + token.length;
      const rest = brackets.exec(text)?.[0] ?? "";
      closable = !!rest;
      token += rest;
    } else if (vim && /^\\[vm]/i.test(token)) opener = /[vm]/.test(token) ? "[" : "\\[";
    end += token.length;
    source += vim && delimiter === "?" && token === "\\?" ? "?" : token;
  }
  return { source, end };
}
