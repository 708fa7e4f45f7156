// The log of an editor's edits, which ranges follow.
//
// A keystroke must cost nothing per range, and a dropped range must need no clean-up. So the editor
// does not know its ranges. It only adds a revision to a list that links forward. Each range holds
// the revision that its offsets refer to, and catches up when it is read. A revision before the
// earliest range is garbage.
//
// Catching up one edit at a time would cost n ranges n² steps for n edits. So a revision whose index
// is a multiple of 2^k also has a link of level k, made on first use, which spans 2^k edits:
//
//     level 2   0 ─────────────────────► 4
//     level 1   0 ─────────► 2 ────────► 4 ────────► 6
//     level 0   0 ──► 1 ───► 2 ──► 3 ──► 4 ──► 5 ──► 6      from 1 to 6 is 1 → 2 → 4 → 6
import type { ChangeDesc } from "@codemirror/state";
import { Edits, type Extent } from "./edits";

interface Link {
  readonly edits: Edits;
  readonly target: Revision;
}

/** The link for a transaction. Most are never followed, so its edits are worked out on first use. */
class TransactionLink implements Link {
  readonly target: Revision;
  #source: ChangeDesc | Edits;

  constructor(changes: ChangeDesc, target: Revision) {
    this.#source = changes;
    this.target = target;
  }

  get edits(): Edits {
    if (!(this.#source instanceof Edits)) this.#source = Edits.fromChanges(this.#source);
    return this.#source;
  }
}

/** The largest k for which 2^k is at most `count`. */
function floorLog2(count: number): number {
  return 31 - Math.clz32(count);
}

/** The largest power of two that divides `index`. All of them divide 0. */
function alignmentOf(index: number): number {
  return index === 0 ? Infinity : index & -index;
}

/** One version of an editor's text. */
export class Revision {
  /** By level. */
  #links: Link[] = [];
  /** Whether a batch took it back. Nothing can advance from it then. */
  discarded = false;

  constructor(
    /** How many revisions came before it. */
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

  /** Adds the revision that a transaction's `changes` lead to. */
  appendChanges(changes: ChangeDesc): Revision {
    const target = new Revision(this.index + 1, changes.newLength);
    this.#links = [new TransactionLink(changes, target)];
    return target;
  }

  /** Forgets all later revisions. */
  truncate(): void {
    for (let link = this.#links[0]; link; link = link.target.#links[0]) {
      link.target.discarded = true;
    }
    this.#links = [];
  }

  /** Moves `extent` from here to `head`, exactly as moving it through each edit in turn would. */
  advance(extent: Extent, head: Revision): void {
    if (this === head) return;
    const reached = this.#moveAlongLink(extent, this.#levelToward(head));
    reached.advance(extent, head);
  }

  /** All that changed from here to `head`. */
  editsUntil(head: Revision): Edits {
    if (this === head) return Edits.of([]);
    const { edits, target } = this.#link(this.#levelToward(head));
    return target === head ? edits : edits.compose(target.editsUntil(head));
  }

  /** `editsUntil`, for mapping CodeMirror's own values. */
  changesUntil(head: Revision): ChangeDesc {
    return this.editsUntil(head).toChangeDesc(this.length);
  }

  /** The level of the longest link that does not pass `head`. */
  #levelToward(head: Revision): number {
    return floorLog2(Math.min(alignmentOf(this.index), head.index - this.index));
  }

  #link(level: number): Link {
    const known = this.#links[level];
    if (known && !known.target.discarded) return known;
    const first = this.#link(level - 1);
    const second = first.target.#link(level - 1);
    const link = { edits: first.edits.compose(second.edits), target: second.target };
    this.#links[level] = link;
    return link;
  }

  /** Moves `extent` along the link of that level, and gives the revision at its end. */
  #moveAlongLink(extent: Extent, level: number): Revision {
    const { edits, target } = this.#link(level);
    if (level === 0) {
      edits.move(extent);
      return target;
    }
    const from = edits.mapUntouched(extent.from);
    const to = edits.mapUntouched(extent.to);
    if (from === null || to === null) {
      // What edits do to an edge that they touch depends on their order, which composing loses.
      const halfway = this.#moveAlongLink(extent, level - 1);
      return halfway.#moveAlongLink(extent, level - 1);
    }
    extent.from = from;
    extent.to = to;
    return target;
  }
}
