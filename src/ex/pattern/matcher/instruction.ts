import type { CharacterSet } from "../tree/character-set";
import type { Node } from "../tree/nodes";
import type { Span } from "./span";

/** Each goes on with `next` unless it fails or says otherwise. */
export type Operation =
  /** Takes a character of `set`. */
  | "character"
  /** Takes a counted row of characters, as `span` tells. */
  | "span"
  /** Takes the text of the group that `node` refers to. */
  | "reference"
  /** Tests `assertion` at the position. */
  | "assert"
  /** Tests the place in `node`. */
  | "place"
  /** Tries `next`, and if that fails, `other`. */
  | "fork"
  /** Writes the position to `register`. */
  | "save"
  /** Unsets `registers`. */
  | "erase"
  /** Fails if the round of a repeat that ends here took nothing. */
  | "endRound"
  /** Works out how far back the lookbehind in `node` may go. */
  | "setFloor"
  /** Fails beyond that. */
  | "checkFloor"
  /** Each of these three runs `next` up to a "leave", in its first way only. Then comes `other`. */
  | "look"
  | "negatedLook"
  | "atomic"
  | "leave"
  | "accept"
  | "fail";

/** What the fork of a forward repeat of one character knows about itself. */
export interface Loop {
  set: CharacterSet;
  lazy: boolean;
  /** The set of the character that has to come after the repeat, if there is one. */
  exit: CharacterSet | null;
}

/** A node of the program's graph. One class serves all operations, which keeps the machine fast. */
export class Instruction {
  readonly operation: Operation;
  /** Its index in the program. */
  readonly id: number;
  next: Instruction = this;
  other: Instruction = this;
  backward = false;
  register = 0;
  registers: readonly number[] = [];
  set: CharacterSet | null = null;
  span: Span | null = null;
  loop: Loop | null = null;
  assertion: RegExp | null = null;
  node: Node | null = null;
  /** Whether what happens from here on depends on the position alone, and is worth remembering. */
  remembers = false;
  /** For a fork that remembers: its first state in the memo. */
  state = 0;
  /** Whether an "endRound" lies ahead. The fork then has a second state, for a round still empty. */
  inRound = false;
  /** The "leave" or "accept" that counts as success from here. */
  goal: Instruction = this;

  constructor(operation: Operation, id: number) {
    this.operation = operation;
    this.id = id;
  }
}

/** The registers hold positions, or this. */
export const unset = -1;

/** Where the latest round began, of a repeat whose body can be empty. */
export const roundRegister = 0;
/** The lowest position that a limited lookbehind may reach. */
export const floorRegister = 1;
/** The registers from here on are the result: the ends of each group, and then the markers. */
export const firstResultRegister = 2;

export function startRegister(group: number): number {
  return firstResultRegister + 2 * (group - 1);
}

export function endRegister(group: number): number {
  return startRegister(group) + 1;
}
