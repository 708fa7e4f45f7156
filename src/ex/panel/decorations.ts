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
import { Buffer } from "../buffer";
import { Budget } from "../limits";
import { inspect, type Inspection } from "../preview";
import { Search } from "../search";
import { Walk } from "../walk";
import { element } from "./dom";
import { panelState } from "./state";

const maxDecorations = 2000;
const maxMilliseconds = 50;
/** How many lines below its own a match is followed into. */
const maxJoined = 50;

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

function preview(view: EditorView, inspection: Partial<Inspection>): Range<Decoration>[] {
  const { state } = view;
  const { doc } = state;
  const { lines, addressed, pattern, substitution } = inspection;
  const { first = 1, last = Infinity, columns } = lines ?? {};
  const budget = new Budget(doc);
  const buffer = new Buffer(doc, false, budget);
  const search = pattern && new Search({ buffer, budget, state }, pattern);
  const replacer = lines && substitution?.replacer;
  const walk = search && new Walk({ search, replacer, all: substitution?.all ?? true });
  const deadline = Date.now() + maxMilliseconds;
  const drawn: Range<Decoration>[] = [];
  let number = first;
  let walked = 0;
  for (const visible of view.visibleRanges) {
    const bottom = Math.min(last, buffer.count, doc.lineAt(visible.to).number);
    for (number = Math.max(number, doc.lineAt(visible.from).number); number <= bottom; number++) {
      const { from } = doc.line(number);
      if (lines && addressed) drawn.push(addressedLine.range(from));
      if (!walk || number <= walked || Date.now() > deadline) continue;
      const until = Math.min(bottom, number + maxJoined);
      const end = until === last ? columns?.[1] : undefined;
      walk.enter(number, { first, last: until, columns: [columns?.[0] ?? 0, end ?? Infinity] }, 1);
      for (let edit; drawn.length < maxDecorations && (edit = walk.next());) {
        drawn.push(...draw(doc, from + edit.from, from + edit.to, replacer && edit.insert));
      }
      walked = Math.min(number + walk.joined, until);
    }
  }
  return drawn;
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

    update({ view, state, startState, docChanged, viewportChanged }: ViewUpdate): void {
      const shown = state.field(panelState);
      const changed = docChanged || shown !== startState.field(panelState, false);
      if (!changed && !viewportChanged) return;
      try {
        if (changed) {
          const { line, sent } = shown;
          this.#inspection = line && !sent ? inspect(view, line) : undefined;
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
