// Builds text with marks and widgets, from start to end.
//
// White space between blocks and words is held back until more content follows, so that none ends up
// at the edges of the text or of a mark, and the strongest of several neighbours wins:
//
//     <p>a </p><p><b> b</b></p>      "a\nb", with the mark on "b" alone
import { Text } from "@codemirror/state";
import { SLOT, WIDGET_RANK, type Piece } from "./pieces";
import type { Tag } from "./tag";

/** Text to insert, and its pieces, whose places count from its start. */
export interface Content {
  text: Text;
  pieces: Piece[];
}

export class ContentBuilder {
  readonly #parts: string[] = [];
  readonly #pieces: Piece[] = [];
  #length = 0;
  #widgetCount = 0;
  /** White space that is written only if more content follows. */
  #pendingSpace = "";
  /** The marks that start with the next content. */
  #unstarted: Piece[] = [];

  /** Adds text, whose line breaks are LF. */
  text(text: string): void {
    if (!text) return;
    this.#startContent();
    this.#append(text);
  }

  /** Asks for a space, a tab or line breaks before the next content. */
  space(space: string): void {
    if (!space) return;
    const isStronger = space.length > this.#pendingSpace.length || this.#pendingSpace === " ";
    if (isStronger) this.#pendingSpace = space;
  }

  /** Adds a line break, in place of a pending space. */
  lineBreak(): void {
    if (this.#pendingSpace === " ") this.#pendingSpace = "";
    this.text("\n");
  }

  widget(tag: Tag): void {
    this.#startContent();
    const start = this.#place;
    this.#widgetCount++;
    this.#pieces.push({ tag, start, end: this.#place, rank: WIDGET_RANK });
  }

  /** Adds a mark around what `addContent` adds, if that is anything. */
  mark(tag: Tag, rank: number, addContent: () => void): void {
    const piece = { tag, start: Infinity, end: 0, rank };
    this.#unstarted.push(piece);
    addContent();
    piece.end = this.#place;
    if (piece.start < piece.end) this.#pieces.push(piece);
  }

  finish(): Content {
    // A space at either end parts the content from the text that it is inserted into.
    if (this.#pendingSpace === " " && !this.#isAtLineStart) this.#append(" ");
    return { text: Text.of(this.#parts.join("").split("\n")), pieces: this.#pieces };
  }

  get #place(): number {
    return this.#length + this.#widgetCount * SLOT;
  }

  get #isAtLineStart(): boolean {
    return this.#parts.at(-1)?.endsWith("\n") ?? false;
  }

  #append(text: string): void {
    if (!text) return;
    this.#parts.push(text);
    this.#length += text.length;
  }

  #startContent(): void {
    const space = this.#pendingSpace;
    // The break before the start of a line counts as the first character of the space.
    if (this.#length > 0 || space === " ")
      this.#append(this.#isAtLineStart ? space.slice(1) : space);
    this.#pendingSpace = "";
    for (const piece of this.#unstarted) piece.start = this.#place;
    this.#unstarted = [];
  }
}
