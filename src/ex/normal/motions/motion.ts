import type { Steps } from "../../run/steps";
import type { Session, Stroke } from "../session";

/**
 * What an operator takes of the way that a motion went: whole lines, or the characters with or without
 * the last. An "exclusive" motion that ends at the start of a line spares the break before that, and
 * an "exact" one does not.
 */
export type Reach = "lines" | "inclusive" | "exclusive" | "exact";

/** Moves the session's cursor, or calls `fail`. */
export type Motion = (session: Session, stroke: Stroke) => Reach | Steps<Reach>;

export type Motions = Readonly<Record<string, Motion>>;

/** After a motion that may stop on the end of a line, steps back onto the last character. */
export function backOntoText({ cursor, visual }: Session, reach: Reach): Reach {
  if (visual || cursor.character || !cursor.column) return reach;
  cursor.backward();
  return "inclusive";
}
