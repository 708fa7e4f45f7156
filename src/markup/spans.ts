// The inline markup around a position, of whatever kind, and how to end it there.
import type { Extent } from "../core/edits";
import type { Markers, Scope } from "./scope";
import type { MarkupEdit, Wrapped } from "./types";

export interface NamedSpan extends Markers {
  name: string;
  span: Wrapped;
}

/** The bold, code, links and so on whose text `position` is in or at an end of, outermost first. */
export function spansAround(scope: Scope, position: number): NamedSpan[] {
  const point = scope.point(position);
  const found = Object.entries(scope.dialect.formats).flatMap(([name, format]) =>
    (format.spans?.(scope, point) ?? []).map((span) => ({
      name,
      span,
      open: scope.text(span.from, span.start),
      close: scope.text(span.end, span.to),
    })),
  );
  return found
    .filter(({ span }) => span.start <= position && position <= span.end)
    .sort((a, b) => a.span.from - b.span.from);
}

/** How many spaces beside a cursor are looked at. */
export const spaceReach = 200;

/** The range with the spaces around it, and with the line break before it if it starts a line. */
export function gapAround(scope: Scope, { from, to }: Extent): Extent {
  const before = scope.text(from - spaceReach, from);
  const after = scope.text(to, to + spaceReach);
  return {
    from: from - /(\s*\n[\s>]*|\s*)$/.exec(before)![0].length,
    to: to + /^[ \t]*(\n[\s>]*)?/.exec(after)![0].length,
  };
}

/**
 * Closes `spans` before `gap` and opens them again after it. A side that has no text, or that is to
 * be `without` them, loses the marker that it has.
 *
 *     **a‸b**  gives  **a**‸**b**        **a‸**  gives  **a**‸
 */
export function cutSpans(
  spans: readonly NamedSpan[],
  gap: Extent,
  { without }: { without?: "above" | "below" } = {},
): MarkupEdit[] {
  const closing: MarkupEdit[] = [];
  const opening: MarkupEdit[] = [];
  // The text beside the gap reaches to here, apart from the markers of inner spans.
  let { from: left, to: right } = gap;
  for (const { span, open, close } of [...spans].reverse()) {
    if (span.start >= left) left = span.from;
    if (span.end <= right) right = span.to;
    if (left === span.from || without === "above")
      closing.push({ from: span.from, to: span.start });
    else closing.push({ from: gap.from, insert: close, closes: true });
    if (right === span.to || without === "below") opening.unshift({ from: span.end, to: span.to });
    else opening.unshift({ from: gap.to, insert: open });
  }
  return [...closing, ...opening];
}
