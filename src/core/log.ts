import { ChangeDesc } from "@codemirror/state";
import { compose, mapExtent, mapUntouched, type Edits, type Extent } from "./edits";

interface Link {
  edits: Edits;
  target: Revision;
}

/**
 * One version of an editor's text, in a log that links forward only: a revision that no range
 * waits at is garbage. A revision whose index is a multiple of 2^k also links 2^k revisions ahead,
 * once asked, so that n ranges catch up with n edits in about n log n steps.
 */
export class Revision {
  #links: Link[] = [];
  /** Whether a batch took it back. Nothing can advance from it then. */
  discarded = false;

  constructor(
    readonly index: number,
    /** The length of the text. */
    readonly length: number,
  ) {}

  /** Adds the revision that `edits` lead to. */
  append(edits: Edits, length: number): Revision {
    const target = new Revision(this.index + 1, length);
    this.#links = [{ edits, target }];
    return target;
  }

  /** Forgets all later revisions. */
  truncate(): void {
    for (let link = this.#links[0]; link; link = link.target.#links[0]) {
      link.target.discarded = true;
    }
    this.#links = [];
  }

  /** Moves `extent` from here to `head`, exactly as mapping it through each edit in turn would. */
  advance(extent: Extent, head: Revision): void {
    if (this !== head) this.#cross(extent, this.#reach(head)).advance(extent, head);
  }

  /** All that changed from here to `head`. */
  editsUntil(head: Revision): Edits {
    if (this === head) return [];
    const { edits, target } = this.#link(this.#reach(head));
    return target === head ? edits : compose(edits, target.editsUntil(head));
  }

  /** `editsUntil`, for mapping CodeMirror's own values. */
  changesUntil(head: Revision): ChangeDesc {
    const edits = this.editsUntil(head);
    const sections: number[] = [];
    let kept = 0;
    for (let index = 0; index < edits.length; index += 4) {
      const [from, to, newFrom, newTo] = edits.slice(index, index + 4);
      if (from > kept) sections.push(from - kept, -1);
      sections.push(to - from, newTo - newFrom);
      kept = to;
    }
    if (kept < this.length) sections.push(this.length - kept, -1);
    return ChangeDesc.fromJSON(sections);
  }

  /** The level of the longest link that does not pass `head`. */
  #reach(head: Revision): number {
    const alignment = this.index & -this.index || Infinity;
    return 31 - Math.clz32(Math.min(alignment, head.index - this.index));
  }

  #link(level: number): Link {
    const known = this.#links[level];
    if (known && !known.target.discarded) return known;
    const first = this.#link(level - 1);
    const { edits, target } = first.target.#link(level - 1);
    return (this.#links[level] = { edits: compose(first.edits, edits), target });
  }

  #cross(extent: Extent, level: number): Revision {
    const { edits, target } = this.#link(level);
    if (level === 0) {
      mapExtent(extent, edits);
      return target;
    }
    const from = mapUntouched(edits, extent.from);
    const to = mapUntouched(edits, extent.to);
    // What an edit does to an edge that it touches depends on the order, which composing loses.
    if (from < 0 || to < 0) return this.#cross(extent, level - 1).#cross(extent, level - 1);
    extent.from = from;
    extent.to = to;
    return target;
  }
}
