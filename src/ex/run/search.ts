import { message } from "../../core/phrase";
import { wrapscan } from "../../options/builtin/searching";
import type { Reach, Subject } from "../buffer/joined-text";
import { brief, ExError, withNote } from "../error";
import { needsMore, unfinished, type Match, type MatchScope, type Pattern } from "../pattern";
import type { Clock } from "./clock";
import type { Nesting } from "./nesting";
import { placeFinder, type PlaceFinder } from "./places";
import type { CallSelection } from "./selection";
import type { Steps } from "./steps";
import type { Workspace } from "./workspace";

/** The parts of a call that a search reads. */
export interface SearchScope {
  workspace: Workspace;
  selection: CallSelection;
  nesting: Nesting;
  clock: Clock;
}

/** `unfinished` asks for a pause, after which the same question goes on where it stopped. */
export type Unless<T> = T | typeof unfinished;

/** Where the engine began a match. With `\zs` that is before its `index`. */
export function originOf(match: Match): number {
  return match.origin ?? match.index;
}

/** Finds the matches of a pattern that begin in a given line of a call's buffer. */
export class Search {
  readonly pattern: Pattern;
  readonly #scope: SearchScope;
  readonly #matchScope: MatchScope;
  #line = 0;
  #text = "";
  #start = 0;
  /** For a pattern that spans lines, what `#text` and `#start` were taken from. */
  #subject: Subject | undefined;
  /** The latest match in all of `#text`. It answers for every offset from `#aheadFrom` up to it. */
  #ahead: Match | null = null;
  #aheadFrom = Infinity;
  #findPlaces: PlaceFinder | undefined;
  /** How many lines there were when the places were last found. */
  #countAtPlaces = 0;

  constructor(scope: SearchScope, pattern: Pattern) {
    this.#scope = scope;
    this.pattern = pattern;
    this.#matchScope = { shouldPause: () => scope.clock.isPauseDue() };
  }

  /** The number of the line that was entered. */
  get line(): number {
    return this.#line;
  }

  /** What `enter` chose to search in: the line, or for a pattern that spans lines more than that. */
  get text(): string {
    return this.#text;
  }

  /** Where the entered line starts in `text`. */
  get start(): number {
    return this.#start;
  }

  /** Where the last line that matches may reach starts in `text`. */
  get lastStart(): number {
    return this.#subject?.lastStart ?? 0;
  }

  /** Gets ready for another command, which may find the cursor and the marks elsewhere. */
  restart(): void {
    if (!this.pattern.usesPlaces) return;
    const { workspace, selection } = this.#scope;
    this.#findPlaces = placeFinder(() => workspace.snapshot, selection, workspace.state);
    this.#countAtPlaces = 0;
  }

  /** Whether `enter` may have all the text to join, which `readAhead` can do in slices. */
  get readsAll(): boolean {
    return this.pattern.spansLines && !this.#scope.nesting.global;
  }

  /** Gets the text ready for entering the lines from `first` on. */
  *readAhead(first: number): Steps {
    const { clock, workspace } = this.#scope;
    yield* clock.pace(workspace.snapshot.buffer.joined.joinFrom(first), 0, 0);
  }

  /**
   * Turns to line `number`, and gives the offset of its end in `text`. Matches may go on from there
   * to line `last`. Inside `:global` the text keeps changing, so only what is in `reach` is read.
   */
  enter(number: number, last = number, reach?: Reach): number {
    const { buffer } = this.#scope.workspace.snapshot;
    if (!this.pattern.spansLines) {
      this.enterAlone(number);
      return this.#text.length;
    }
    const { joined } = buffer;
    this.#line = number;
    const takesWindow = reach || this.#scope.nesting.global;
    const subject = takesWindow
      ? joined.around(number, last, reach ?? this.pattern)
      : joined.whole(number, last);
    // Two windows can have the same text, and yet be of different lines.
    const placesMoved = this.#findPlaces && (takesWindow || buffer.count !== this.#countAtPlaces);
    if (subject.text !== this.#text || placesMoved) {
      this.#aheadFrom = Infinity;
      this.#countAtPlaces = buffer.count;
      this.#matchScope.places = this.#findPlaces?.(number, subject.firstStart);
    }
    this.#text = subject.text;
    this.#start = subject.firstStart;
    this.#subject = subject;
    return this.#text.indexOf("\n", this.#start);
  }

  /** Turns to line `number` without its break or its neighbours, whatever the pattern spans. */
  enterAlone(number: number): void {
    this.#line = number;
    this.#text = this.#scope.workspace.snapshot.buffer.text(number);
    this.#start = 0;
    this.#subject = undefined;
    this.#aheadFrom = Infinity;
    this.#matchScope.places = this.#findPlaces?.(number, 0);
  }

  /** The first match that begins from `from` to `end`. */
  next(from: number, end: number): Unless<Match | null> {
    if (this.#scope.clock.isPauseDue()) return unfinished;
    if (!this.pattern.spansLines) return this.pattern.exec(this.#text, from, this.#matchScope);
    while (this.#subject?.open) {
      const match = this.pattern.execInPart(this.#text, from, end, this.#matchScope);
      if (match !== needsMore) return match;
      this.#subject = this.#scope.workspace.snapshot.buffer.joined.widen(this.#subject);
      this.#text = this.#subject.text;
      this.#aheadFrom = Infinity;
    }
    const isKnown = from >= this.#aheadFrom && (!this.#ahead || from <= originOf(this.#ahead));
    if (!isKnown) {
      const match = this.pattern.exec(this.#text, from, this.#matchScope);
      if (match === unfinished) return unfinished;
      this.#ahead = match;
      this.#aheadFrom = from;
    }
    return this.#ahead && originOf(this.#ahead) <= end ? this.#ahead : null;
  }

  /** Like `next`, as if `text` ended at `limit`. */
  nextWithin(from: number, end: number, limit: number): Unless<Match | null> {
    const match = this.pattern.exec(this.#text.slice(0, limit), from, this.#matchScope);
    return match === unfinished || (match && originOf(match) <= end) ? match : null;
  }

  /** The numbers of the lines from `first` to `last` that have a match, or if not `wanted` none. */
  *linesWithMatch(first: number, last: number, wanted = true): Steps<number[]> {
    if (this.readsAll) yield* this.readAhead(first);
    const numbers: number[] = [];
    for (let number = first; number <= last; number++) {
      const end = this.enter(number);
      let match = this.next(this.#start, end);
      while (match === unfinished) {
        yield this.#scope.clock.pause(number - first, last - first + 1);
        match = this.next(this.#start, end);
      }
      if ((match !== null) === wanted) numbers.push(number);
    }
    return numbers;
  }

  /** The nearest line with a match, going in `direction` from line `from`. */
  *nearestLine(from: number, direction: 1 | -1): Steps<number> {
    const found = yield* this.nearestLineOrNone(from, direction);
    if (found) return found;
    const { snapshot, state } = this.#scope.workspace;
    const goesDown = direction > 0;
    const hasSeenAll = wrapscan.get(state) || (goesDown ? from < 1 : from > snapshot.buffer.count);
    if (hasSeenAll) throw this.notFound();
    throw this.notFound(direction);
  }

  /** `nearestLine`, or 0 if there is none. */
  *nearestLineOrNone(from: number, direction: 1 | -1): Steps<number> {
    const { workspace } = this.#scope;
    const { count } = workspace.snapshot.buffer;
    const goesDown = direction > 0;
    if (this.readsAll) yield* this.readAhead(1);
    const found = goesDown
      ? yield* this.#firstIn(from + 1, count)
      : yield* this.#lastIn(1, from - 1);
    if (found || !wrapscan.get(workspace.state)) return found;
    return goesDown
      ? yield* this.#firstIn(1, Math.min(from, count))
      : yield* this.#lastIn(Math.max(from, 1), count);
  }

  /** The first of these lines that has a match, or 0. */
  *#firstIn(first: number, last: number): Steps<number> {
    for (let number = first; number <= last; number++) {
      const end = this.enter(number);
      let match = this.next(this.#start, end);
      while (match === unfinished) {
        yield this.#scope.clock.pause();
        match = this.next(this.#start, end);
      }
      if (match) return number;
    }
    return 0;
  }

  /**
   * The last of these lines that has a match, or 0. Line by line upward, a pattern that spans lines
   * would search all the text below again and again, so it goes down through ever larger blocks.
   */
  *#lastIn(first: number, last: number): Steps<number> {
    let size = 1;
    let bottom = last;
    while (bottom >= first) {
      const top = Math.max(first, bottom - size + 1);
      const found = yield* this.linesWithMatch(top, bottom);
      if (found.length) return found.at(-1)!;
      bottom = top - 1;
      size *= 2;
    }
    return 0;
  }

  /** With a `direction`, only that side of the cursor was searched. */
  notFound(direction?: 1 | -1): ExError {
    const source = brief(this.pattern.source);
    let text = message`Pattern not found: ${source}`;
    if (direction === 1) text = message`Pattern not found below the cursor: ${source}`;
    if (direction === -1) text = message`Pattern not found above the cursor: ${source}`;
    return new ExError("not-found", withNote(text, this.pattern.hint));
  }
}
