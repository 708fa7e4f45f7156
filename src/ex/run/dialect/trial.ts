// Tries the two readings of a command on the text, without changing it.
import type { Replacer } from "../../../core/regexp";
import type { Edit, Region } from "../../buffer/buffer";
import { unfinished, type Dialect } from "../../pattern";
import type { Context } from "../context";
import { MatchWalk } from "../match-walk";
import type { Search } from "../search";
import type { Steps } from "../steps";

export type Readings<T> = Record<Dialect, T>;

/** What a reading makes of one line. `text` is the line, or for "becomes" what it turns into. */
export interface Outcome {
  kind: "becomes" | "finds" | "matches" | "misses";
  line: number;
  text: string;
}

export interface Reading {
  search: Search;
  /** Missing if the command only needs the matches. */
  replacer?: Replacer;
}

/** What a command does with its pattern. */
export interface Trial {
  region: Region;
  /** Whether it goes on after a line's first match. */
  takesAll: boolean;
  /** Whether it needs the matches themselves, the lines that have one, or the nearest such line. */
  needs: "matches" | "lines" | { from: number; direction: 1 | -1 };
}

/** How well a reading fits the text, from the worst to the best. */
export const fits = { nothing: 0, emptiness: 1, text: 2 };

type Scope = Pick<Context, "buffer" | "clock">;

/** Shows a match where there is no replacement to show. */
const bracketed: Replacer = ([match]) => `«${match}»`;

/** The better of `fits` that any line of the region reaches. */
export function* fitOf({ clock }: Scope, search: Search, trial: Trial): Steps<number> {
  const { region, takesAll } = trial;
  if (search.readsAll) yield* search.readAhead(region.first);
  const walk = new MatchWalk({ search, takesAll });
  let fit = fits.nothing;
  for (let number = region.first; number <= region.last; number++) {
    walk.enter(number, region);
    for (let match = walk.next(); match; match = walk.next()) {
      if (match === unfinished) yield clock.pause();
      else if (match.from < match.to) return fits.text;
      else fit = fits.emptiness;
    }
  }
  return fit;
}

/** Whether a pattern finds an empty match at any place at all, as `x|` does and `^$` does not. */
export function matchesAnywhere({ pattern }: Search): boolean {
  // No pattern is meant for these two, so only an unconditional one matches between them.
  const match = !pattern.usesPlaces && pattern.exec("\ufffe\uffff\n", 1);
  return Boolean(match && match !== unfinished && match.index === 1);
}

function* outcomeIn(scope: Scope, reading: Reading, trial: Trial, line: number): Steps<Outcome> {
  const { search, replacer = bracketed } = reading;
  const walk = new MatchWalk({ search, replacer, takesAll: trial.takesAll });
  const edits: Edit[] = [];
  walk.enter(line, trial.region);
  for (let edit = walk.next(); edit; edit = walk.next()) {
    if (edit === unfinished) yield scope.clock.pause();
    else edits.push(edit);
  }
  const last = Math.min(line + walk.joinedLines, scope.buffer.count);
  const before = scope.buffer.slice(line, trial.needs === "matches" ? last : line).join("\n");
  if (!edits.length) return { kind: "misses", line, text: before };
  if (trial.needs !== "matches") return { kind: "matches", line, text: before };
  let text = "";
  let position = 0;
  for (const { from, to, insert } of edits) {
    text += before.slice(position, from) + insert;
    position = to;
  }
  const kind = reading.replacer ? "becomes" : "finds";
  return { kind, line, text: text + before.slice(position) };
}

function* nearest(scope: Scope, search: Search, from: number, direction: 1 | -1): Steps<Outcome> {
  const line = yield* search.nearestLineOrNone(from, direction);
  const shown = line || Math.min(Math.max(from, 1), scope.buffer.count);
  return { kind: line ? "matches" : "misses", line: shown, text: scope.buffer.text(shown) };
}

function areAlike({ js, vim }: Readings<Outcome>): boolean {
  // A line that becomes what it was is as good as missed.
  const agreeOnMatch = (js.kind === "matches") === (vim.kind === "matches");
  return agreeOnMatch && js.line === vim.line && js.text === vim.text;
}

/** What the readings make of the first line on which they differ. Undefined if there is none. */
export function* firstDifference(
  scope: Scope,
  { js, vim }: Readings<Reading>,
  trial: Trial,
): Steps<Readings<Outcome> | undefined> {
  const { region, needs } = trial;
  if (typeof needs === "object") {
    const outcomes = {
      js: yield* nearest(scope, js.search, needs.from, needs.direction),
      vim: yield* nearest(scope, vim.search, needs.from, needs.direction),
    };
    return areAlike(outcomes) ? undefined : outcomes;
  }
  for (let line = region.first; line <= region.last; line++) {
    const outcomes = {
      js: yield* outcomeIn(scope, js, trial, line),
      vim: yield* outcomeIn(scope, vim, trial, line),
    };
    if (!areAlike(outcomes)) return outcomes;
  }
  return undefined;
}
