/** A line or a run of `count` lines, and its node in a `LineTree`. */
export class Line {
  left: Line | null = null;
  right: Line | null = null;
  parent: Line | null = null;
  /** The lines in its subtree. */
  size: number;
  count: number;
  /** The number of its first line in `block`, or else in the original text; 0 if `text` has it. */
  origin: number;
  /** The new lines that it is a part of. */
  block: readonly string[] | null;
  text: string;
  /** If it was edited, what is left of the original, its break included: column, offset, length. */
  kept: number[] | null = null;
  /** The line that it was joined to. */
  heir: Line | null = null;
  /** What `:global` is to visit for it: the line itself, or its last part if it was split. */
  visit: Line | null = null;
  /** Where it starts in the new text, as of the buffer's last `changes()`. */
  from = 0;

  constructor(text: string, origin = 0, count = 1, block: Line["block"] = null) {
    this.block = block;
    this.text = text;
    this.origin = origin;
    this.size = this.count = count;
  }

  /** Whether an offset in the new text lies in it. */
  holds(position: number): boolean {
    return position >= this.from && position <= this.from + this.text.length;
  }
}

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

function rotate(node: Line): void {
  const parent = node.parent!;
  const above = parent.parent;
  let inner;
  if (parent.left === node) {
    inner = parent.left = node.right;
    node.right = parent;
  } else {
    inner = parent.right = node.left;
    node.left = parent;
  }
  if (inner) inner.parent = parent;
  const { size } = parent;
  parent.size += (inner?.size ?? 0) - node.size;
  parent.parent = node;
  node.size = size;
  node.parent = above;
  if (above?.left === parent) above.left = node;
  else if (above) above.right = node;
}

function splay(node: Line): Line {
  for (let parent; (parent = node.parent); rotate(node)) {
    const above = parent.parent;
    if (above) rotate((above.left === parent) === (parent.left === node) ? parent : node);
  }
  return node;
}

/**
 * Lines in order, as a splay tree. It starts as one run and is cut up only where it is used, and
 * work near a recent place takes constant time. An empty line 0 is always there to insert after.
 */
export class LineTree {
  #root: Line;

  constructor(count: number) {
    this.#root = link(new Line(""), null, count ? new Line("", 1, count) : null);
  }

  get count(): number {
    return this.#root.size - 1;
  }

  /** The node that holds line `number`, now the root: `left.size` is the number of its first. */
  find(number: number): Line {
    for (let node = this.#root; ;) {
      const before = node.left?.size ?? 0;
      if (number < before) node = node.left!;
      else if ((number -= before + node.count) >= 0) node = node.right!;
      else return (this.#root = splay(node));
    }
  }

  /** Line `number` as a node of its own, which keeps standing for it wherever it goes. */
  at(number: number): Line {
    const node = this.find(number);
    const { left, right, origin, count, block } = node;
    if (count === 1) return node;
    const before = number - left!.size;
    const after = count - before - 1;
    node.origin += before;
    node.count = 1;
    return link(
      node,
      before ? link(new Line("", origin, before, block), left, null) : left,
      after ? link(new Line("", node.origin + 1, after, block), null, right) : right,
    );
  }

  /** 0 if it was removed. */
  numberOf(line: Line): number {
    splay(line);
    // Splaying in our tree puts the old root under something.
    if (line !== this.#root && !this.#root.parent) return 0;
    this.#root = line;
    return line.left!.size;
  }

  /** Visits the nodes in order, but for line 0. */
  forEach(visit: (line: Line) => void): void {
    const above: Line[] = [];
    for (let node = this.find(0).right; node || above.length; node = node.right) {
      for (; node; node = node.left) above.push(node);
      visit((node = above.pop()!));
    }
  }

  insert(after: number, line: Line): void {
    const node = this.at(after);
    const { left, right } = node;
    line.parent = null;
    this.#root = link(line, link(node, left, null), right);
  }

  remove(first: number, last: number): void {
    const end = this.at(last);
    const tail = end.right;
    link(end, end.left, null);
    const start = this.at(first - 1);
    start.right!.parent = null;
    link(start, start.left, tail);
  }
}
