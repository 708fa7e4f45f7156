import type { Text } from "@codemirror/state";
import type { Editor } from "../../core/editor";
import type { Identity } from "./identity";
import type { Piece, Tag } from "./marks";
import type { Children, Shape } from "./shape";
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
    return !!this.shape.tag && this.shape.type !== "attributeElement";
  }

  /** The number of its children, or of its characters. */
  get size(): number {
    return this.isText ? this.to - this.from : this.children.length;
  }

  get children(): Children {
    return (this.#children ??= this.shape.children?.(this.shape) ?? []);
  }

  child(index: number): Item | undefined {
    const shape = index < 0 ? undefined : this.children.at(index);
    return shape && new Item(this.tree, shape, this, index);
  }
}

export function sameItem(a: Item | undefined, b: Item | undefined): boolean {
  for (; a !== b; a = a.parent, b = b.parent) {
    if (!a?.parent || a.depth !== b?.depth || a.index !== b.index) return false;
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
