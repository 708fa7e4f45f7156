import type { Extent } from "../../core/edits";
import { lineage, type Item } from "./item";
import { pointsAt } from "./point";
import { rootOf } from "./version";

/** The node of the editor's present tree that `item` has become. */
export function successor(item: Item): Item {
  const { editor, version } = item.tree;
  if (!version) return item;
  const root = rootOf(editor, version.kind);
  if (root.tree === item.tree) return item;
  const found = !version.revision.discarded && find(item, root);
  if (found) return found;
  throw new DOMException(`The ${item.shape.name} node did not survive an edit`, "NotFoundError");
}

function find(item: Item, root: Item): Item | undefined {
  const { from, to, shape, depth, tree } = item;
  const { kind, revision } = tree.version!;
  const { length } = revision;
  const map = (from: number, to: number): Extent => {
    const extent = { from, to };
    revision.advance(extent, root.tree.version!.revision);
    return extent;
  };
  /** Where what is left of some text begins. A replacement of no more than that text counts. */
  const survivor = (from: number, to: number): number | undefined => {
    const mapped = map(from, to);
    const start = Math.max(mapped.from, map(0, from).to);
    return start < Math.min(mapped.to, map(to, length).from) ? start : undefined;
  };
  const mapped = map(from, to);

  if (kind === "lines" && depth === 1) {
    let offset = survivor(from, Math.min(to + 1, length));
    // The last line has no break of its own. It lasts, even empty, while the one before it does.
    if (to === length && (!from || survivor(from - 1, from) !== undefined)) offset ??= mapped.from;
    return offset === undefined ? undefined : root.child(root.children.indexAt!(offset));
  }

  // An insertion at an empty node may land on either side of it.
  const offsets = from < to ? [survivor(from, to)] : [mapped.from, map(to, length).from];
  const candidates = offsets.flatMap((offset) => {
    if (offset === undefined) return [];
    const items = pointsAt(root, offset).map((point) => point.item);
    return from < to ? lineage(items.at(-1)!) : items.filter((other) => other.from === other.to);
  });
  const distance = (other: Item): number =>
    (Math.abs(other.from - mapped.from) + Math.abs(other.to - mapped.to)) * 2 +
    Number(other.depth !== depth);
  return candidates
    .filter((other) => other.shape.name === shape.name && other.shape.tag === shape.tag)
    .filter(
      // An enclosing syntax node of the same name is not the same node.
      (other) =>
        kind === "lines" ||
        other.depth === depth ||
        other.from === mapped.from ||
        other.to === mapped.to,
    )
    .sort((a, b) => distance(a) - distance(b))[0];
}
