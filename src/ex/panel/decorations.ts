// What the text shows of ex: the typed line's preview, the match being asked about, the last search.
import type { Range, Text } from "@codemirror/state";
import {
  Decoration,
  ViewPlugin,
  WidgetType,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from "@codemirror/view";
import type { Extent } from "../../core/edits";
import { splitsSurrogates } from "../../core/text";
import type { Match, Pattern } from "../pattern";
import { couldBacktrackBadly } from "../pattern/backtracking";
import { inspect, type Inspection } from "../preview";
import { element } from "./dom";
import { panelState } from "./state";

const maxDecorations = 2000;
const maxMilliseconds = 50;

const addressedLine = Decoration.line({ class: "cm-ex-addressed" });
const matched = Decoration.mark({ class: "cm-ex-match" });
const removed = Decoration.mark({ class: "cm-ex-removed" });

class Replacement extends WidgetType {
  readonly #text: string;

  constructor(text: string) {
    super();
    this.#text = text;
  }

  override eq(other: Replacement): boolean {
    return other.#text === this.#text;
  }

  toDOM(view: EditorView): HTMLElement {
    return element(view, "span", { class: "cm-ex-replacement" }, this.#text.replaceAll("\n", "↵"));
  }
}

/** Shows a match, or with `text` its replacement. A plugin may not hide a line break. */
function draw(doc: Text, from: number, to: number, text?: string): Range<Decoration>[] {
  const widget = text ? new Replacement(text) : undefined;
  if (widget && from < to && to <= doc.lineAt(from).to) {
    return [Decoration.replace({ widget }).range(from, to)];
  }
  return [
    ...(from < to ? [(text === undefined ? matched : removed).range(from, to)] : []),
    ...(widget ? [Decoration.widget({ widget, side: 1 }).range(to)] : []),
  ];
}

/** The numbers of the drawn lines. */
function visibleLines({ state: { doc }, visibleRanges }: EditorView): number[] {
  const numbers = new Set<number>();
  for (const { from, to } of visibleRanges) {
    const last = doc.lineAt(to).number;
    for (let number = doc.lineAt(from).number; number <= last; number++) numbers.add(number);
  }
  return [...numbers];
}

/** The matches that begin in a line and in `within`, each with its offset in the document. */
function* matchesIn(
  view: EditorView,
  pattern: Pattern,
  number: number,
  within: Extent,
): Generator<[number, Match]> {
  const { doc } = view.state;
  const { from, to, text } = doc.line(number);
  if (number > 1 && from === doc.length) return;
  // The break before the line keeps `\%^` from matching, and what is past the view `\%$`.
  const start = pattern.spansLines ? Math.max(0, from - 1) : from;
  const end = Math.min(doc.length, Math.max(to, view.viewport.to) + 2);
  const subject = pattern.spansLines ? doc.sliceString(start, end).replace(/\n?$/, "\n") : text;
  if (couldBacktrackBadly(pattern, subject.length)) return;
  let previousEnd = -1;
  for (let index = Math.max(from, within.from) - start; start + index <= to;) {
    const match = pattern.exec(subject, index);
    if (!match || start + (match.origin ?? match.index) > to) return;
    const matchEnd = match.index + match[0].length;
    if (start + matchEnd > within.to) return;
    if (matchEnd !== previousEnd) yield [start + match.index, match];
    previousEnd = matchEnd;
    if (matchEnd > index) index = matchEnd;
    else {
      index += splitsSurrogates(subject, index + 1) ? 2 : 1;
      // As in Vim, stepping past an empty match finds no other at the line's end.
      if (start + index >= to && !pattern.spansLines) return;
    }
  }
}

function preview(view: EditorView, inspection: Partial<Inspection>): Range<Decoration>[] {
  const { doc } = view.state;
  const { lines, addressed, pattern, substitution } = inspection;
  const { first = 1, last = doc.lines, columns } = lines ?? {};
  const within = columns
    ? { from: doc.line(first).from + columns[0], to: doc.line(last).from + columns[1] }
    : { from: 0, to: Infinity };
  const deadline = Date.now() + maxMilliseconds;
  const drawn: Range<Decoration>[] = [];
  for (const number of visibleLines(view)) {
    const inRange = number >= first && number <= last;
    if (lines && addressed && inRange) drawn.push(addressedLine.range(doc.line(number).from));
    if (!pattern || !inRange || Date.now() > deadline) continue;
    for (const [from, match] of matchesIn(view, pattern, number, within)) {
      if (drawn.length > maxDecorations || from > doc.length) break;
      const to = Math.min(from + match[0].length, doc.length);
      drawn.push(...draw(doc, from, to, lines && substitution?.replacement?.(match)));
      if (substitution && !substitution.all) break;
    }
  }
  return drawn;
}

function longestLineOf(doc: Text): number {
  let longest = 0;
  for (const line of doc.iterLines()) longest = Math.max(longest, line.length);
  return longest;
}

/** Inspects a line. A search in an address reads all the text, so it has to be safe on all of it. */
function inspectSafely(view: EditorView, line: string, longestLine: () => number): Inspection {
  const inspection = inspect(view, line, (pattern) => {
    return !couldBacktrackBadly(
      pattern,
      pattern.spansLines ? view.state.doc.length : longestLine(),
    );
  });
  // With its addresses resolved, no other pattern is run on more than the lines in view.
  return inspection.lines && !inspection.pattern ? inspect(view, line) : inspection;
}

function decorate(view: EditorView, inspection?: Inspection): DecorationSet {
  const { doc } = view.state;
  const { question, pattern } = view.state.field(panelState);
  if (!question) {
    const shown = inspection ?? (pattern && { pattern });
    return shown ? Decoration.set(preview(view, shown), true) : Decoration.none;
  }
  const drawn = draw(doc, question.from, question.to);
  drawn.push(addressedLine.range(doc.lineAt(question.from).from));
  question.pending.iterChanges((from, to, _, __, inserted) => {
    const { viewport } = view;
    if (to < viewport.from || from > viewport.to) return;
    drawn.push(...draw(doc, from, to, inserted.toString()));
  });
  return Decoration.set(drawn, true);
}

export const decorations = ViewPlugin.fromClass(
  class {
    decorations = Decoration.none;
    #inspection?: Inspection;
    #longestLine?: number;

    update({ view, state, startState, docChanged, viewportChanged }: ViewUpdate): void {
      const shown = state.field(panelState);
      const changed = docChanged || shown !== startState.field(panelState, false);
      if (!changed && !viewportChanged) return;
      if (docChanged) this.#longestLine = undefined;
      try {
        if (changed) {
          const { line, sent } = shown;
          const longestLine = (): number => (this.#longestLine ??= longestLineOf(state.doc));
          this.#inspection = line && !sent ? inspectSafely(view, line, longestLine) : undefined;
        }
        this.decorations = decorate(view, this.#inspection);
      } catch {
        // A pattern can prove too complex only when it runs. Enter will say so.
        this.decorations = Decoration.none;
      }
    }
  },
  { decorations: (plugin) => plugin.decorations },
);
