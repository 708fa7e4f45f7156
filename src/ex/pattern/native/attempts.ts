// The last resort for a back reference, once our matcher has given up.
//
// `^(.*)\n(?=[^]*^\1$)`, which finds a line that comes again later, reads the rest of the text for
// each line. All of that is too much for one call of `RegExp`, which nothing can stop, but one line's
// share is not. So `RegExp` is asked about one position at a time, and the search can pause in between.
import { splitsSurrogates } from "../../../core/text";
import { unfinished, type MatchScope, type SearchResult } from "../match";
import { StartFinder } from "../matcher/starts";
import { nodesIn, type Tree } from "../tree/nodes";
import { attemptBound } from "./cost";
import type { Native } from "./native";

// These bounds take each comparison with a group to run to its end, which few do.
const maxStepsPerAttempt = 1e8;
const maxStepsPerText = 1e12;

export class Attempts {
  readonly #tree: Tree;
  readonly #native: Native;
  readonly #starts: StartFinder;
  #text = "";
  #suitsText = false;
  /** The search that has paused, and the position that it has come to. */
  #paused?: { from: number; position: number };

  /** `native` is sticky. */
  constructor(tree: Tree, native: Native) {
    this.#tree = tree;
    this.#native = native;
    this.#starts = new StartFinder(tree);
  }

  /** Turns to `text`. False if one attempt might hold the page, or all of them take hours. */
  load(text: string): boolean {
    const isNew = text !== this.#text;
    // Of two equal strings, keep the caller's: comparing a string with itself takes no time.
    this.#text = text;
    if (isNew) {
      this.#starts.load(text);
      this.#paused = undefined;
      this.#suitsText = this.#suits(text);
    }
    return this.#suitsText;
  }

  /** The first match in the loaded text that begins at or after `from`. Throws as `Native` does. */
  exec(from: number, scope?: MatchScope): SearchResult {
    const text = this.#text;
    let position = this.#paused?.from === from ? this.#paused.position : from;
    this.#paused = undefined;
    while (position <= text.length) {
      position = this.#starts.skip(position);
      const match = this.#native.exec(text, position);
      if (match) return match;
      position = this.#after(position);
      if (scope?.shouldPause?.()) {
        this.#paused = { from, position };
        return unfinished;
      }
    }
    return null;
  }

  #after(position: number): number {
    const isPair = this.#native.regexp.unicode && splitsSurrogates(this.#text, position + 1);
    return position + (isPair ? 2 : 1);
  }

  #suits(text: string): boolean {
    // Working out the bound cannot pause either, and may read the text once for each node.
    if (text.length * nodesIn(this.#tree.root).length > maxStepsPerAttempt) return false;
    const steps = attemptBound(this.#tree, text);
    return steps <= maxStepsPerAttempt && steps * this.#countStarts(text) <= maxStepsPerText;
  }

  #countStarts(text: string): number {
    let count = 0;
    for (let position = 0; position <= text.length; count++) {
      position = this.#after(this.#starts.skip(position));
    }
    return count;
  }
}
