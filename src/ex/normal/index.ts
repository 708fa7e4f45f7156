// Vim's normal mode, on the line buffer.
//
// The keys are read one command at a time from a `Typeahead`. A command is an action of the present
// mode (`modes/`) or a motion (`motions/`). An operator (`operators/`) reads a motion or a text object
// (`objects/`) itself, and insert mode reads its text. All of them work on one `Session`.
import type { Region } from "../buffer/buffer";
import { cancelsCall, ExError } from "../error";
import type { Context } from "../run/context";
import type { Steps } from "../run/steps";
import { abandonment, fail, failure, refuse, specialPrefix } from "./keys";
import { resumeInsert } from "./modes/insert";
import { commonActions, normalActions } from "./modes/normal";
import { endVisual } from "./modes/selection";
import { visualActions } from "./modes/visual";
import { motions, move } from "./motions";
import { readAfterQuote, readStroke } from "./reading";
import { Session, type Stroke } from "./session";
import { compare } from "./walker";

/** As in Vim, a call's next `:normal` goes on in the visual mode and with the goal that the last one left. */
const leftBy = new WeakMap<Context, Pick<Session, "cursor" | "goal" | "visual">>();

function begin(context: Context): Session {
  const session = new Session(context);
  const last = leftBy.get(context);
  session.visual = last?.visual;
  session.fetchCursor();
  if (last && (context.nesting.global || !compare(last.cursor, session.cursor)))
    session.goal = last.goal;
  leftBy.delete(context);
  return session;
}

function end(session: Session): void {
  const { context, cursor, visual } = session;
  leftBy.set(context, { cursor, goal: session.fixGoal(), visual });
  endVisual(session);
  session.settle();
  session.shareCursor();
}

function perform(session: Session, stroke: Stroke): Steps<unknown> | void {
  const { name } = stroke;
  const action =
    (session.visual ? visualActions : normalActions).get(name) ?? commonActions.get(name);
  if (action) return action(session, stroke);
  if (motions.has(name)) return move(session, stroke);
  if (name === "") return;
  if (normalActions.has(name)) fail();
  refuse(name.startsWith(specialPrefix) ? [name] : name);
}

/** Runs commands until the keys are used up. Gives the error that dropped the rest of them, if any. */
function* pressAll(session: Session): Steps<ExError | undefined> {
  const { context, keys } = session;
  const { clock, nesting } = context;
  let error: ExError | undefined;
  while (!keys.isEmpty || session.suspended) {
    if (clock.isPauseDue()) yield clock.pause();
    try {
      const { suspended } = session;
      keys.taken = "";
      if (suspended?.isDue && (!session.visual || keys.isEmpty)) {
        endVisual(session);
        yield* resumeInsert(session);
      } else {
        if (suspended) suspended.isDue = true;
        let stroke = readStroke(keys);
        while (stroke.name === '"') stroke = yield* readAfterQuote(session, stroke);
        const steps = perform(session, stroke);
        if (steps) yield* steps;
      }
    } catch (thrown) {
      const isOrdinary =
        thrown instanceof ExError && !cancelsCall(thrown) && thrown.code !== "read-only";
      if (!isOrdinary && thrown !== failure && thrown !== abandonment) throw thrown;
      if (thrown !== abandonment && !nesting.ignoresErrors) {
        keys.clear();
        if (isOrdinary) error ??= thrown;
      }
    }
    session.settle();
  }
  return error;
}

/**
 * Presses `keys` at the cursor, or from the start of each of `lines`. As in Vim those are numbers, which
 * do not follow the lines that the keys add or delete, and an error on one line does not stop the next.
 */
export function* runKeys(context: Context, keys: string, lines?: Region): Steps {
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
    session.settle();
    end(session);
  }
  if (error) throw error;
}
