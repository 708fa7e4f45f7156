// The leaves of a Vim pattern's tree. Vim knows words in any script and keeps a combining mark with
// its letter. Both are slow in `RegExp`, so a tree has them only if it is for text that needs them.
import { asciiAndBlanks } from "../tree/character-set";
import { childrenOf, look, repeat, sequence, type Character, type Node } from "../tree/nodes";
import type { TextKind } from "./parsed";
import { escaped, otherCases, wordEdgeSource, type ClassContent } from "./vim-classes";

const anything: Character = { type: "character", source: "[^]", namesBreak: true };
const lineBreak: Character = { type: "character", source: "\\n", within: "\n", namesBreak: true };
const digit: Character = { type: "character", source: "\\d", within: asciiAndBlanks };
const mark: Character = { type: "character", source: "\\p{M}" };
const noMarkFollows: Node = { type: "assertion", source: "(?!\\p{M})" };
const clusterStart: Node = { type: "assertion", source: "(?!(?<=.)\\p{M})" };

export interface SetOptions {
  negated?: boolean;
  /** Whether `\_` adds the line break. */
  withBreak?: boolean;
  withoutDigits?: boolean;
  letters?: string;
}

export class VimLeaves {
  /** Whether letters are spelled out in both cases, since some class has to keep its own case. */
  readonly bothCases: boolean;
  readonly #kind: TextKind;
  readonly #inString: boolean;

  constructor(kind: TextKind, bothCases: boolean, inString: boolean) {
    this.#inString = inString;
    this.#kind = kind;
    this.bothCases = bothCases;
  }

  lineStart(): Node {
    if (this.#inString) return { type: "assertion", source: "(?<![^])", edge: "lineStart" };
    const source = this.#kind.isAscii ? "^" : "(?<![^\\n])";
    return { type: "assertion", source, edge: "lineStart" };
  }

  lineEnd(): Node {
    if (this.#inString) return { type: "assertion", source: "(?![^])", edge: "lineEnd" };
    const source = this.#kind.isAscii ? "$" : "(?![^\\n])";
    return { type: "assertion", source, edge: "lineEnd" };
  }

  textStart(): Node {
    return look(anything, { behind: true, negated: true });
  }

  /** The searched text ends in a break that is not the user's. */
  textEnd(): Node {
    if (this.#inString) return this.lineEnd();
    return look(sequence([lineBreak, look(anything, { negated: true })]));
  }

  wordEdge(edge: "start" | "end"): Node {
    if (!this.#kind.isAscii) return { type: "assertion", source: wordEdgeSource(edge) };
    return { type: "assertion", source: edge === "start" ? "\\b(?=\\w)" : "\\b(?<=\\w)" };
  }

  character(text: string, letters = ""): Character {
    const others = this.bothCases ? otherCases(text) : "";
    return {
      type: "character",
      source: others ? `[${escaped(text)}${others}]` : escaped(text),
      within: text + others,
      namesBreak: text === "\n",
      letters,
    };
  }

  /** A character with just these combining `marks` after it. */
  literal(text: string, marks: string, letters: string): Node {
    const items: Node[] = [this.character(text, letters)];
    for (const each of marks) items.push(this.character(each));
    if (this.#kind.maxMarks > 0) items.push(noMarkFollows);
    return sequence(items);
  }

  /** Any member of a class, with whatever combining marks follow it. */
  set(content: ClassContent, options: SetOptions): Node {
    const { negated = false, withBreak = false } = options;
    const listsBreak = negated ? !withBreak && !this.#inString : withBreak;
    const base: Character = {
      type: "character",
      source: `[${negated ? "^" : ""}${content.inside}${listsBreak ? "\\n" : ""}]`,
      within: negated || content.beyondAscii ? undefined : asciiAndBlanks,
      namesBreak: withBreak || (!negated && content.namesBreak),
      letters: options.letters,
    };
    const { maxMarks } = this.#kind;
    const whole = maxMarks > 0 ? cluster(base, maxMarks) : base;
    return options.withoutDigits ? sequence([look(digit, { negated: true }), whole]) : whole;
  }
}

function cluster(base: Character, maxMarks: number): Node {
  const body = sequence([clusterStart, base, repeat(mark, 0, Infinity), noMarkFollows]);
  return { type: "cluster", base, maxMarks, body };
}

/** `items` in a row. What comes before a literal character need not check that no mark follows. */
export function joined(items: Node[]): Node {
  const whole = sequence(items);
  if (whole.type !== "sequence") return whole;
  const trimmed = whole.items.flatMap((item, index) => {
    const next = whole.items[index + 1];
    if (next?.type !== "character") return item;
    // A mark that is written after a class, as in `[ab]\%u0301`, is the last one of its cluster.
    const isOpened = item.type === "cluster" && /\p{M}/u.test(next.within ?? "");
    const parts = isOpened ? childrenOf(item.body) : [item];
    return parts.filter((part) => part !== noMarkFollows);
  });
  return sequence(trimmed);
}
