// Turns a caller's pattern and the editor's options into a search.
import { EditorState, type Text } from "@codemirror/state";
import { perEditor, type Editor } from "../core/editor";
import type { Extent } from "../core/edits";
import { configOf } from "../core/pending";
import { lettersOf } from "../core/regexp";
import { splitsGrapheme } from "../core/segments";
import { splitLines } from "../core/text";
import { compileRegExp, dotall, ignoresCase, multiline } from "../options/builtin/searching";
import { isRegExp, type Pattern, type PatternOptions } from "./flags";
import { Search, type Match } from "./search";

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

function isLiteral(pattern: Pattern, { magic }: PatternOptions): boolean {
  return !(magic ?? typeof pattern !== "string");
}

function compile(state: EditorState, pattern: Pattern, options: PatternOptions): RegExp {
  const text = typeof pattern === "string" ? pattern : pattern.source;
  const literal = isLiteral(pattern, options);
  const source = literal ? literalSource(text, state) : text;
  let flags = "";
  if (options.ignorecase ?? ignoresCase(state, literal ? text : lettersOf(source))) flags += "i";
  if (options.multiline ?? multiline.get(state)) flags += "m";
  if (options.dotall ?? dotall.get(state)) flags += "s";
  const usesSets = isRegExp(pattern) && pattern.flags.includes("v");
  if (usesSets) return new RegExp(source, `${flags}v`);
  if (options.unicode === undefined) return compileRegExp(state, source, flags);
  return new RegExp(source, options.unicode ? `${flags}u` : flags);
}

/** The search for a caller's pattern. The editor's options fill in what `optionsFor` left open. */
export function searchWithOptions(
  editor: Editor,
  pattern: Pattern,
  options: PatternOptions,
): Search {
  return searchFor(editor, compile(configOf(editor), pattern, options), {
    wholeGraphemes: isLiteral(pattern, options),
  });
}

/** The matches inside an extent, in the order and with the stickiness that `options` ask for. */
export function matchesIn(
  search: Search,
  doc: Text,
  extent: Extent,
  { backward, sticky }: PatternOptions,
): Iterable<Match> {
  if (!backward) return search.all(doc, extent, sticky);
  if (!sticky) return [...search.all(doc, extent)].reverse();
  const match = search.endingAt(doc, extent.from, extent.to);
  return match ? [match] : [];
}
