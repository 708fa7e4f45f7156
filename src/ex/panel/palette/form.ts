// An ex line with blanks to fill in. What is typed into a blank is ordinary text, and is escaped as it
// arrives, so that the field always holds the real line:
//
//     %s/\V…/…/g    and the keys    1 / 2 Tab R & D    give    %s/\V1\/2/R\&D/g
//
// An edit outside the blanks ends the form, and from then on the line is the user's own.
import { commonEnds } from "../../../core/text";

/** A place in a line for the user's text. */
export interface Blank {
  /** Says what goes there, in the editor's language. */
  hint: string;
  /** The characters that get a backslash. */
  escapes?: string;
  isOptional?: boolean;
}

export type FormPart = string | Blank;

/** A blank with what it holds. Each piece is one UTF-16 unit of the text, with its backslash if any. */
interface Field extends Blank {
  pieces: string[];
}

/** A field, and where it is in the line. */
interface Place {
  field: Field;
  from: number;
  to: number;
}

function piecesFor({ escapes = "" }: Blank, text: string): string[] {
  return text.split("").map((unit) => {
    if (unit === "\n") return "\\n";
    return escapes.includes(unit) ? `\\${unit}` : unit;
  });
}

/** The line of a form whose blanks hold `texts`. One without a text shows "…". */
export function filledIn(parts: readonly FormPart[], ...texts: string[]): string {
  return parts
    .map((part) =>
      typeof part === "string" ? part : piecesFor(part, texts.shift() ?? "…").join(""),
    )
    .join("");
}

export class Form {
  readonly #parts: (string | Field)[];

  constructor(parts: readonly FormPart[]) {
    this.#parts = parts.map((part) => (typeof part === "string" ? part : { ...part, pieces: [] }));
  }

  get line(): string {
    return this.#parts
      .map((part) => (typeof part === "string" ? part : part.pieces.join("")))
      .join("");
  }

  /** Where Enter goes rather than run the line: to a blank that needs text, or to a later empty one. */
  nextGap(caret: number): number | undefined {
    const gaps = this.#gaps();
    return (gaps.find(({ field }) => !field.isOptional) ?? gaps.find(({ from }) => from > caret))
      ?.from;
  }

  /** As much of the line as is worth a preview. With an empty blank it would mean something else. */
  readingAt(caret: number): string {
    if (this.#gaps().some(({ field }) => !field.isOptional)) return "";
    const gap = this.nextGap(caret);
    return this.line.slice(0, gap === undefined ? undefined : this.neighbour(gap, -1));
  }

  /** What to say with the caret at `caret`. */
  hintAt(caret: number): string {
    const places = this.#places();
    return (places.find(({ to }) => caret <= to) ?? places.at(-1)!).field.hint;
  }

  /** The end of the nearest blank that lies wholly after `caret`, or else wholly before it. */
  neighbour(caret: number, direction: 1 | -1): number | undefined {
    const places = this.#places();
    if (direction > 0) return places.find(({ from }) => from > caret)?.to;
    return places.filter(({ to }) => to < caret).at(-1)?.to;
  }

  /**
   * Takes in the edit that has made `edited` of the line and left the caret at `caret`. Gives the
   * caret's place in the new `line`, or undefined if the edit was not inside one blank.
   */
  takeEdit(edited: string, caret: number): number | undefined {
    const { line } = this;
    const tail = edited.slice(caret);
    if (!line.endsWith(tail)) return undefined;
    const to = line.length - tail.length;
    const [from] = commonEnds(line.slice(0, to), edited.slice(0, caret));
    const place = this.#places().find((each) => each.from <= from && to <= each.to);
    if (!place) return undefined;

    // A piece goes or stays as a whole, so that no backslash is left without its character.
    const before: string[] = [];
    const after: string[] = [];
    let start = place.from;
    for (const piece of place.field.pieces) {
      if (start >= to) after.push(piece);
      else if (start + piece.length <= from || from === to) before.push(piece);
      start += piece.length;
    }
    const upToCaret = before.concat(piecesFor(place.field, edited.slice(from, caret)));
    place.field.pieces = upToCaret.concat(after);
    return place.from + upToCaret.join("").length;
  }

  #gaps(): Place[] {
    return this.#places().filter(({ from, to }) => from === to);
  }

  #places(): Place[] {
    const places: Place[] = [];
    let from = 0;
    for (const part of this.#parts) {
      const to = from + (typeof part === "string" ? part : part.pieces.join("")).length;
      if (typeof part !== "string") places.push({ field: part, from, to });
      from = to;
    }
    return places;
  }
}
