// The units that a `TextRange` moves by.
import type { Editor } from "../../core/editor";
import { configOf, docOf } from "../../core/pending";
import { bigwords, sentences } from "../../options/builtin/units";
import { searchFor } from "../patterns";
import { endOf } from "../search";
import { stepGrapheme } from "../../core/segments";
import { delimiterAt } from "../units";

/** A grapheme, a word or sentence with the space after it, or the whole text. */
export type TextUnit = "character" | "word" | "sentence" | "textedit";

/** Gives the start of the next unit after, or the last before, a position; or the text's edge. */
export type Stepper = (position: number, forward: boolean) => number;

export function stepperFor(editor: Editor, unit: TextUnit): Stepper {
  const doc = docOf(editor);
  const name = `${unit}`.toLowerCase();
  if (name === "textedit") return (_, forward) => (forward ? doc.length : 0);
  if (name === "character") {
    return (position, forward) =>
      position > doc.length ? doc.length : stepGrapheme(doc, position, forward);
  }
  if (name !== "word" && name !== "sentence") {
    throw new RangeError(`A unit is character, word, sentence or textedit, not "${unit}"`);
  }
  const separator = (name === "word" ? bigwords : sentences).get(configOf(editor));
  const whole = { from: 0, to: doc.length };
  return (from, forward) => {
    if (forward) return delimiterAt(editor, separator, { from, to: from }, true)!.to;
    const match = searchFor(editor, separator).previous(doc, whole, from - 1, from - 1);
    return match ? endOf(match) : 0;
  };
}

interface Journey {
  position: number;
  /** How many steps there was room for. Negative if they went backward. */
  moved: number;
}

/** Takes `count` steps from `start`, backward if it is negative. A fraction of a step is dropped. */
export function travel(step: Stepper, start: number, count: number): Journey {
  if (Number.isNaN(Number(count))) throw new TypeError(`A count is a number, not ${count}`);
  let position = start;
  let moved = 0;
  while (Math.abs(moved) < Math.abs(Math.trunc(count))) {
    const next = step(position, count > 0);
    if (next === position) break;
    position = next;
    moved += Math.sign(count);
  }
  return { position, moved };
}
