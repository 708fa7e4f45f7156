import { perEditor, type Editor } from "../../core/editor";
import { inBatch } from "../../core/pending";
import { identify, itemFor, type Identity } from "./identity";
import { Checkable } from "./is";
import { sameItem, type Item } from "./item";
import { DOCUMENT_FRAGMENT_NODE, ELEMENT_NODE, TEXT_NODE } from "./node-types";
import type { NodeType } from "./shape";
import { successor } from "./successor";
import { rootOf, type TreeKind } from "./version";

/** A live, lazy, read-only list of a node's children. */
export interface DocNodeList extends ReadonlyArray<DocNode> {
  item(index: number): DocNode | null;
}

/**
 * A read-only node of the document tree or of a fragment. It keeps its identity until the next
 * edit. Afterwards it stands for its successor, or throws `NotFoundError` if none survived.
 */
export class DocNode extends Checkable {
  readonly type: NodeType;
  /** `document`, `line`, `#text`, a syntax node's name, or an element's tag name in lower case. */
  readonly name: string;
  readonly #editor: Editor;
  /** A root keeps only its kind, and so holds on to no version. */
  #source: Identity | TreeKind;
  #childNodes: DocNodeList | undefined;

  /** @internal */
  constructor({ tree, shape }: Item, source: Identity | TreeKind) {
    super();
    this.type = shape.type;
    this.name = shape.name;
    this.#editor = tree.editor;
    this.#source = source;
  }

  /** @internal What a caller's node is in the present tree. */
  static itemOf(node: DocNode): Item {
    if (!(node instanceof DocNode)) throw new TypeError("Expected a node of the document tree");
    const source = node.#source;
    if (typeof source === "string") return rootOf(node.#editor, source);
    const known = itemFor(source);
    const item = successor(known);
    // What a batch did may yet be taken back.
    if (item !== known && !inBatch(node.#editor)) node.#source = identify(item);
    return item;
  }

  get editor(): Editor {
    return this.#editor;
  }

  /** As in the DOM: 1 for an element, 3 for text, 11 for a fragment. */
  get nodeType(): number {
    if (this.type === "$text") return TEXT_NODE;
    return this.type === "documentFragment" ? DOCUMENT_FRAGMENT_NODE : ELEMENT_NODE;
  }

  /** The same as `name`. */
  get nodeName(): string {
    return this.name;
  }

  /** The same as `name`, for an element. */
  get tagName(): string | undefined {
    return this.nodeType === ELEMENT_NODE ? this.name : undefined;
  }

  /** Those of a mark or widget. */
  get attributes(): Record<string, string> {
    return { ...itemOf(this).shape.tag?.attributes };
  }

  getAttribute(name: string): string | null {
    const { attributes } = this;
    return Object.hasOwn(attributes, name) ? attributes[name] : null;
  }

  /** The document offset at which its text starts. */
  get from(): number {
    return itemOf(this).from;
  }

  /** The document offset at which its text ends. For a line, that is before the break. */
  get to(): number {
    return itemOf(this).to;
  }

  get textContent(): string {
    const { tree, from, to } = itemOf(this);
    return tree.doc.sliceString(from, to);
  }

  /** The text of a text node. */
  get data(): string | undefined {
    return this.type === "$text" ? this.textContent : undefined;
  }

  /** The greatest offset in it: the number of its characters, or of its children. */
  get length(): number {
    return itemOf(this).size;
  }

  get parentNode(): DocNode | null {
    return nodeOrNull(itemOf(this).parent);
  }

  get firstChild(): DocNode | null {
    return nodeOrNull(itemOf(this).child(0));
  }

  get lastChild(): DocNode | null {
    const item = itemOf(this);
    return nodeOrNull(item.child(item.size - 1));
  }

  get previousSibling(): DocNode | null {
    const { parent, index } = itemOf(this);
    return nodeOrNull(parent?.child(index - 1));
  }

  get nextSibling(): DocNode | null {
    const { parent, index } = itemOf(this);
    return nodeOrNull(parent?.child(index + 1));
  }

  get childNodes(): DocNodeList {
    this.#childNodes ??= listChildren(this);
    return this.#childNodes;
  }

  /** Whether the two stand for one node, though they may date from different edits. */
  isSameNode(other: DocNode | null): boolean {
    return other ? sameItem(itemOf(this), itemOf(other)) : false;
  }
}

export const { itemOf } = DocNode;

/** An array whose length and elements are looked up in the tree at each read. */
function listChildren(node: DocNode): DocNodeList {
  const childAt = (index: number): DocNode | null => nodeOrNull(itemOf(node).child(index));
  // As in the DOM, the argument is converted to an unsigned integer.
  const item = (index: number): DocNode | null => childAt(index >>> 0);
  const read = (list: object, key: string | symbol): unknown => {
    if (key === "item") return item;
    if (key === "length") return itemOf(node).children.length;
    const isIndex = typeof key === "string" && /^\d+$/.test(key);
    return isIndex ? (childAt(Number(key)) ?? undefined) : Reflect.get(list, key);
  };
  return new Proxy<DocNodeList>([] as unknown as DocNodeList, {
    get: read,
    has: (list, key) => read(list, key) !== undefined,
    set: () => false,
  });
}

const rootsOf = perEditor((): Partial<Record<TreeKind, DocNode>> => ({}));

/** The one object that users get for `item`. */
export function nodeOf(item: Item): DocNode {
  const { editor, version } = item.tree;
  if (version && !item.parent) {
    const root = rootsOf(editor)[version.kind] ?? new DocNode(item, version.kind);
    rootsOf(editor)[version.kind] = root;
    return root;
  }
  const identity = identify(item);
  identity.node ??= new DocNode(item, identity);
  return identity.node;
}

export function nodeOrNull(item: Item | undefined): DocNode | null {
  return item ? nodeOf(item) : null;
}

/** The root of a lazy, read-only tree over the whole document, drawn or not. */
export function documentTree(editor: Editor, kind: TreeKind = "lines"): DocNode {
  return nodeOf(rootOf(editor, kind));
}
