import type { Text } from "@codemirror/state";
import type { Work } from "../work";
import type { KeptRun, Line } from "./line";

const pageSize = 512;

interface Page {
  texts: string[];
  starts: Int32Array;
}

/** The document's lines. They are read a page at a time, several times faster than by `doc.line`. */
export class Original {
  readonly doc: Text;
  readonly #pages: Page[] = [];

  constructor(doc: Text) {
    this.doc = doc;
  }

  /** Where line `number` starts. The last line is imagined to have a break. */
  start(number: number): number {
    if (number > this.doc.lines) return this.doc.length + 1;
    return this.#page(number).starts[(number - 1) % pageSize];
  }

  text(number: number): string {
    return this.#page(number).texts[(number - 1) % pageSize];
  }

  /** The text of a node's line. `index` counts from its first. */
  textIn({ origin, block, text }: Line, index: number): string {
    if (!origin) return text;
    const number = origin + index;
    return block ? block.texts[number - 1] : this.text(number);
  }

  /** The last run of what a handle's line still has of the document. */
  keptIn({ origin, text, kept }: Line): KeptRun | null {
    if (!origin) return kept;
    return { column: 0, offset: this.start(origin), length: text.length + 1, previous: null };
  }

  /** Reads all the pages ahead of their use. */
  *readAll(): Work {
    const { lines } = this.doc;
    for (let number = 1; number <= lines; number += pageSize) {
      this.#page(number);
      yield number / lines;
    }
  }

  #page(number: number): Page {
    const index = Math.floor((number - 1) / pageSize);
    this.#pages[index] ??= this.#readPage(index * pageSize + 1);
    return this.#pages[index];
  }

  #readPage(first: number): Page {
    const { doc } = this;
    let start = doc.line(first).from;
    const end = doc.line(Math.min(first + pageSize - 1, doc.lines)).to;
    const texts = doc.slice(start, end).toJSON();
    const starts = new Int32Array(texts.length);
    for (let index = 0; index < texts.length; index++) {
      starts[index] = start;
      start += texts[index].length + 1;
    }
    return { texts, starts };
  }
}
