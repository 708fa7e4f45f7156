// Markup that goes around text within a paragraph, in any language.
//
// A language says how to find its markup and how to write the markers. To put markup on, the
// selection is cut into runs that markers can go around, and each run gets one new pair in place of
// those that it has. To take it off, a pair is removed, and what was not selected gets a new one:
//
//     on    «**a** b»     gives   **«a b»**
//     off   **a «b» c**   gives   **a** «b» **c**
import type { Extent } from "../core/edits";
import { cover, distinct, escapeAt, gaps, groups, rewrap } from "./extents";
import { cursorTarget, snap, withEmphasisInWord } from "./inline-target";
import type { Check, Format, Markers, Part, Run, Scope } from "./scope";
import type { MarkupEdit, Wrapped } from "./types";

export interface InlineSpec {
  /** The markup of this kind that a run is in or touches. */
  find(scope: Scope, run: Run): Wrapped[];
  /** The markers for `text`. One of them may hold a `cursorMark`. */
  markers(text: string, value?: string): Markers;
  /** Rewrites the text that goes between the markers. */
  content?(text: string): string;
  /** Whether it comes off only as a whole, as code and links do. */
  indivisible?: boolean;
  /** Whether the markers of other markup that are selected go inside it, as those in code do. */
  goesAroundMarkers?: boolean;
  /** Whether it leads to a URL. It is then more than a look, and "remove formatting" leaves it. */
  hasURL?: boolean;
  /** Moves the edges of a run to where the markers will be understood. */
  fit?(scope: Scope, run: Extent): Extent;
  /** Other markers for a run, if `markers` would not be understood there. */
  respell?(scope: Scope, run: Extent, markers: Markers): Markers;
  check?: Check;
  /** Where a character needs a backslash, or it would break the markers around a run. */
  escapes?(scope: Scope, run: Extent): number[];
  /** Ends other markup beside a run, where these markers would break it. */
  displace?(scope: Scope, run: Extent): MarkupEdit[];
}

/** The markers that a toggle left around the cursor, which no parser takes for markup. */
function emptyPair(scope: Scope, run: Run, { open, close }: Markers): Wrapped | undefined {
  const { from: start, to: end } = run;
  if (start < end || scope.blocked) return undefined;
  const isBetween = (before: string, after: string): boolean =>
    scope.text(start - before.length, end + after.length) === before + after;
  if (!isBetween(open, close)) return undefined;
  const hasOnEachSide = (count: number): boolean =>
    isBetween(open.repeat(count), open.repeat(count));
  const isPairOfBold = (open === "*" || open === "_") && hasOnEachSide(2) && !hasOnEachSide(3);
  if (isPairOfBold) return undefined;

  const from = start - open.length;
  const to = end + close.length;
  const before = scope.text(from - 1, from);
  const after = scope.text(to, to + 1);
  // In `*‸*bold**` the two are halves of one marker, as they are in `**‸*`.
  const touchesWord = /[\p{L}\p{N}]/u.test(before + after);
  const isLopsided = (before === close[0]) !== (after === close[0]);
  return touchesWord || isLopsided ? undefined : { from, start, end, to };
}

export class InlineFormat implements Format {
  readonly removable: boolean;
  readonly check: Check | undefined;
  readonly #spec: InlineSpec;
  readonly #plainMarkers: Markers;

  constructor(spec: InlineSpec) {
    this.#spec = spec;
    this.#plainMarkers = spec.markers("");
    this.removable = !spec.hasURL;
    this.check = spec.check;
  }

  around(text: string, value?: string): string {
    const { open, close } = this.#spec.markers(text, value);
    return open + (this.#spec.content?.(text) ?? text) + close;
  }

  read(scope: Scope): (string | null)[] {
    return scope.leaves.flatMap((run) => {
      const spans = this.spans(scope, run);
      const values = spans.map(({ value }) => value ?? "");
      return this.#hasUnmarkedText(scope, run, spans) ? [...values, null] : values;
    });
  }

  write(scopes: readonly Scope[], on: boolean, value?: string): Part[] {
    return on ? this.#putOn(scopes, value) : this.#takeOff(scopes);
  }

  spans(scope: Scope, run: Run): Wrapped[] {
    const pair = emptyPair(scope, run, this.#plainMarkers);
    return pair ? [pair] : distinct(this.#spec.find(scope, run));
  }

  #spansIn(scope: Scope): Wrapped[] {
    return scope.leaves.flatMap((run) => this.spans(scope, run));
  }

  #fit(scope: Scope, run: Extent): Extent {
    return this.#spec.fit?.(scope, run) ?? run;
  }

  #hasUnmarkedText(scope: Scope, run: Run, spans: Wrapped[]): boolean {
    if (run.from === run.to) return !spans.length && !scope.blocked;
    return gaps(run, spans).some((gap) => scope.source(this.#fit(scope, gap)).trim());
  }

  #wrap(scope: Scope, run: Extent, markers: Markers): MarkupEdit[] {
    const fitted = this.#fit(scope, run);
    const nothingFits = run.from < run.to && fitted.from >= fitted.to;
    if (nothingFits) return [];
    const { open, close } = this.#spec.respell?.(scope, fitted, markers) ?? markers;
    const escaped = (this.#spec.escapes?.(scope, run) ?? []).map((at) => escapeAt(scope, at));
    return [...rewrap(fitted, open, close), ...escaped];
  }

  /** The selection, or the word at a cursor, with the markup of this kind that it touches. */
  #target(scope: Scope): Extent {
    const { find, hasURL, goesAroundMarkers } = this.#spec;
    const [first] = scope.leaves;
    const selected = goesAroundMarkers ? [...scope.leaves, ...scope.runs(scope)] : scope.leaves;
    const text = first.from < first.to ? cover(selected) : cursorTarget(scope, first, !hasURL);
    const extent = snap(scope.with(hasURL ? withEmphasisInWord(scope, text) : text));
    // A link beside the selection has a URL of its own, so it stays apart.
    const touched = hasURL
      ? this.#spansIn(scope)
      : [extent.from, extent.to].flatMap((edge) => find(scope, scope.point(edge)));
    return snap(scope.with(cover([extent, ...touched])));
  }

  #putOn(scopes: readonly Scope[], value?: string): Part[] {
    const [scope] = scopes;
    const targets = scopes.map((each) => this.#target(each)).sort((a, b) => a.from - b.from);
    const extents = groups(targets, (a, b) => a.to >= b.from).map(cover);
    return extents.flatMap((extent) => {
      if (extent.from < extent.to) {
        return scope.runs(extent).map((run) => this.#putOnRun(scope, run, value));
      }
      return [this.#wrap(scope, extent, this.#spec.markers("", value))];
    });
  }

  #putOnRun(scope: Scope, run: Run, value?: string): Part {
    const oldSpans = distinct(this.#spansIn(scope.with(run)));
    const oldMarkers = oldSpans.flatMap((span) => rewrap(span));
    const pieces = gaps(run, oldMarkers).map((gap) => scope.source(gap));
    const text = pieces.join("");
    const newValue = value ?? oldSpans[0]?.value;
    if (this.#spec.content) {
      return [{ from: run.from, to: run.to, insert: this.around(text, newValue) }];
    }
    const displaced = this.#spec.displace?.(scope, run) ?? [];
    return [
      ...displaced.filter(({ closes }) => closes),
      ...this.#wrap(scope, run, this.#spec.markers(text, newValue)),
      ...displaced.filter(({ closes }) => !closes),
      ...oldMarkers,
    ];
  }

  #takeOff(scopes: readonly Scope[]): Part[] {
    // A hole is the part of a span that loses the markup.
    const hits = scopes.flatMap((scope) => {
      const [first] = scope.leaves;
      const takesAll = this.#spec.indivisible || first.from === first.to;
      const selected = snap(scope);
      return this.#spansIn(scope).map((span) => ({ span, hole: takesAll ? span : selected }));
    });
    hits.sort((a, b) => a.span.from - b.span.from);
    let handledUpTo = 0;
    return groups(hits, (a, b) => a.span.from === b.span.from).map((hitsOfSpan) => {
      const [{ span }] = hitsOfSpan;
      // The same markup around this one has seen to the rest already.
      if (span.to <= handledUpTo) return rewrap(span);
      handledUpTo = span.to;
      const holes = hitsOfSpan.map(({ hole }) => hole);
      return this.#takeOffSpan(scopes[0], span, holes);
    });
  }

  /** What is left beside the holes keeps its markup, in its own spelling if that will do. */
  #takeOffSpan(scope: Scope, span: Wrapped, holes: Extent[]): Part {
    const rest = gaps({ from: span.start, to: span.end }, holes).flatMap((gap) => scope.runs(gap));
    const own = { open: scope.text(span.from, span.start), close: scope.text(span.end, span.to) };
    const markers = own.close ? own : this.#plainMarkers;
    const rewrapped = rest.flatMap((run) => this.#wrap(scope, run, markers));
    return [...rewrap(span, span.alternative), ...rewrapped];
  }
}
