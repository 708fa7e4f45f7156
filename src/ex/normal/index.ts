// Vim's normal mode, on the line buffer.
//
// The keys are read one command at a time from a `Typeahead`. A command is an action of the present
// mode (`modes/`) or a motion (`motions/`). An operator (`operators/`) reads a motion or a text object
// (`objects/`) itself, and insert mode reads its text. All of them work on one `Session`.
import { apply, docOf } from "../../core/pending";
import type { Region } from "../buffer/buffer";
import { cancelsCall, ExError, Refusal } from "../error";
import type { Context } from "../run/context";
import { leaveBatch, type Steps } from "../run/steps";
import { abandonment, fail, failure, refuse, specialPrefix } from "./keys";
import { resumeInsert } from "./modes/insert";
import { commonActions, normalActions } from "./modes/normal";
import { endVisual } from "./modes/selection";
import { visualActions } from "./modes/visual";
import { motions, move } from "./motions";
import { keyPartner, type Keys } from "./partner";
import { readAfterQuote, readStroke } from "./reading";
import { Session, type Stroke } from "./session";
import { compare } from "./walker";

/** What a call's last `:normal` has left. As in Vim, the next one goes on in visual mode. */
const leftBy = new WeakMap<Context, Pick<Session, "visual" | "partner">>();

function begin(context: Context): Session {
  const last = leftBy.get(context);
  const partner = last ? last.partner : context.state.facet(keyPartner)?.(context.host.editor);
  const session = new Session(context, partner);
  if (!last) partner?.share();
  session.visual = last?.visual;
  session.fetchCursor();
  const { goal } = session.memory;
  const keepsGoal = goal && ((last && context.nesting.global) || !compare(goal, session.cursor));
  if (keepsGoal) session.goal = goal.cell;
  if (last) last.visual = undefined;
  return session;
}

function end(session: Session): void {
  const { context, cursor, visual, partner } = session;
  session.settle();
  leftBy.set(context, { visual, partner });
  session.memory.goal = { line: cursor.line, column: cursor.column, cell: session.fixGoal() };
  endVisual(session);
  session.settle();
  session.shareCursor();
  partner?.share();
}

/** Notes where a command begins, in case it has to be the partner's. */
function prepareRestart(session: Session): void {
  const { place } = session;
  const rewind = session.keys.bookmark();
  session.restart =
    rewind &&
    ((): Keys => {
      session.visual = undefined;
      session.cursor.moveTo(place);
      return rewind();
    });
}

function* pressThroughPartner(session: Session, keys: Keys): Steps {
  const { context, partner, place } = session;
  const { host } = context;
  yield leaveBatch;
  partner!.share();
  host.onEditor(() => {
    const anchor = docOf(host.editor).line(place.line).from + place.column;
    apply(host.editor, { selection: { anchor } });
    partner!.press(keys);
  });
  partner!.share();
  session.goal = undefined;
  session.fetchCursor();
}

function perform(session: Session, stroke: Stroke): Steps<unknown> | void {
  const { name } = stroke;
  const action =
    (session.visual ? visualActions : normalActions).get(name) ?? commonActions.get(name);
  if (action) return action(session, stroke);
  if (motions.has(name)) return move(session, stroke);
  if (name === "") return;
  if (name === '"') return performWithRegister(session, stroke);
  if (normalActions.has(name)) fail();
  refuse(name.startsWith(specialPrefix) ? [name] : name);
}

function* performWithRegister(session: Session, before: Stroke): Steps {
  let stroke = before;
  const { context } = session;
  while (stroke.name === '"') {
    if (context.clock.isPauseDue()) yield context.clock.pause();
    stroke = yield* readAfterQuote(session, stroke);
  }
  const steps = perform(session, stroke);
  if (steps) yield* steps;
}

/** Reads one command and does it. */
function runCommand(session: Session): Steps<unknown> | void {
  const { suspended, visual, keys } = session;
  keys.taken = "";
  if (suspended?.isDue && (!visual || keys.isEmpty)) {
    endVisual(session);
    return resumeInsert(session);
  }
  if (suspended) suspended.isDue = true;
  else if (session.partner && !visual) prepareRestart(session);
  return perform(session, readStroke(session));
}

/** Drops the keys after a command that failed, except under `silent!`. Gives the error to report. */
function recover({ context, keys }: Session, thrown: unknown): ExError | undefined {
  if (thrown === abandonment) return undefined;
  const isError = thrown instanceof ExError && !cancelsCall(thrown) && thrown.code !== "read-only";
  if (!isError && thrown !== failure) throw thrown;
  if (context.nesting.ignoresErrors) return undefined;
  keys.clear();
  return isError ? thrown : undefined;
}

/** Runs commands until the keys are used up. Gives the error that dropped the rest of them, if any. */
function* pressAll(session: Session): Steps<ExError | undefined> {
  const { clock } = session.context;
  let error: ExError | undefined;
  while (!session.keys.isEmpty || session.suspended) {
    if (clock.isPauseDue()) yield clock.pause();
    try {
      const steps = runCommand(session);
      if (steps) yield* steps;
    } catch (thrown) {
      const { restart } = session;
      if (thrown instanceof Refusal && restart) yield* pressThroughPartner(session, restart());
      else error = recover(session, thrown) ?? error;
    }
    session.settle();
  }
  return error;
}

/**
 * Presses `keys` at the cursor, or from the start of each of `lines`. As in Vim those are numbers, which
 * do not follow the lines that the keys add or delete, and an error on one line does not stop the next.
 */
export function* runKeys(context: Context, keys: Keys, lines?: Region): Steps {
  const session = begin(context);
  const { first, last } = lines ?? { first: 0, last: 0 };
  const parts = context.clock.divide(last - first + 1);
  let error: ExError | undefined;
  // As in Vim, `j` and `k` aim for the cell that the cursor had before it went to the first line.
  if (lines) session.fixGoal();
  try {
    for (let line = first; line <= last; line++) {
      parts.enter(line - first);
      if (lines) session.cursor.moveTo({ line: Math.min(line, session.buffer.count), column: 0 });
      session.keys.push(keys);
      const failed = yield* pressAll(session);
      error ??= failed;
    }
  } finally {
    parts.leave();
    end(session);
  }
  if (error) throw error;
}
