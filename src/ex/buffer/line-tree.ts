// Lines in order, where finding, inserting and removing by number all have to be cheap.
//
// This is a splay tree whose nodes are runs of lines. It starts as one run and is cut up only where
// it is used, and work near a recent place takes constant time:
//
//     at first      [1–1000]
//     after :5d     [1–3] [4] [6–1000]
import { isCheckpoint, itemsPerStep, type Work } from "../work";
import { Line } from "./line";

/** Gives `node` these children, and returns it. */
function link(node: Line, left: Line | null, right: Line | null): Line {
  node.left = left;
  node.right = right;
  node.size = node.count;
  if (left) {
    left.parent = node;
    node.size += left.size;
  }
  if (right) {
    right.parent = node;
    node.size += right.size;
  }
  return node;
}

/** Lifts `node` above its parent. */
function rotate(node: Line): void {
  const parent = node.parent!;
  const grandparent = parent.parent;
  let inner: Line | null;
  if (parent.left === node) {
    inner = node.right;
    parent.left = inner;
    node.right = parent;
  } else {
    inner = node.left;
    parent.right = inner;
    node.left = parent;
  }
  if (inner) inner.parent = parent;
  const { size } = parent;
  parent.size += (inner?.size ?? 0) - node.size;
  parent.parent = node;
  node.size = size;
  node.parent = grandparent;
  if (grandparent?.left === parent) grandparent.left = node;
  else if (grandparent) grandparent.right = node;
}

/** Lifts `node` to the top of its tree. */
function splay(node: Line): void {
  while (node.parent) {
    const { parent } = node;
    const grandparent = parent.parent;
    if (grandparent) {
      const isStraight = (grandparent.left === parent) === (parent.left === node);
      rotate(isStraight ? parent : node);
    }
    rotate(node);
  }
}

/** An empty line 0 is always there to insert after. */
export class LineTree {
  #root: Line;

  constructor(count: number) {
    this.#root = link(new Line(), null, count ? new Line(1, count) : null);
  }

  get count(): number {
    return this.#root.size - 1;
  }

  /** The node that holds line `number`, now the root: `left.size` is the number of its first. */
  find(number: number): Line {
    let node = this.#root;
    let index = number;
    for (;;) {
      const before = node.left?.size ?? 0;
      if (index < before) {
        node = node.left!;
      } else if (index >= before + node.count) {
        index -= before + node.count;
        node = node.right!;
      } else {
        splay(node);
        this.#root = node;
        return node;
      }
    }
  }

  /** Line `number` as a node of its own, which keeps standing for it wherever it goes. */
  isolate(number: number): Line {
    const node = this.find(number);
    const { left, right, origin, count, block } = node;
    if (count === 1) return node;
    const before = number - left!.size;
    const after = count - before - 1;
    node.origin += before;
    node.count = 1;
    return link(
      node,
      before ? link(new Line(origin, before, block), left, null) : left,
      after ? link(new Line(node.origin + 1, after, block), null, right) : right,
    );
  }

  /** 0 if it was removed. */
  numberOf(line: Line): number {
    splay(line);
    // Splaying a node of this tree puts the old root under something.
    if (line !== this.#root && !this.#root.parent) return 0;
    this.#root = line;
    return line.left!.size;
  }

  /** Visits the nodes in order, from line 1 on. The tree must not be used until this is done. */
  *walk(visit: (node: Line) => void): Work {
    const above: Line[] = [];
    let below: Line | null = this.#root;
    let linesPassed = 0;
    let linesAtPause = 0;
    // After edits from top to bottom the tree is one long chain, so even going down it takes steps.
    for (let step = 0; below || above.length; step++) {
      if (isCheckpoint(step) || linesPassed - linesAtPause > itemsPerStep) {
        linesAtPause = linesPassed;
        yield linesPassed / this.#root.size;
      }
      if (below) {
        above.push(below);
        below = below.left;
      } else {
        const node = above.pop()!;
        if (linesPassed) visit(node);
        linesPassed += node.count;
        below = node.right;
      }
    }
  }

  insert(after: number, line: Line): void {
    const node = this.#endingAt(after);
    const { left, right } = node;
    line.parent = null;
    this.#root = link(line, link(node, left, null), right);
  }

  remove(first: number, last: number): void {
    const end = this.#endingAt(last);
    const rest = end.right;
    link(end, end.left, null);
    const start = this.#endingAt(first - 1);
    start.right!.parent = null;
    link(start, start.left, rest);
  }

  /** The node whose last line is `number`, now the root. A run that goes on from there is cut. */
  #endingAt(number: number): Line {
    const node = this.find(number);
    const { left, right, origin, count, block } = node;
    const kept = number - (left?.size ?? 0) + 1;
    if (kept === count) return node;
    node.count = kept;
    return link(node, left, link(new Line(origin + kept, count - kept, block), null, right));
  }
}
