import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../core/edits";
import { gaps } from "./extents";
import type { MarkupFormat, MarkupRange } from "./types";

/**
 * What a node is to inline markup, which may go anywhere in `text`, around an `atom`, in or around
 * an `inline`, only in a `block`, and beside `syntax`. Nothing is written in or at a `verbatim`.
 */
export type Role = "text" | "atom" | "inline" | "block" | "syntax" | "verbatim";

export type Format = MarkupFormat<Scope> & {
  /** `text` with the markup, if that is inline. */
  around?(text: string, value?: string): string;
  /** Whether "remove formatting" takes it off. */
  clears?: boolean;
};

export type Markers = [open: string, close: string];

/** A markup language. */
export interface Dialect {
  name?: "markdown" | "html";
  role(node: SyntaxNode, scope: Scope): Role;
  /** Where the text is that a cursor stands for, if it is among the marks that start a line. */
  cursor?(scope: Scope): number;
  /** What the parser took for text, but is not. Unless `deep`, only those cut off from their pair. */
  unparsed?(scope: Scope, run: Run, deep: boolean): Extent[];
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

  with({ from, to }: Extent): Scope {
    return new Scope(this.state, from, to, this.root, this.dialect, this.known);
  }

  text(from: number, to: number): string {
    return this.state.doc.sliceString(Math.max(0, from), to);
  }

  source(node: Extent | null | undefined): string {
    return node ? this.text(node.from, node.to) : "";
  }

  role(node: SyntaxNode): Role {
    return this.dialect.role(node, this);
  }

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
    if (this.#leaves) return this.#leaves;
    const runs = this.from < this.to ? this.runs(this, true) : [];
    return (this.#leaves = runs.length
      ? runs
      : [this.point(this.dialect.cursor?.(this) ?? this.from)]);
  }

  /**
   * The stretches of an extent that markers can go around, without their edge spaces. In
   * `*a [b* c]` those are `b` and `c`. A `deep` search also enters the nodes that are wholly inside.
   */
  runs({ from, to }: Extent, deep = false): Run[] {
    const runs: Run[] = [];
    const add = (start: number, end: number, node: SyntaxNode): void => {
      if (start >= end) return;
      const run = { from: start, to: end, path: ancestors(node) };
      for (const gap of gaps(run, this.dialect.unparsed?.(this, run, deep) ?? [])) {
        const text = this.source(gap).trimEnd();
        if (text)
          runs.push({ ...run, from: gap.from + text.search(/\S/), to: gap.from + text.length });
      }
    };
    const visit = (node: SyntaxNode): void => {
      let start = Math.max(from, node.from);
      for (
        let child = node.childAfter(start);
        child && child.from < to;
        child = child.nextSibling
      ) {
        const role = this.role(child);
        const inside = child.from >= from && child.to <= to;
        if (role === "text" || (!deep && (role === "atom" || (role === "inline" && inside))))
          continue;
        add(start, child.from, node);
        if (role === "atom") add(child.from, child.to, child);
        else if (role === "inline" || role === "block") visit(child);
        start = child.to;
      }
      add(start, node === this.root ? to : Math.min(to, node.to), node);
    };
    visit(this.root);
    return runs;
  }

  /** Whether there is no text to mark up, and no room to start any. */
  get blocked(): boolean {
    const [{ from, to, path }] = this.leaves;
    const blocks = (node: SyntaxNode): boolean => {
      const role = this.role(node);
      return role === "verbatim" || (role === "syntax" && node.from < from && node.to > to);
    };
    // The `****` and `~~~~` that a toggle leaves on an empty line are parsed as a rule and a fence.
    const inNewPair = (): boolean => /^(\*{4}|~{4})$/.test(this.text(from - 2, to + 2));
    return (this.#blocked ??=
      from === to && (this.from < this.to || (path.some(blocks) && !inNewPair())));
  }
}

/** `node` and those around it, up to the top node of its language. */
function ancestors(node: SyntaxNode | null): SyntaxNode[] {
  const path = [];
  for (; node && !node.type.isTop; node = node.parent) path.push(node);
  return path;
}
