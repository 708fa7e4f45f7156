import type { EditorState } from "@codemirror/state";
import { message } from "../../core/phrase";
import { settings } from "../../options/values";
import { ExError } from "../error";
import { compilePattern, type DialectSetting, type Pattern } from "../pattern";
import type { LastPatterns, LastSubstitution, Memory, Remembered } from "../state/memory";
import { Search, type SearchScope } from "./search";
import type { Steps } from "./steps";

type Scope = SearchScope & { dialects: { readonly setting: DialectSetting } };
type Slot = keyof LastPatterns;

/** A call's patterns: it compiles them, remembers the latest ones, and says which to highlight. */
export class Searches {
  readonly #scope: Scope;
  readonly #memory: Memory;
  #highlight: Pattern | null | undefined;
  readonly #cache = new Map<string, unknown>();
  /** The state that the cache was last used under. */
  #cachedUnder: EditorState | undefined;

  constructor(scope: Scope, memory: Memory) {
    this.#scope = scope;
    this.#memory = memory;
  }

  /** What to highlight when the call ends: a pattern, none, or if undefined the same as before. */
  get highlight(): Pattern | null | undefined {
    return this.#highlight;
  }

  get latestPattern(): Remembered | undefined {
    return this.#memory.patterns.latest;
  }

  get lastSubstitution(): Readonly<LastSubstitution> {
    return this.#memory.substitution;
  }

  rememberSubstitution(parts: LastSubstitution): void {
    Object.assign(this.#memory.substitution, parts);
  }

  /** Makes `source` the last search's pattern without searching for it. "" leaves none. */
  setLatest(source: string): void {
    if (source === this.latestPattern?.source) return;
    const remembered = source ? { source } : undefined;
    this.#memory.patterns = { ...this.#memory.patterns, search: remembered, latest: remembered };
    this.#highlight = null;
  }

  stopHighlighting(): void {
    this.#highlight = null;
  }

  /** The pattern `source`, or if that is empty the one in `slot`. */
  recall(source: string, slot: Slot, magic?: boolean): Remembered {
    const found = source ? { source, magic } : this.#memory.patterns[slot];
    if (!found) throw new ExError("no-previous", message`There is no previous pattern`);
    return found;
  }

  /** Compiles a pattern. If there are `slots`, it is remembered in them and as the latest. */
  use(remembered: Remembered, slots: Slot[], ignoreCase = remembered.ignoreCase): Search {
    const { patterns, substitution } = this.#memory;
    const { source, magic, dialect } = remembered;
    const previous = source.includes("~") ? substitution.expanded : undefined;
    const key = `pattern ${magic} ${dialect} ${ignoreCase} ${previous}\n${source}`;
    const search = this.cached(key, () => {
      const options = {
        setting: this.#scope.dialects.setting,
        magic,
        dialect,
        ignoreCase,
        previous,
      };
      return new Search(this.#scope, compilePattern(this.#scope.workspace.state, source, options));
    });
    search.restart();
    for (const slot of slots) {
      this.#highlight = search.pattern;
      // As in Vim, using a slot's own pattern again does not make it the latest.
      if (patterns[slot] === remembered) continue;
      patterns[slot] = remembered;
      patterns.latest = remembered;
    }
    return search;
  }

  /** Makes something once for as long as the options stay, however often `:global` asks for it. */
  cached<T>(key: string, make: () => T): T {
    const { state } = this.#scope.workspace;
    if (state !== this.#cachedUnder) {
      const before = this.#cachedUnder?.field(settings, false);
      if (state.field(settings, false) !== before) this.#cache.clear();
      this.#cachedUnder = state;
    }
    if (!this.#cache.has(key)) this.#cache.set(key, make());
    return this.#cache.get(key) as T;
  }

  /** Runs `steps`, and then forgets the patterns that they used. */
  *withoutRemembering(steps: Steps): Steps {
    const patterns = { ...this.#memory.patterns };
    const highlight = this.#highlight;
    try {
      yield* steps;
    } finally {
      this.#memory.patterns = patterns;
      this.#highlight = highlight;
    }
  }
}
