// What a toggle of emphasis must leave as it is in Markdown, and the edits that see to that.
import type { Extent } from "../../core/edits";
import { distinct, escapeAt, rewrap, wrapped } from "../extents";
import { characterAt, otherSpelling } from "./characters";
import { isFootnote } from "./extensions";
import { rowsOf } from "./rows";
import type { Check, Scope } from "../scope";
import type { MarkupEdit } from "../types";

const emphasisNames = ["Emphasis", "StrongEmphasis", "Strikethrough"];

/**
 * The text of `extent` without markers, and the nodes that it is in. The node `ownName` is left out,
 * and so is the emphasis of punctuation, which `fit` may have to take off.
 */
function appearance(scope: Scope, extent: Extent, ownName: string): string {
  const pieces: string[] = [];
  let previousContext = "";
  for (const run of scope.runs(extent, true)) {
    const names = [...new Set(run.path.map(({ name }) => name))].sort();
    const around = names.filter((name) => name !== ownName && name !== "Escape");
    const withoutEmphasis = around.filter((name) => !emphasisNames.includes(name));
    let text = scope.source(run).slice(names.includes("Escape") ? 1 : 0);
    // The markers in a footnote of one word are not parsed.
    if (isFootnote(scope, run.path[1])) text = text.replace(/[*_~]/g, "");
    // Without the markers between them, two code spans would be one.
    if (names.includes("InlineCode")) pieces.push("\n");
    for (const [piece, letters] of text.matchAll(/([^\s\p{P}\p{S}]+)|\S/gu)) {
      const context = (letters ? around : withoutEmphasis).join();
      if (context !== previousContext) pieces.push(`\n${context}\n`);
      pieces.push(piece);
      previousContext = context;
    }
  }
  return pieces.join("");
}

/** A sign that could pair up with a marker, or a backslash that would escape one. */
const looseSign = /(?<!\s)\*|\*(?!\s)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|\\|~(?=~)|(?<=~)~/gu;
/** What would start a block once the markers before it are gone. It matches up to the sign. */
const blockStartInMarkers = /^[*_~]+(?:\d{1,9}[*_~]*(?=[.)])|(?=[-+#>]))/;

/** Backslashes for all the text in `extent` that could be misread beside new or removed markers. */
function escapes(scope: Scope, extent: Extent): MarkupEdit[] {
  const signs = scope.runs(extent, true).flatMap((run) => {
    if (scope.role(run.path[0]) === "atom") return [];
    return Array.from(scope.source(run).matchAll(looseSign), ({ index }) => run.from + index);
  });
  const isInAtom = (position: number): boolean => {
    const atom = scope.dialect.atomAt?.(scope, position);
    return atom !== undefined && atom.from < position && position < atom.to;
  };
  const blockStarts = rowsOf(scope.with(extent)).flatMap(({ from, line, prefix }) => {
    const match = blockStartInMarkers.exec(line.text.slice(prefix.length));
    return match ? from + prefix.length + match[0].length : [];
  });
  return [...signs.filter((position) => !isInAtom(position)), ...blockStarts].map((position) =>
    escapeAt(scope, position),
  );
}

/** Asterisks for the underscores in `extent` that count only because a marker stands beside them. */
function sturdierMarkers(scope: Scope, extent: Extent, ownName: string): MarkupEdit[] {
  const nodes = distinct(
    scope
      .runs(extent, true)
      .flatMap(({ path }) =>
        path.filter((node) => node.name !== ownName && emphasisNames.includes(node.name)),
      ),
  );
  return nodes.flatMap((node) => {
    const span = wrapped(node);
    const marker = scope.text(span.from, span.start);
    const neighbours = characterAt(scope, span.from, -1) + characterAt(scope, span.to, 1);
    const isFragile = marker.startsWith("_") && /[*~]/.test(neighbours);
    return isFragile ? rewrap(span, otherSpelling(marker), otherSpelling(marker)) : [];
  });
}

/** The check for the emphasis that is parsed as a node `nodeName`. */
export function checkFor(nodeName: string): Check {
  return {
    appearance: (scope, block) => appearance(scope, block, nodeName),
    safeguards: (scope, block) => [
      ...escapes(scope, block),
      ...sturdierMarkers(scope, block, nodeName),
    ],
  };
}
