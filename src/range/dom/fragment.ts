// Fragments: trees that belong to no document, and what inserting one of them, or anything else, adds.
import { Text } from "@codemirror/state";
import { viewOf, type Editor } from "../../core/editor";
import { configOf } from "../../core/pending";
import { toText } from "../../core/text";
import { readHTML, readNode, type Content } from "../tree/html";
import { elementOf, Item, tagsAround, type Tree } from "../tree/item";
import { PAST_WIDGETS, toTag, type ElementSpec, type Piece } from "../tree/marks";
import { DocNode, itemOf, nodeOf } from "../tree/node";
import { clip, nest, SLOT, WIDGET } from "../tree/pieces";
import {
  assertSameTree,
  commonAncestor,
  pathOf,
  placeOf,
  samePoint,
  type Points,
} from "../tree/point";
import type { Children, Shape } from "../tree/shape";
import { settingOf } from "./edit";

/** What `insertNode` takes. */
export type Insertable = string | Text | DocNode | Node | ElementSpec;

const harmlessElement =
  /^([abiqsu]|abbr|bdi|cite|code|del|dfn|em|ins|kbd|mark|samp|small|span|strong|su[bp]|time|var)$/;
const harmlessAttribute = /^(class|dir|lang|title)$/;

function fragment(tree: Tree, start: number, end: number, children: () => Children): DocNode {
  const name = "#document-fragment";
  return nodeOf(new Item(tree, { type: "documentFragment", name, start, end, children }));
}

/** The marks and widgets between two points, less the marks that hold them both. */
export function piecesBetween(points: Points): Piece[] {
  const { pieces, start, end, around } = settingOf(points, commonAncestor(points));
  return clip(pieces, start, end, around);
}

/** What lies between two points, as a lazy view of their version of the tree. */
export function cloneBetween(points: Points): DocNode {
  const [start, end] = points;
  const [left, right] = points.map(pathOf);
  /** `item`, without what lies outside the start or the end, for those that it holds. */
  const trim = (item: Item, holdsStart: boolean, holdsEnd: boolean): Shape => {
    const { shape, depth } = item;
    const first = holdsStart ? left[depth] : 0;
    const children = (): Children => {
      const stop = holdsEnd ? right[depth] + Number(depth < end.item.depth) : item.size;
      const length = item.isText || samePoint(start, end) ? 0 : stop - first;
      const at = (index: number): Shape | undefined =>
        index < length
          ? trim(
              item.child(first + index)!,
              holdsStart && !index && depth < start.item.depth,
              holdsEnd && first + index === right[depth],
            )
          : undefined;
      return { length, at };
    };
    return {
      ...shape,
      start: holdsStart ? placeOf(start) : shape.start,
      end: holdsEnd ? placeOf(end) : shape.end,
      children,
    };
  };
  const { editor, doc } = start.item.tree;
  const shape = trim(elementOf(commonAncestor(points)), true, true);
  const tree = { editor, doc, pieces: piecesBetween(points) };
  return fragment(tree, shape.start, shape.end, () => shape.children!(shape));
}

/** The text and the harmless inline elements of `html`. */
export function parseFragment(editor: Editor, html: string): DocNode {
  const content = readHTML(editor, html, {});
  const pieces = content.pieces
    .filter(({ tag }) => harmlessElement.test(tag.tagName))
    .map(({ tag: { tagName, attributes }, ...piece }) => {
      const kept = Object.entries(attributes).filter(([name]) => harmlessAttribute.test(name));
      return { ...piece, tag: { tagName, attributes: Object.fromEntries(kept) } };
    });
  const end = content.text.length + PAST_WIDGETS;
  return fragment({ editor, doc: content.text, pieces }, 0, end, () => nest(0, end, pieces));
}

/** The widget that an element without text makes. */
export function widgetOf(element: Element | ElementSpec): Content {
  return { text: Text.empty, pieces: [{ tag: toTag(element), start: 0, end: SLOT, rank: WIDGET }] };
}

/** Refuses a node that cannot go into `parent`. */
export function refuse(node: unknown, parent: Item): never {
  if (node instanceof DocNode && itemOf(node).tree.version) assertSameTree(itemOf(node), parent);
  const message = "Such a node cannot go here. To move one of the document, extract it first";
  throw new DOMException(message, "HierarchyRequestError");
}

/** What inserting `node` into `parent` adds to the document. */
export function contentOf(node: Insertable, parent: Item): Content {
  const state = configOf(parent.tree.editor);
  if (typeof node === "string") return { text: toText(node, state), pieces: [] };
  if (node instanceof Text) return { text: node, pieces: [] };
  if (node instanceof DocNode) {
    const item = itemOf(node);
    const { tree, shape, from, to } = item;
    if (!tree.pieces) refuse(node, parent);
    const pieces = item.parent
      ? clip(tree.pieces, shape.start, shape.end, tagsAround(item.parent))
      : tree.pieces;
    return {
      text: tree.doc.slice(from, to),
      pieces: pieces.map((piece) => ({
        ...piece,
        start: piece.start - from,
        end: piece.end - from,
      })),
    };
  }
  if (!(node as Node)?.nodeType) return widgetOf(node as ElementSpec);
  const dom = node as Node;
  const holdsEditor = dom.contains(viewOf(parent.tree.editor)?.contentDOM ?? null);
  if (holdsEditor || ![1, 3, 8, 11].includes(dom.nodeType)) refuse(node, parent);
  return readNode(state, dom, toTag);
}
