// What the nodes and points of an earlier version of the tree have become.
import type { Extent } from "../../core/edits";
import { trackerOf } from "../../core/tracker";
import { lineage, type Item, type Tree } from "./item";
import { least } from "./least";
import { offsetOf, pointsAt, type Points } from "./point";
import { rootOf } from "./version";

function lost(what: string): never {
  throw new DOMException(`The ${what} did not survive an edit`, "NotFoundError");
}

/** Where some text of `tree` is in the editor's present text. */
function follow({ editor, version }: Tree, from: number, to: number): Extent {
  const extent = { from, to };
  if (version?.revision.discarded) lost("position");
  version?.revision.advance(extent, trackerOf(editor).head);
  return extent;
}

export function presentExtent([start, end]: Points): Extent {
  return follow(start.item.tree, offsetOf(start), offsetOf(end));
}

/** The node of the editor's present tree that `item` has become. */
export function successor(item: Item): Item {
  const { editor, version } = item.tree;
  if (!version) return item;
  const root = rootOf(editor, version.kind);
  if (root.tree === item.tree) return item;
  return (!version.revision.discarded && find(item, root)) || lost(`${item.shape.name} node`);
}

function find(item: Item, root: Item): Item | undefined {
  const { from, to, shape, depth, tree } = item;
  const { kind, revision } = tree.version!;
  const { length } = revision;
  const map = (from: number, to: number): Extent => follow(tree, from, to);
  /** The first and last offset of what is left of some text. A replacement of just that counts. */
  const remains = (from: number, to: number): number[] => {
    const mapped = map(from, to);
    const start = Math.max(mapped.from, map(0, from).to);
    const end = Math.min(mapped.to, map(to, length).from);
    return start < end ? [start, end - 1] : [];
  };
  const mapped = map(from, to);

  if (kind === "lines" && depth === 1) {
    // The last line has no break of its own. It lasts, even empty, while the one before it does.
    const lasts = to === length && (!from || remains(from - 1, from).length);
    const [offset = lasts ? mapped.from : -1] = remains(from, Math.min(to + 1, length));
    return offset < 0 ? undefined : root.child(root.children.indexAt!(offset));
  }

  const candidates =
    from < to
      ? remains(from, to).flatMap((offset) => lineage(pointsAt(root, offset).at(-1)!.item))
      : // An insertion at an empty node may land on either side of it.
        [mapped.from, map(to, length).from]
          .flatMap((offset) => pointsAt(root, offset).map((point) => point.item))
          .filter((other) => other.from === other.to);
  const isAlike = (other: Item): boolean =>
    other.shape.name === shape.name &&
    other.shape.tag === shape.tag &&
    // An enclosing syntax node of the same name is not the same node.
    (kind === "lines" ||
      other.depth === depth ||
      other.from === mapped.from ||
      other.to === mapped.to);
  return least(candidates.filter(isAlike), (other) => [
    Math.abs(other.from - mapped.from) + Math.abs(other.to - mapped.to),
    Math.abs(other.depth - depth),
  ]);
}
