// Works out what a half-typed line, or the last search, addresses and matches in the lines that are in view.
//
// That is mostly done at once. An address that searches a huge text, or a hard pattern on a long line,
// takes longer, and then goes on in slices as a typed command does.
import type { Range } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView } from "@codemirror/view";
import type { Extent } from "../../../core/edits";
import { unfinished, type Pattern } from "../../pattern";
import { MatchWalk } from "../../run/match-walk";
import type { Steps } from "../../run/steps";
import { highlightOf, inspect, type Inspection } from "../half-typed";
import { addressedLine, drawMatch, drawReplacement, maxDecorations } from "./drawing";
import { isShort, TrialCall } from "./trial-call";

/** How many lines below its own a match is followed into. */
const maxJoined = 50;
/** How far past those lines a pattern may look. */
const reach = { reach: 1, reachBehind: 1 };

export class MatchPreview {
  readonly #view: EditorView;
  readonly #call: TrialCall;
  readonly #subject: string | Pattern;
  #inspection: Inspection | undefined;
  #drawn: Range<Decoration>[] = [];
  #steps: Steps;

  /** It is good for as long as the view's text stays. */
  constructor(view: EditorView, lineOrPattern: string | Pattern) {
    const firstSlice = isShort(view.state.doc) ? 40 : 5;
    this.#view = view;
    this.#call = new TrialCall(view, { firstSlice });
    this.#subject = lineOrPattern;
    this.#steps = this.#work();
  }

  /** What has been worked out so far. */
  get decorations(): DecorationSet {
    return Decoration.set(this.#drawn, true);
  }

  /** Turns to the lines that are in view now. */
  followViewport(): void {
    this.#drawn = [];
    if (this.#inspection) this.#steps = this.#work();
    this.#call.clock.resume();
  }

  /** Works for one slice. True if there is nothing left to do. */
  advance(): boolean {
    try {
      return this.#steps.next().done ?? false;
    } catch {
      // A pattern can prove too costly only when it runs. Enter will say so.
      return true;
    }
  }

  /** `advance`, after a pause. */
  resume(): boolean {
    this.#call.clock.resume();
    return this.advance();
  }

  *#work(): Steps {
    const call = this.#call;
    const subject = this.#subject;
    this.#inspection ??=
      typeof subject === "string"
        ? yield* inspect(call, subject)
        : { matches: highlightOf(call, subject) };
    const { region, hasAddress } = this.#inspection;
    const lines = this.#linesInView(region?.first ?? 1, region?.last ?? Infinity);
    const { doc } = call.buffer;
    if (region && hasAddress) {
      for (const number of lines) this.#drawn.push(addressedLine.range(doc.line(number).from));
    }
    yield* this.#drawMatches(this.#inspection, lines);
  }

  #linesInView(first: number, last: number): number[] {
    const { count, doc } = this.#call.buffer;
    const numbers = new Set<number>();
    for (const { from, to } of this.#view.visibleRanges) {
      const top = Math.max(first, doc.lineAt(from).number);
      const bottom = Math.min(last, count, doc.lineAt(to).number);
      for (let number = top; number <= bottom; number++) numbers.add(number);
    }
    return [...numbers];
  }

  #isInView({ from, to }: Extent): boolean {
    return this.#view.visibleRanges.some((visible) => from <= visible.to && to >= visible.from);
  }

  *#drawMatches({ region, matches }: Inspection, lines: number[]): Steps {
    if (!matches) return;
    const { buffer, clock } = this.#call;
    const { doc } = buffer;
    const replacer = region && matches.replacer;
    const walk = new MatchWalk({ ...matches, replacer });
    let walkedTo = 0;
    for (const number of lines) {
      if (number <= walkedTo) continue;
      const lineStart = doc.line(number).from;
      const last = Math.min(lines.at(-1)!, number + maxJoined);
      const start = region?.columns?.start ?? 0;
      const end = last === region?.last ? (region.columns?.end ?? Infinity) : Infinity;
      walk.enter(number, { first: region?.first ?? 1, last, columns: { start, end } }, reach);
      for (let edit = walk.next(); edit; edit = walk.next()) {
        if (edit === unfinished) {
          yield clock.pause();
          continue;
        }
        const match = { from: lineStart + edit.from, to: lineStart + edit.to };
        if (!this.#isInView(match)) continue;
        this.#drawn.push(
          ...(replacer ? drawReplacement(doc, match, edit.insert) : drawMatch(match)),
        );
        if (this.#drawn.length >= maxDecorations) return;
      }
      walkedTo = Math.min(number + walk.joinedLines, last);
    }
  }
}
