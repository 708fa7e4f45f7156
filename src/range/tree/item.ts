// The inside of the document tree. A node has three forms:
//
//     Shape      what it is: a type, a name, two places, and a function that gives its children
//     Item       a shape with its parent and index, in one version of the tree
//     DocNode    what users get: it stands for an item, and after an edit for that item's successor
//
// All the work is done on items, which are cheap and never change.
import type { Text } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import type { Identity } from "./identity";
import type { Piece } from "./pieces";
import type { Children, Shape } from "./shape";
import type { Tag } from "./tag";
import type { Version } from "./version";

/** One version of an editor's tree, or a fragment. It never changes. */
export interface Tree {
  editor: Editor;
  doc: Text;
  /** Absent for a fragment. */
  version?: Version;
  /** The marks and widgets that a fragment carries. */
  pieces?: Piece[];
}

/**
 * A node of one `Tree`. Items are made when asked for and hold no other item but their parent, so a
 * walk leaves nothing behind. Two objects may thus be one node: compare them with `sameItem`.
 */
export class Item {
  readonly depth: number;
  /** Set once the node has been handed out. */
  identity: Identity | undefined;
  #children: Children | undefined;

  constructor(
    readonly tree: Tree,
    readonly shape: Shape,
    readonly parent?: Item,
    readonly index = 0,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get from(): number {
    return Math.floor(this.shape.start);
  }

  get to(): number {
    return Math.floor(this.shape.end);
  }

  get isText(): boolean {
    return this.shape.type === "$text";
  }

  get isWidget(): boolean {
    return this.shape.type === "uiElement" || this.shape.type === "rawElement";
  }

  /** Whether it is a line of the editor's `"lines"` tree. */
  get isLine(): boolean {
    return this.depth === 1 && this.tree.version?.kind === "lines";
  }

  /** The number of its children, or of its characters. */
  get size(): number {
    return this.isText ? this.to - this.from : this.children.length;
  }

  get children(): Children {
    this.#children ??= this.shape.children?.(this.shape) ?? [];
    return this.#children;
  }

  child(index: number): Item | undefined {
    const shape = index < 0 ? undefined : this.children.at(index);
    return shape && new Item(this.tree, shape, this, index);
  }
}

/** Whether the same child indexes lead to the two from one root. */
export function sameItem(a: Item | undefined, b: Item | undefined): boolean {
  while (a !== b) {
    if (!a?.parent || !b || a.depth !== b.depth || a.index !== b.index) return false;
    a = a.parent;
    b = b.parent;
  }
  return true;
}

/** The root, each item below it that holds `item`, and `item`. */
export function lineage(item: Item): Item[] {
  const items: Item[] = [];
  for (let next: Item | undefined = item; next; next = next.parent) items.push(next);
  return items.reverse();
}

/** `item`, or for text, its parent. */
export function elementOf(item: Item): Item {
  return item.isText ? item.parent! : item;
}

/** The tags of `item` and of the marks that hold it. */
export function tagsAround(item: Item): Set<Tag> {
  return new Set(lineage(item).flatMap(({ shape }) => shape.tag ?? []));
}
