// Our own back end. It tries the machine at each start position, and counts the steps: to pause
// after each slice of them, and to give up where the memo cannot keep the time linear.
import { message } from "../../../core/phrase";
import { splitsSurrogates } from "../../../core/text";
import { ExError } from "../../error";
import { tooComplex } from "../errors";
import { applyMarkers, needsMore, unfinished } from "../match";
import type { Match, MatchScope, PartResult, Places, SearchResult } from "../match";
import { nodesIn, type PlaceTest, type Tree } from "../tree/nodes";
import { endRegister, startRegister, unset } from "./instruction";
import { Machine } from "./machine";
import { PlaceFinder } from "./places";
import { Program } from "./program";
import { StartFinder } from "./starts";

/** About a millisecond. */
const stepsPerSlice = 50_000;

// A pattern that is not surely linear may run up a debt of about a second, and more on a long text.
// Each character that the search leaves behind pays some of it off. So a back reference can work
// its way through any amount of ordinary text, but cannot stay long in one place.
const maxDebt = 50_000_000;
const maxDebtPerCharacter = 10;
const stepsEarnedPerCharacter = 400;

/** A lookbehind needs the memo for the text behind the search. It may keep this much of it. */
const maxBytesBehind = 2 ** 27;

/** An assertion sees the character after its position, and `\%$` one more. */
const assertionReach = 4;

export class Matcher {
  readonly #program: Program;
  readonly #machine: Machine;
  readonly #starts: StartFinder;
  readonly #unicode: boolean;
  readonly #remembersBehind: boolean;
  readonly #firstPlaceTest?: PlaceTest;
  #text = "";
  #places?: Places;
  #isLinear: boolean;
  /** Where the current or the next attempt starts. */
  #start = 0;
  #isAttempting = false;
  /** No attempt starts after this. */
  #lastStart = Infinity;
  /** The `from` of the search that has paused, if one has. */
  #pausedFrom?: number;
  /** Where the machine stood at the end of the latest match. */
  #latestEnd = 0;
  #noMatchFrom = Infinity;
  #sliceEnd = stepsPerSlice;
  #debt = 0;

  constructor(tree: Tree) {
    this.#program = new Program(tree);
    this.#machine = new Machine(this.#program);
    this.#starts = new StartFinder(tree);
    this.#unicode = tree.flags.includes("u");
    this.#remembersBehind = this.#program.remembersBehind;
    this.#isLinear = this.#program.isLinear;
    this.#firstPlaceTest = nodesIn(tree.root).find((node) => node.type === "place");
  }

  exec(text: string, from: number, scope?: MatchScope): SearchResult {
    return this.#exec(text, from, Infinity, scope);
  }

  /** See `Pattern.execInPart`. */
  execInPart(text: string, from: number, lastStart: number, scope?: MatchScope): PartResult {
    const result = this.#exec(text, from, lastStart, scope);
    const sawEnd = this.#machine.furthest + assertionReach >= text.length;
    return result !== unfinished && sawEnd ? needsMore : result;
  }

  #exec(text: string, from: number, lastStart: number, scope?: MatchScope): SearchResult {
    this.#lastStart = lastStart;
    const places = this.#placesIn(scope);
    if (text !== this.#text || places !== this.#places) this.#load(text, places);
    // Of two equal strings, keep the caller's: comparing a string with itself takes no time.
    this.#text = text;
    if (from !== this.#pausedFrom) this.#begin(from);
    this.#pausedFrom = undefined;
    try {
      const result = this.#search(scope);
      if (result === unfinished) this.#pausedFrom = from;
      if (result === null && lastStart === Infinity && from < this.#noMatchFrom) {
        // There is nothing more to find, and the pattern may be kept for long.
        this.#load(text, places);
        this.#noMatchFrom = from;
      }
      return result;
    } catch (error) {
      this.#load("", undefined);
      this.#debt = 0;
      throw error;
    }
  }

  #placesIn(scope?: MatchScope): Places | undefined {
    if (!this.#firstPlaceTest) return undefined;
    if (scope?.places) return scope.places;
    throw new ExError("unsupported", message`${this.#firstPlaceTest.written} cannot be used here`);
  }

  #load(text: string, places: Places | undefined): void {
    this.#text = text;
    this.#places = places;
    this.#machine.load(text, places && new PlaceFinder(text, places));
    this.#starts.load(text);
    this.#isLinear = this.#program.isLinear;
    this.#pausedFrom = undefined;
    this.#latestEnd = 0;
    this.#noMatchFrom = Infinity;
  }

  #begin(from: number): void {
    // As in `RegExp`, a search from inside a character starts with that character.
    this.#start = this.#isInsideCharacter(from) ? from - 1 : from;
    this.#isAttempting = false;
    if (from < this.#latestEnd) this.#machine.remembersMatches = true;
  }

  #search(scope?: MatchScope): SearchResult {
    const machine = this.#machine;
    for (;;) {
      if (!this.#isAttempting && !this.#beginAttempt()) return null;
      const outcome = machine.run(this.#sliceEnd);
      if (outcome === "matched") {
        this.#latestEnd = machine.position;
        // Matches that overlap do not leave the text behind.
        if (!machine.remembersMatches) this.#earn(machine.position - this.#start + 1);
        return this.#match();
      }
      if (outcome === "failed") {
        this.#isAttempting = false;
        this.#moveStart(this.#starts.afterFailure(this.#start));
      } else {
        this.#endSlice();
        if (scope?.shouldPause?.()) return unfinished;
      }
    }
  }

  /** False if no position is left at which a match could start. */
  #beginAttempt(): boolean {
    const { length } = this.#text;
    // Where the text is cut short, these shortcuts could miss a match that goes on past its end.
    const isWholeText = this.#lastStart === Infinity;
    if (this.#start > length || (isWholeText && this.#start >= this.#noMatchFrom)) return false;
    if (isWholeText) this.#moveStart(this.#starts.skip(this.#start));
    if (this.#start > Math.min(length, this.#lastStart)) return false;
    this.#forgetBehind();
    this.#machine.begin(this.#start);
    this.#isAttempting = true;
    return true;
  }

  #moveStart(position: number): void {
    const passed = position - this.#start;
    this.#machine.steps += passed * this.#starts.stepsPerCharacter;
    this.#earn(passed);
    this.#start = this.#isInsideCharacter(position) ? position + 1 : position;
  }

  #isInsideCharacter(position: number): boolean {
    return this.#unicode && splitsSurrogates(this.#text, position);
  }

  #forgetBehind(): void {
    const { memo } = this.#machine;
    if (this.#remembersBehind) {
      if (memo.bytes <= maxBytesBehind) return;
      this.#isLinear = false;
    }
    memo.forgetBefore(this.#start);
  }

  #earn(characters: number): void {
    if (this.#debt > 0) this.#debt = Math.max(0, this.#debt - characters * stepsEarnedPerCharacter);
  }

  #endSlice(): void {
    const { steps } = this.#machine;
    // One instruction can take many steps, so a slice may have run over.
    if (!this.#isLinear) this.#debt += stepsPerSlice + (steps - this.#sliceEnd);
    this.#sliceEnd = steps + stepsPerSlice;
    if (this.#debt > maxDebt + maxDebtPerCharacter * this.#text.length) throw tooComplex();
  }

  #match(): Match {
    const text = this.#text;
    const program = this.#program;
    const { registers, position } = this.#machine;
    const match = [text.slice(this.#start, position)] as (string | undefined)[] as Match;
    match.index = this.#start;
    match.input = text;
    match.groups = undefined;
    for (const { number, name } of program.groups) {
      const from = registers[startRegister(number)];
      const captured =
        from === unset ? undefined : text.slice(from, registers[endRegister(number)]);
      // The type of `RegExp`'s own result does not admit a group that took no part, either.
      match[number] = captured!;
      if (name === undefined) continue;
      match.groups ??= Object.create(null) as Record<string, string>;
      match.groups[name] ??= captured!;
    }
    if (program.markers.length === 0) return match;
    return applyMarkers(match, program.markers, (marker) => {
      const offset = registers[program.markerRegister(marker)];
      return offset === unset ? undefined : offset;
    });
  }
}
