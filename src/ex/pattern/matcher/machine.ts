// Runs a program from one start position. It backtracks as `RegExp` does, and so finds the same
// match, but it never works out the same thing twice. What happens after a fork depends only on the
// position, so once both its ways have failed there, the memo says so. For `(a+)+$` on "aaa!":
//
//   (aaa) fails at 3    (aa)(a) comes to 3 again: known    (a)(aa) comes to 2 again: known
//
// That makes the time proportional to forks × positions. A lookaround or an atomic group can also
// succeed many times over the same text, so there the memo keeps successes too, with their groups.
// See Fujinami and Hasuo (arXiv 2401.12639), and for empty rounds Barrière and Pit-Claudel (arXiv
// 2311.17620).
import type { Look, PlaceTest, Reference } from "../tree/nodes";
import { codeBefore, codeFrom, floorOf, widthOf } from "./characters";
import { firstResultRegister, floorRegister, roundRegister, unset } from "./instruction";
import type { Instruction } from "./instruction";
import { runAhead, runBack } from "./loop";
import { Memo, type Success, type Write } from "./memo";
import type { PlaceFinder } from "./places";
import type { Program } from "./program";
import { ReferenceReader } from "./references";
import { Frame, Stack } from "./stack";

/** A success that took fewer steps is cheaper to find again than to remember. */
const minStepsRemembered = 32;

/** How many characters a loop passes in the time of one step. */
const charactersPerHurriedStep = 4;

export type Outcome = "matched" | "failed" | "running";

export class Machine {
  readonly registers: Int32Array;
  readonly memo: Memo;
  /** After a match, its end. */
  position = 0;
  /** All that it has ever taken. */
  steps = 0;
  /** Whether to remember whole matches, which pays only if later ones cover the same text. */
  remembersMatches = false;
  /** No further than this has it looked into the text, give or take a character. */
  furthest = 0;
  readonly #program: Program;
  readonly #unicode: boolean;
  readonly #references: ReferenceReader;
  readonly #stack = new Stack();
  #text = "";
  #places?: PlaceFinder;
  #instruction: Instruction;
  /** The step count at the entry of each lookaround and atomic group that it is in. */
  readonly #entrySteps: number[] = [];
  /** Whether the latest attempt has left anything in the registers or on the stack. */
  #isDirty = true;

  constructor(program: Program) {
    this.#program = program;
    this.#unicode = program.flags.includes("u");
    this.#instruction = program.entry;
    this.registers = new Int32Array(program.registerCount);
    this.#references = new ReferenceReader(this.registers, program.flags);
    this.memo = new Memo(program.forks.length);
  }

  /** Turns to another text, and forgets all about the one before. */
  load(text: string, places?: PlaceFinder): void {
    this.#text = text;
    this.#places = places;
    this.remembersMatches = false;
    this.furthest = 0;
    this.memo.clear();
    this.#stack.clear();
    for (const span of this.#program.spans) span.reset();
  }

  begin(position: number): void {
    if (this.#isDirty) {
      this.registers.fill(unset);
      this.#stack.clear();
      if (this.#entrySteps.length > 0) this.#entrySteps.length = 0;
    }
    this.#isDirty = true;
    this.#instruction = this.#program.entry;
    this.position = position;
  }

  /** Goes on until there is an answer, or `steps` has come to `lastStep`. */
  run(lastStep: number): Outcome {
    let instruction: Instruction | null = this.#instruction;
    while (this.steps++ < lastStep) {
      if (instruction === null) {
        if (!this.#stack.pop()) {
          this.#isDirty = false;
          return "failed";
        }
        instruction = this.#backtrack();
      } else if (instruction.operation === "accept") {
        if (this.remembersMatches) this.#apply(this.#unwind(true).writes);
        return "matched";
      } else {
        instruction = this.#execute(instruction);
        this.#lookAt(this.position);
      }
    }
    this.#instruction = instruction ?? this.#program.fail;
    return "running";
  }

  /** Gives the instruction to go on with, or null to backtrack. */
  #execute(instruction: Instruction): Instruction | null {
    const { next } = instruction;
    switch (instruction.operation) {
      case "character":
        return this.#takeCharacter(instruction) ? next : null;
      case "fork":
        return this.#fork(instruction);
      case "save":
        this.#write(instruction.register, this.position);
        return next;
      case "assert":
        instruction.assertion!.lastIndex = this.position;
        return instruction.assertion!.test(this.#text) ? next : null;
      case "endRound":
        return this.position === this.registers[roundRegister] ? null : next;
      case "erase":
        for (const register of instruction.registers) this.#write(register, unset);
        this.steps += instruction.registers.length;
        return next;
      case "look":
      case "negatedLook":
      case "atomic":
        this.#stack.push(Frame.barrier, instruction.id, this.position, 0);
        this.#entrySteps.push(this.steps);
        return next;
      case "leave":
        return this.#leave();
      case "span":
        return this.#enterSpan(instruction);
      case "reference":
        return this.#takeReference(instruction) ? next : null;
      case "place":
        return this.#places!.holds(instruction.node as PlaceTest, this.position) ? next : null;
      case "setFloor": {
        const floor = floorOf(this.#text, this.position, (instruction.node as Look).maxBytes!);
        this.steps += this.position - floor;
        this.#write(floorRegister, floor);
        return next;
      }
      case "checkFloor":
        return this.position < this.registers[floorRegister] ? null : next;
      default:
        return null;
    }
  }

  /** Acts on the frame that was just popped. Gives where to go on, or null to backtrack further. */
  #backtrack(): Instruction | null {
    const { kind, subject, value, extra } = this.#stack;
    const { instructions, forks } = this.#program;
    switch (kind) {
      case Frame.firstWay:
        this.#returnTo(forks[subject]);
        this.#stack.pushForks(Frame.secondWay, subject, this.position);
        return forks[subject].other;
      case Frame.secondWay:
        this.memo.noteFailures(subject, value);
        return null;
      case Frame.restore:
        this.registers[subject] = value;
        return null;
      case Frame.branch:
        this.#returnTo(instructions[subject]);
        return instructions[subject].other;
      case Frame.barrier:
        this.#entrySteps.pop();
        this.position = value;
        return instructions[subject].operation === "negatedLook"
          ? instructions[subject].other
          : null;
      case Frame.spanEnd:
        return this.#endSpan(
          instructions[subject],
          instructions[subject].span!.after(value),
          extra,
        );
      case Frame.spanEnds:
        instructions[subject].span!.noteFailed(value, extra);
        return null;
    }
  }

  #lookAt(position: number): void {
    if (position > this.furthest) this.furthest = position;
  }

  #takeCharacter({ set, backward }: Instruction): boolean {
    const text = this.#text;
    const { position } = this;
    if (position === (backward ? 0 : text.length)) return false;
    const code = backward
      ? codeBefore(text, position, this.#unicode)
      : codeFrom(text, position, this.#unicode);
    this.position += backward ? -widthOf(code) : widthOf(code);
    return set!.has(code);
  }

  #takeReference({ node, backward }: Instruction): boolean {
    this.position = this.#references.read(node as Reference, this.#text, this.position, backward);
    this.steps += this.#references.compared;
    this.#lookAt(this.#references.end);
    return this.position !== unset;
  }

  #fork(fork: Instruction): Instruction | null {
    const isRoundEmpty = fork.inRound && this.position === this.registers[roundRegister];
    if (fork.loop && !isRoundEmpty) {
      this.#hurryTo(runAhead(fork, this.#text, this.position, this.memo, this.#stack));
    }
    const { position } = this;
    if (!fork.remembers) {
      this.#stack.pushForks(Frame.branch, fork.id, position);
      return fork.next;
    }
    const state = isRoundEmpty ? fork.state + 1 : fork.state;
    if (this.memo.hasFailed(state, position)) return null;
    const success = this.memo.successOf(state, position);
    if (success) {
      this.#apply(success.writes);
      this.position = success.end;
      return fork.goal;
    }
    this.#stack.pushForks(Frame.firstWay, state, position);
    return fork.next;
  }

  /** Goes back to the position of the frame of `fork` that was just popped. */
  #returnTo(fork: Instruction): void {
    this.position = this.#stack.value;
    if (fork.loop) this.#hurryTo(runBack(fork, this.#text, this.memo, this.#stack));
  }

  #hurryTo(position: number): void {
    this.steps += Math.abs(position - this.position) / charactersPerHurriedStep;
    this.position = position;
    this.#lookAt(position);
  }

  #enterSpan(instruction: Instruction): Instruction | null {
    const span = instruction.span!;
    const fits = span.measure(this.#text, this.position);
    this.steps += span.charactersRead;
    this.#lookAt(span.readUntil);
    if (!fits) return null;
    const { firstEnd, lastEnd } = span;
    if (instruction.remembers) this.#stack.push(Frame.spanEnds, instruction.id, firstEnd, lastEnd);
    return this.#endSpan(instruction, firstEnd, lastEnd);
  }

  #endSpan(
    { id, span, next }: Instruction,
    candidate: number,
    lastEnd: number,
  ): Instruction | null {
    this.position = span!.openEnd(this.#text, candidate, lastEnd);
    if (this.position === unset) return null;
    this.#stack.push(Frame.spanEnd, id, this.position, lastEnd);
    return next;
  }

  /** The body of a lookaround or an atomic group has matched, and gets no second try. */
  #leave(): Instruction | null {
    const stepsTaken = this.steps - this.#entrySteps.pop()!;
    const { writes } = this.#unwind(stepsTaken >= minStepsRemembered);
    const { subject, value: entryPosition } = this.#stack;
    const { operation, other } = this.#program.instructions[subject];
    if (operation === "negatedLook") return null;
    if (operation === "look") this.position = entryPosition;
    this.#apply(writes);
    return other;
  }

  /**
   * Pops the frames of a success, up to and with its barrier, and undoes its writes. Each fork among
   * them leads to this position, with the writes that came after it. Gives those of the whole way.
   */
  #unwind(remember: boolean): Success {
    const stack = this.#stack;
    let success: Success = { end: this.position, writes: null };
    while (stack.pop() && stack.kind !== Frame.barrier) {
      const { kind, subject, value } = stack;
      this.steps++;
      if (kind === Frame.restore) {
        if (subject >= firstResultRegister && !writesTo(success.writes, subject)) {
          const write = { register: subject, value: this.registers[subject], rest: success.writes };
          success = { end: success.end, writes: write };
        }
        this.registers[subject] = value;
      } else if (remember && (kind === Frame.firstWay || kind === Frame.secondWay)) {
        this.memo.noteSuccess(subject, value, success);
      }
    }
    return success;
  }

  #write(register: number, value: number): void {
    this.#stack.push(Frame.restore, register, this.registers[register], 0);
    this.registers[register] = value;
  }

  #apply(writes: Write | null): void {
    for (let write = writes; write; write = write.rest) {
      this.#write(write.register, write.value);
      this.steps++;
    }
  }
}

function writesTo(writes: Write | null, register: number): boolean {
  for (let write = writes; write; write = write.rest) if (write.register === register) return true;
  return false;
}
