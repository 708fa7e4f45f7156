// Fragments: trees that belong to no document, and what inserting one of them, or anything else, adds.
import { Text } from "@codemirror/state";
import { viewOf, type Editor } from "../../core/editor";
import { configOf } from "../../core/pending";
import { toText } from "../../core/text";
import type { Content } from "../tree/content";
import { readHTML, readNode } from "../tree/html";
import { elementOf, Item, tagsAround, type Tree } from "../tree/item";
import { DocNode, itemOf, nodeOf } from "../tree/node";
import { COMMENT_NODE, DOCUMENT_FRAGMENT_NODE, ELEMENT_NODE, TEXT_NODE } from "../tree/node-types";
import { clip, nest, PAST_WIDGETS, SLOT, WIDGET_RANK, type Piece } from "../tree/pieces";
import {
  assertSameTree,
  commonAncestor,
  pathOf,
  placeOf,
  samePoint,
  type Points,
} from "../tree/point";
import type { Children, Shape } from "../tree/shape";
import { toTag, type ElementSpec, type Tag } from "../tree/tag";
import { surroundingsOf } from "./edit";

/** What `insertNode` takes. */
export type Insertable = string | Text | DocNode | Node | ElementSpec;

const insertableNodeTypes = [ELEMENT_NODE, TEXT_NODE, COMMENT_NODE, DOCUMENT_FRAGMENT_NODE];

const harmlessElements = new Set([
  "a",
  "abbr",
  "b",
  "bdi",
  "cite",
  "code",
  "del",
  "dfn",
  "em",
  "i",
  "ins",
  "kbd",
  "mark",
  "q",
  "s",
  "samp",
  "small",
  "span",
  "strong",
  "sub",
  "sup",
  "time",
  "u",
  "var",
]);
const harmlessAttributes = new Set(["class", "dir", "lang", "title"]);

function fragment(tree: Tree, start: number, end: number, children: () => Children): DocNode {
  const name = "#document-fragment";
  return nodeOf(new Item(tree, { type: "documentFragment", name, start, end, children }));
}

/** The marks and widgets between two points, less the marks that hold them both. */
export function piecesBetween(points: Points): Piece[] {
  const { pieces, start, end, enclosing } = surroundingsOf(points, commonAncestor(points));
  return clip(pieces, start, end, enclosing);
}

/** What lies between two points, as a lazy view of their version of the tree. */
export function cloneBetween(points: Points): DocNode {
  const { start, end } = points;
  const startPath = pathOf(start);
  const endPath = pathOf(end);

  /** The shape of `item`, cut at the start and at the end if it holds them. */
  function trim(item: Item, holdsStart: boolean, holdsEnd: boolean): Shape {
    return {
      ...item.shape,
      start: holdsStart ? placeOf(start) : item.shape.start,
      end: holdsEnd ? placeOf(end) : item.shape.end,
      children: () => trimChildren(item, holdsStart, holdsEnd),
    };
  }

  function trimChildren(item: Item, holdsStart: boolean, holdsEnd: boolean): Children {
    if (item.isText || samePoint(start, end)) return [];
    const { depth } = item;
    const startIsInChild = holdsStart && depth < start.item.depth;
    const endIsInChild = holdsEnd && depth < end.item.depth;
    const first = holdsStart ? startPath[depth] : 0;
    let length = (holdsEnd ? endPath[depth] : item.size) - first;
    if (endIsInChild) length++;
    return {
      length,
      at(index) {
        if (index >= length) return undefined;
        const child = item.child(first + index)!;
        return trim(child, startIsInChild && index === 0, endIsInChild && index === length - 1);
      },
    };
  }

  const { editor, doc } = start.item.tree;
  const tree = { editor, doc, pieces: piecesBetween(points) };
  const container = elementOf(commonAncestor(points));
  return fragment(tree, placeOf(start), placeOf(end), () => trimChildren(container, true, true));
}

function withHarmlessAttributes({ tagName, attributes }: Tag): Tag {
  const kept = Object.entries(attributes).filter(([name]) => harmlessAttributes.has(name));
  return { tagName, attributes: Object.fromEntries(kept) };
}

/** The text and the harmless inline elements of `html`. */
export function parseFragment(editor: Editor, html: string): DocNode {
  const content = readHTML(editor, html, {});
  const pieces = content.pieces
    .filter(({ tag }) => harmlessElements.has(tag.tagName))
    .map((piece) => ({ ...piece, tag: withHarmlessAttributes(piece.tag) }));
  const end = content.text.length + PAST_WIDGETS;
  return fragment({ editor, doc: content.text, pieces }, 0, end, () => nest(0, end, pieces));
}

/** The widget that an element without text makes. */
export function widgetOf(element: Element | ElementSpec): Content {
  const widget = { tag: toTag(element), start: 0, end: SLOT, rank: WIDGET_RANK };
  return { text: Text.empty, pieces: [widget] };
}

/** Throws the exception for a node that cannot go into `parent`. */
export function refuseNode(node: unknown, parent: Item): never {
  if (node instanceof DocNode && itemOf(node).tree.version) assertSameTree(itemOf(node), parent);
  const message = "Such a node cannot go here. To move one of the document, extract it first";
  throw new DOMException(message, "HierarchyRequestError");
}

/** The content of a fragment, or of a node in one. */
function contentOfDocNode(node: DocNode, target: Item): Content {
  const { tree, shape, from, to, parent } = itemOf(node);
  if (!tree.pieces) refuseNode(node, target);
  const pieces = parent
    ? clip(tree.pieces, shape.start, shape.end, tagsAround(parent))
    : tree.pieces;
  return {
    text: tree.doc.slice(from, to),
    pieces: pieces.map((piece) => ({ ...piece, start: piece.start - from, end: piece.end - from })),
  };
}

function isDOMNode(node: Node | ElementSpec): node is Node {
  return Boolean((node as Node | undefined)?.nodeType);
}

/** What inserting `node` into `target` adds to the document. */
export function contentOf(node: Insertable, target: Item): Content {
  const { editor } = target.tree;
  if (typeof node === "string") return { text: toText(node, configOf(editor)), pieces: [] };
  if (node instanceof Text) return { text: node, pieces: [] };
  if (node instanceof DocNode) return contentOfDocNode(node, target);
  if (!isDOMNode(node)) return widgetOf(node);
  const holdsEditor = node.contains(viewOf(editor)?.contentDOM ?? null);
  if (holdsEditor || !insertableNodeTypes.includes(node.nodeType)) refuseNode(node, target);
  return readNode(editor, node);
}
