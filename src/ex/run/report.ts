// What a call prints, and how it tells a person what it did, in Vim's words.
import { message, Message, type Phrase } from "../../core/phrase";
import type { Edit } from "../buffer/buffer";
import type { Budget } from "../limits";
import { helpRowsOf, plainText, type HelpRow } from "./help-rows";
import type { Steps } from "./steps";

/** As in Vim, work on no more than this goes without saying. */
const unremarkable = 2;

/** How each kind of work is reported, for one line and for several. */
const deeds = {
  substituted: ["1 line substituted", "$1 lines substituted"],
  indented: ["1 line indented", "$1 lines indented"],
  unindented: ["1 line unindented", "$1 lines unindented"],
  moved: ["1 line moved", "$1 lines moved"],
  yanked: ["1 line yanked", "$1 lines yanked"],
  sorted: ["1 line sorted", "$1 lines sorted"],
  reversed: ["1 line reversed", "$1 lines reversed"],
  numbered: ["1 line numbered", "$1 lines numbered"],
} satisfies Record<string, [Phrase, Phrase]>;

type Deed = keyof typeof deeds;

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

function counted(count: number, one: Phrase, many: Phrase): Message {
  return new Message(count === 1 ? one : many, count);
}

interface ReportConfig {
  budget: Budget;
  isForPerson: boolean;
  /** Whether the output ends with how much the call did. */
  summarizes: boolean;
  locate: EditLocator;
  translate(text: Message): string;
}

export class Report {
  readonly output: string[] = [];
  readonly #budget: Budget;
  readonly #isForPerson: boolean;
  readonly #locate: EditLocator;
  readonly #translate: ReportConfig["translate"];
  #summarizes: boolean;
  /** The lines of the output before this are out of the reach of `append`. */
  #firstOpenLine = 0;
  #tally = newTally();
  /** Whether protected text kept out some of the work, which makes any amount worth a mention. */
  #wentInPart = false;
  /** What the `n` flag of `:s` has counted and not yet printed. */
  #found = { matches: 0, lines: 0 };

  constructor({ budget, isForPerson, summarizes, locate, translate }: ReportConfig) {
    this.#budget = budget;
    this.#isForPerson = isForPerson;
    this.#summarizes = summarizes;
    this.#locate = locate;
    this.#translate = translate;
  }

  /** How many matches were replaced since the last work of another kind. */
  get substitutions(): number {
    return this.#tally.deed === "substituted" ? this.#tally.edits : 0;
  }

  /** Prints a line as it is, such as one of the text. */
  print(line: string): void {
    this.#budget.spend(line.length, 1);
    this.output.push(line);
  }

  /** Prints words of our own, in the editor's language. */
  say(text: Message): void {
    this.print(this.#translate(text));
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
  notice(text: Message): void {
    if (this.#isForPerson) this.say(text);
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
    this.say(
      lines === 1
        ? counted(matches, "1 match on 1 line", "$1 matches on 1 line")
        : message`${matches} matches on ${lines} lines`,
    );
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
    const summary = this.#summary(linesGained);
    if (summary) this.output.push(this.#translate(summary));
  }

  #summary(linesGained: number): Message | undefined {
    const { deed, lines, edits } = this.#tally;
    const least = this.#wentInPart ? 1 : unremarkable + 1;
    if (deed === "substituted" && edits >= least) {
      return lines === 1
        ? counted(edits, "1 substitution on 1 line", "$1 substitutions on 1 line")
        : message`${edits} substitutions on ${lines} lines`;
    }
    if (linesGained >= least) return counted(linesGained, "1 more line", "$1 more lines");
    if (-linesGained >= least) return counted(-linesGained, "1 fewer line", "$1 fewer lines");
    if (!deed || lines < least) return undefined;
    const [one, many] = deeds[deed];
    return counted(lines, one, many);
  }
}
