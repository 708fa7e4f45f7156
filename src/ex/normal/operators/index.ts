// Reads what follows an operator, and applies the operator to that.
import { maxCount } from "../../limits";
import type { Steps } from "../../run/steps";
import { firstNonBlank } from "../characters";
import { abandonment, ctrl, fail, isCancel, refuse } from "../keys";
import { runCommandLine } from "../modes/prompt";
import { motions, move } from "../motions";
import { lineBelow } from "../motions/lines";
import type { Reach } from "../motions/motion";
import { beginsObject, findObject } from "../objects";
import type { Span } from "../objects/object";
import { readCount, readName } from "../reading";
import type { Session, Stroke } from "../session";
import { areaOfSpan, blockBetween, type Area, type Operator } from "./area";
import { change, remove, yank } from "./cut";
import { format } from "./format";
import { indent } from "./indent";
import { rot13, shift, toLowerCase, toOtherCase, toUpperCase } from "./rewrite";

export const operators: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["d", remove],
  ["c", change],
  ["y", yank],
  [">", shift],
  ["<", shift],
  ["=", indent],
  ["gu", toLowerCase],
  ["gU", toUpperCase],
  ["g~", toOtherCase],
  ["g?", rot13],
  ["gq", format],
  ["gw", format],
  ["!", (session, { start, end }) => runCommandLine(session, `${start.line},${end.line}!`)],
]);

/** Between an operator and its motion, these force a shape. */
const shapeKeys = ["v", "V", ctrl("v")];

/** Vim's motions that we do not have. Most of them go by the window or by the language. */
const lackedMotion = /^(?:[HLM:]|g[mModD;,]|[[\]z].)$/;

/** The lines of a doubled operator, such as `dd`. */
function ownLines(session: Session, { operator, count }: Stroke): Span {
  const line = lineBelow(session, count - 1);
  const column =
    operator === "y" ? session.cursor.column : firstNonBlank(session.buffer.text(line));
  return { start: session.place, end: { line, column }, reach: "lines" };
}

function* spanOf(session: Session, stroke: Stroke): Steps<Span> {
  const { name, operator } = stroke;
  if (name === operator || name === operator![1] || name === "_") return ownLines(session, stroke);
  if (beginsObject(name)) return yield* findObject(session, stroke);
  if (isCancel(name)) throw abandonment;
  if (!motions.has(name)) {
    if (lackedMotion.test(name)) refuse(name, "Vim's motion $1 is not supported");
    // Any other key means nothing here in Vim either.
    fail();
  }
  const start = session.place;
  const reach = yield* move(session, stroke);
  return { start, end: session.cursor, reach };
}

function forcedReach(reach: Reach, shapeKey: string): Reach {
  if (shapeKey === "V") return "lines";
  return reach === "exclusive" || reach === "exact" ? "inclusive" : "exclusive";
}

/** Runs an operator from the start of its area. */
export function* apply(session: Session, operator: Operator, area: Area, stroke: Stroke): Steps {
  session.cursor.moveTo(area.start);
  session.goal = undefined;
  const steps = operator(session, area, stroke);
  if (steps) yield* steps;
}

/** Does the operator that `stroke` names. Its motion is read from the keys, unless one is `implied`. */
export function* operate(session: Session, stroke: Stroke, implied?: string): Steps {
  const { keys } = session;
  let { count, hasCount } = stroke;
  let shapeKey = "";
  let name = implied;
  while (name === undefined || shapeKeys.includes(name)) {
    shapeKey = name ?? "";
    const factor = readCount(keys, "operator");
    count = Math.min(count * (factor ?? 1), maxCount);
    hasCount ||= factor !== undefined;
    name = readName(keys);
  }
  const motion = { name, count, hasCount, register: stroke.register, operator: stroke.name };
  const origin = session.place;
  keys.taken = "";
  const span = yield* spanOf(session, motion);
  if (stroke.name !== "y")
    session.rememberChange(motion, stroke.name + shapeKey + name + keys.taken);
  if (shapeKey) span.reach = forcedReach(span.reach, shapeKey);
  const area =
    shapeKey === ctrl("v")
      ? blockBetween(session, span.start, span.end, session.goal === Infinity)
      : areaOfSpan(session, span, shapeKey ? undefined : name);
  yield* apply(session, operators.get(stroke.name)!, area, { ...stroke, count: 1 });
  if (stroke.name === "gw") session.cursor.moveTo(origin);
}
