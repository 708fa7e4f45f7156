// Chooses the back end for each text. `RegExp` is many times faster than our matcher, but nothing
// can stop it, so it gets only the texts on which even its worst case is short. For `\s+$`:
//
//   length   0 ────────── 100s ─────────────────── 1,000s ──────────────── ∞
//            RegExp       RegExp, with a stopwatch        our matcher
//
// In the middle, one bad line costs milliseconds, but a file full of them would cost minutes. If
// the stopwatch shows that these are bad lines, our matcher takes them over. Should it give up on a
// back reference, `RegExp` may still do the work in small parts: see native/attempts.ts.
import { ExError } from "../error";
import { tooComplex, TooComplex } from "./errors";
import type { Match, MatchScope, PartResult, SearchResult } from "./match";
import { Matcher } from "./matcher/matcher";
import { Attempts } from "./native/attempts";
import { stepBound } from "./native/cost";
import { nativeFor, type Native } from "./native/native";
import type { Tree } from "./tree/nodes";
import { hasReference } from "./tree/properties";

/** About what `RegExp` does in a few tens of milliseconds. */
const maxNativeSteps = 2e7;
/** Up to this, the worst case of `RegExp` is about as fast as our matcher. */
const cheapStepsPerCharacter = 1000;
const fairMillisecondsPerCharacter = 0.00025;
const maxMillisecondsLost = 100;
/** All shorter texts are judged as if they had this length. */
const leastLength = 64;

type Route = "native" | "timed" | "matcher";

export class Engine {
  readonly #tree: Tree;
  readonly #bound: (length: number) => number;
  /** Our matcher is no better than `RegExp` at back references, so they stay when they are slow. */
  readonly #needsStopwatch: boolean;
  /** By the size class of the text. */
  readonly #routes: Route[] = [];
  #native: Native | null;
  #matcher?: Matcher;
  /** Set once the matcher has given up. */
  #attempts?: Attempts;
  /** No text up to this length needs another look. */
  #cheapLength = -1;
  #millisecondsLost = 0;

  constructor(tree: Tree, spansLines: boolean) {
    this.#tree = tree;
    this.#bound = stepBound(tree, spansLines);
    this.#needsStopwatch = !hasReference(tree.root);
    this.#native = nativeFor(tree);
  }

  /** The native form, if there is one and it is surely quick on a text of this length. */
  regexpFor(length: number): RegExp | null {
    return this.#native && this.#bound(length) <= maxNativeSteps ? this.#native.regexp : null;
  }

  exec(text: string, from: number, scope?: MatchScope): SearchResult {
    const route = text.length <= this.#cheapLength ? "native" : this.#routeFor(text);
    if (this.#native && route !== "matcher") {
      try {
        if (route === "native") return this.#native.exec(text, from);
        return this.#execTimed(this.#native, text, from);
      } catch {
        // Engines compile on first use and have a stack of fixed size, so they give up only now.
        this.#native = null;
      }
    }
    if (this.#attempts?.load(text)) return this.#execAttempts(this.#attempts, from, scope);
    this.#matcher ??= new Matcher(this.#tree);
    try {
      return this.#matcher.exec(text, from, scope);
    } catch (error) {
      if (!(error instanceof TooComplex) || !this.#native) throw error;
      this.#attempts ??= new Attempts(this.#tree, nativeFor(this.#tree, { sticky: true })!);
      if (!this.#attempts.load(text)) throw error;
      return this.#execAttempts(this.#attempts, from, scope);
    }
  }

  /** `RegExp` cannot tell how far it has looked. */
  execInPart(text: string, from: number, lastStart: number, scope?: MatchScope): PartResult {
    this.#matcher ??= new Matcher(this.#tree);
    return this.#matcher.execInPart(text, from, lastStart, scope);
  }

  #execAttempts(attempts: Attempts, from: number, scope?: MatchScope): SearchResult {
    try {
      return attempts.exec(from, scope);
    } catch (error) {
      throw error instanceof ExError ? error : tooComplex();
    }
  }

  #routeFor(text: string): Route {
    // The bound is worked out once for each size class. There are two for each doubling.
    const sizeClass = Math.ceil(2 * Math.log2(Math.max(text.length, leastLength)));
    this.#routes[sizeClass] ??= this.#routeForLength(Math.ceil(2 ** (sizeClass / 2)));
    const route = this.#routes[sizeClass];
    return route === "timed" && this.#millisecondsLost > maxMillisecondsLost ? "matcher" : route;
  }

  #routeForLength(length: number): Route {
    const steps = this.#bound(length);
    if (steps > maxNativeSteps) return "matcher";
    if (this.#needsStopwatch && steps > cheapStepsPerCharacter * length) return "timed";
    this.#cheapLength = length;
    return "native";
  }

  #execTimed(native: Native, text: string, from: number): Match | null {
    const start = Date.now();
    const match = native.exec(text, from);
    const passed = (match ? match.index + match[0].length : text.length) - from;
    // A longer time than the bound allows was not spent in the pattern.
    const taken = Math.min(Date.now() - start, maxMillisecondsLost / 4);
    const lost = taken - passed * fairMillisecondsPerCharacter;
    this.#millisecondsLost = Math.max(0, this.#millisecondsLost + lost);
    return match;
  }
}
