// Patterns that are matched against strings rather than the buffer. They are always Vim's.
import { message } from "../../core/phrase";
import { splitsSurrogates } from "../../core/text";
import { ignorecase } from "../../options/builtin/searching";
import { ExError } from "../error";
import { compilePattern, type Match, type MatchScope, type Pattern } from "../pattern";
import type { Context } from "../run/context";
import { Recent } from "./recent";

export class StringPatterns {
  readonly #context: Context;
  readonly #matchScope: MatchScope;
  readonly #withCase = new Recent<Pattern>();
  readonly #withoutCase = new Recent<Pattern>();

  constructor(context: Context) {
    this.#context = context;
    this.#matchScope = {
      shouldPause() {
        context.clock.checkTime();
        return false;
      },
    };
  }

  /** The first match at or after `from`. As in Vim, `smartcase` has no say. */
  find(
    source: string,
    text: string,
    from = 0,
    ignoresCase = ignorecase.get(this.#context.state),
  ): Match | null {
    this.#context.clock.checkTime();
    return this.#compile(source, ignoresCase).exec(text, from, this.#matchScope) as Match | null;
  }

  /** The matches that `substitute()` takes with the `g` flag. */
  *all(source: string, text: string): Generator<Match> {
    let emptyAt = -1;
    for (let from = 0; from <= text.length;) {
      const match = this.find(source, text, from);
      if (!match) return;
      const end = match.index + match[0].length;
      if (!match[0] && end === emptyAt) {
        from = afterCharacter(text, from);
        continue;
      }
      if (!match[0]) emptyAt = end;
      yield match;
      if (end === text.length) return;
      from = end;
    }
  }

  #compile(source: string, ignoreCase: boolean): Pattern {
    const kept = ignoreCase ? this.#withoutCase : this.#withCase;
    const known = kept.get(source);
    if (known) return known;
    const { searches, state } = this.#context;
    const previous = searches.lastSubstitution.expanded;
    const options = { inString: true, magic: true, ignoreCase, previous };
    const pattern = compilePattern(state, source, options);
    if (pattern.usesPlaces)
      throw new ExError(
        "unsupported",
        message`Vim's \\%l, \\%c or \\%V in a string's pattern is not supported`,
      );
    return source.includes("~") ? pattern : kept.keep(source, pattern);
  }
}

export function afterCharacter(text: string, offset: number): number {
  return offset + (splitsSurrogates(text, offset + 1) ? 2 : 1);
}
