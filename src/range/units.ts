// Where the word, sentence, bracket pair and so on around a stretch of text begins and ends.
//
// A unit is known by its delimiters: the nearest matches of a separator, or the brackets of a pair.
//
//     one, tw|o. three      for "word", the delimiters are ", " and ". "
import type { Text } from "@codemirror/state";
import type { Editor } from "../core/editor";
import type { Extent } from "../core/edits";
import { configOf, docOf } from "../core/pending";
import { snapToGrapheme } from "../core/segments";
import { unspacedBoundary } from "../core/words";
import { bigwords, paragraphs, sections, sentences, words } from "../options/builtin/units";
import { literalSource, searchFor } from "./patterns";
import { endOf, type Match, type Search } from "./search";

/** A named unit, a bracket or quote pair such as `"()"`, or what separates the units. */
export type Unit =
  "word" | "bigword" | "sentence" | "paragraph" | "section" | (string & {}) | RegExp;

/** The delimiter at one end of a unit. It is empty where the text ends first. */
type Delimiter = Extent;

/** The option that holds each unit's separator. The option's own name serves as a unit too. */
const separatorOptions = new Map([
  ["word", words],
  ["bigword", bigwords],
  ["sentence", sentences],
  ["paragraph", paragraphs],
  ["section", sections],
]);

/** Matches after an even number of backslashes. */
const unescaped = /(?<=(?<!\\)(?:\\\\)*)/;

// An empty separator at a position belongs to the unit before it, and any other to the one after.

function separatorAfter(search: Search, doc: Text, position: number): Match | null {
  const around = search.previous(doc, { from: 0, to: doc.length }, position);
  if (around && endOf(around) > position) return around;
  const next = search.next(doc, position, doc.length);
  return next && endOf(next) === position ? search.next(doc, position + 1, doc.length) : next;
}

function separatorBefore(search: Search, doc: Text, position: number): Match | null {
  const whole = { from: 0, to: doc.length };
  const match = search.previous(doc, whole, position);
  const endsThisUnit = match?.index === position && match[0] !== "";
  return endsThisUnit ? search.previous(doc, whole, position - 1, position) : match;
}

function separatorAt(
  editor: Editor,
  pattern: RegExp,
  position: number,
  forward: boolean,
): Delimiter {
  const doc = docOf(editor);
  const search = searchFor(editor, pattern);
  const match = forward
    ? separatorAfter(search, doc, position)
    : separatorBefore(search, doc, position);
  if (!match) {
    const edge = forward ? doc.length : 0;
    return { from: edge, to: edge };
  }
  const from = snapToGrapheme(doc, match.index, forward);
  return { from, to: snapToGrapheme(doc, endOf(match), true) };
}

function bracketAt(
  editor: Editor,
  unit: string,
  extent: Extent,
  forward: boolean,
): Delimiter | null {
  const doc = docOf(editor);
  const whole = { from: 0, to: doc.length };
  const [open, close = open] = unit;
  const isQuote = open === close;
  const [opening, closing] = [open, close].map((sign) => literalSource(sign, configOf(editor)));
  const source = isQuote ? unescaped.source + closing : `${opening}|${closing}`;
  const search = searchFor(editor, new RegExp(source));
  const nearSide = forward ? extent.to : extent.from;
  const farSide = forward ? extent.from : extent.to;
  const wanted = forward ? close : open;
  // Brackets inside the extent count for the nesting. Quotes do not nest.
  let position = isQuote ? nearSide : farSide;
  let depth = 0;
  for (;;) {
    const match = forward
      ? search.next(doc, position, doc.length)
      : search.previous(doc, whole, position, position);
    if (!match) return null;
    const found = { from: match.index, to: endOf(match) };
    const isOutside = forward ? found.from >= nearSide : found.to <= nearSide;
    if (match[0] !== wanted) depth++;
    else if (depth > 0) depth--;
    else if (isOutside) return found;
    position = forward ? found.to : found.from;
  }
}

/** Whether `unit` is two brackets, or a quote once or twice. */
export function isPair(unit: Unit): boolean {
  return typeof unit === "string" && /^[\p{P}\p{S}]{1,2}$/u.test(unit);
}

/** The delimiter of `unit` after or before `extent`. Null for a bracket that is not there. */
export function delimiterAt(
  editor: Editor,
  unit: Unit,
  extent: Extent,
  forward: boolean,
): Delimiter | null {
  const position = forward ? extent.to : extent.from;
  if (typeof unit !== "string") return separatorAt(editor, unit, position, forward);
  if (isPair(unit)) return bracketAt(editor, unit, extent, forward);
  const option =
    separatorOptions.get(unit) ?? [...separatorOptions.values()].find(({ name }) => name === unit);
  if (!option) throw new RangeError(`"${unit}" is not a unit, a pair of brackets or a RegExp`);
  const pattern = option.get(configOf(editor));
  const separator = separatorAt(editor, pattern, position, forward);
  const isDefaultWord = pattern === words.spec.value;
  if (!isDefaultWord) return separator;
  const limit = forward ? separator.from : separator.to;
  const boundary = unspacedBoundary(docOf(editor), position, limit, forward);
  return boundary === limit ? separator : { from: boundary, to: boundary };
}
