import { StateEffect } from "@codemirror/state";
import { wrapscan } from "../options/builtin/searching";
import type { Context } from "./context";
import { brief, ExError } from "./error";
import type { Remembered } from "./memory";
import { compilePattern, type Match, type Pattern } from "./pattern";

/** Says which pattern's matches to show: the latest one's, or none after `:nohlsearch`. */
export const highlight = StateEffect.define<Pattern | null>();

type Slot = "search" | "substitute" | "latest";

/** The pattern `source`, or if that is empty the one in `slot`. */
export function recall(context: Context, source: string, slot: Slot, magic?: boolean): Remembered {
  const found = source ? { source, magic } : context.memory[slot];
  if (!found) throw new ExError("no-previous", "There is no previous pattern");
  return found;
}

/** Makes something once for as long as the options stay, however often `:global` asks for it. */
export function cached<T>(context: Context, key: string, make: () => T): T {
  if (!context.compiled.has(key)) context.compiled.set(key, make());
  return context.compiled.get(key) as T;
}

/** Compiles a pattern, and remembers it as the latest and in `slots`. */
export function useSearch(
  context: Context,
  remembered: Remembered,
  slots: Slot[],
  ignoreCase = remembered.ignoreCase,
): Search {
  const { memory, state } = context;
  const { source, magic, javascript } = remembered;
  const previous = source.includes("~") ? memory.expanded : undefined;
  const key = `${magic} ${javascript} ${ignoreCase} ${previous}\n${source}`;
  const search = cached(context, key, () => {
    const pattern = compilePattern(state, source, { magic, javascript, ignoreCase, previous });
    if (context.allow?.(pattern) === false) throw new ExError("limit", "The pattern is too slow");
    return new Search(context, pattern);
  });
  for (const slot of slots) {
    // As in Vim, using a slot's own pattern again does not make it the latest.
    if (memory[slot] !== remembered) memory.latest = memory[slot] = remembered;
    context.highlight = search.pattern;
  }
  return search;
}

type Scope = Pick<Context, "buffer" | "budget" | "state"> & { inGlobal?: boolean };

/** Finds the matches of a pattern that begin in a given line. */
export class Search {
  /** The subject that `enter` chose, and where its first and last line start in it. */
  text = "";
  start = 0;
  lastStart = 0;
  readonly pattern: Pattern;
  readonly #context: Scope;
  /** The latest match in all the text, which answers for every line from `#from` up to it. */
  #ahead: Match | null = null;
  #from = Infinity;

  constructor(context: Scope, pattern: Pattern) {
    this.#context = context;
    this.pattern = pattern;
  }

  /**
   * Turns to line `number`, and gives the offset of its end in `text`. Matches may go on from there
   * to line `last`. Inside `:global` the text keeps changing, so only what is in `reach` is read.
   */
  enter(number: number, last = number, reach?: number): number {
    const { buffer, inGlobal } = this.#context;
    if (!this.pattern.spansLines) return (this.text = buffer.text(number)).length;
    reach ??= inGlobal ? this.pattern.reach : Infinity;
    const before = this.text;
    [this.text, this.start, this.lastStart] = buffer.flat.around(number, last, reach);
    if (this.text !== before) this.#from = Infinity;
    return this.text.indexOf("\n", this.start);
  }

  /** The first match that begins from `from` to `end`. */
  next(from: number, end: number): Match | null {
    const { pattern, text } = this;
    this.#context.budget.tick();
    if (!pattern.spansLines) return pattern.exec(text, from) as Match | null;
    const origin = (): number => this.#ahead?.origin ?? this.#ahead?.index ?? Infinity;
    if (from < this.#from || from > origin())
      this.#ahead = pattern.exec(text, (this.#from = from)) as Match | null;
    return origin() <= end ? this.#ahead : null;
  }

  test(number: number): boolean {
    const end = this.enter(number);
    return !!this.next(this.start, end);
  }

  /** The nearest line with a match, going by `step` from line `from`. */
  find(from: number, step: 1 | -1): number {
    const { buffer, state } = this.#context;
    const { count } = buffer;
    const wraps = wrapscan.get(state);
    // Going up, each line would search all the text below it again. One pass down finds them all.
    const hits =
      this.pattern.spansLines && step < 0
        ? Array.from({ length: count }, (_, index) => this.test(index + 1))
        : null;
    for (let tries = 0, number = from; tries < count; tries++) {
      number += step;
      if (number < 1 || number > count) {
        if (!wraps) throw this.notFound(step > 0 ? " below the cursor" : " above the cursor");
        number = step > 0 ? 1 : count;
      }
      if (hits ? hits[number - 1] : this.test(number)) return number;
    }
    throw this.notFound();
  }

  notFound(where = ""): ExError {
    const { source, hint } = this.pattern;
    return new ExError("not-found", `Pattern not found${where}: ${brief(source)}${hint}`);
  }
}
