// What the nodes and points of an earlier version of the tree have become.
//
// Each edit makes a new tree. A node's successor is found by its text: follow that through the
// edits, and of the nodes that now hold what is left of it, take the one most like the old node.
//
//     <line>one</line><line>two</line>      the first break is deleted
//     <line>onetwo</line>                   the successor of both lines
import type { Extent } from "../../core/edits";
import { trackerOf } from "../../core/tracker";
import { cheapest } from "./cheapest";
import { lineage, type Item, type Tree } from "./item";
import { extentBetween, pointsAt, type Points } from "./point";
import { rootOf } from "./version";

function lost(what: string): DOMException {
  return new DOMException(`The ${what} did not survive an edit`, "NotFoundError");
}

/** Where some text of `tree` is in the editor's present text. */
function follow({ editor, version }: Tree, from: number, to: number): Extent {
  const extent = { from, to };
  if (version?.revision.discarded) throw lost("position");
  version?.revision.advance(extent, trackerOf(editor).head);
  return extent;
}

/** The offsets of two points in the editor's present text. */
export function presentExtent(points: Points): Extent {
  const { from, to } = extentBetween(points);
  return follow(points.start.item.tree, from, to);
}

/** What is left of some text of `tree`, if anything. A replacement of just that text counts. */
function remainsOf(tree: Tree, from: number, to: number): Extent | undefined {
  const mapped = follow(tree, from, to);
  const start = Math.max(mapped.from, follow(tree, 0, from).to);
  const end = Math.min(mapped.to, follow(tree, to, tree.doc.length).from);
  return start < end ? { from: start, to: end } : undefined;
}

function successorOfLine({ tree, from, to }: Item, root: Item): Item | undefined {
  const lineAt = (offset: number): Item | undefined => root.child(root.children.indexAt!(offset));
  const { length } = tree.doc;
  const remains = remainsOf(tree, from, Math.min(to + 1, length));
  if (remains) return lineAt(remains.from);
  // The last line has no break of its own. It survives, even empty, while the break before it does.
  const survives = to === length && (from === 0 || remainsOf(tree, from - 1, from));
  return survives ? lineAt(follow(tree, from, to).from) : undefined;
}

/** The nodes under `root` that are where `item` was. */
function candidatesFor({ tree, from, to }: Item, root: Item): Item[] {
  if (from === to) {
    // An insertion at an empty node may land on either side of it.
    return [follow(tree, from, to).from, follow(tree, to, tree.doc.length).from]
      .flatMap((offset) => pointsAt(root, offset))
      .map(({ item }) => item)
      .filter((item) => item.from === item.to);
  }
  const remains = remainsOf(tree, from, to);
  if (!remains) return [];
  const nodesHolding = (offset: number): Item[] => lineage(pointsAt(root, offset).at(-1)!.item);
  return [...nodesHolding(remains.from), ...nodesHolding(remains.to - 1)];
}

function findSuccessor(item: Item, root: Item): Item | undefined {
  const { shape, depth, tree } = item;
  if (item.isLine) return successorOfLine(item, root);
  const mapped = follow(tree, item.from, item.to);
  const isAlike = (other: Item): boolean => {
    if (other.shape.name !== shape.name || other.shape.tag !== shape.tag) return false;
    if (tree.version!.kind === "lines") return true;
    // An enclosing syntax node of the same name is not the same node.
    return other.depth === depth || other.from === mapped.from || other.to === mapped.to;
  };
  return cheapest(candidatesFor(item, root).filter(isAlike), (other) => [
    Math.abs(other.from - mapped.from) + Math.abs(other.to - mapped.to),
    Math.abs(other.depth - depth),
  ]);
}

/** The node of the editor's present tree that `item` has become. */
export function successor(item: Item): Item {
  const { editor, version } = item.tree;
  if (!version) return item;
  const root = rootOf(editor, version.kind);
  if (root.tree === item.tree) return item;
  const found = version.revision.discarded ? undefined : findSuccessor(item, root);
  if (!found) throw lost(`${item.shape.name} node`);
  return found;
}
