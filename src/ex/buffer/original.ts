import type { Text } from "@codemirror/state";
import type { Work } from "../work";
import type { KeptRun, Line } from "./line";

const pageSize = 128;

interface Page {
  texts: string[];
  starts: number[];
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

  /** The text of a node's line. `index` counts from its first. */
  textIn({ origin, block, text }: Line, index: number): string {
    if (!origin) return text;
    const number = origin + index;
    return block ? block[number - 1] : this.#page(number).texts[(number - 1) % pageSize];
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
    const cursor = this.doc.iterLines(first);
    const page: Page = { texts: [], starts: [] };
    let start = this.doc.line(first).from;
    while (page.texts.length < pageSize && !cursor.next().done) {
      page.texts.push(cursor.value);
      page.starts.push(start);
      start += cursor.value.length + 1;
    }
    return page;
  }
}
