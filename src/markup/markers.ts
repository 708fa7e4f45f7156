// Finding markers that no parser knows, in the text itself.
import type { Extent } from "../core/edits";
import type { Markers, Run, Scope } from "./scope";
import type { Wrapped } from "./types";

/** How far from a run they are looked for, at least. */
const reach = 1000;

function scan(scope: Scope, extent: Extent, { open, close }: Markers): Wrapped[] {
  const text = scope.source(extent);
  /** Whether the marker at `index` is not part of code, an escape or a longer tag. */
  const isPlainText = (index: number, marker: string): boolean =>
    scope.path(extent.from + index, 1).every((node) => {
      const role = scope.role(node);
      return (
        role === "text" || role === "inline" || role === "block" || scope.source(node) === marker
      );
    });
  /** Whether the marker at `index` has its text against it, on the given `side`. */
  const counts = (index: number, marker: string, side: -1 | 1): boolean => {
    const neighbours = [text[index - 1] ?? "", text[index + marker.length] ?? ""];
    const [outside, inside] = side > 0 ? neighbours : neighbours.reverse();
    // As in Markdown, `a_b_c` and `a~~(b)~~` have no markup.
    const needsBoundary =
      marker.startsWith("_") || (marker === "~~" && /[\p{P}\p{S}]/u.test(inside));
    const isInWord = needsBoundary && /[\p{L}\p{N}]/u.test(outside);
    return inside.trim() !== "" && !isInWord && isPlainText(index, marker);
  };
  /** The next `marker` that counts, or -1. */
  const find = (marker: string, start: number, side: -1 | 1): number => {
    let index = text.indexOf(marker, start);
    while (index >= 0 && !counts(index, marker, side)) index = text.indexOf(marker, index + 1);
    return index;
  };

  const spans: Wrapped[] = [];
  let opening = find(open, 0, 1);
  while (opening >= 0) {
    const closing = find(close, opening + open.length + 1, -1);
    if (closing < 0) break;
    const from = extent.from + opening;
    const end = extent.from + closing;
    spans.push({ from, start: from + open.length, end, to: end + close.length });
    opening = find(open, closing + close.length, 1);
  }
  return spans;
}

/** The marked text of its paragraph that a run overlaps, or that an empty run touches. */
export function findMarkers(scope: Scope, run: Run, markers: Markers): Wrapped[] {
  const block =
    run.path.find((node) => scope.role(node) === "block") ?? scope.state.doc.lineAt(run.from);
  // Round limits let the runs of a long paragraph share their scans.
  const from = Math.max(block.from, (Math.floor(run.from / reach) - 1) * reach);
  const to = Math.min(block.to, (Math.floor(run.to / reach) + 2) * reach);
  const key = `markers ${markers.open} ${markers.close} ${from} ${to}`;
  const spans = scope.once(key, () => scan(scope, { from, to }, markers));
  if (run.from === run.to)
    return spans.filter((span) => span.from <= run.to && span.to >= run.from);
  return spans.filter((span) => span.from < run.to && span.to > run.from);
}
