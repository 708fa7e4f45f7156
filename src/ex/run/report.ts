// What a call prints, and how it tells a person what it did, in Vim's words.
import type { Edit } from "../buffer/buffer";
import type { Budget } from "../limits";
import { helpRowsOf, plainText, type HelpRow } from "./help-rows";
import type { Steps } from "./steps";

/** As in Vim, work on no more than this goes without saying. */
const unremarkable = 2;

type Deed =
  | "substituted"
  | "indented"
  | "unindented"
  | "moved"
  | "yanked"
  | "sorted"
  | "reversed"
  | "numbered";

/** The latest kind of work, and how much of it there was. */
interface Tally {
  deed?: Deed;
  lines: number;
  edits: number;
  /** The offsets in the document of the edits that have yet to pass the host's filters. */
  offsets: number[];
  /** How many of those each line has. */
  offsetsPerLine: number[];
}

function newTally(deed?: Deed): Tally {
  return { deed, lines: 0, edits: 0, offsets: [], offsetsPerLine: [] };
}

/** Gives the offsets in the document of edits that are about to be made, if filters may drop them. */
export type EditLocator = (number: number, edits: readonly Edit[]) => number[] | undefined;

/** As in "1 line" and "2 matches". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export class Report {
  readonly output: string[] = [];
  readonly #budget: Budget;
  readonly #isForPerson: boolean;
  readonly #locate: EditLocator;
  #summarizes: boolean;
  /** The lines of the output before this are out of the reach of `append`. */
  #firstOpenLine = 0;
  #tally = newTally();
  /** Whether protected text kept out some of the work, which makes any amount worth a mention. */
  #wentInPart = false;
  /** What the `n` flag of `:s` has counted and not yet printed. */
  #found = { matches: 0, lines: 0 };

  constructor(budget: Budget, isForPerson: boolean, summarizes: boolean, locate: EditLocator) {
    this.#budget = budget;
    this.#isForPerson = isForPerson;
    this.#summarizes = summarizes;
    this.#locate = locate;
  }

  /** How many matches were replaced since the last work of another kind. */
  get substitutions(): number {
    return this.#tally.deed === "substituted" ? this.#tally.edits : 0;
  }

  print(line: string): void {
    this.#budget.spend(line.length, 1);
    this.output.push(line);
  }

  /** Adds to the line that was printed last, if there is one. */
  append(text: string): void {
    if (this.output.length === this.#firstOpenLine) return this.print(text);
    this.#budget.spend(text.length);
    this.output[this.output.length - 1] += text;
  }

  printHelp(row: HelpRow): void {
    helpRowsOf(this.output)[this.output.length] = row;
    this.print(plainText(row).trimEnd());
    this.#firstOpenLine = this.output.length;
  }

  /** Prints what only a person at the command line wants to know. */
  notice(line: string): void {
    if (this.#isForPerson) this.print(line);
  }

  /** Drops what `steps` print, and the call's summary too. */
  *silently(steps: Steps): Steps {
    this.#summarizes = false;
    yield* this.capture(steps);
  }

  /** Gives what `steps` print, and leaves it out of the output. */
  *capture(steps: Steps): Steps<string[]> {
    const { length } = this.output;
    const before = this.#firstOpenLine;
    this.#firstOpenLine = length;
    try {
      yield* steps;
      return this.output.slice(length);
    } finally {
      this.output.length = length;
      this.#firstOpenLine = before;
      helpRowsOf(this.output).splice(length);
    }
  }

  countLines(deed: Deed, lines: number): void {
    if (deed !== this.#tally.deed) this.#tally = newTally(deed);
    this.#tally.lines += lines;
  }

  /** Counts a line and the edits that are about to be made in it. */
  countEdits(deed: Deed, number: number, edits: readonly Edit[]): void {
    this.countLines(deed, 1);
    this.#tally.edits += edits.length;
    const offsets = this.#summarizes && this.#locate(number, edits);
    if (!offsets) return;
    for (const offset of offsets) this.#tally.offsets.push(offset);
    this.#tally.offsetsPerLine.push(offsets.length);
  }

  countMatches(inLine: number): void {
    this.#found.matches += inLine;
    this.#found.lines++;
  }

  /** Prints what `countMatches` has added up, if anything, and starts again. */
  printMatches(): void {
    const { matches, lines } = this.#found;
    if (!matches) return;
    this.print(`${counted(matches, "match", "matches")} on ${counted(lines, "line")}`);
    this.#found = { matches: 0, lines: 0 };
  }

  /** After a commit, takes the edits that the host's filters dropped, if any, off the count. */
  discount(wasDropped?: (offset: number) => boolean): void {
    const tally = this.#tally;
    const { offsets, offsetsPerLine } = tally;
    tally.offsets = [];
    tally.offsetsPerLine = [];
    if (!wasDropped) return;
    this.#wentInPart = true;
    let start = 0;
    for (const count of offsetsPerLine) {
      const dropped = offsets.slice(start, start + count).filter(wasDropped).length;
      start += count;
      tally.edits -= dropped;
      if (dropped && dropped === count) tally.lines--;
    }
  }

  /** Ends the output of a typed line that printed nothing with how much it did, unless that is little. */
  summarize(linesGained: number): void {
    if (!this.#summarizes || this.output.length) return;
    const { deed, lines, edits } = this.#tally;
    const least = this.#wentInPart ? 1 : unremarkable + 1;
    const difference = Math.abs(linesGained);
    if (deed === "substituted" && edits >= least) {
      this.output.push(`${counted(edits, "substitution")} on ${counted(lines, "line")}`);
    } else if (difference >= least) {
      this.output.push(counted(difference, linesGained > 0 ? "more line" : "fewer line"));
    } else if (lines >= least) {
      this.output.push(`${counted(lines, "line")} ${deed}`);
    }
  }
}
