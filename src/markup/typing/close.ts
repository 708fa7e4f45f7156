// Ends markup that is being typed into, so that Markdown will see it.
//
// What a marker may not stand against moves outside the pair:
//
//     **a ‸**    gives    **a** ‸          天气**「好」‸**    gives    天气「**好**」‸
import { leastChange } from "../../core/text";
import { unspacedScript } from "../../core/words";
import { characterAt, isLetter, otherSpelling } from "../markdown/characters";
import type { Scope } from "../scope";
import type { MarkupEdit } from "../types";
import type { Pair } from "./state";

/** Punctuation that may move across a marker. The rest could be part of other markup. */
const punctuation = String.raw`(?:(?![*_~\x60<>[\]\\$&])[\p{P}\p{S}]\p{M}*|\s)`;
const leadingPunctuation = new RegExp(`^${punctuation}*`, "u");
const trailingPunctuation = new RegExp(`(?<!${punctuation}|\\\\)${punctuation}*$`, "u");
/** A link's or an entity's last character is its own. */
const endsInSyntax = /\]\([^)]*\)$|&#?\w+;$/;
const widePunctuation = /[\u3000-\u303f\uff00-\uff65]$/;

/** Whether a pair's markers count only between the right neighbours, as those of emphasis do. */
export function isSensitive(scope: Scope, { open, close }: Pair): boolean {
  return scope.dialect.name === "markdown" && open === close && !open.includes("`");
}

/** The punctuation and spaces at the end of `text`. */
export function trailOf(text: string): string {
  return endsInSyntax.test(text) ? "" : (trailingPunctuation.exec(text)?.[0] ?? "");
}

/** `content` in the markers of `pair`, after the character `previous`. Without text, it has none. */
export function enclose(scope: Scope, pair: Pair, content: string, previous: string): string {
  let lead = /^\s*/.exec(content)![0];
  let trail = content.slice(content.trimEnd().length);
  let { open, close } = pair;
  if (isSensitive(scope, pair)) {
    const ending = trailOf(content);
    const last = content.slice(0, content.length - ending.length).slice(-1);
    // Where words have no spaces between them, a letter will follow the closing marker.
    const isUnspaced = unspacedScript.test(last) || widePunctuation.test(content);
    const meetsLetter = !trail && isUnspaced && last !== "";
    const followsLetter = !lead && isLetter(previous);
    const opening = leadingPunctuation.exec(content)![0];
    const isBracketed = /^[\p{Ps}\p{Pi}]/u.test(opening) && /[\p{Pe}\p{Pf}]/u.test(ending);
    if (followsLetter || (meetsLetter && isBracketed)) lead = opening;
    if (meetsLetter) trail = ending;
    if (open.startsWith("_") && meetsLetter && !trail) open = close = otherSpelling(open);
  }
  if (lead.length + trail.length >= content.length) return content;
  const text = content.slice(lead.length, content.length - trail.length);
  // A backslash at the end would escape the marker.
  const backslash = isSensitive(scope, pair) && /(?<!\\)(\\\\)*\\$/.test(text) ? "\\" : "";
  return lead + open + text + backslash + close + trail;
}

/** The text from the first of `pairs` up to `end`, with all of them closed. */
export function closeAll(scope: Scope, pairs: readonly Pair[], end: number): string {
  let written = "";
  let limit = end;
  for (const pair of [...pairs].reverse()) {
    const content = scope.text(pair.from + pair.open.length, limit) + written;
    written = enclose(scope, pair, content, characterAt(scope, pair.from, -1));
    limit = pair.from;
  }
  return written;
}

export function openersOf(pairs: readonly Pair[]): string {
  return pairs.map(({ open }) => open).join("");
}

export function closersOf(pairs: readonly Pair[]): string {
  return pairs.reduce((closers, { close }) => close + closers, "");
}

/** The edits that make `text` of a stretch from `from` to `to`, and leave the words in it alone. */
export function rewrite(scope: Scope, from: number, to: number, text: string): MarkupEdit[] {
  const old = scope.text(from, to);
  const word = /[\p{L}\p{N}]/u;
  const [oldSplit, newSplit] = [old, text].map((each) => Math.max(0, each.search(word)));
  const edits = [
    leastChange(old.slice(0, oldSplit), text.slice(0, newSplit), from),
    leastChange(old.slice(oldSplit), text.slice(newSplit), from + oldSplit),
  ];
  return edits.filter((edit) => edit.from < edit.to || edit.insert);
}
