// The keys that mean something else, or only something, while there is a visual selection.
import type { Steps } from "../../run/steps";
import { ctrl, escape, interrupt, special } from "../keys";
import { findObject } from "../objects";
import { apply, operators } from "../operators";
import { areaOfVisual, type Area, type Operator } from "../operators/area";
import { insertAtEdge } from "../operators/block";
import { addInArea } from "../operators/numbers";
import { putOver } from "../operators/put";
import { fill, join } from "../operators/rewrite";
import type { Action, Session, Stroke } from "../session";
import { compare } from "../walker";
import { runCommandLine } from "./prompt";
import { endVisual, sizeOfVisual, swapEnds } from "./selection";

/** The operators that work on lines, whatever is selected. */
const onLines = new Set([">", "<", "=", "gq", "gw", "!", "J", "gJ"]);

/** The marks `<` and `>` outlast their lines. */
function keepEnds(session: Session, { start }: Area): void {
  const { marks } = session.context;
  if (!marks.numberOf("<")) session.setMark("<", { ...start, column: marks.columnOf("<") });
  if (!marks.numberOf(">")) session.setMark(">", { ...start, column: marks.columnOf(">") });
}

function* operate(session: Session, stroke: Stroke, operator: Operator, argument = ""): Steps {
  const { name } = stroke;
  const area = areaOfVisual(session, !onLines.has(name));
  const size = sizeOfVisual(session);
  session.memory.visualSize = size;
  if (name !== "y") session.rememberChange(stroke, name + argument, size);
  endVisual(session);
  yield* apply(session, operator, area, stroke);
  keepEnds(session, area);
}

function operating(operator: Operator): Action {
  return (session, stroke) => operate(session, stroke, operator);
}

/** A key that stands for the operator `name`. */
function alias(name: string, prepare?: (session: Session) => void): Action {
  return (session, stroke) => {
    prepare?.(session);
    return operate(session, { ...stroke, name }, operators.get(name)!);
  };
}

function toLines({ visual }: Session): void {
  visual!.shape = "lines";
}

function toLinesUnlessBlock(session: Session): void {
  if (session.visual!.shape !== "block") toLines(session);
}

function toLineEnds(session: Session): void {
  toLinesUnlessBlock(session);
  if (session.visual!.shape === "block") session.goal = Infinity;
}

function replaceEach(session: Session, stroke: Stroke): Steps {
  const { keys } = session;
  keys.taken = "";
  const key = keys.nextCharacter();
  const character = key === ctrl("v") ? keys.nextLiteral() : key.replace("\n", "\r");
  return operate(session, stroke, (_, area) => fill(session, area, character), keys.taken);
}

/** Selects a text object, or extends the selection by one. */
export function* selectObject(session: Session, stroke: Stroke): Steps {
  const { cursor } = session;
  const { start, end, reach } = yield* findObject(session, stroke);
  const anchor = { line: start.line, column: start.column };
  const staysBlock = session.visual?.shape === "block" && /[wW]$/.test(session.keys.taken);
  const shape = reach === "lines" ? "lines" : "characters";
  session.visual = { shape: staysBlock ? "block" : shape, anchor };
  cursor.moveTo(end);
  const stopsBefore = reach === "exclusive" || reach === "exact";
  if (stopsBefore && compare(cursor, anchor) > 0) cursor.backward();
  session.goal = undefined;
}

function* commandLine(session: Session): Steps {
  const area = areaOfVisual(session, false);
  endVisual(session);
  session.cursor.moveTo(area.start);
  yield* runCommandLine(session, "'<,'>");
  keepEnds(session, area);
}

export const visualActions: ReadonlyMap<string, Action> = new Map<string, Action>([
  ...[...operators].map(([name, operator]) => [name, operating(operator)] as const),
  ["x", alias("d")],
  [special.Del, alias("d")],
  ["s", alias("c")],
  ["u", alias("gu")],
  ["U", alias("gU")],
  ["~", alias("g~")],
  ["X", alias("d", toLinesUnlessBlock)],
  ["Y", alias("y", toLinesUnlessBlock)],
  ["D", alias("d", toLineEnds)],
  ["C", alias("c", toLineEnds)],
  ["S", alias("c", toLines)],
  ["R", alias("c", toLines)],
  ...["J", "gJ"].map((name) => [name, operating(join)] as const),
  ...["I", "A"].map((name) => [name, operating(insertAtEdge)] as const),
  ...["p", "P", "gp", "gP"].map((name) => [name, operating(putOver)] as const),
  ...[ctrl("a"), ctrl("x")].flatMap((key) =>
    [key, `g${key}`].map((name) => [name, operating(addInArea)] as const),
  ),
  ["r", replaceEach],
  ["o", swapEnds],
  ["O", swapEnds],
  ["i", selectObject],
  ["a", selectObject],
  [":", commandLine],
  [escape, endVisual],
  [interrupt, endVisual],
]);
