// The tree that both dialects are parsed into. `(a|b)+$` and Vim's `\(a\|b\)\+$` both give:
//
//   sequence ─┬─ repeat 1…∞ ── group 1 ── choice ─┬─ character a
//             │                                   └─ character b
//             └─ assertion $
//
// The leaves hold JavaScript source, so that the platform alone decides what a class contains and
// which letters differ only in case. The inner nodes mean what they mean in JavaScript.

export interface Tree {
  root: Node;
  /** Those of `i`, `m`, `s` and `u` under which the sources in the tree are read. */
  flags: string;
  /** The JavaScript pattern that the tree was read from, if it was. */
  source?: string;
}

export type Node =
  | Character
  | Cluster
  | Assertion
  | PlaceTest
  | Marker
  | Reference
  | Sequence
  | Choice
  | Repeat
  | Group
  | Look
  | Atomic;

/** One character out of a set: a literal, a class or a dot. */
export interface Character {
  type: "character";
  source: string;
  /** A short string that holds every member of the set in at least one case, if there is one. */
  within?: string;
  /** Whether it asks for a line break, as `\n` does, and does not just allow one, as `\s` does. */
  namesBreak?: boolean;
  /** What the user wrote in it without a backslash. `smartcase` looks for capitals there. */
  letters?: string;
}

/** A character with the combining marks after it, which Vim takes as one. `body` spells that out. */
export interface Cluster {
  type: "cluster";
  base: Character;
  /** The most marks in a row in the texts that the tree is for. */
  maxMarks: number;
  body: Node;
}

/** A test of the characters right next to a position, such as `^` or `\b`. */
export interface Assertion {
  type: "assertion";
  source: string;
  edge?: "lineStart" | "lineEnd";
  /** For a lookaround at one character, that character. */
  body?: Character;
}

export type Relation = "before" | "at" | "after";

/** `\%V`, `\%#`, `\%'m`, `\%23l`, `\%23c` or `\%23v`. */
export type PlaceTest = { type: "place"; written: string } & (
  | { subject: "selection" }
  | { subject: "cursor" }
  | { subject: "mark"; relation: Relation; name: string }
  | { subject: "line" | "byte" | "screenColumn"; relation: Relation; number: number | "cursor" }
);

/** `\zs` or `\ze`. A `\zs` before `\&` is ignored. */
export interface Marker {
  type: "marker";
  edge: "start" | "end" | "ignored";
}

export interface Reference {
  type: "reference";
  /** Groups in different branches may share a name, so there can be several. */
  groups: number[];
  /** Overrides the tree's flag, inside `(?i:…)` or `(?-i:…)`. */
  ignoreCase?: boolean;
}

export interface Sequence {
  type: "sequence";
  items: Node[];
}

export interface Choice {
  type: "choice";
  branches: Node[];
}

export interface Repeat {
  type: "repeat";
  body: Node;
  min: number;
  max: number;
  lazy: boolean;
}

export interface Group {
  type: "group";
  body: Node;
  number: number;
  name?: string;
}

export interface Look {
  type: "look";
  body: Node;
  behind: boolean;
  negated: boolean;
  /** How far a lookbehind may go, as in `\@3<=`. */
  maxBytes?: number;
}

/** Vim's `\@>`: the body matches in its first way or not at all. */
export interface Atomic {
  type: "atomic";
  body: Node;
}

export function sequence(items: Node[]): Node {
  const flat = items.flatMap((item) => (item.type === "sequence" ? item.items : item));
  return flat.length === 1 ? flat[0] : { type: "sequence", items: flat };
}

export function choice(branches: Node[]): Node {
  return branches.length === 1 ? branches[0] : { type: "choice", branches };
}

export function repeat(body: Node, min: number, max: number, lazy = false): Repeat {
  return { type: "repeat", body, min, max, lazy };
}

type LookOptions = Partial<Pick<Look, "behind" | "negated" | "maxBytes">>;

/** The source of a lookaround at `inside`. */
export function lookSource(inside: string, { behind, negated }: LookOptions): string {
  return `(?${behind ? "<" : ""}${negated ? "!" : "="}${inside})`;
}

export function look(body: Node, options: LookOptions = {}): Node {
  if (body.type === "character") {
    return { type: "assertion", source: lookSource(body.source, options), body };
  }
  return { type: "look", body, behind: false, negated: false, ...options };
}

export function childrenOf(node: Node): Node[] {
  if (node.type === "sequence") return node.items;
  if (node.type === "choice") return node.branches;
  return "body" in node && node.body ? [node.body] : [];
}

/** `root` and all that is in it, in the order of the source. */
export function nodesIn(root: Node): Node[] {
  const found: Node[] = [];
  const visit = (node: Node): void => {
    found.push(node);
    childrenOf(node).forEach(visit);
  };
  visit(root);
  return found;
}
