// The question that `regexp=auto` has when both readings of a command stand, and how it is worded.
import type { EditorState } from "@codemirror/state";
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

export function describeOutcome(state: EditorState, { kind, line, text }: Outcome): string {
  const shown = brief(text).replaceAll("\n", "⏎");
  switch (kind) {
    case "becomes":
      return state.phrase("line $1 becomes “$2”", line, shown);
    case "finds":
      return state.phrase("in line $1 it finds “$2”", line, shown);
    case "matches":
      return state.phrase("it matches line $1, “$2”", line, shown);
    case "misses":
      return state.phrase("it does not match line $1, “$2”", line, shown);
  }
}

export function ambiguous(state: EditorState, { cause, outcomes }: Doubt): ExError {
  const message = state.phrase(
    "The meaning of $1 depends on the dialect. In JavaScript's, $2. In Vim's, $3. Choose with set regexp=js or set regexp=vim",
    brief(cause),
    describeOutcome(state, outcomes.js),
    describeOutcome(state, outcomes.vim),
  );
  return new ExError("ambiguous", message);
}
