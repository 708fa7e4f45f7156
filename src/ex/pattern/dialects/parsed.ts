import type { Tree } from "../tree/nodes";

/** What a dialect may want to know about the text, to give the cheapest tree that is right for it. */
export interface TextKind {
  isAscii: boolean;
  /** The most combining marks in a row. */
  maxMarks: number;
}

export const asciiText: TextKind = { isAscii: true, maxMarks: 0 };
const textWithoutMarks: TextKind = { isAscii: false, maxMarks: 0 };
const textWithMarks: TextKind = { isAscii: false, maxMarks: 6 };
const anyText: TextKind = { isAscii: false, maxMarks: Infinity };

const notPlain = /[\r\x80-\uffff]/;
const longRowOfMarks = new RegExp(`\\p{M}{${textWithMarks.maxMarks + 1}}`, "u");

/** What a dialect makes of a pattern. */
export interface Parsed {
  /** The tree for ASCII text. */
  tree: Tree;
  /** Builds the tree for other text. Missing if `tree` serves for all. */
  treeFor?(kind: TextKind): Tree;
  spansLines: boolean;
}

/** Decides whether a pattern ignores case, given the letters that are written in it. */
export type CaseRule = (letters: string) => boolean;

/** A carriage return is not plain, since `RegExp` takes it for the end of a line and Vim does not. */
export function kindOf(text: string): TextKind {
  if (!notPlain.test(text)) return asciiText;
  if (!/\p{M}/u.test(text)) return textWithoutMarks;
  return longRowOfMarks.test(text) ? anyText : textWithMarks;
}
