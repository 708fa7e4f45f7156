import { ensureSyntaxTree, language } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { NodeProp, Tree, type SyntaxNode } from "@lezer/common";
import { clamp } from "../../core/text";
import { withText, type Children, type Shape } from "./shape";

/** How long the parser may work at a stretch, in milliseconds. */
const patience = 5000;

/** The syntax tree, parsed up to `offset` at least. It is empty if there is no language. */
export function parsedTo(state: EditorState, offset: number): Tree {
  const tree = state.facet(language) ? ensureSyntaxTree(state, offset, patience) : Tree.empty;
  if (tree) return tree;
  throw new DOMException(
    `The text could not be parsed up to ${offset} in time; asking again continues`,
    "TimeoutError",
  );
}

/**
 * The first child of a node. A leaf that another language is laid over, as the text of fenced code
 * in Markdown is, has that language's top node.
 */
function firstIn(node: SyntaxNode): SyntaxNode | null {
  const { firstChild, parent } = node;
  if (firstChild || !parent?.tree?.prop(NodeProp.mounted)?.overlay) return firstChild;
  const guest = parent.enter(node.from, 1);
  return guest?.type.isTop ? guest : null;
}

/** The children of `parent`, cut to `start` and `end`; with a `limit`, those that end by it. */
function childrenOf(parent: SyntaxNode, start: number, end: number, limit = Infinity): Shape[] {
  const elements: Shape[] = [];
  let reached = start;
  for (
    let next = firstIn(parent);
    next && next.to <= limit && next.from <= end;
    next = next.nextSibling
  ) {
    const node = next;
    const from = clamp(node.from, reached, end);
    const to = (reached = clamp(node.to, from, end));
    // An overlay that is laid over several leaves has a part in each.
    if (from === to && (node.from < from || node.to > to)) continue;
    elements.push({
      type: from < to ? "containerElement" : "emptyElement",
      name: node.name,
      start: from,
      end: to,
      children: () => childrenOf(node, from, to),
    });
  }
  return withText(start, limit < end ? reached : end, elements);
}

/** The children of the `"syntax"` tree's root. The text is parsed as they are asked for. */
export function syntaxNodes(state: EditorState): Children {
  const { length } = state.doc;
  let tree = Tree.empty;
  let parsed = -1;
  let cached: WeakRef<Shape[]> | undefined;
  const known = (): Shape[] => {
    let shapes = cached?.deref();
    if (!shapes) {
      // Near where the parser stopped, nodes are cut short or yet to be continued.
      shapes = childrenOf(tree.topNode, 0, length, parsed < length ? parsed / 2 : Infinity);
      cached = new WeakRef(shapes);
    }
    return shapes;
  };
  const parse = (offset: number): void => {
    tree = parsedTo(state, offset);
    parsed = offset;
    cached = undefined;
  };
  return {
    get length() {
      if (parsed < length) parse(length);
      return known().length;
    },
    at(index) {
      while (parsed < length && index >= known().length) {
        parse(clamp(parsed * 2, Math.min(1 << 14, length), length));
      }
      return known()[index];
    },
  };
}
