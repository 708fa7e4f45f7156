// Counts what happens to the lines. One that goes from one place and turns up in another has moved.
import type { Text } from "@codemirror/state";
import { isCheckpoint, type Work } from "../../work";
import type { Hunk } from "./hunks";

export interface LineCounts {
  deleted: number;
  added: number;
  changed: number;
  moved: number;
  joined: number;
}

/** Texts, each of which may be there several times. */
class Bag {
  readonly #counts = new Map<string, number>();

  add(text: string): void {
    this.#counts.set(text, (this.#counts.get(text) ?? 0) + 1);
  }

  /** False if there is none left. */
  take(text: string): boolean {
    const count = this.#counts.get(text);
    if (count) this.#counts.set(text, count - 1);
    return Boolean(count);
  }
}

/** For each of `hunks`, how many of its lines pass `test`. */
function* countEach(
  hunks: readonly Hunk[],
  textsOf: (hunk: Hunk) => Iterable<string>,
  test: (text: string) => boolean,
): Work<number[]> {
  const counts: number[] = [];
  let steps = 0;
  for (const hunk of hunks) {
    let count = 0;
    if (isCheckpoint(steps++)) yield 0;
    for (const text of textsOf(hunk)) {
      if (isCheckpoint(steps++)) yield 0;
      if (test(text)) count++;
    }
    counts.push(count);
  }
  return counts;
}

export function* countLines(doc: Text, hunks: readonly Hunk[]): Work<LineCounts> {
  const counts = { deleted: 0, added: 0, changed: 0, moved: 0, joined: 0 };
  const countReplaced = (lost: number, gained: number): void => {
    const changed = Math.min(lost, gained);
    counts.changed += changed;
    counts.deleted += lost - changed;
    counts.added += gained - changed;
  };
  for (const { edits, count, texts } of hunks) {
    if (edits && count > texts.length) counts.joined += count;
    else if (edits) countReplaced(count, texts.length);
  }

  const whole = hunks.filter(({ edits }) => !edits);
  const newTexts = ({ texts }: Hunk): string[] => texts;
  const oldTexts = ({ first, count }: Hunk): Iterable<string> =>
    count ? doc.iterLines(first, first + count) : [];
  const arriving = new Bag();
  const moving = new Bag();
  yield* countEach(whole, newTexts, (text) => {
    arriving.add(text);
    return true;
  });
  const lost = yield* countEach(whole, oldTexts, (text) => {
    if (!arriving.take(text)) return true;
    moving.add(text);
    counts.moved++;
    return false;
  });
  const gained = yield* countEach(whole, newTexts, (text) => !moving.take(text));
  lost.forEach((count, index) => countReplaced(count, gained[index]));
  return counts;
}
