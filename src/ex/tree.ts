/** A line, or a run of `count` untouched lines, and its node in a `LineTree`. */
export class Line {
  left: Line | null = null;
  right: Line | null = null;
  parent: Line | null = null;
  /** The lines in its subtree. */
  size: number;
  count: number;
  /** Its number in the original text, while it is untouched and in its place; otherwise 0. */
  origin: number;
  text: string;
  /** If it was edited, what is left of the original, its break included: column, offset, length. */
  kept: number[] | null = null;
  /** The line that it was joined to. */
  heir: Line | null = null;
  /** What `:global` is to visit for it: the line itself, or its last part if it was split. */
  visit: Line | null = null;
  /** Where it starts in the new text, as of the buffer's last `changes()`. */
  from = 0;

  constructor(text: string, origin = 0, count = 1) {
    this.text = text;
    this.origin = origin;
    this.size = this.count = count;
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
  if (parent.left === node) link(node, node.left, link(parent, node.right, parent.right));
  else link(node, link(parent, parent.left, node.left), node.right);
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
    const { left, right, origin, count } = node;
    if (count === 1) return node;
    const before = number - left!.size;
    const after = count - before - 1;
    node.origin += before;
    node.count = 1;
    return link(
      node,
      before ? link(new Line("", origin, before), left, null) : left,
      after ? link(new Line("", node.origin + 1, after), null, right) : right,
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

  /** All nodes in order, but for line 0. */
  nodes(): Line[] {
    const nodes: Line[] = [];
    const above: Line[] = [];
    for (let node: Line | null = this.#root; node || above.length; node = node.right) {
      for (; node; node = node.left) above.push(node);
      nodes.push((node = above.pop()!));
    }
    return nodes.slice(1);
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
