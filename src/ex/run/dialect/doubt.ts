// The question that `regexp=auto` has when both readings of a command stand, and how it is worded.
import { message, Message } from "../../../core/phrase";
import { brief, ExError } from "../../error";
import type { Dialect } from "../../pattern";
import type { Outcome, Readings } from "./trial";

export interface Doubt {
  /** The first piece of the command that the dialects read differently. */
  cause: string;
  outcomes: Readings<Outcome>;
}

/** Whoever runs a line for a person gives it one of these. */
export interface DialectListener {
  /** Resolves to undefined if the person will not say. */
  ask(doubt: Doubt): Promise<Dialect | undefined>;
  /** Is told each new value of `Dialects.taken`. */
  onChoice(dialect: Dialect): void;
}

export function describeOutcome({ kind, line, text }: Outcome): Message {
  const shown = brief(text).replaceAll("\n", "⏎");
  switch (kind) {
    case "becomes":
      return message`line ${line} becomes “${shown}”`;
    case "finds":
      return message`in line ${line} it finds “${shown}”`;
    case "matches":
      return message`it matches line ${line}, “${shown}”`;
    case "misses":
      return message`it does not match line ${line}, “${shown}”`;
  }
}

export function ambiguous({ cause, outcomes }: Doubt): ExError {
  const text = new Message(
    "The meaning of $1 depends on the dialect. In JavaScript's, $2. In Vim's, $3. Choose with set regexp=js or set regexp=vim",
    brief(cause),
    describeOutcome(outcomes.js),
    describeOutcome(outcomes.vim),
  );
  return new ExError("ambiguous", text);
}
