// A shortcut for the commonest repeat, that of one character, as in `.*,` or `\w+?;`. The machine
// would take several steps for each character, on the way there and on the way back. These functions
// pass over the characters at which nothing can be decided, and leave the same frames and memo.
import type { CharacterSet } from "../tree/character-set";
import type { Instruction } from "./instruction";
import type { Memo } from "./memo";
import { Frame, type Stack } from "./stack";

/** So that the machine can still pause. */
const maxPassed = 1024;
/** Surrogates and all above them are left to the machine. */
const firstSurrogate = 0xd800;

/** The set of the character that `instruction` is sure to ask for first. */
export function exitSet(instruction: Instruction): CharacterSet | null {
  while (instruction.operation === "save") instruction = instruction.next;
  return instruction.operation === "character" ? instruction.set : null;
}

/** Takes the rounds that `fork` is sure to take from `from`, and gives the position after them. */
export function runAhead(
  fork: Instruction,
  text: string,
  from: number,
  memo: Memo,
  stack: Stack,
): number {
  const { set, lazy, exit } = fork.loop!;
  const { remembers, state } = fork;
  if (lazy && !exit) return from;
  let limit = Math.min(text.length, from + maxPassed);
  if (remembers) limit = Math.min(limit, memo.unknownUntil(state, from));
  let position = from;
  for (; position < limit; position++) {
    const code = text.charCodeAt(position);
    if (code >= firstSurrogate || !set.has(code) || (lazy && exit!.has(code))) break;
  }
  if (position === from) return from;
  if (remembers)
    stack.pushForks(lazy ? Frame.secondWay : Frame.firstWay, state, from, position - 1);
  else if (!lazy) stack.pushForks(Frame.branch, fork.id, from, position - 1);
  return position;
}

/**
 * After a frame of `fork` was popped: gives back the rounds after which the exit is sure to fail,
 * and gives the position at which it is worth trying.
 */
export function runBack(fork: Instruction, text: string, memo: Memo, stack: Stack): number {
  const { lazy, exit } = fork.loop!;
  const { value: from, extra: oldest } = stack;
  if (lazy || !exit) return from;
  const limit = Math.max(oldest, from - maxPassed);
  let position = from;
  for (; position > limit; position--) {
    if (position < text.length && mayExit(exit, text.charCodeAt(position))) break;
  }
  if (position === from) return from;
  if (fork.remembers) memo.noteFailures(stack.subject, position + 1, from);
  stack.popDownTo(position);
  return position;
}

function mayExit(exit: CharacterSet, code: number): boolean {
  return code >= firstSurrogate || exit.has(code);
}
