// Markup that goes around text within a paragraph, in any language.
import type { Extent } from "../core/edits";
import { cover, distinct, gaps, groups, rewrap, wrapped } from "./extents";
import type { Format, Markers, Run, Scope } from "./scope";
import type { MarkupEdit, Wrapped } from "./types";

export interface InlineSpec {
  /** The markup of this kind that a run is in or touches. */
  find(scope: Scope, run: Run): Wrapped[];
  /** A `\0` in a marker is where the cursor goes. */
  markers(text: string, value?: string): Markers;
  /** Rewrites the text that goes between the markers. */
  content?(text: string): string;
  /** Whether it comes off only as a whole, as a link does. */
  whole?: boolean;
  /** Whether it is more than a look, so that "remove formatting" leaves it. */
  kept?: boolean;
  /** Moves the edges of a run to where the markers will be understood. */
  fit?(scope: Scope, run: Extent): Extent;
  /** Where a character needs a backslash, or it would break the markers around a run. */
  escapes?(scope: Scope, run: Extent): number[];
}

/** The markers that a toggle left around the cursor, which no parser takes for markup. */
function emptyPair(scope: Scope, run: Run, [open, close]: Markers): Wrapped[] | undefined {
  const { from: start, to: end } = run;
  if (start < end) return;
  const around = (before: string, after = before): boolean =>
    scope.text(start - before.length, end + after.length) === before + after;
  if (!around(open, close)) return;
  if (open === "*" && around("**") && !around("***")) return;
  const [from, to] = [start - open.length, end + close.length];
  const outside = scope.text(from - 1, from) + scope.text(to, to + 1);
  // In `*‸*bold**` the two are halves of one marker.
  if (/[\p{L}\p{N}]/u.test(outside) || outside.split(close[0]).length === 2) return;
  return [{ from, start, end, to }];
}

/** A bare URL, or a word with apostrophes. */
const compound = /\w+:\/\/[^\s<>"`*~()[\]]*[\w/]|[\p{L}\p{M}]+(['’][\p{L}\p{M}]+)+/gu;

function wordAt(scope: Scope, position: number): Extent | null {
  const start = Math.max(0, position - 200);
  for (const { 0: text, index } of scope.text(start, position + 200).matchAll(compound)) {
    const from = start + index;
    const to = from + text.length;
    if (from <= position && position <= to) return { from, to };
  }
  return scope.state.wordAt(position);
}

/**
 * What a cursor stands for: its word, or else the markup that it is beside, since empty markers
 * there would run into those of that. One moved past a line's marks always stands for something.
 */
function cursorTarget(scope: Scope, { from, path }: Run, takesMarkup: boolean): Extent {
  const word = wordAt(scope, from);
  const beside = path.findLast(
    (node) => /inline|atom/.test(scope.role(node)) && (node.from === from || node.to === from),
  );
  const isMoved = from > scope.from;
  const isApart = word && beside && (word.to <= beside.from || word.from >= beside.to);
  if (beside && !isApart && (takesMarkup || isMoved)) return beside;
  return word ?? { from, to: from + (isMoved ? scope.text(from, from + 200).search(/\s|$/) : 0) };
}

/** Widens a range so that it cuts no atom, and takes in the markers of what it wholly selects. */
function snap(scope: Scope): Extent {
  let { from, to } = scope;
  for (const node of [...scope.path(from, 1), ...scope.path(to, -1)]) {
    const role = scope.role(node);
    if (role === "atom" && node.from < to && node.to > from) {
      ({ from, to } = cover([node, { from, to }]));
    } else if (role === "inline") {
      const { start, end } = wrapped(node);
      if (from <= start && to >= node.to) from = Math.min(from, node.from);
      if (to >= end && from <= node.from) to = Math.max(to, node.to);
    }
  }
  return { from, to };
}

export function inline({ find, markers, content, whole, kept, fit, escapes }: InlineSpec): Format {
  const plain = markers("");
  const spansAt = (scope: Scope, run: Run): Wrapped[] =>
    emptyPair(scope, run, plain) ?? distinct(find(scope, run));
  const spansIn = (scope: Scope): Wrapped[] => scope.leaves.flatMap((run) => spansAt(scope, run));

  function wrap(scope: Scope, run: Extent, pair: Markers): MarkupEdit[] {
    const fitted = fit?.(scope, run) ?? run;
    if (run.from < run.to && fitted.from >= fitted.to) return [];
    const escaped = (escapes?.(scope, run) ?? []).map((from) => ({
      from,
      to: from + 1,
      insert: `\\${scope.text(from, from + 1)}`,
    }));
    return [...rewrap(fitted, ...pair), ...escaped];
  }

  /** The selection, or the word at a cursor, with the markup of this kind that it touches. */
  function target(scope: Scope): Extent {
    const [first] = scope.leaves;
    const text = first.from < first.to ? cover(scope.leaves) : cursorTarget(scope, first, !kept);
    const extent = snap(scope.with(text));
    // A link beside the selection has a URL of its own, so it stays apart.
    const touched = kept
      ? spansIn(scope)
      : [extent.from, extent.to].flatMap((edge) => find(scope, scope.point(edge)));
    return snap(scope.with(cover([extent, ...touched])));
  }

  function putOn(scopes: readonly Scope[], value?: string): MarkupEdit[] {
    const [scope] = scopes;
    const targets = scopes.map(target).sort((a, b) => a.from - b.from);
    return groups(targets, (a, b) => a.to >= b.from).flatMap((group) => {
      const extent = cover(group);
      if (extent.from === extent.to) return wrap(scope, extent, markers("", value));
      return scope.runs(extent).flatMap((run): MarkupEdit | MarkupEdit[] => {
        const old = distinct(spansIn(scope.with(run)));
        const removals = old.flatMap((span) => rewrap(span));
        const text = gaps(run, removals).reduce((all, gap) => all + scope.source(gap), "");
        const pair = markers(text, value ?? old[0]?.value);
        if (content) return { ...run, insert: pair.join(content(text)) };
        return [...wrap(scope, run, pair), ...removals];
      });
    });
  }

  function takeOff(scopes: readonly Scope[]): MarkupEdit[] {
    const hits = scopes.flatMap((scope) => {
      const hole = snap(scope);
      const entire = whole || scope.leaves[0].from === scope.leaves[0].to;
      return spansIn(scope).map((span) => ({ span, hole: entire ? span : hole }));
    });
    const [scope] = scopes;
    hits.sort((a, b) => a.span.from - b.span.from);
    let done = 0;
    return groups(hits, (a, b) => a.span.from === b.span.from).flatMap((group) => {
      const [{ span }] = group;
      // The same markup around this one has seen to the rest already.
      if (span.to <= done) return rewrap(span);
      done = span.to;
      const holes = group.map(({ hole }) => hole);
      // What is left beside the selection keeps its markup, in its own spelling if that will do.
      const rest = gaps({ from: span.start, to: span.end }, holes).flatMap((gap) =>
        scope.runs(gap),
      );
      const own: Markers = [scope.text(span.from, span.start), scope.text(span.end, span.to)];
      const inWord = (edge: number): boolean => /[^\s_]{2}/.test(scope.text(edge - 1, edge + 1));
      const fails = own[0][0] === "_" && rest.some(({ from, to }) => inWord(from) || inWord(to));
      const pair = fails || !own[1] ? plain : own;
      return [...rewrap(span, span.alternative), ...rest.flatMap((run) => wrap(scope, run, pair))];
    });
  }

  return {
    around: (text, value) => markers(text, value).join(content?.(text) ?? text),
    clears: !kept,
    read: (scope) =>
      scope.leaves.flatMap((run) => {
        const spans = spansAt(scope, run);
        const values: (string | null)[] = spans.map(({ value }) => value ?? "");
        const lacks =
          run.from < run.to
            ? gaps(run, spans).some((gap) => scope.source(fit?.(scope, gap) ?? gap).trim())
            : !spans.length && !scope.blocked;
        return lacks ? [...values, null] : values;
      }),
    write: (scopes, on, value) => (on ? putOn(scopes, value) : takeOff(scopes)),
  };
}
