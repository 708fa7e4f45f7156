// Beginning, ending and restoring the visual selection.
import type { VisualSize } from "../../state/key-memory";
import type { Shape } from "../../state/memory";
import { cellAt, lastCellAt, lastColumn } from "../characters";
import { ctrl, fail } from "../keys";
import { placeOfMark } from "../motions/marks";
import { blockBetween, ordered } from "../operators/area";
import type { Session, Stroke } from "../session";
import { compare } from "../walker";

export const shapeKeys: ReadonlyMap<string, Shape> = new Map([
  ["v", "characters"],
  ["V", "lines"],
  [ctrl("v"), "block"],
  [ctrl("q"), "block"],
]);

/** Leaves visual mode, and keeps the selection for `gv` and the marks `<` and `>`. */
export function endVisual(session: Session): void {
  const { cursor, goal, visual } = session;
  if (!visual) return;
  const [start, end] = ordered(session.clip(visual.anchor), cursor);
  session.setMark("<", start);
  session.setMark(">", end);
  session.memory.visual = {
    shape: visual.shape,
    isBackward: compare(cursor, visual.anchor) < 0,
    goal,
    ends: [start, end],
  };
  session.visual = undefined;
}

/** `gv`. Where no keys have made a selection, the editor's own stands in. */
export function reselect(session: Session): void {
  const { buffer, context, memory } = session;
  const isOwn = !context.marks.isSet("<") && !context.selection.isEmpty;
  const last = isOwn ? undefined : memory.visual;
  const [start, end] = ["<", ">"].map((name, index) => {
    const marked = isOwn || context.marks.isSet(name) ? placeOfMark(session, name) : undefined;
    return marked ?? session.clip(last?.ends?.[index] ?? fail());
  });
  const isOfLines = !start.column && end.column >= lastColumn(buffer.text(end.line));
  endVisual(session);
  const shape = last?.shape ?? (isOfLines ? "lines" : "characters");
  session.visual = { shape, anchor: last?.isBackward ? end : start };
  session.cursor.moveTo(last?.isBackward ? start : end);
  session.goal = last?.goal;
}

export function sizeOfVisual(session: Session): VisualSize {
  const { buffer, cursor, goal, tabSize } = session;
  const { shape, anchor } = session.visual!;
  const [start, end] = ordered(anchor, cursor);
  const lines = end.line - start.line + 1;
  if (goal === Infinity) return { shape, lines, cells: Infinity };
  if (shape === "block") {
    const { left, right } = blockBetween(session, start, end, false).cells!;
    return { shape, lines, cells: right - left };
  }
  const left = lines > 1 ? 0 : cellAt(buffer.text(start.line), start.column, tabSize);
  return { shape, lines, cells: lastCellAt(buffer.text(end.line), end.column, tabSize) + 1 - left };
}

/** Selects as much from the cursor on. */
export function selectSize(session: Session, { shape, lines, cells }: VisualSize): void {
  const { buffer, cursor, tabSize } = session;
  const isFromCursor = shape === "block" || lines === 1;
  const left = isFromCursor ? cellAt(cursor.text, cursor.column, tabSize) : 0;
  session.visual = { shape, anchor: session.place };
  session.aimAt(Math.min(cursor.line + lines - 1, buffer.count), left + cells - 1);
}

/** `v`, `V` and Ctrl-V. A count selects that many times the last size, or that many characters or lines. */
export function toggleVisual(session: Session, { name, count, hasCount }: Stroke): void {
  const { memory, visual } = session;
  const shape = shapeKeys.get(name)!;
  if (visual?.shape === shape) endVisual(session);
  else if (visual) visual.shape = shape;
  else if (!hasCount) session.visual = { shape, anchor: session.place };
  else {
    const size = memory.visualSize ?? { shape, lines: 1, cells: 1 };
    const growsDown =
      size.shape === "lines" || size.lines > 1 || (size.shape === "block" && memory.visualSize);
    const growsRight = size.shape === "block" || size.lines === 1;
    const lines = size.lines * (growsDown ? count : 1);
    selectSize(session, { shape: size.shape, lines, cells: size.cells * (growsRight ? count : 1) });
  }
}

/** `o`, and `O`, which in a block goes to the other corner of the same line. */
export function swapEnds(session: Session, { name }: Stroke): void {
  const { cursor, place, tabSize } = session;
  const visual = session.visual!;
  const { anchor } = visual;
  if (name === "o" || visual.shape !== "block") {
    visual.anchor = place;
    cursor.moveTo(anchor);
    session.goal = undefined;
    return;
  }
  const { left, right } = blockBetween(session, anchor, place, false).cells!;
  const isOnLeft = cellAt(cursor.text, cursor.column, tabSize) <= left;
  session.aimAt(anchor.line, isOnLeft ? left : right - 1);
  visual.anchor = session.place;
  session.aimAt(place.line, isOnLeft ? right - 1 : left);
}
