// The "syntax" tree: Lezer's nodes, with a text node for each stretch that they leave between them.
//
// Lezer keeps a nested language that is laid over several leaves, as fenced code in a Markdown
// quote is, in a tree of its own: an overlay. Here each of those leaves gets the part of the overlay
// that lies in it, so that there is one tree whose leaves join to the text.
//
//     > ```js          FencedCode
//     > f(1,             CodeText > Script > ExpressionStatement    "f(1,\n"
//     > 2);              QuoteMark
//     > ```              CodeText > Script > ExpressionStatement    "2);"
import { ensureSyntaxTree, language } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { NodeProp, Tree, type SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { clamp } from "../../core/text";
import { withText, type Children, type Shape } from "./shape";

/** How long the parser may work at a stretch, in milliseconds. */
const parseTimeout = 5000;

/** How many characters are parsed for the first question. Each further parse goes twice as far. */
const firstParseLength = 16_384;

/** The syntax tree, parsed up to `offset` at least. It is empty if there is no language. */
export function parsedTo(state: EditorState, offset: number): Tree {
  const tree = state.facet(language) ? ensureSyntaxTree(state, offset, parseTimeout) : Tree.empty;
  if (tree) return tree;
  throw new DOMException(
    `The text could not be parsed up to ${offset} in time; asking again continues`,
    "TimeoutError",
  );
}

/** A nested language that is laid over children of a node. */
interface Overlay {
  top: SyntaxNode;
  /** Whether it is laid over `child`. Children must be asked about in order. */
  covers(child: SyntaxNode): boolean;
}

/** The overlay on `host`, unless it lies over the host's own text, as in an HTML attribute. */
function overlayOn(host: SyntaxNode): Overlay | undefined {
  const ranges = host.tree?.prop(NodeProp.mounted)?.overlay;
  if (!ranges) return undefined;
  const start = host.from + ranges[0].from;
  const top = host.enter(start, 1);
  if (!top?.type.isTop || host.resolve(start, 1).from !== start) return undefined;
  let index = 0;
  return {
    top,
    covers(child) {
      const offset = child.from - host.from;
      while (index < ranges.length && ranges[index].to <= offset) index++;
      return index < ranges.length && ranges[index].from <= offset;
    },
  };
}

/** The shape of the part of `node` that lies in an extent. */
function shapeOf(node: SyntaxNode, { from, to }: Extent, children: () => Shape[]): Shape {
  const type = from < to ? "containerElement" : "emptyElement";
  return { type, name: node.name, start: from, end: to, children };
}

/** The children of `parent`, cut to `within`. With a `limit`, only those that end by it. */
function childrenOf(parent: SyntaxNode, within: Extent, limit = Infinity): Shape[] {
  const overlay = overlayOn(parent);
  const elements: Shape[] = [];
  let reached = within.from;
  let next = within.from > parent.from ? parent.childAfter(within.from - 1) : parent.firstChild;
  for (; next && next.to <= limit && next.from <= within.to; next = next.nextSibling) {
    const node = next;
    const from = clamp(node.from, reached, within.to);
    const to = clamp(node.to, from, within.to);
    reached = to;
    const onlyTouches = from === to && (node.from < from || node.to > to);
    if (onlyTouches) continue;
    const extent = { from, to };
    const children =
      overlay?.covers(node) && !node.firstChild
        ? () => [shapeOf(overlay.top, extent, () => childrenOf(overlay.top, extent))]
        : () => childrenOf(node, extent);
    elements.push(shapeOf(node, extent, children));
  }
  return withText(within.from, limit < within.to ? reached : within.to, elements);
}

/** The children of the `"syntax"` tree's root. The text is parsed as they are asked for. */
export function syntaxNodes(state: EditorState): Children {
  const { length } = state.doc;
  let tree = Tree.empty;
  /** How far `tree` is parsed, or -1 before the first parse. */
  let parsed = -1;
  let cached: WeakRef<Shape[]> | undefined;

  function known(): Shape[] {
    let shapes = cached?.deref();
    if (!shapes) {
      // Near where the parser stopped, nodes are cut short or yet to be continued.
      const limit = parsed < length ? parsed / 2 : Infinity;
      shapes = childrenOf(tree.topNode, { from: 0, to: length }, limit);
      cached = new WeakRef(shapes);
    }
    return shapes;
  }

  function parse(offset: number): void {
    tree = parsedTo(state, offset);
    parsed = offset;
    cached = undefined;
  }

  return {
    get length() {
      if (parsed < length) parse(length);
      return known().length;
    },
    at(index) {
      while (parsed < length && index >= known().length) {
        parse(Math.min(Math.max(parsed * 2, firstParseLength), length));
      }
      return known()[index];
    },
  };
}
