// Where the word, sentence, bracket pair and so on around a stretch of text begins and ends.
import type { Text } from "@codemirror/state";
import type { Editor } from "../core/editor";
import type { Extent } from "../core/edits";
import { configOf, docOf } from "../core/pending";
import { wordCharacters } from "../core/text";
import * as separators from "../options/builtin/units";
import { literalSource, searchFor } from "./patterns";
import { endOf } from "./search";
import { segmentAt, snapToGrapheme } from "./segments";

/** A named unit, a bracket or quote pair such as `"()"`, or what separates the units. */
export type Unit =
  "word" | "bigword" | "sentence" | "paragraph" | "section" | (string & {}) | RegExp;

/** The delimiter at one end of a unit. It is empty where the text ends first. */
type Delimiter = Extent;

const wordSegments = new Intl.Segmenter(undefined, { granularity: "word" });
const unspacedScript = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\p{sc=Han}]/u;

const outsideWord = new RegExp(`^(?![${wordCharacters}])`, "u");
const unescaped = /(?<=(?<!\\)(?:\\\\)*)/;

function separatorAt(
  editor: Editor,
  pattern: RegExp,
  position: number,
  forward: boolean,
): Delimiter {
  const doc = docOf(editor);
  const whole = { from: 0, to: doc.length };
  const search = searchFor(editor, pattern);
  const edge = forward ? doc.length : 0;
  let match = search.previous(doc, whole, position);
  // An empty separator at `position` belongs to the unit before it, any other to the one after.
  if (forward && !(match && endOf(match) > position)) {
    match = search.next(doc, position, doc.length);
    if (match && endOf(match) === position) match = search.next(doc, position + 1, doc.length);
  } else if (!forward && match?.[0] && match.index === position) {
    match = search.previous(doc, whole, position - 1, position);
  }
  if (!match) return { from: edge, to: edge };
  const from = snapToGrapheme(doc, match.index, forward);
  return { from, to: snapToGrapheme(doc, endOf(match), true) };
}

/** In scripts that write no spaces, the nearest word boundary before the separator at `limit`. */
function unspacedBoundary(doc: Text, position: number, limit: number, forward: boolean): number {
  const line = doc.lineAt(position);
  const between = doc.sliceString(Math.min(position, limit), Math.max(position, limit));
  if (!unspacedScript.test(between)) return limit;
  // At the end of a word, as before a space, it is that word.
  const atEnd = outsideWord.test(doc.sliceString(position, position + 2));
  const index = position - line.from - (atEnd ? 1 : 0);
  if (index < 0) return limit;
  const { from, to } = segmentAt(wordSegments, line.text, index);
  return forward ? Math.min(limit, line.from + to) : Math.max(limit, line.from + from);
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
  // Brackets inside the extent count, so the scan starts at its far side.
  let position = forward === isQuote ? extent.to : extent.from;
  for (let depth = 0; ;) {
    const match = forward
      ? search.next(doc, position, doc.length)
      : search.previous(doc, whole, position, position);
    if (!match) return null;
    const found = { from: match.index, to: endOf(match) };
    position = forward ? found.to : found.from;
    if (match[0] !== (forward ? close : open)) depth++;
    else if (depth > 0) depth--;
    else if (forward ? found.from >= extent.to : found.to <= extent.from) return found;
  }
}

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
  const option = Object.values(separators).find(({ name }) => name === `${unit}s` || name === unit);
  if (!option) throw new RangeError(`"${unit}" is not a unit, a pair of brackets or a RegExp`);
  const pattern = option.get(configOf(editor));
  const separator = separatorAt(editor, pattern, position, forward);
  if (pattern !== separators.words.spec.value) return separator;
  const limit = forward ? separator.from : separator.to;
  const boundary = unspacedBoundary(docOf(editor), position, limit, forward);
  return boundary === limit ? separator : { from: boundary, to: boundary };
}
