// The commands of normal mode that are neither motions nor operators.
import { indentOf } from "../../../core/text";
import type { Steps } from "../../run/steps";
import { nextColumn } from "../characters";
import { ctrl, escape, fail, interrupt, special } from "../keys";
import { markName, placeOfMark } from "../motions/marks";
import { operate, operators } from "../operators";
import { addAtCursor } from "../operators/numbers";
import { put } from "../operators/put";
import { join, toOtherCase } from "../operators/rewrite";
import type { Action, Session, Stroke } from "../session";
import { insert } from "./insert";
import { runCommandLine, runEx } from "./prompt";
import { record, repeatChange, runMacro } from "./repeat";
import { reselect, shapeKeys, toggleVisual } from "./selection";
import { indentLike, Typist } from "./typist";
import { selectObject } from "./visual";

/** A command that `.` repeats by its name. */
function repeatable(action: Action): Action {
  return (session, stroke) => {
    session.rememberChange(stroke, stroke.name);
    session.goal = undefined;
    return action(session, stroke);
  };
}

function shorthand(name: string, motion: string): Action {
  return (session, stroke) => operate(session, { ...stroke, name }, motion);
}

/** Begins insert mode at the column that `choose` gives. */
function insertingAt(choose: (text: string, column: number) => number): Action {
  return repeatable((session, { name, count }) => {
    const { cursor } = session;
    cursor.column = choose(cursor.text, cursor.column);
    return insert(session, { count, replaces: name === "R" });
  });
}

function insertWhereLeft(session: Session, stroke: Stroke): Steps {
  session.cursor.moveTo(placeOfMark(session, "^") ?? session.cursor);
  session.rememberChange(stroke, "i");
  return insert(session, { count: stroke.count });
}

function openLine(session: Session, { name, count }: Stroke): Steps {
  const { cursor } = session;
  const indent = indentLike(session, cursor.text);
  const line = cursor.line + (name === "o" ? 1 : 0);
  session.editable.insert(line - 1, [indent]);
  cursor.moveTo({ line, column: indent.length });
  return insert(session, { count, opensLines: true, isOnNewLine: true });
}

/** The column `count` characters after the cursor, and how many of those the line lacks. */
function reachRight({ cursor }: Session, count: number): { column: number; lacks: number } {
  const { text } = cursor;
  let { column } = cursor;
  let lacks = count;
  for (; lacks > 0 && column < text.length; lacks--) column = nextColumn(text, column);
  return { column, lacks };
}

function* replaceCharacters(session: Session, stroke: Stroke): Steps {
  const { context, cursor, keys, place } = session;
  keys.taken = "";
  const key = keys.nextCharacter();
  const character = key === ctrl("v") ? keys.nextLiteral().replace("\n", "\0") : key;
  const { column, lacks } = reachRight(session, stroke.count);
  if (lacks) fail();
  session.rememberChange(stroke, `r${keys.taken}`);
  session.goal = undefined;
  const typist = new Typist(session, true, false);
  if (key === "\r" || key === "\n") {
    session.replace(place, { ...place, column }, "");
    typist.breakLine();
  } else if (key === "\t") {
    for (let done = 0; done < stroke.count; done++) {
      if (context.clock.isPauseDue()) yield context.clock.pause();
      typist.tab();
    }
  } else {
    typist.type(character.repeat(stroke.count));
  }
  if (cursor.column) cursor.backward();
  session.markEnds(place, cursor);
}

function* swapCase(session: Session, stroke: Stroke): Steps {
  const { cursor, place } = session;
  if (!cursor.text) fail();
  const end = { ...place, column: reachRight(session, stroke.count).column };
  yield* toOtherCase(session, { shape: "characters", start: place, end });
  cursor.moveTo(end);
}

/** A count that is too large joins the lines that there are. */
function* joinBelow(session: Session, stroke: Stroke): Steps {
  const { buffer, cursor, place } = session;
  const end = { line: Math.min(place.line + stroke.count - 1, buffer.count), column: 0 };
  session.goal = undefined;
  if (cursor.isOnLastLine && stroke.count > 2) cursor.column = 0;
  else yield* join(session, { shape: "lines", start: place, end }, stroke);
  session.rememberChange({ ...stroke, count: end.line - place.line + 1 }, stroke.name);
}

function setMark(session: Session): void {
  const key = session.keys.nextRequired();
  if (!/^[a-z<>[\]'`]$/i.test(key)) fail();
  session.setMark(markName(key), session.cursor);
}

function commandLine(session: Session, { count, hasCount }: Stroke): Steps {
  return runCommandLine(session, hasCount ? `.${count > 1 ? `,.+${count - 1}` : ""}` : "");
}

function each(names: Iterable<string>, action: Action): [string, Action][] {
  return [...names].map((name) => [name, action]);
}

/** The keys that mean the same with and without a visual selection. */
export const commonActions: ReadonlyMap<string, Action> = new Map<string, Action>([
  ...each(shapeKeys.keys(), toggleVisual),
  ...each(["gn", "gN"], selectObject),
  ["gv", reselect],
  ["m", setMark],
  ["q", record],
  ["@", runMacro],
  // Scrolling and redrawing change nothing that a call can show.
  ...each(["zz", "zt", "zb", "zv", ctrl("l")], () => {}),
]);

export const normalActions: ReadonlyMap<string, Action> = new Map<string, Action>([
  ...each(operators.keys(), operate),
  ...each(["x", special.Del], shorthand("d", "l")),
  ["X", shorthand("d", "h")],
  ["D", shorthand("d", "$")],
  ["C", shorthand("c", "$")],
  ["s", shorthand("c", "l")],
  ["S", shorthand("c", "c")],
  ["Y", shorthand("y", "y")],
  ...each(
    ["i", "R"],
    insertingAt((_, column) => column),
  ),
  ["a", insertingAt(nextColumn)],
  ["I", insertingAt((text) => indentOf(text).length)],
  ["gI", insertingAt(() => 0)],
  ["A", insertingAt((text) => text.length)],
  ["gi", insertWhereLeft],
  ...each(["o", "O"], repeatable(openLine)),
  ["r", replaceCharacters],
  ["~", repeatable(swapCase)],
  ...each(["J", "gJ"], joinBelow),
  ...each(["p", "P", "gp", "gP", "]p", "]P", "[p", "[P"], repeatable(put)),
  ...each([ctrl("a"), ctrl("x")], repeatable(addAtCursor)),
  [".", repeatChange],
  [":", commandLine],
  ["&", (session) => runEx(session, "substitute")],
  ["g&", (session) => runEx(session, "%substitute//~/&")],
  ["u", (session, { count }) => runEx(session, `earlier ${count}`)],
  [ctrl("r"), (session, { count }) => runEx(session, `later ${count}`)],
  [escape, (session) => (session.suspended ? undefined : fail())],
  [interrupt, () => {}],
]);
