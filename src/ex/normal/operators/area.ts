// The text that an operator works on, worked out from a motion or from the visual selection.
import type { Place } from "../../pattern";
import type { Steps } from "../../run/steps";
import type { Shape } from "../../state/memory";
import { cellAt, columnAtCell, lastCellAt, nextColumn, previousColumn } from "../characters";
import type { Span } from "../objects/object";
import type { Session, Stroke } from "../session";
import { compare, Walker } from "../walker";

/** The cells of a block, from `left` up to but without `right`. */
export interface Cells {
  left: number;
  right: number;
  /** Whether `$` has made it reach the end of each line. */
  isRagged: boolean;
}

export interface Area {
  shape: Shape;
  /** Also where most operators leave the cursor, so it has a column whatever the shape. */
  start: Place;
  /** For characters, the place after the last. */
  end: Place;
  /** Set for a block. */
  cells?: Cells;
  /** The motion that gave it, unless its shape was chosen by hand. */
  motion?: string;
  /** Whether its motion takes the last character, and so counts as a way even on an empty line. */
  isInclusive?: boolean;
  /** Whether its motion went on to the start of the next line. */
  sparesBreak?: boolean;
}

export type Operator = (session: Session, area: Area, stroke: Stroke) => Steps | void;

export function ordered(a: Place, b: Place): [Place, Place] {
  const [start, end] = compare(a, b) <= 0 ? [a, b] : [b, a];
  return [
    { line: start.line, column: start.column },
    { line: end.line, column: end.column },
  ];
}

export function blockBetween(session: Session, a: Place, b: Place, isRagged: boolean): Area {
  const { buffer, tabSize } = session;
  const [start, end] = ordered(a, b);
  const corners = (measure: typeof cellAt): number[] =>
    [a, b].map(({ line, column }) => measure(buffer.text(line), column, tabSize));
  const left = Math.min(...corners(cellAt));
  let right = Math.max(...corners(lastCellAt)) + 1;
  if (isRagged) right = left + 1;
  for (let { line } = start; isRagged && line <= end.line; line++) {
    right = Math.max(right, cellAt(buffer.text(line), Infinity, tabSize) + 1);
  }
  start.column = columnAtCell(buffer.text(start.line), left, tabSize);
  return { shape: "block", start, end, cells: { left, right, isRagged } };
}

export function areaOfSpan(session: Session, span: Span, motion?: string): Area {
  const { buffer, context } = session;
  const [start, end] = ordered(span.start, span.end);
  if (span.reach === "lines") return { shape: "lines", start, end, motion };
  if (span.reach === "inclusive") {
    end.column = nextColumn(buffer.text(end.line), end.column);
  } else if (span.reach === "exclusive" && end.line > start.line && !end.column) {
    end.column = buffer.text(--end.line).length;
    const shape = new Walker(context, start).followsIndent ? "lines" : "characters";
    return { shape, start, end, motion, sparesBreak: true };
  }
  return { shape: "characters", start, end, motion, isInclusive: span.reach === "inclusive" };
}

/** A selection that ends on the end of a line takes its break, for an operator that `takesBreak`. */
export function areaOfVisual(session: Session, takesBreak: boolean): Area {
  const { buffer, cursor, goal } = session;
  const { shape, anchor } = session.visual!;
  if (shape === "block") return blockBetween(session, anchor, cursor, goal === Infinity);
  const [start, end] = ordered(shape === "lines" ? { ...anchor, column: 0 } : anchor, cursor);
  if (shape === "lines") return { shape, start, end };
  const text = buffer.text(end.line);
  if (takesBreak && end.column >= text.length && end.line < buffer.count) {
    return { shape, start, end: { line: end.line + 1, column: 0 } };
  }
  return { shape, start, end: { line: end.line, column: nextColumn(text, end.column) } };
}

/** What a block has of one line. A tab or a wide character may straddle an edge. */
export interface Row {
  /** The columns of the characters that the block touches. */
  from: number;
  to: number;
  /** How many cells of those lie outside it, on each side. */
  spillsLeft: number;
  spillsRight: number;
  /** By how many cells the line ends short of the block. */
  lacks: number;
}

export function rowOf(text: string, { left, right }: Cells, tabSize: number): Row {
  const from = columnAtCell(text, left, tabSize);
  const to = nextColumn(text, columnAtCell(text, right - 1, tabSize));
  const gap = left - cellAt(text, from, tabSize);
  if (from === text.length) return { from, to, spillsLeft: 0, spillsRight: 0, lacks: gap };
  const spillsRight = Math.max(0, cellAt(text, to, tabSize) - right);
  return { from, to, spillsLeft: gap, spillsRight, lacks: 0 };
}

/** The columns that an area has of one of its lines, without what straddles the edge of a block. */
export function columnsIn(session: Session, area: Area, line: number): [number, number] {
  const { shape, start, end, cells } = area;
  const text = session.buffer.text(line);
  if (cells) {
    const { from, to, spillsLeft, spillsRight } = rowOf(text, cells, session.tabSize);
    const first = spillsLeft ? nextColumn(text, from) : from;
    return [first, Math.max(first, spillsRight ? previousColumn(text, to) : to)];
  }
  if (shape === "lines") return [0, text.length];
  return [line === start.line ? start.column : 0, line === end.line ? end.column : text.length];
}

/** Calls `visit` for each line from `first` to `last`, with pauses as they fall due. */
export function* eachLine(
  { context: { clock } }: Session,
  first: number,
  last: number,
  visit: (line: number) => void,
): Steps {
  for (let line = first; line <= last; line++) {
    if (clock.isPauseDue()) yield clock.pause(line - first, last - first + 1);
    visit(line);
  }
}

/** Sets the marks `[` and `]` on the first and last character of an area. */
export function markArea(session: Session, { shape, start, end }: Area): void {
  const text = session.buffer.text(end.line);
  if (shape === "block") session.markEnds(start, end);
  else if (shape === "lines")
    session.markEnds({ ...start, column: 0 }, { ...end, column: text.length });
  else session.markEnds(start, { ...end, column: previousColumn(text, end.column) });
}
