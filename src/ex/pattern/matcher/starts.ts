// Most positions in a text cannot start a match, and `RegExp` passes over them far faster than our
// machine. It is given a lead: the beginning of the pattern, cut off before anything that could
// make it slow. Every match begins with its lead.
//
//   \<foo\s*\n   →   \<foo(?:\s|\n)            \s+$   →   \s(?:\s|$)
import { CharacterSet } from "../tree/character-set";
import { childrenOf, type Character, type Node, type Tree } from "../tree/nodes";
import { canBeEmpty, hasReference } from "../tree/properties";
import { codeFrom, widthOf } from "./characters";

const maxItems = 12;
/** How far an assertion looks to either side, in UTF-16 units, with some room to spare. */
const assertionReach = 4;

// The lead is run on one window of the text at a time, so that each call takes about a millisecond.
// Its work at each character is taken to be the length of its source, and a little more.
const workPerWindow = 2 ** 22;
const leastWorkPerCharacter = 16;
const workPerStep = 128;

/** The source of a lead for `node` and then `rest`, which is a lead too. "" allows any position. */
function leadOf(node: Node, rest: string): string {
  switch (node.type) {
    case "character":
    case "assertion":
      return node.source + rest;
    case "cluster":
      return node.base.source;
    case "look":
    case "marker":
    case "place":
      return rest;
    case "reference":
      return "";
    case "group":
    case "atomic":
      return leadOf(node.body, rest);
    case "sequence": {
      const afterItems = node.items.length > maxItems ? "" : rest;
      return node.items
        .slice(0, maxItems)
        .reduceRight((after, item) => leadOf(item, after), afterItems);
    }
    case "choice":
      return `(?:${node.branches.map((branch) => leadOf(branch, "")).join("|")})`;
    case "repeat": {
      if (canBeEmpty(node.body)) return "";
      const round = leadOf(node.body, "");
      const roundOrRest = `(?:${round}|${rest})`;
      if (node.min === 0) return roundOrRest;
      return node.body.type === "character" ? round + roundOrRest : round;
    }
  }
}

/** The character that `node` begins by repeating without bound, as `\w+,` does. */
function leadingRepeat(node: Node | undefined): Character | undefined {
  if (node?.type === "sequence" || node?.type === "group")
    return leadingRepeat(childrenOf(node)[0]);
  if (node?.type !== "repeat" || node.max !== Infinity) return undefined;
  return node.body.type === "character" ? node.body : undefined;
}

export class StartFinder {
  /** What passing one character costs, in steps of the machine. */
  readonly stepsPerCharacter: number;
  /** No lead takes more characters than twice its source has. */
  readonly #margin: number;
  readonly #windowLength: number;
  readonly #repeated?: CharacterSet;
  readonly #unicode: boolean;
  #lead: RegExp | null = null;
  #text = "";
  /** The part of the text that the lead sees, and where that part begins. */
  #window = "";
  #offset = 0;
  /** The starts that the window has enough text around to judge. */
  #windowFrom = 0;
  #windowTo = 0;

  constructor({ root, flags }: Tree) {
    const source = leadOf(root, "");
    if (source) this.#lead = new RegExp(source, `g${flags}`);
    this.#margin = 2 * source.length + assertionReach;
    const workPerCharacter = source.length + leastWorkPerCharacter;
    this.#windowLength = Math.ceil(workPerWindow / workPerCharacter);
    this.stepsPerCharacter = workPerCharacter / workPerStep;
    const repeated = hasReference(root) ? undefined : leadingRepeat(root);
    this.#repeated = repeated && new CharacterSet(repeated, flags);
    this.#unicode = flags.includes("u");
  }

  load(text: string): void {
    this.#text = text;
    this.#window = "";
    this.#windowTo = 0;
  }

  /** A position before which no match starts, from `from` on. It is past the text if none does. */
  skip(from: number): number {
    if (!this.#lead) return from;
    if (from < this.#windowFrom || from >= this.#windowTo) this.#moveWindow(from);
    this.#lead.lastIndex = from - this.#offset;
    try {
      const found = this.#lead.exec(this.#window);
      return found ? Math.min(this.#offset + found.index, this.#windowTo) : this.#windowTo;
    } catch {
      // The engine finds even the lead too large. The machine can do without it.
      this.#lead = null;
      return from;
    }
  }

  /** The next start after one that failed. If `\w+,` fails in a word, it does in all the rest of it. */
  afterFailure(start: number): number {
    const text = this.#text;
    const limit = Math.min(text.length, start + this.#windowLength);
    let position = start;
    while (this.#repeated && position < limit) {
      const code = codeFrom(text, position, this.#unicode);
      if (!this.#repeated.has(code)) break;
      position += widthOf(code);
    }
    return Math.max(position, start + 1);
  }

  #moveWindow(from: number): void {
    this.#windowFrom = from;
    this.#windowTo = Math.min(from + this.#windowLength, this.#text.length + 1);
    this.#offset = Math.max(0, from - assertionReach);
    this.#window = this.#text.slice(this.#offset, this.#windowTo + this.#margin);
  }
}
