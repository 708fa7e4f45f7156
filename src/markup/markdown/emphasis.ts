// Bold, italic and strikethrough in Markdown, and any other markers that a host adds.
//
// Whether a marker counts depends on the characters on both sides of it, and on the other markers in
// its paragraph. The rules for its two sides are applied here. For the rest, a `Check` lets the
// command parse its result and try another spelling.
import { language } from "@codemirror/language";
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { rewrap, wrapped } from "../extents";
import { InlineFormat, type InlineSpec } from "../inline";
import { isMisparsed } from "./atoms";
import { characterAt, isLetter, otherSpelling } from "./characters";
import { checkFor } from "./check";
import { isFootnote, parses } from "./extensions";
import { role } from "./nodes";
import { findMarkers } from "../markers";
import type { Format, Markers, Run, Scope } from "../scope";
import type { Wrapped } from "../types";

/** The markup in a footnote of one word, which the parser took for a URL. */
function findInFootnote(scope: Scope, word: SyntaxNode, name: string): Wrapped[] {
  const spans: Wrapped[] = [];
  const tree = scope.state.facet(language)?.parser.parse(scope.source(word));
  tree?.iterate({
    enter({ node }) {
      if (node.name !== name) return;
      const { from, start, end, to } = wrapped(node);
      const shift = word.from;
      spans.push({ from: from + shift, start: start + shift, end: end + shift, to: to + shift });
    },
  });
  return spans;
}

export function findNodes(name: string): InlineSpec["find"] {
  return (scope, { path }) =>
    path.flatMap((node) => {
      if (node.name === name) return isMisparsed(scope, node) ? [] : wrapped(node);
      const isWord = node.name === "URL" && isFootnote(scope, node.parent);
      return isWord ? findInFootnote(scope, node, name) : [];
    });
}

/** One edge of a run, with the `punctuation` just inside it, if any. */
interface Edge {
  position: number;
  /** The side on which the run lies. */
  side: -1 | 1;
  punctuation?: string;
}

/** How far an edge has to move into its run for a marker to count there. Negative is outward. */
function inset(scope: Scope, { position, side, punctuation = "" }: Edge, marker: string): number {
  if (!punctuation) return 0;
  const outside = characterAt(scope, position, side < 0 ? 1 : -1);
  const letter = isLetter(outside) ? outside : "";
  const wouldEscapeMarker = side < 0 && punctuation.endsWith("\\");
  if (!letter && !wouldEscapeMarker) return 0;
  const [node] = scope.path(position, side);
  const atom = scope.dialect.atomAt?.(scope, position);
  const endsAtom = (side < 0 ? atom?.to : atom?.from) === position;
  const inner = {
    from: Math.min(position, position + side),
    to: Math.max(position, position + side),
  };
  const isText = !node || role(node) === "block" || role(node) === "inline";
  if (isText && !endsAtom && scope.runs(inner, true).length) return punctuation.length;
  // Asterisks beside asterisks are one marker, whose inside is further in.
  return node?.name === "EmphasisMark" && /[*_]/.test(marker) ? 0 : -letter.length;
}

/**
 * A marker cannot stand between a letter outside and punctuation inside: `**(a)**b` is not bold.
 * Plain punctuation is left out. That of a link or of code cannot be, so the letter is taken in.
 */
function fit(scope: Scope, run: Extent, marker: string): Extent {
  const { from, to } = run;
  const text = scope.source(run);
  const first = /^[\p{P}\p{S}]\s*/u.exec(text)?.[0];
  // Searching all of a long run for this would be quadratic.
  const last = /\s*[\p{P}\p{S}]$/u.exec(text.slice(-20))?.[0];
  return {
    from: from + inset(scope, { position: from, side: 1, punctuation: first }, marker),
    to: to - inset(scope, { position: to, side: -1, punctuation: last }, marker),
  };
}

/** Markdown does not see underscores within a word, so asterisks stand in for them there. */
function respell(scope: Scope, { from, to }: Extent, markers: Markers): Markers {
  if (!markers.open.startsWith("_")) return markers;
  // Asterisks right around them would not count within a word either.
  const around = Math.min(
    /\**$/.exec(scope.text(from - 3, from))![0].length,
    /^\**/.exec(scope.text(to, to + 3))![0].length,
  );
  const neighbours = characterAt(scope, from - around, -1) + characterAt(scope, to + around, 1);
  if (!isLetter(neighbours)) return markers;
  return { open: otherSpelling(markers.open), close: otherSpelling(markers.close) };
}

function findStrikethrough(scope: Scope, run: Run): Wrapped[] {
  if (parses(scope, "Strikethrough")) return findNodes("Strikethrough")(scope, run);
  return findMarkers(scope, run, { open: "~~", close: "~~" });
}

/** The tildes around struck text, if the parser took them for text. See `Dialect.unparsed`. */
export function unparsedTildes(scope: Scope, run: Run, deep: boolean): Extent[] {
  if (parses(scope, "Strikethrough")) return [];
  return findStrikethrough(scope, run)
    .filter(({ from, to }) => deep || from < run.from || to > run.to)
    .flatMap((span) => rewrap(span));
}

const nodeNames = new Map([
  ["*", "Emphasis"],
  ["_", "Emphasis"],
  ["**", "StrongEmphasis"],
  ["__", "StrongEmphasis"],
  ["~~", "Strikethrough"],
]);

/** The markup that has these markers, which may be Markdown's own or a host's. */
export function emphasis(markers: Markers): Format {
  const { open, close } = markers;
  const nodeName = open === close ? nodeNames.get(open) : undefined;
  let find: InlineSpec["find"] = (scope, run) => findMarkers(scope, run, markers);
  if (nodeName) find = nodeName === "Strikethrough" ? findStrikethrough : findNodes(nodeName);
  // A tag or the like counts wherever it stands.
  if (open !== close || isLetter(open)) return new InlineFormat({ find, markers: () => markers });

  const spec = (marker: string): InlineSpec => ({
    find,
    fit: (scope, run) => fit(scope, run, marker),
    respell,
    markers: () => ({ open: marker, close: marker }),
  });
  if (!nodeName) return new InlineFormat(spec(open));
  const other = otherSpelling(open);
  const alternatives = [
    ...(other === open ? [] : [spec(other)]),
    // In `a**b**`, tildes cannot go inside the asterisks without breaking them.
    { ...spec(open), goesAroundMarkers: true },
  ].map((each) => new InlineFormat(each));
  return new InlineFormat({ ...spec(open), check: { ...checkFor(nodeName), alternatives } });
}
