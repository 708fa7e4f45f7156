// `=`, which indents lines as the editor's language would.
import { ensureSyntaxTree, getIndentation, IndentContext, language } from "@codemirror/language";
import { Text, type EditorState } from "@codemirror/state";
import { indentOf, leastChange } from "../../../core/text";
import type { Context } from "../../run/context";
import { reindent } from "../../run/line-edits";
import type { Steps } from "../../run/steps";
import { refuse } from "../keys";
import type { Session } from "../session";
import { eachLine, type Area } from "./area";

/** How many milliseconds the parser works before the clock is asked. */
const parseTime = 5;

/** What each call parsed last, so that `:%normal ==` need not start anew for every line. */
const parsedBy = new WeakMap<Context, { base: EditorState; state: EditorState }>();

/** A state with the buffer's text, which is parsed to the end of line `last`. */
function* parsedState({ buffer, context }: Session, last: number): Steps<EditorState> {
  const { clock } = context;
  const earlier = parsedBy.get(context);
  const before = earlier?.base === context.state ? earlier.state : context.state;
  const change = leastChange(before.doc.toString(), buffer.slice(1, buffer.count).join("\n"));
  const changes = { ...change, insert: Text.of(change.insert.split("\n")) };
  const { state } = before.update({ changes, filter: false });
  while (!ensureSyntaxTree(state, state.doc.line(last).to, parseTime)) {
    if (clock.isPauseDue()) yield clock.pause();
  }
  // A state goes on showing the tree that it was made with.
  const parsed = state.update({ filter: false }).state;
  parsedBy.set(context, { base: context.state, state: parsed });
  return parsed;
}

export function* indent(session: Session, { start, end }: Area): Steps {
  // Vim would fall back on the rules of C.
  if (!session.context.state.facet(language)) refuse("=");
  const state = yield* parsedState(session, end.line);
  const widths = new Map<number, number>();
  const indenting = new IndentContext(state, {
    overrideIndentation: (lineStart) => widths.get(lineStart) ?? -1,
  });
  yield* eachLine(session, start.line, end.line, (line) => {
    const { from, text } = state.doc.line(line);
    const width = /\S/.test(text) ? getIndentation(indenting, from) : 0;
    if (width === null) return;
    widths.set(from, width);
    session.editable.edit(line, reindent(state, indentOf(text), width));
  });
  session.cursor.moveToText(start.line);
  session.markEnds(start, { line: end.line, column: session.buffer.text(end.line).length });
}
