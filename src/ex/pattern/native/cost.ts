// An upper bound on the steps that `RegExp` takes for a pattern on any text of a given length.
//
// A backtracking engine runs the rest of a pattern once for each way in which the part before it
// can match. So each node has a number of `steps` and of `ways`, and in a sequence the ways multiply.
// Most ways end at once, though, because the rest cannot begin with the next character:
//
//   \w+,    `\w+` can stop after any letter, but `,` is no letter      1 way
//   .*,     `.*` can stop before any comma                             n ways
//   (a+)+$  each of n rounds has n ways                                nⁿ ways
//
// To see that, each node is measured together with a description of what follows it.
import { characterSets, type CharacterSet, type SetOf } from "../tree/character-set";
import type { Choice, Cluster, Look, Node, Repeat, Tree } from "../tree/nodes";
import { canBeEmpty, needsLineStart } from "../tree/properties";
import { lengthsIn, type Longest } from "./lengths";

/** The characters with which something can begin. */
type First = CharacterSet[] | "any";

/** The rest of the pattern, seen from some point in it. */
interface Rest {
  first: First;
  /** The most steps that it takes where the next character is not in `first`. */
  stepsToFail: number;
  /** If so, nothing before it is ever tried in a second way. */
  cannotFail: boolean;
}

/** A node and its rest together take at most `steps + ways × (the steps of the rest)`. */
interface Cost {
  steps: number;
  ways: number;
}

const nothingLeft: Rest = { first: [], stepsToFail: 0, cannotFail: true };
const unknownRest: Rest = { first: "any", stepsToFail: 0, cannotFail: false };

const assertionSteps = 3;
/** Comparing more sets than this, each with each, would itself be slow. */
const maxFirstSets = 32;

function union(a: First, b: First): First {
  if (a === "any" || b === "any") return "any";
  const sets = [...a, ...b.filter((set) => !a.includes(set))];
  return sets.length > maxFirstSets ? "any" : sets;
}

function mayOverlap(a: First, b: First): boolean {
  if (a.length === 0 || b.length === 0) return false;
  if (a === "any" || b === "any") return true;
  return a.some((set) => b.some((other) => set.mayOverlap(other)));
}

/** The rest that is made of trying `a` and then `b`. */
function either(a: Rest, b: Rest): Rest {
  return {
    first: union(a.first, b.first),
    stepsToFail: a.stepsToFail + b.stepsToFail + 1,
    cannotFail: a.cannotFail || b.cannotFail,
  };
}

/** 1 + ways + ways² + …, with `count` terms. */
function sumOfPowers(ways: number, count: number): number {
  return ways === 1 ? count : (ways ** count - 1) / (ways - 1);
}

/** Measures nodes that are matched in one direction, on a text of one length. */
class Estimator {
  readonly #setOf: SetOf;
  readonly #length: number;
  readonly #longest: Longest;
  readonly #backward: boolean;

  constructor(setOf: SetOf, length: number, longest: Longest, backward: boolean) {
    this.#setOf = setOf;
    this.#length = length;
    this.#longest = longest;
    this.#backward = backward;
  }

  cost(node: Node, rest: Rest): Cost {
    const { steps, ways } = this.#costOfAllWays(node, rest);
    return { steps, ways: rest.cannotFail ? 1 : ways };
  }

  #costOfAllWays(node: Node, rest: Rest): Cost {
    switch (node.type) {
      case "character":
      case "marker":
      case "place":
        return { steps: 1, ways: 1 };
      case "cluster":
        return { steps: this.#clusterSteps(node), ways: 1 };
      case "assertion":
        return { steps: assertionSteps, ways: 1 };
      case "reference":
        return { steps: this.#longest(node), ways: 1 };
      case "group": {
        const { steps, ways } = this.cost(node.body, rest);
        return { steps: steps + 1, ways };
      }
      case "atomic":
        // `RegExp` has no such group, so it runs as a lookahead and a back reference.
        return { steps: this.cost(node.body, nothingLeft).steps + this.#length, ways: 1 };
      case "look": {
        const inner = new Estimator(this.#setOf, this.#length, this.#longest, node.behind);
        return { steps: inner.cost(node.body, nothingLeft).steps + 1, ways: 1 };
      }
      case "sequence":
        return this.#sequenceCost(node.items, rest);
      case "choice":
        return this.#choiceCost(node, rest);
      case "repeat":
        return this.#repeatCost(node, rest);
    }
  }

  #clusterSteps({ maxMarks }: Cluster): number {
    return 2 * (assertionSteps + Math.min(maxMarks, this.#length));
  }

  #sequenceCost(items: Node[], rest: Rest): Cost {
    let total = { steps: 0, ways: 1 };
    // An ending that cannot fail runs once, in however many ways the items before it can match.
    let endingSteps = 0;
    for (const item of this.#lastToFirst(items)) {
      const { steps, ways } = this.cost(item, rest);
      rest = this.#from(item, rest);
      if (rest.cannotFail) endingSteps += steps;
      else total = { steps: steps + ways * total.steps, ways: ways * total.ways };
    }
    return { steps: total.steps + endingSteps, ways: total.ways };
  }

  #choiceCost({ branches }: Choice, rest: Rest): Cost {
    let earlier: Rest = { ...nothingLeft, cannotFail: false };
    let steps = 0;
    let ways = 0;
    for (const branch of branches) {
      const cost = this.cost(branch, rest);
      const start = this.#from(branch, rest);
      // If the next character tells this branch from the earlier ones, only one side gets far.
      const bothCanRun = mayOverlap(earlier.first, start.first);
      steps = bothCanRun ? steps + cost.steps : Math.max(steps, cost.steps);
      ways = bothCanRun ? ways + cost.ways : Math.max(ways, cost.ways);
      earlier = either(earlier, start);
    }
    return { steps: steps + earlier.stepsToFail, ways };
  }

  #repeatCost(node: Repeat, rest: Rest): Cost {
    const { body, min, max } = node;
    const roundStart = this.#fromRound(node, rest);
    const roundOrRest = { ...either(roundStart, rest), cannotFail: rest.cannotFail && min <= 1 };
    const round = this.cost(body, max > 1 ? roundOrRest : rest);
    // Only a required round may be empty. One more round than fits is begun, and fails.
    const rounds = Math.min(max, this.#longest(node) + 1 + (canBeEmpty(body) ? min : 0));
    const roundsBegun = sumOfPowers(round.ways, rounds);
    const stops = sumOfPowers(round.ways, rounds + 1);
    const steps = roundsBegun * round.steps + stops * (1 + rest.stepsToFail);
    if (min === max) return { steps, ways: round.ways ** rounds };
    const onlyLastStopCounts = round.ways === 1 && !mayOverlap(roundStart.first, rest.first);
    return { steps, ways: onlyLastStopCounts ? 1 : stops };
  }

  /** The rest that begins with `node` and goes on with `rest`. */
  #from(node: Node, rest: Rest): Rest {
    switch (node.type) {
      case "character":
        return { first: [this.#setOf(node)], stepsToFail: 1, cannotFail: false };
      case "cluster":
        return { ...this.#from(node.base, rest), stepsToFail: this.#clusterSteps(node) };
      case "assertion":
      case "place":
        return { ...rest, stepsToFail: rest.stepsToFail + assertionSteps, cannotFail: false };
      case "marker":
        return rest;
      case "reference":
        return unknownRest;
      case "group":
        return this.#from(node.body, rest);
      case "atomic":
        return canBeEmpty(node.body) ? unknownRest : this.#from(node.body, rest);
      case "look":
        return this.#fromLook(node, rest);
      case "sequence":
        return this.#lastToFirst(node.items).reduce((later, item) => this.#from(item, later), rest);
      case "choice":
        return node.branches.map((branch) => this.#from(branch, rest)).reduce(either);
      case "repeat": {
        const roundStart = this.#fromRound(node, rest);
        return node.min === 0 ? either(roundStart, rest) : roundStart;
      }
    }
  }

  #fromLook({ body, behind }: Look, rest: Rest): Rest {
    if (behind !== this.#backward) return unknownRest;
    return { ...either(this.#from(body, nothingLeft), rest), cannotFail: false };
  }

  #fromRound({ body, max }: Repeat, rest: Rest): Rest {
    return max > 1 && canBeEmpty(body) ? unknownRest : this.#from(body, rest);
  }

  #lastToFirst(items: Node[]): Node[] {
    return this.#backward ? items : [...items].reverse();
  }
}

/**
 * Gives a function from the length of a text to a bound on the steps for finding all the matches in
 * it, one call after another. Where the numbers overflow, the bound is `Infinity`.
 */
export function stepBound({ root, flags }: Tree, spansLines: boolean): (length: number) => number {
  const setOf = characterSets(flags);
  const hasOneStart = !spansLines && needsLineStart(root);
  return (length) => {
    const { steps } = new Estimator(setOf, length, () => length, false).cost(root, nothingLeft);
    if (Number.isNaN(steps)) return Infinity;
    return hasOneStart ? steps + length : (steps + 1) * (length + 1);
  };
}

/** A bound on the steps for trying one position of `text`. It reads the text, to be tighter. */
export function attemptBound(tree: Tree, text: string): number {
  const setOf = characterSets(tree.flags);
  const estimator = new Estimator(setOf, text.length, lengthsIn(text, tree, setOf), false);
  const { steps } = estimator.cost(tree.root, nothingLeft);
  return Number.isNaN(steps) ? Infinity : steps;
}
