// Works out what Enter would do to the text, by running the line on a trial call.
import type { Change } from "../../buffer/change-writer";
import { cancelsCall, toExError } from "../../error";
import type { Dialect } from "../../pattern";
import { parserFor, type ExStatement } from "../../run/command";
import { mayBeFiltered, prepare } from "../../run/commit";
import type { Steps } from "../../run/steps";
import { countLines, type LineCounts } from "./count";
import { hunksOf, type Hunk } from "./hunks";
import type { TrialCall } from "./trial-call";

export interface Outcome {
  hunks: readonly Hunk[];
  counts: LineCounts;
  /** For a line that is one substitution, and so is drawn by its matches: how many it replaces. */
  substitutions?: number;
  /** Whether the line has several commands, so that what the last one matches now says little. */
  isCompound: boolean;
  /** Whether the line stops at an error, after these edits. */
  fails: boolean;
  /** How `regexp=auto` reads it, if that makes a difference. */
  dialect?: Dialect;
}

/** Why a line that edits has no outcome to show. */
export type Obstacle = "too-slow" | "ambiguous";

/** So many changes make a transaction in a few milliseconds. */
const fewChanges = 2000;

/** Whether the host's filters have to see the very `changes`, which cannot be done in slices. */
function needsFilters({ standIn }: TrialCall, changes: readonly Change[]): boolean {
  const { state } = standIn;
  if (!changes.length || !mayBeFiltered(standIn)) return false;
  if (changes.length <= fewChanges) return true;
  // Filters that would let all the text between the changes go protect none of it.
  const deletion = state.changes({ from: changes[0].from, to: changes.at(-1)!.to });
  return state.update({ changes: deletion, userEvent: "input.ex" }).changes !== deletion;
}

/** The call's changes, as far as protected text lets them through. Throws if it lets none. */
function* changesOf(call: TrialCall): Steps<readonly Change[]> {
  const { buffer, clock, workspace } = call;
  const wanted = yield* clock.pace(buffer.listChanges());
  if (!needsFilters(call, wanted)) return wanted;
  workspace.finish(yield* clock.pace(prepare(workspace.snapshot)), []);
  const made: Change[] = [];
  call.standIn.received?.changes.iterChanges((from, to, _newFrom, _newTo, insert) => {
    made.push({ from, to, insert });
  });
  return made;
}

function parse(call: TrialCall, line: string): ExStatement[] {
  const parser = parserFor(line, () => call.state);
  parser.nextLine();
  return parser.statements();
}

/** Undefined for a line that is not about editing, or needs the host. Throws for one that is refused. */
export function* outcomeOf(call: TrialCall, line: string): Steps<Outcome | Obstacle | undefined> {
  const statements = parse(call, line);
  if (statements.every(({ command }) => !command || command.neverEdits)) return undefined;
  let fails = false;
  try {
    yield* call.runScript(line);
  } catch (error) {
    const failure = toExError(error);
    // Enter asks which dialect is meant, and then goes on.
    if (failure.code === "ambiguous") return "ambiguous";
    if (cancelsCall(failure)) throw error;
    fails = true;
  }
  const { buffer, clock, report, workspace } = call;
  if (call.neededHost || !workspace.snapshot.editKinds.size) return undefined;
  const hunks = yield* clock.pace(hunksOf(buffer.doc, yield* changesOf(call)));
  // Half-typed lines fail most of the time, and Enter will say why.
  if (fails && !hunks.length) return undefined;
  const counts = yield* clock.pace(countLines(buffer.doc, hunks));
  const isCompound = statements.length > 1;
  const isSubstitution = !isCompound && statements[0].command!.previewShowsEdits;
  const substitutions = isSubstitution ? report.substitutions : undefined;
  return { hunks, counts, substitutions, isCompound, fails, dialect: call.dialects.taken };
}
