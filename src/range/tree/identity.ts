// Gives users one `DocNode` object for each node, without keeping the nodes that nobody holds.
//
// Items are made anew at every step, so they cannot carry that object. Identities do, in a tree of
// their own that covers only the nodes handed out. A child holds its parent, and a parent holds its
// children weakly, a page of them at a time:
//
//     DocNode <-> identity -> parent identity
//                   ^  v            :  WeakRef
//                   page <..........:
//
// Engines keep the target of a `WeakRef` until the running script ends, so an identity is small: it
// holds no item until its node is asked for more than its name and type.
import type { Item } from "./item";
import type { DocNode } from "./node";

/** What all `Item`s of one node in one version share. */
export interface Identity {
  parent?: Identity;
  /** Its index among its parent's children. */
  index: number;
  /** The page that it is in, which it keeps alive. */
  page?: Identity[];
  /** The pages of its children. */
  pages?: WeakRef<Identity[]>[];
  item?: Item;
  node?: DocNode;
}

const pageSize = 256;

function childOf(parent: Identity, index: number): Identity {
  // Most nodes have few children, and an array that starts as `[]` reserves room for 17.
  parent.pages ??= new Array(1);
  const pageNumber = Math.floor(index / pageSize);
  let page = parent.pages[pageNumber]?.deref();
  if (!page) {
    page = new Array<Identity>(4);
    parent.pages[pageNumber] = new WeakRef(page);
  }
  const slot = index % pageSize;
  // With `node` there from the start, the object need not grow when it gets one.
  page[slot] ??= { parent, index, page, node: undefined };
  return page[slot];
}

/** The identity of `item`. It loops, as a tree may be deeper than the stack. */
export function identify(item: Item): Identity {
  const unidentified: Item[] = [];
  let ancestor = item;
  while (ancestor.parent && !ancestor.identity) {
    unidentified.push(ancestor);
    ancestor = ancestor.parent;
  }
  ancestor.identity ??= { index: 0, item: ancestor };
  let { identity } = ancestor;
  for (const child of unidentified.reverse()) {
    identity = childOf(identity, child.index);
    child.identity = identity;
  }
  return identity;
}

/** The reverse of `identify`. */
export function itemFor(identity: Identity): Item {
  const withoutItem: Identity[] = [];
  let ancestor = identity;
  while (!ancestor.item) {
    withoutItem.push(ancestor);
    ancestor = ancestor.parent!;
  }
  let { item } = ancestor;
  for (const child of withoutItem.reverse()) {
    item = item.child(child.index)!;
    child.item = item;
  }
  return item;
}
