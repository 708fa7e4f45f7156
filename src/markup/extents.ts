// Arithmetic on stretches of text.
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../core/edits";
import type { Scope } from "./scope";
import type { MarkupEdit, Wrapped } from "./types";

/** The smallest extent around all of `extents`. */
export function cover(extents: readonly Extent[]): Extent {
  let from = Infinity;
  let to = 0;
  for (const extent of extents) {
    from = Math.min(from, extent.from);
    to = Math.max(to, extent.to);
  }
  return { from, to };
}

/** What is left of an extent without `holes`, which are in order. */
export function gaps({ from, to }: Extent, holes: readonly Extent[]): Extent[] {
  const left: Extent[] = [];
  let start = from;
  for (const hole of holes) {
    const end = Math.min(to, hole.from);
    if (start < end) left.push({ from: start, to: end });
    start = Math.max(start, hole.to);
  }
  if (start < to) left.push({ from: start, to });
  return left;
}

/** One of each of `extents` that start at the same place, in order. */
export function distinct<T extends Extent>(extents: readonly T[]): T[] {
  if (extents.length < 2) return [...extents];
  const byStart = new Map(extents.map((extent) => [extent.from, extent]));
  return [...byStart.values()].sort((a, b) => a.from - b.from);
}

/** `items`, cut into lists wherever two neighbours do not belong `together`. */
export function groups<T>(items: readonly T[], together: (a: T, b: T) => boolean): T[][] {
  const lists: T[][] = [];
  items.forEach((item, index) => {
    if (index > 0 && together(items[index - 1], item)) lists.at(-1)!.push(item);
    else lists.push([item]);
  });
  return lists;
}

/** A look-up of the `extents` that touch another. Both those and the questions must come in order. */
export function overlapping<T extends Extent>(extents: readonly T[]): (extent: Extent) => T[] {
  let first = 0;
  return ({ from, to }) => {
    while (first < extents.length && extents[first].to < from) first++;
    let end = first;
    while (end < extents.length && extents[end].from <= to) end++;
    return extents.slice(first, end);
  };
}

/** A node that starts with a marker or a tag, and may end with one. */
export function wrapped(node: SyntaxNode, value?: string): Wrapped {
  const open = node.firstChild!;
  const close = node.getChild("CloseTag") ?? node.getChildren(open.name)[1];
  return { from: node.from, start: open.to, end: close?.from ?? node.to, to: node.to, value };
}

/** The edits that give `target` other markers, or none. Bare text has none to begin with. */
export function rewrap(
  target: Extent & Partial<Wrapped>,
  open = "",
  close = "",
): (MarkupEdit & Extent)[] {
  const { from, to, start = from, end = to } = target;
  return [
    { from, to: start, insert: open },
    { from: end, to, insert: close, closes: true },
  ];
}

/** Puts a backslash before a character. As a replacement, it comes after any marker inserted there. */
export function escapeAt(scope: Scope, from: number): MarkupEdit {
  return { from, to: from + 1, insert: `\\${scope.text(from, from + 1)}` };
}
