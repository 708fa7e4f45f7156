// Most positions in a text cannot start a match, and `RegExp` passes over them far faster than our
// machine. It is given a lead: the beginning of the pattern, cut off before anything that could
// make it slow. Every match begins with its lead.
//
//   \<foo\s*\n   →   \<foo(?:\s|\n)            (a|b)+c   →   (?:a|b)
import type { Node, Tree } from "../tree/nodes";
import { canBeEmpty } from "../tree/properties";

const maxItems = 12;
/** How far an assertion looks to either side, in UTF-16 units, with some room to spare. */
const assertionReach = 4;
/** The length of a window times the size of the lead. It keeps each native call near 1 ms. */
const workPerWindow = 2 ** 22;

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
      return node.min > 0 ? round : `(?:${round}|${rest})`;
    }
  }
}

export class StartFinder {
  /** What passing one character costs, in steps of the machine. */
  readonly stepsPerCharacter: number;
  /** No lead takes more characters than its source has. */
  readonly #margin: number;
  readonly #windowLength: number;
  #lead: RegExp | null = null;

  constructor({ root, flags }: Tree) {
    const source = leadOf(root, "");
    if (source) this.#lead = new RegExp(source, `g${flags}`);
    this.#margin = 2 * source.length + assertionReach;
    this.#windowLength = Math.ceil(workPerWindow / (source.length + 16));
    this.stepsPerCharacter = (source.length + 16) / 128;
  }

  /** A position before which no match starts, from `from` on. It is past the text if none does. */
  skip(text: string, from: number): number {
    if (!this.#lead) return from;
    const limit = from + this.#windowLength;
    const isLast = limit + this.#margin >= text.length;
    const offset = isLast ? 0 : Math.max(0, from - assertionReach);
    const window = isLast ? text : text.slice(offset, limit + this.#margin);
    this.#lead.lastIndex = from - offset;
    try {
      const found = this.#lead.exec(window);
      const start = found ? offset + found.index : text.length + 1;
      return isLast ? start : Math.min(start, limit);
    } catch {
      // The engine finds even the lead too large. The machine can do without it.
      this.#lead = null;
      return from;
    }
  }
}
