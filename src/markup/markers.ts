// Finding markers that no parser knows, in the text itself.
import type { Extent } from "../core/edits";
import type { Markers, Run, Scope } from "./scope";
import type { Wrapped } from "./types";

/** How far from a run they are looked for, at least. */
const reach = 1000;

function scan(scope: Scope, extent: Extent, [open, close]: Markers): Wrapped[] {
  const text = scope.source(extent);
  // A marker has its text against it, and is not part of code, an escape or a tag.
  const next = (marker: string, index: number, inner: number): number => {
    for (; (index = text.indexOf(marker, index)) >= 0; index++) {
      const roles = scope.path(extent.from + index, 1).map((node) => scope.role(node));
      if (text[index + inner]?.trim() && !/atom|syntax|verbatim/.test(`${roles}`)) break;
    }
    return index;
  };
  const spans: Wrapped[] = [];
  for (let index = 0; (index = next(open, index, open.length)) >= 0; index += close.length) {
    const from = extent.from + index;
    index = next(close, index + open.length + 1, -1);
    if (index < 0) break;
    const end = extent.from + index;
    spans.push({ from, start: from + open.length, end, to: end + close.length });
  }
  return spans;
}

/** The marked text of its paragraph that a run overlaps, or that an empty run touches. */
export function findMarkers(scope: Scope, run: Run, markers: Markers): Wrapped[] {
  const block =
    run.path.find((node) => scope.role(node) === "block") ?? scope.state.doc.lineAt(run.from);
  // Round limits let the runs of a long paragraph share their scans.
  const from = Math.max(block.from, run.from - (run.from % reach) - reach);
  const to = Math.min(block.to, run.to - (run.to % reach) + 2 * reach);
  const slack = run.from === run.to ? 1 : 0;
  return scope
    .once(`${markers} ${from} ${to}`, () => scan(scope, { from, to }, markers))
    .filter((span) => span.from < run.to + slack && span.to > run.from - slack);
}
