// Turns a tree into a graph of instructions. Each node is compiled with the instruction that comes
// after it, so the graph grows from its end. For `(a|b)*c`:
//
//   ┌─────────────────────────────────────────┐
//   └▶ fork ─▶ save ─▶ fork ─▶ a ─┬─▶ save ───┘
//       │               └────▶ b ─┘
//       └─▶ c ─▶ accept
//
// A counted repeat is written out, so that no instruction has a counter to remember.
import { tooComplex } from "../errors";
import { characterSets, type SetOf } from "../tree/character-set";
import { childrenOf, nodesIn, repeat } from "../tree/nodes";
import type { Atomic, Character, Group, Look, Marker, Node, Repeat, Tree } from "../tree/nodes";
import { canBeEmpty, groupsIn, hasReference, markersIn } from "../tree/properties";
import { endRegister, Instruction, roundRegister, startRegister } from "./instruction";
import type { Operation } from "./instruction";
import { exitSet } from "./loop";
import { dependingOnGroups } from "./references";
import { Span } from "./span";

const maxPiecesWritten = 200_000;
/** A larger count of a single character becomes one "span". */
const maxCountWrittenOut = 4;
/** By how much counts may enlarge a program before its time counts as more than linear. */
const linearGrowth = 300;

/** What an instruction needs to know about the lookaround and the repeats that it is in. */
interface Context {
  goal: Instruction;
  backward: boolean;
  hasFloor: boolean;
  inRound: boolean;
}

export class Program {
  readonly instructions: Instruction[] = [];
  readonly entry: Instruction;
  /** The fork to which each state of the memo belongs. */
  readonly forks: Instruction[] = [];
  readonly spans: Span[] = [];
  readonly groups: Group[];
  readonly markers: Marker[];
  readonly flags: string;
  /** Whether the memo is sure to keep the time in proportion to the text. */
  readonly isLinear: boolean;
  readonly #setOf: SetOf;
  readonly #assertions = new Map<string, RegExp>();
  readonly #hasReference: boolean;
  readonly fail = this.#add("fail", {});
  #piecesWritten = 0;
  #hasFloor = false;

  constructor({ root, flags }: Tree) {
    this.groups = groupsIn(root);
    this.markers = markersIn(root);
    this.flags = flags;
    this.#setOf = characterSets(flags);
    this.#hasReference = hasReference(root);
    const goal = this.#add("accept", {});
    const context = { goal, backward: false, hasFloor: false, inRound: false };
    this.entry = this.#compile(root, goal, context);
    this.#numberStates();
    const size = this.spans.reduce((sum, span) => sum + span.max, this.#piecesWritten);
    const isSmall = size <= 2 * nodesIn(root).length + linearGrowth;
    this.isLinear = isSmall && !this.#hasReference && !this.#hasFloor;
  }

  get registerCount(): number {
    return startRegister(this.groups.length + 1) + this.markers.length;
  }

  /** Whether it can come to a state before the start of the match. */
  get remembersBehind(): boolean {
    return this.forks.length > 0 && this.instructions.some(({ backward }) => backward);
  }

  markerRegister(marker: Marker): number {
    return startRegister(this.groups.length + 1) + this.markers.indexOf(marker);
  }

  #numberStates(): void {
    if (this.#hasReference) {
      for (const instruction of dependingOnGroups(this.instructions)) instruction.remembers = false;
    }
    for (const instruction of this.instructions) {
      if (instruction.operation !== "fork" || !instruction.remembers) continue;
      instruction.state = this.forks.length;
      this.forks.push(instruction);
      if (instruction.inRound) this.forks.push(instruction);
    }
  }

  #add(operation: Operation, fields: Partial<Instruction>): Instruction {
    const instruction = Object.assign(new Instruction(operation, this.instructions.length), fields);
    this.instructions.push(instruction);
    return instruction;
  }

  #fork(next: Instruction, other: Instruction, { goal, inRound, hasFloor }: Context): Instruction {
    return this.#add("fork", { next, other, goal, inRound, remembers: !hasFloor });
  }

  #save(register: number, next: Instruction): Instruction {
    return this.#add("save", { register, next });
  }

  /** Gives the instruction that matches `node` and goes on with `next`. */
  #compile(node: Node, next: Instruction, context: Context): Instruction {
    if (++this.#piecesWritten > maxPiecesWritten) throw tooComplex();
    const { backward } = context;
    switch (node.type) {
      case "character": {
        const set = this.#setOf(node);
        return this.#add("character", { set, backward, next: this.#aboveFloor(next, context) });
      }
      case "reference":
        return this.#add("reference", { node, backward, next: this.#aboveFloor(next, context) });
      case "cluster":
        return this.#compile(node.body, next, context);
      case "assertion":
        return this.#add("assert", { assertion: this.#sticky(node.source), next });
      case "place":
        return this.#add("place", { node, next });
      case "marker":
        return this.#save(this.markerRegister(node), next);
      case "sequence": {
        const lastToFirst = backward ? node.items : [...node.items].reverse();
        return lastToFirst.reduce((after, item) => this.#compile(item, after, context), next);
      }
      case "choice":
        return this.#choice(node.branches, next, context);
      case "group":
        return this.#group(node, next, context);
      case "repeat":
        return this.#repeat(node, next, context);
      case "look":
        return this.#look(node, next);
      case "atomic":
        return this.#atomic(node, next, context);
    }
  }

  #aboveFloor(next: Instruction, { hasFloor }: Context): Instruction {
    return hasFloor ? this.#add("checkFloor", { next }) : next;
  }

  #sticky(source: string): RegExp {
    const expression = this.#assertions.get(source) ?? new RegExp(source, `${this.flags}y`);
    this.#assertions.set(source, expression);
    return expression;
  }

  #choice(branches: Node[], next: Instruction, context: Context): Instruction {
    const [first, ...later] = branches.map((branch) => this.#compile(branch, next, context));
    // The later forks are reached only through the first, so it remembers for them all.
    const other = later.reduceRight((rest, branch) =>
      this.#add("fork", { next: branch, other: rest }),
    );
    return this.#fork(first, other, context);
  }

  #group({ body, number }: Group, next: Instruction, context: Context): Instruction {
    const ends = [startRegister(number), endRegister(number)];
    const [opening, closing] = context.backward ? ends.reverse() : ends;
    return this.#save(opening, this.#compile(body, this.#save(closing, next), context));
  }

  #look(node: Look, after: Instruction): Instruction {
    const goal = this.#add("leave", {});
    const hasFloor = node.maxBytes !== undefined;
    let body = this.#compile(node.body, goal, {
      goal,
      backward: node.behind,
      hasFloor,
      inRound: false,
    });
    if (hasFloor) {
      this.#hasFloor = true;
      body = this.#add("setFloor", { node, next: body });
    }
    goal.next = after;
    return this.#add(node.negated ? "negatedLook" : "look", { next: body, other: after });
  }

  #atomic(node: Atomic, after: Instruction, context: Context): Instruction {
    const goal = this.#add("leave", { next: after });
    const body = this.#compile(node.body, goal, { ...context, goal, inRound: false });
    return this.#add("atomic", { next: body, other: after });
  }

  #repeat(node: Repeat, next: Instruction, context: Context): Instruction {
    const { body, min, max, lazy } = node;
    const largestCount = max === Infinity ? min : max;
    if (body.type === "character" && !context.backward && largestCount > maxCountWrittenOut) {
      return this.#span(body, node, next, context);
    }
    const mayBeEmpty = canBeEmpty(body);
    const registers = max > 1 ? this.#staleRegisters(body) : [];
    const round = (after: Instruction, inRound = context.inRound): Instruction => {
      const inside = this.#compile(body, after, { ...context, inRound });
      return registers.length > 0 ? this.#add("erase", { registers, next: inside }) : inside;
    };
    // As in JavaScript, a round that is not required fails if it takes nothing.
    const optionalRound = (after: Instruction): Instruction =>
      mayBeEmpty
        ? this.#save(roundRegister, round(this.#add("endRound", { next: after }), true))
        : round(after);
    const roundOrStop = (more: Instruction): Instruction =>
      lazy ? this.#fork(next, more, context) : this.#fork(more, next, context);

    let entry = next;
    let required = min;
    if (max === Infinity) {
      const fork = roundOrStop(this.fail);
      const again = optionalRound(fork);
      fork[lazy ? "other" : "next"] = again;
      if (body.type === "character" && !context.backward) {
        fork.loop = { set: this.#setOf(body), lazy, exit: exitSet(next) };
      }
      // `x+` can enter its loop at the round, and needs no second copy of `x`.
      const sharesRound = min > 0 && !mayBeEmpty;
      entry = sharesRound ? again : fork;
      if (sharesRound) required--;
    } else {
      for (let count = min; count < max; count++) entry = roundOrStop(optionalRound(entry));
    }
    for (let count = 0; count < required; count++) entry = round(entry);
    return entry;
  }

  #span(body: Character, counts: Repeat, next: Instruction, context: Context): Instruction {
    const { min, max, lazy } = counts;
    if (max === Infinity) {
      const more = this.#repeat(repeat(body, 0, Infinity, lazy), next, context);
      return this.#span(body, repeat(body, min, min), more, context);
    }
    const atLeastOne = { ...counts, min: Math.max(min, 1) };
    const span = new Span(this.#setOf(body), atLeastOne, this.flags.includes("u"));
    this.spans.push(span);
    const taking = this.#add("span", { span, next, remembers: true });
    // Only forks are in the memo, so a span gets one even if there is no other way.
    if (min > 0) return this.#fork(taking, this.fail, context);
    return lazy ? this.#fork(next, taking, context) : this.#fork(taking, next, context);
  }

  /** The registers in which an earlier round's value would show, unless each round erases them. */
  #staleRegisters(body: Node): number[] {
    const overwritten = new Set(this.#hasReference ? [] : alwaysPassed(body));
    return nodesIn(body).flatMap((node) => {
      if (overwritten.has(node)) return [];
      if (node.type === "marker") return [this.markerRegister(node)];
      return node.type === "group" ? [startRegister(node.number), endRegister(node.number)] : [];
    });
  }
}

/** Nodes that every match of `node` goes through. */
function alwaysPassed(node: Node): Node[] {
  const passesChildren = node.type === "sequence" || node.type === "group";
  return passesChildren ? [node, ...childrenOf(node).flatMap(alwaysPassed)] : [node];
}
