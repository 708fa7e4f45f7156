// Picks the dialect for each command under `regexp=auto`. The first of these that tells decides:
//
//   1. Syntax that only one dialect makes sense of     \zs    (?:    $1 with a group
//   2. The text, if one reading fits it better         \d\+ finds nothing as JavaScript
//   3. Syntax that is usual in one                     .*?    \b     ~
//   4. The person, if the results differ               s/and/&/
import { message } from "../../../core/phrase";
import { magic } from "../../../options/builtin/searching";
import { Cancellation, ExError } from "../../error";
import {
  compileReplacement,
  dialectByGroups,
  dialectSetting,
  expandReplacement,
  isAlwaysVim,
  signsOfPattern,
  signsOfReplacement,
  type Dialect,
  type DialectSetting,
  type Signs,
} from "../../pattern";
import type { Memory, Remembered } from "../../state/memory";
import type { Context } from "../context";
import type { GlobalRun } from "../nesting";
import type { Search } from "../search";
import type { Steps } from "../steps";
import { ambiguous, type DialectListener, type Doubt } from "./doubt";
import {
  firstDifference,
  fitOf,
  fits,
  matchesAnywhere,
  type Reading,
  type Readings,
  type Trial,
} from "./trial";

/** A command's pattern and replacement as they were typed, and what it is going to do with them. */
export interface Usage extends Trial {
  pattern: Remembered;
  /** Overrides the options. */
  ignoreCase?: boolean;
  replacement?: { source: string; isMagic: boolean };
}

export interface Choice {
  /** The usage's own, or a copy that has the chosen dialect. */
  pattern: Remembered;
  /** For the replacement. Undefined if both read it alike in the addressed lines. */
  dialect: Dialect | undefined;
  /** Whether the choice holds for other lines too. */
  isFinal: boolean;
}

interface Spelling extends Signs {
  isPatternInDoubt: boolean;
}

type Scope = Pick<Context, "buffer" | "clock" | "host" | "nesting" | "searches" | "state">;

export class Dialects {
  /** Whether a person typed the line, which makes `auto` the default. */
  readonly isTyped: boolean;
  readonly #scope: Scope;
  readonly #memory: Memory;
  readonly #listener: DialectListener | undefined;
  /** A command inside `:global` is read the same way on every line. */
  readonly #choicesIn = new WeakMap<GlobalRun, Map<string, Dialect>>();
  #taken: Dialect | undefined;

  constructor(scope: Scope, memory: Memory, isTyped: boolean, listener?: DialectListener) {
    this.#scope = scope;
    this.#memory = memory;
    this.isTyped = isTyped;
    this.#listener = listener;
  }

  get setting(): DialectSetting {
    return dialectSetting(this.#scope.state, this.isTyped);
  }

  /** The dialect that `auto` took last, where the other would have read a command differently. */
  get taken(): Dialect | undefined {
    return this.#taken;
  }

  forgetAnswer(): void {
    this.#memory.answeredDialect = undefined;
  }

  *choose(usage: Usage): Steps<Choice> {
    const { pattern } = usage;
    const { setting } = this;
    if (setting !== "auto") return { pattern, dialect: setting, isFinal: true };
    const spelling = this.#spellingOf(usage);
    if (!spelling.doubt) return { pattern, dialect: undefined, isFinal: true };
    const dialect = spelling.sure ?? (yield* this.#chooseOnce(usage, spelling));
    if (!dialect) return { pattern, dialect, isFinal: false };
    this.#taken = dialect;
    this.#listener?.onChoice(dialect);
    const chosen = spelling.isPatternInDoubt ? { ...pattern, dialect } : pattern;
    return { pattern: chosen, dialect, isFinal: true };
  }

  #spellingOf({ pattern, replacement }: Usage): Spelling {
    const { searches, state } = this.#scope;
    const { source, dialect } = pattern;
    const hasPrevious = searches.lastSubstitution.expanded !== undefined;
    const key = `spelling ${dialect} ${pattern.magic} ${hasPrevious} ${source}\n${replacement?.source}`;
    return searches.cached(key, () => {
      const isVim = isAlwaysVim(source, pattern.magic ?? magic.get(state));
      const fixed = dialect ?? (isVim ? "vim" : undefined);
      const first = fixed ? {} : signsOfPattern(source);
      const second = signsOfReplacement(replacement?.source ?? "", hasPrevious);
      return {
        isPatternInDoubt: first.doubt !== undefined,
        doubt: first.doubt ?? second.doubt,
        sure: first.sure ?? second.sure,
        likely: first.likely ?? second.likely ?? fixed,
      };
    });
  }

  /** Inside `:global`, all the text has a say, and its answer is kept for the lines that follow. */
  *#chooseOnce(usage: Usage, spelling: Spelling): Steps<Dialect | undefined> {
    const { buffer, nesting } = this.#scope;
    const { global } = nesting;
    if (!global) return yield* this.#resolve(yield* this.#weigh(usage, spelling));
    const choices = this.#choicesIn.get(global) ?? new Map<string, Dialect>();
    this.#choicesIn.set(global, choices);
    const key = `${usage.pattern.source}\n${usage.replacement?.source}`;
    if (choices.has(key)) return choices.get(key);
    const here = yield* this.#weigh(usage, spelling);
    if (!here) return undefined;
    const region = { first: 1, last: buffer.count };
    const dialect = yield* this.#resolve(
      (yield* this.#weigh({ ...usage, region }, spelling)) ?? here,
    );
    choices.set(key, dialect!);
    return dialect;
  }

  /** The dialect that the text speaks for, or the doubt that it leaves. Undefined if either will do. */
  *#weigh(usage: Usage, spelling: Spelling): Steps<Dialect | Doubt | undefined> {
    const js = this.#searchIn("js", usage, spelling);
    const vim = this.#searchIn("vim", usage, spelling);
    // If neither is valid, the error comes from the one that was more likely meant.
    if (!js && !vim) return spelling.likely ?? (spelling.doubt!.startsWith("\\") ? "vim" : "js");
    if (!js || !vim) return js ? "js" : "vim";

    const groupCounts = { js: js.pattern.groupCount, vim: vim.pattern.groupCount };
    const byGroups = dialectByGroups(usage.replacement?.source ?? "", groupCounts);
    if (byGroups) return byGroups;

    if (spelling.isPatternInDoubt) {
      const jsFit = yield* fitOf(this.#scope, js, usage);
      const vimFit = yield* fitOf(this.#scope, vim, usage);
      const best = Math.max(jsFit, vimFit);
      if (best === fits.nothing) return undefined;
      // As JavaScript, `g/|/d` matches in every line, which says nothing about what was meant.
      const tells = best === fits.text || !matchesAnywhere(jsFit > vimFit ? js : vim);
      if (jsFit !== vimFit && tells) return jsFit > vimFit ? "js" : "vim";
    }
    if (spelling.likely) return spelling.likely;

    const readings: Readings<Reading> = {
      js: this.#reading("js", js, usage),
      vim: this.#reading("vim", vim, usage),
    };
    const outcomes = yield* firstDifference(this.#scope, readings, usage);
    return outcomes && { cause: spelling.doubt!, outcomes };
  }

  /** Undefined if the pattern is not valid in that dialect. */
  #searchIn(dialect: Dialect, usage: Usage, { isPatternInDoubt }: Spelling): Search | undefined {
    const { pattern, ignoreCase } = usage;
    const read = isPatternInDoubt ? { ...pattern, dialect } : pattern;
    try {
      return this.#scope.searches.use(read, [], ignoreCase);
    } catch (error) {
      if (error instanceof ExError && error.code !== "limit") return undefined;
      throw error;
    }
  }

  #reading(dialect: Dialect, search: Search, { replacement }: Usage): Reading {
    if (!replacement) return { search };
    const syntax = { dialect, isMagic: replacement.isMagic };
    const { expanded: previous } = this.#scope.searches.lastSubstitution;
    const expanded = expandReplacement(replacement.source, syntax, previous);
    return { search, replacer: compileReplacement(expanded, syntax) };
  }

  *#resolve(verdict: Dialect | Doubt | undefined): Steps<Dialect | undefined> {
    if (typeof verdict !== "object") return verdict;
    const memory = this.#memory;
    const listener = this.#listener;
    if (memory.answeredDialect) return memory.answeredDialect;
    if (!listener) throw ambiguous(verdict);
    memory.answeredDialect = yield* this.#scope.host.ask(() => listener.ask(verdict));
    if (!memory.answeredDialect) throw new Cancellation(message`Stopped`);
    return memory.answeredDialect;
  }
}
