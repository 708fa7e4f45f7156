// Turns a caller's pattern and the editor's options into a search.
import { EditorState } from "@codemirror/state";
import { perEditor, type Editor } from "../core/editor";
import { configOf } from "../core/pending";
import { lettersOf } from "../core/regexp";
import { splitLines } from "../core/text";
import { compileRegExp, dotall, ignoresCase, multiline } from "../options/builtin/searching";
import { Search } from "./search";
import { splitsGrapheme } from "../core/segments";

/** A string stands for itself. A RegExp's `g`, `y` and `d` flags do not affect what is found. */
export type Pattern = string | RegExp;

/** Each defaults to true for a RegExp with that flag, and otherwise to the option of its name. */
export interface PatternOptions {
  ignorecase?: boolean;
  multiline?: boolean;
  dotall?: boolean;
}

/** Recent searches keep their window, so that the next step need not read the text again. */
const recentOf = perEditor(() => new Map<string, Search>());
const recentLimit = 16;

function holdsWholeGraphemes(text: string, from: number, to: number): boolean {
  return !splitsGrapheme(text, from) && !splitsGrapheme(text, to);
}

/** The search for exactly this RegExp. With `wholeGraphemes`, it does not match part of a grapheme. */
export function searchFor(editor: Editor, regExp: RegExp, { wholeGraphemes = false } = {}): Search {
  const recent = recentOf(editor);
  const returnIsText = configOf(editor).facet(EditorState.lineSeparator) !== undefined;
  const key = `${wholeGraphemes} ${returnIsText} ${regExp}`;
  let search = recent.get(key);
  if (!search) {
    search = new Search(regExp, {
      returnIsText,
      accept: wholeGraphemes ? holdsWholeGraphemes : undefined,
    });
    if (recent.size === recentLimit) recent.clear();
    recent.set(key, search);
  }
  return search;
}

/** A pattern source that matches `text`, whose line breaks are read as in inserted text. */
export function literalSource(text: string, state: EditorState): string {
  return splitLines(text, state)
    .join("\n")
    .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function compile(state: EditorState, pattern: Pattern, options: PatternOptions): RegExp {
  const isLiteral = typeof pattern === "string";
  const { source, flags } = isLiteral
    ? { source: literalSource(pattern, state), flags: "" }
    : pattern;
  const letters = isLiteral ? pattern : lettersOf(source);
  const ignoreCase = options.ignorecase ?? (flags.includes("i") || ignoresCase(state, letters));
  const isMultiline = options.multiline ?? (flags.includes("m") || multiline.get(state));
  const dotAll = options.dotall ?? (flags.includes("s") || dotall.get(state));
  let chosenFlags = flags.replace(/[^uv]/g, "");
  if (ignoreCase) chosenFlags += "i";
  if (isMultiline) chosenFlags += "m";
  if (dotAll) chosenFlags += "s";
  return compileRegExp(state, source, chosenFlags);
}

/** The search for a caller's pattern, under the editor's options. */
export function searchWithOptions(
  editor: Editor,
  pattern: Pattern,
  options: PatternOptions,
): Search {
  const isLiteral = typeof pattern === "string";
  if (!isLiteral && typeof pattern?.source !== "string") {
    throw new TypeError(`A pattern is a string or a RegExp, not ${String(pattern)}`);
  }
  return searchFor(editor, compile(configOf(editor), pattern, options), {
    wholeGraphemes: isLiteral,
  });
}
