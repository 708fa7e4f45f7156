// A selection range as the markup commands see it, and what a markup language has to provide.
//
// Markers must nest with the markup that is there, so a range is cut into runs along the syntax
// tree. A language only says what role each node plays:
//
//     *a «b* c **d**»     runs: `b` and `c **d**`     leaves: `b`, `c` and `d`
import type { ChangeSet, EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../core/edits";
import { gaps } from "./extents";
import type { MarkupEdit, MarkupRange, Wrapped } from "./types";

/** What a node is to inline markup. */
export type Role =
  /** Markup may start and end anywhere in it. */
  | "text"
  /** Markup may go around it, but not into it: an entity, a code span. */
  | "atom"
  /** Markup may go into it or around it: emphasis, a link. */
  | "inline"
  /** Markup may only go into it: a paragraph, a table cell. */
  | "block"
  /** Markup may go beside it: a marker, a tag. */
  | "syntax"
  /** Nothing is written in it or at its edges: a code block, a list's marker. */
  | "verbatim";

/** Edits that depend on each other, such as two markers. All of them are made, or none. */
export type Part = MarkupEdit[];

/** One kind of markup in one language. A host's `MarkupFormat` is made into one. */
export interface Format {
  /** For each piece of the range its value, or null if it lacks the markup. None if it cannot apply. */
  read(scope: Scope): (string | null)[];
  /** The edits that put it on, or take it off. */
  write(scopes: readonly Scope[], on: boolean, value?: string): Part[];
  /** `text` with the markup, if that is inline. */
  around?(text: string, value?: string): string;
  /** Whether "remove formatting" takes it off. */
  removable?: boolean;
  /** The markup of this kind that a run is in or touches, if that is inline. */
  spans?(scope: Scope, run: Run): Wrapped[];
  /** How to tell whether its markers were understood, if that depends on the text around them. */
  check?: Check;
  /** The further edits that the text of `after` needs, now that `changes` have made it. */
  mend?(before: Scope, after: Scope, changes: ChangeSet): Part[];
}

/** What a command needs to find a spelling that the parser reads as it was meant. */
export interface Check {
  /** A description of what a block shows, apart from this markup. A toggle must not change it. */
  appearance(scope: Scope, block: Extent): string;
  /** The edits that keep the rest of a block as it is beside new or removed markers. */
  safeguards(scope: Scope, block: Extent): MarkupEdit[];
  /** The same markup with other markers, or with them in other places. */
  alternatives?: readonly Format[];
}

export interface Markers {
  open: string;
  close: string;
}

/** A markup language. */
export interface Dialect {
  name?: "markdown" | "html";
  role(node: SyntaxNode, scope: Scope): Role;
  /** Where the text is that a cursor stands for, if it is among the marks that start a line. */
  cursor?(scope: Scope): number;
  /** What the parser took for text, but is not. Unless `deep`, only those cut off from their pair. */
  unparsed?(scope: Scope, run: Run, deep: boolean): Extent[];
  /** Whether a cursor is in something that `unparsed` gives, where nothing may be written. */
  isUnparsedSyntax?(scope: Scope, position: number): boolean;
  /** The text at a position that is an atom, although the parser does not say so. */
  atomAt?(scope: Scope, position: number): Extent | undefined;
  /** The format for a host's markers, if the language has rules for such. */
  withMarkers?(markers: Markers): Format;
  formats: Record<string, Format>;
}

/** A stretch of text, with the nodes around it from the innermost out. */
export interface Run extends Extent {
  path: SyntaxNode[];
}

/** A selection range in its language. What the formats look up, they look up here, once. */
export class Scope implements MarkupRange {
  #leaves: Run[] | undefined;
  #blocked: boolean | undefined;

  constructor(
    readonly state: EditorState,
    readonly from: number,
    readonly to: number,
    readonly root: SyntaxNode,
    readonly dialect: Dialect,
    private readonly known = new Map<string, unknown>(),
  ) {}

  /** What `compute` gives, worked out once for this scope and those made from it. */
  once<T>(key: string, compute: () => T): T {
    if (!this.known.has(key)) this.known.set(key, compute());
    return this.known.get(key) as T;
  }

  /** Another range in the same language. */
  with({ from, to }: Extent): Scope {
    return new Scope(this.state, from, to, this.root, this.dialect, this.known);
  }

  text(from: number, to: number): string {
    return this.state.doc.sliceString(Math.max(0, from), to);
  }

  /** The text of a node, or "" if there is none. */
  source(node: Extent | null | undefined): string {
    return node ? this.text(node.from, node.to) : "";
  }

  role(node: SyntaxNode): Role {
    return this.dialect.role(node, this);
  }

  /** The nodes around the character on one `side` of `position`, from the innermost out. */
  path(position: number, side: -1 | 1): SyntaxNode[] {
    return ancestors(this.root.resolve(position, side));
  }

  /** The empty run at `position`. It is in the nodes on both sides. */
  point(position: number): Run {
    const path = [...this.path(position, -1), ...this.path(position, 1)];
    return { from: position, to: position, path };
  }

  /** The selected text, cut wherever its markup changes. Without any, the point at the start. */
  get leaves(): Run[] {
    if (!this.#leaves) {
      const runs = this.from < this.to ? this.runs(this, true) : [];
      this.#leaves = runs.length ? runs : [this.point(this.dialect.cursor?.(this) ?? this.from)];
    }
    return this.#leaves;
  }

  /**
   * The stretches of an extent that markers can go around, without their edge spaces. A `deep`
   * search also enters the nodes that are wholly inside.
   */
  runs({ from, to }: Extent, deep = false): Run[] {
    const runs: Run[] = [];
    const add = (start: number, end: number, parent: SyntaxNode): void => {
      if (start >= end || !this.text(start, end).trim()) return;
      const path = ancestors(parent);
      const run = { from: start, to: end, path };
      for (const gap of gaps(run, this.dialect.unparsed?.(this, run, deep) ?? [])) {
        const text = this.source(gap).trimEnd();
        if (!text) continue;
        runs.push({ from: gap.from + text.search(/\S/), to: gap.from + text.length, path });
      }
    };
    const interruptsRun = (node: SyntaxNode, role: Role): boolean => {
      if (role === "text") return false;
      if (role === "atom") return deep;
      if (role === "inline") return deep || node.from < from || node.to > to;
      return true;
    };
    const visit = (node: SyntaxNode): void => {
      let start = Math.max(from, node.from);
      const first = node.childAfter(start);
      for (let child = first; child && child.from < to; child = child.nextSibling) {
        const role = this.role(child);
        if (!interruptsRun(child, role)) continue;
        add(start, child.from, node);
        if (role === "atom") add(child.from, child.to, child);
        else if (role === "inline" || role === "block") visit(child);
        start = child.to;
      }
      // Plain text has an empty tree, so the root's end says nothing.
      add(start, node === this.root ? to : Math.min(to, node.to), node);
    };
    visit(this.root);
    return runs;
  }

  /** Whether there is no text to mark up, and no room to start any. */
  get blocked(): boolean {
    this.#blocked ??= this.#isBlocked();
    return this.#blocked;
  }

  #isBlocked(): boolean {
    const [{ from, to, path }] = this.leaves;
    if (from < to) return false;
    const selectsOnlySyntax = this.from < this.to;
    if (selectsOnlySyntax) return true;
    const leavesNoRoom = (node: SyntaxNode): boolean => {
      const role = this.role(node);
      return role === "verbatim" || (role === "syntax" && node.from < from && node.to > to);
    };
    // The `****` and `~~~~` that a toggle leaves on an empty line are parsed as a rule and a fence.
    const isInEmptyPair = /^(\*{4}|_{4}|~{4}| \*\*\n?| __\n?)$/.test(this.text(from - 2, to + 2));
    if (isInEmptyPair) return false;
    return path.some(leavesNoRoom) || (this.dialect.isUnparsedSyntax?.(this, from) ?? false);
  }
}

/** A node and those around it, up to the top node of its language. */
function ancestors(innermost: SyntaxNode): SyntaxNode[] {
  const path: SyntaxNode[] = [];
  for (let node: SyntaxNode | null = innermost; node && !node.type.isTop; node = node.parent) {
    path.push(node);
  }
  return path;
}
