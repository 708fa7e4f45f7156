// Where the cursor, the marks and the selection are, for patterns such as `\%#`, `\%'m` and `\%V`.
// As in Vim, their lines follow the call's edits and their columns do not.
import type { EditorState } from "@codemirror/state";
import { indentOf, linesOf } from "../../core/text";
import { columnAfter } from "../columns";
import type { Place, Places } from "../pattern";
import type { CallSelection } from "./selection";
import type { Snapshot } from "./snapshot";

type Cells = NonNullable<Places["selection"]>["cells"];

function firstNonBlank({ buffer }: Snapshot, line: number): Place {
  return { line, column: line > buffer.count ? 0 : indentOf(buffer.text(line)).length };
}

function cursorPlace(snapshot: Snapshot): Place {
  const { buffer, cursor, state } = snapshot;
  if (cursor.hasMoved && cursor.column !== undefined) {
    return { line: cursor.line, column: cursor.column };
  }
  const head = Math.min(state.selection.main.head, buffer.doc.length);
  const { number, from } = buffer.doc.lineAt(head);
  if (cursor.hasMoved || cursor.line !== number) return firstNonBlank(snapshot, cursor.line);
  return { line: number, column: head - from };
}

function startOfLine(line: number): Place {
  return { line, column: 0 };
}

/** The screen columns of the block that has the marks `<` and `>` as its corners. */
function blockCells({ buffer, marks, state }: Snapshot, isRagged: boolean): Cells {
  const edges = ["<", ">"].flatMap((name) => {
    const text = buffer.text(marks.numberOf(name));
    const column = marks.columnOf(name);
    const [character = " "] = text.slice(column, column + 2);
    const first = columnAfter(0, text.slice(0, column), state.tabSize);
    return [first, columnAfter(first, character, state.tabSize) - 1];
  });
  return { first: Math.min(...edges), last: isRagged ? Infinity : Math.max(...edges) };
}

function selectionPlaces(snapshot: Snapshot, selection: CallSelection): Places["selection"] {
  const { buffer, marks } = snapshot;
  const firstLine = marks.numberOf("<");
  const lastLine = marks.numberOf(">");
  if (!firstLine || !lastLine) return null;
  if (marks.isSet("<")) {
    const { shape, goal } = selection.marked;
    const lines = { from: startOfLine(firstLine), to: startOfLine(lastLine + 1) };
    if (shape === "lines") return lines;
    if (shape === "block") return { ...lines, cells: blockCells(snapshot, goal === Infinity) };
    const from = { line: firstLine, column: marks.columnOf("<") };
    return { from, to: { line: lastLine, column: marks.columnOf(">") + 1 } };
  }
  const { extent, isEmpty } = selection;
  if (isEmpty) return null;
  const [first, last] = linesOf(buffer.doc, extent).map((number) => buffer.doc.line(number));
  const from = { line: firstLine, column: extent.from - first.from };
  const takesBreak = extent.to > last.to;
  if (takesBreak) return { from, to: startOfLine(lastLine + 1) };
  return { from, to: { line: lastLine, column: extent.to - last.from } };
}

function markPlace(snapshot: Snapshot, name: string): Place | null {
  const line = snapshot.marks.numberOf(name);
  if (!line) return null;
  const column = snapshot.marks.columnOf(name);
  return column ? { line, column } : firstNonBlank(snapshot, line);
}

/** Gives the places as seen from the line numbered `line`, which starts at `lineStart` of a text. */
export type PlaceFinder = (line: number, lineStart: number) => Places;

/** The cursor is taken to stay where it is now. `current` gives the snapshot at the time of asking. */
export function placeFinder(
  current: () => Snapshot,
  selected: CallSelection,
  state: EditorState,
): PlaceFinder {
  const cursor = cursorPlace(current());
  const { buffer } = current();
  const cursorLineText = cursor.line > buffer.count ? "" : buffer.text(cursor.line);
  return (line, lineStart) => {
    const snapshot = current();
    const selection = selectionPlaces(snapshot, selected);
    const mark = (name: string): Place | null => {
      if (!selection || (name !== "<" && name !== ">")) return markPlace(snapshot, name);
      const { marks } = snapshot;
      if (selection.cells) return { line: marks.numberOf(name), column: marks.columnOf(name) };
      return name === "<" ? selection.from : lastSelected(snapshot, selection.to);
    };
    return { line, lineStart, tabSize: state.tabSize, cursor, cursorLineText, selection, mark };
  };
}

/** The place of the last character before `end`. */
function lastSelected({ buffer }: Snapshot, end: Place): Place {
  if (end.column) return { line: end.line, column: end.column - 1 };
  return { line: end.line - 1, column: buffer.text(end.line - 1).length };
}
