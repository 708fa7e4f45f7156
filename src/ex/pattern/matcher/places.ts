// Tests `\%V`, `\%23l` and the like at an offset into the searched text.
import { columnAfter } from "../../columns";
import type { Place, Places } from "../match";
import type { PlaceTest, Relation } from "../tree/nodes";
import { bytesOf } from "./characters";

type ColumnTest = Extract<PlaceTest, { number: unknown }>;

/** The offsets into a line that have a given column. None has it if `from` equals `to`. */
interface Offsets {
  from: number;
  to: number;
}

/** Whether a difference between a position and a place is of the kind that was asked for. */
function fits(difference: number, relation: Relation): boolean {
  if (relation === "at") return difference === 0;
  return relation === "before" ? difference < 0 : difference > 0;
}

function compare(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

/** If the selection is a block, the tests `\%>…v` and `\%<…v` that hold between its edges. */
function blockEdges({ selection }: Places): ColumnTest[] {
  if (!selection?.cells) return [];
  const test = { type: "place", written: "\\%V", subject: "screenColumn" } as const;
  return [
    { ...test, relation: "after", number: selection.cells.first },
    { ...test, relation: "before", number: selection.cells.last + 2 },
  ];
}

export class PlaceFinder {
  readonly #text: string;
  readonly #places: Places;
  /** The starts of the lines that have been read so far, the first of which is `#firstLine`. */
  #starts: number[];
  #firstLine: number;
  /** Counting columns takes as long as the line, so each test does it once for each line. */
  readonly #offsets = new Map<ColumnTest, Map<number, Offsets>>();
  readonly #cursorColumns = new Map<ColumnTest, number>();
  readonly #blockEdges: ColumnTest[];

  constructor(text: string, places: Places) {
    this.#text = text;
    this.#places = places;
    this.#starts = [places.lineStart];
    this.#firstLine = places.line;
    this.#blockEdges = blockEdges(places);
  }

  holds(test: PlaceTest, position: number): boolean {
    const { cursor, selection } = this.#places;
    const place = this.#placeOf(position);
    switch (test.subject) {
      case "cursor":
        return compare(place, cursor) === 0;
      case "selection":
        return (
          !!selection &&
          compare(place, selection.from) >= 0 &&
          compare(place, selection.to) < 0 &&
          this.#blockEdges.every((edge) => this.holds(edge, position))
        );
      case "mark": {
        const mark = this.#places.mark(test.name);
        return !!mark && fits(compare(place, this.#insideLine(mark, place.line)), test.relation);
      }
      case "line":
        return fits(
          place.line - (test.number === "cursor" ? cursor.line : test.number),
          test.relation,
        );
      default: {
        const { from, to } = this.#offsetsFor(test, place.line);
        if (place.column < from) return test.relation === "before";
        return test.relation === (place.column < to ? "at" : "after");
      }
    }
  }

  #placeOf(position: number): Place {
    if (position < this.#starts[0]) this.#readLinesAbove();
    const starts = this.#starts;
    // The start after the last line is put one past the text, as if a break ended that line too.
    while (starts[starts.length - 1] <= position) {
      const lineEnd = this.#text.indexOf("\n", starts[starts.length - 1]);
      starts.push((lineEnd < 0 ? this.#text.length : lineEnd) + 1);
    }
    let low = 0;
    let high = starts.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= position) low = middle;
      else high = middle;
    }
    return { line: this.#firstLine + low, column: position - starts[low] };
  }

  #readLinesAbove(): void {
    const above: number[] = [];
    for (let start = 0; start < this.#starts[0]; start = this.#text.indexOf("\n", start) + 1) {
      above.push(start);
    }
    this.#starts = above.concat(this.#starts);
    this.#firstLine -= above.length;
  }

  /** `line` is one that `#placeOf` has given. */
  #textOf(line: number): string {
    const index = line - this.#firstLine;
    return this.#text.slice(this.#starts[index], this.#starts[index + 1] - 1);
  }

  /** The mark at the end of a selection of whole lines has no column, and stands for the line's end. */
  #insideLine(mark: Place, line: number): Place {
    if (mark.line !== line || mark.column !== Infinity) return mark;
    return { line, column: this.#textOf(line).length };
  }

  #offsetsFor(test: ColumnTest, line: number): Offsets {
    if (!this.#offsets.has(test)) this.#offsets.set(test, new Map());
    const byLine = this.#offsets.get(test)!;
    if (!byLine.has(line)) byLine.set(line, this.#findOffsets(test, this.#textOf(line)));
    return byLine.get(line)!;
  }

  #findOffsets(test: ColumnTest, lineText: string): Offsets {
    const wanted = test.number === "cursor" ? this.#cursorColumn(test) : test.number - 1;
    let from = Infinity;
    let offset = 0;
    let column = 0;
    // The break stands for the end of the line, which has a column too.
    for (const character of `${lineText}\n`) {
      if (column >= wanted) from = Math.min(from, offset);
      if (column > wanted) return { from, to: offset };
      column = this.#columnAfter(test, column, character);
      offset += character.length;
    }
    return { from, to: Infinity };
  }

  /** Counted from 0. */
  #cursorColumn(test: ColumnTest): number {
    const { cursor, cursorLineText } = this.#places;
    if (cursorLineText === undefined) return cursor.column;
    if (!this.#cursorColumns.has(test)) {
      let column = 0;
      for (const character of cursorLineText.slice(0, cursor.column)) {
        column = this.#columnAfter(test, column, character);
      }
      // As in Vim, a cursor on a tab or a wide character is in its last screen column.
      const [under] = cursorLineText.slice(cursor.column);
      if (under && test.subject === "screenColumn") {
        column = Math.max(column, this.#columnAfter(test, column, under) - 1);
      }
      this.#cursorColumns.set(test, column);
    }
    return this.#cursorColumns.get(test)!;
  }

  #columnAfter({ subject }: ColumnTest, column: number, character: string): number {
    if (subject === "byte") return column + bytesOf(character.codePointAt(0)!);
    return columnAfter(column, character, this.#places.tabSize);
  }
}
