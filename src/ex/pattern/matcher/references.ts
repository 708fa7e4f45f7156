// Back references: where they make the memo useless, and how they compare text.
import { splitsSurrogates } from "../../../core/text";
import type { Reference } from "../tree/nodes";
import { codeFrom, widthOf } from "./characters";
import { endRegister, startRegister, unset, type Instruction } from "./instruction";

function reachable(
  starts: Instruction[],
  step: (from: Instruction) => Instruction[],
): Set<Instruction> {
  const found = new Set(starts);
  for (const instruction of found) for (const next of step(instruction)) found.add(next);
  return found;
}

/** The instructions between a group and a reference to it, where success depends on its text. */
export function dependingOnGroups(instructions: Instruction[]): Instruction[] {
  const references = instructions.filter(({ operation }) => operation === "reference");
  const groups = references.flatMap(({ node }) => (node as Reference).groups);
  const registers = new Set(groups.flatMap((group) => [startRegister(group), endRegister(group)]));
  const saves = instructions.filter(
    ({ operation, register }) => operation === "save" && registers.has(register),
  );
  const predecessors = instructions.map((): Instruction[] => []);
  for (const instruction of instructions) {
    predecessors[instruction.next.id].push(instruction);
    predecessors[instruction.other.id].push(instruction);
  }
  const afterGroup = reachable(saves, ({ next, other }) => [next, other]);
  const beforeReference = reachable(references, ({ id }) => predecessors[id]);
  return [...afterGroup].filter((instruction) => beforeReference.has(instruction));
}

const sameLetter = /^([^])\1$/i;
const sameUnicodeLetter = /^([^])\1$/iu;

/** Compares the text of a group with the text at another position. */
export class ReferenceReader {
  /** How many characters the latest call compared. */
  compared = 0;
  /** Where the text that the latest call wanted to compare ends. */
  end = 0;
  readonly #registers: Int32Array;
  readonly #unicode: boolean;
  readonly #ignoreCase: boolean;

  constructor(registers: Int32Array, flags: string) {
    this.#registers = registers;
    this.#unicode = flags.includes("u");
    this.#ignoreCase = flags.includes("i");
  }

  /** The position on the far side of the group's text, or `unset` if that text is not there. */
  read(reference: Reference, text: string, position: number, backward: boolean): number {
    this.compared = 0;
    this.end = position;
    for (const group of reference.groups) {
      const from = this.#registers[startRegister(group)];
      const to = this.#registers[endRegister(group)];
      if (from === unset || to === unset) continue;
      const start = backward ? position - (to - from) : position;
      const end = start + (to - from);
      this.end = end;
      if (start < 0 || end > text.length) return unset;
      const ignoreCase = reference.ignoreCase ?? this.#ignoreCase;
      if (!this.#repeats(text, from, to, start, ignoreCase)) return unset;
      const farSide = backward ? start : end;
      return this.#unicode && splitsSurrogates(text, farSide) ? unset : farSide;
    }
    // A group that has not matched counts as empty.
    return position;
  }

  /** Whether the text between `from` and `to` is also at `start`. */
  #repeats(text: string, from: number, to: number, start: number, ignoreCase: boolean): boolean {
    for (let offset = 0; offset < to - from; this.compared++) {
      const wanted = codeFrom(text, from + offset, this.#unicode);
      const found = codeFrom(text, start + offset, this.#unicode);
      if (wanted !== found && !(ignoreCase && this.#differInCase(wanted, found))) return false;
      offset += widthOf(wanted);
    }
    return true;
  }

  #differInCase(a: number, b: number): boolean {
    return (this.#unicode ? sameUnicodeLetter : sameLetter).test(String.fromCodePoint(a, b));
  }
}
