import type { Item } from "./item";
import type { DocNode } from "./node";

/**
 * What all `Item`s of one node in one version share, so that users get one object for it.
 *
 * A parent holds its children weakly, by the page, so those that nobody holds need no clean-up.
 * Engines keep the target of a `WeakRef` until the running script ends, so an identity is small:
 * it holds no item until its node is asked for more than its name and type.
 */
export interface Identity {
  parent?: Identity;
  index: number;
  /** Its own page, which it keeps alive. */
  page?: Identity[];
  pages?: WeakRef<Identity[]>[];
  item?: Item;
  node?: DocNode;
}

const pageSize = 256;

function childOf(parent: Identity, index: number): Identity {
  const pages = (parent.pages ??= Array(1));
  const number = Math.floor(index / pageSize);
  let page = pages[number]?.deref();
  if (!page) pages[number] = new WeakRef((page = Array(4)));
  return (page[index % pageSize] ??= { parent, index, page, node: undefined });
}

export function identify(item: Item): Identity {
  const unknown: Item[] = [];
  for (; item.parent && !item.identity; item = item.parent) unknown.push(item);
  return unknown.reduceRight(
    (parent, child) => (child.identity = childOf(parent, child.index)),
    (item.identity ??= { index: 0, item }),
  );
}

/** The reverse of `identify`. */
export function recall(identity: Identity): Item {
  const unknown: Identity[] = [];
  for (; !identity.item; identity = identity.parent!) unknown.push(identity);
  return unknown.reduceRight(
    (parent, child) => (child.item = parent.child(child.index)!),
    identity.item,
  );
}
