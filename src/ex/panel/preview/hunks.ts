// Retells changes to characters as changes to lines, which is how a person reads an ex command.
//
//     text      a⏎ b⏎ c d⏎
//     changes   b⏎ → nothing, d → X
//     hunks     line 2 gives way to no lines; line 3 is edited, and becomes "c X"
import { Text } from "@codemirror/state";
import type { Change } from "../../buffer/change-writer";
import { isCheckpoint, type Work } from "../../work";

/** The `count` lines from the one numbered `first` give way to `texts`. Either may be none. */
export interface Hunk {
  first: number;
  count: number;
  texts: string[];
  /** Set if some of the lines' text stays: the changes within them, which may join or split them. */
  edits?: Change[];
}

class HunkWriter {
  readonly hunks: Hunk[] = [];
  readonly #doc: Text;

  constructor(doc: Text) {
    this.#doc = doc;
  }

  /** Changes have to come in order, with some text between them. */
  add(change: Change): void {
    const { from, to, insert } = change;
    const start = this.#doc.lineAt(from);
    const end = to <= start.to ? start : this.#doc.lineAt(to);
    const breaks = end.number - start.number;
    if (!breaks && insert.lines === 1) return this.#addEdit(change);
    const texts = insert.toJSON();
    const startsLine = from === start.from;
    const endsLine = to === end.to;
    // Whole lines come with the break after them, or at the text's end with the one before.
    if (startsLine && to === end.from && !texts.at(-1)) {
      this.#addLines(start.number, breaks, texts.slice(0, -1));
    } else if (endsLine && from === start.to && !texts[0]) {
      this.#addLines(start.number + 1, breaks, texts.slice(1));
    } else if (startsLine && endsLine) {
      const leavesNothing = to - from === this.#doc.length && !insert.length;
      this.#addLines(start.number, breaks + 1, leavesNothing ? [] : texts);
    } else if (startsLine) {
      this.#addLines(start.number, breaks, texts.slice(0, -1));
      this.#addEdit({ from: end.from, to, insert: Text.of(texts.slice(-1)) });
    } else if (endsLine) {
      this.#addEdit({ from, to: start.to, insert: Text.of(texts.slice(0, 1)) });
      this.#addLines(start.number + 1, breaks, texts.slice(1));
    } else {
      this.#addEdit(change);
    }
  }

  /** Adds the text that follows the last edit in its line. */
  finish(): void {
    const hunk = this.hunks.at(-1);
    if (!hunk?.edits) return;
    const { to } = hunk.edits.at(-1)!;
    this.#extend(hunk, this.#doc.sliceString(to, this.#doc.lineAt(to).to));
  }

  #addLines(first: number, count: number, texts: string[]): void {
    if (!count && !texts.length) return;
    this.finish();
    this.hunks.push({ first, count, texts });
  }

  #addEdit(change: Change): void {
    const { from, to, insert } = change;
    if (from === to && !insert.length) return;
    const doc = this.#doc;
    const line = doc.lineAt(from);
    let hunk = this.hunks.at(-1);
    if (!hunk?.edits || hunk.first + hunk.count <= line.number) {
      this.finish();
      hunk = { first: line.number, count: 1, texts: [""], edits: [] };
      this.hunks.push(hunk);
    }
    const keptFrom = hunk.edits!.at(-1)?.to ?? line.from;
    const [inserted, ...newLines] = insert.toJSON();
    this.#extend(hunk, doc.sliceString(keptFrom, from) + inserted);
    for (const text of newLines) hunk.texts.push(text);
    if (to > line.to) hunk.count = doc.lineAt(to).number - hunk.first + 1;
    hunk.edits!.push(change);
  }

  #extend({ texts }: Hunk, text: string): void {
    texts[texts.length - 1] += text;
  }
}

/** The hunks that `changes` to `doc` come to, in order. */
export function* hunksOf(doc: Text, changes: readonly Change[]): Work<Hunk[]> {
  const writer = new HunkWriter(doc);
  for (const [index, change] of changes.entries()) {
    if (isCheckpoint(index)) yield index / changes.length;
    writer.add(change);
  }
  writer.finish();
  return writer.hunks;
}
