// Shows the selection as a range, and the tree around it.
import type { EditorView } from "@codemirror/view";
import {
  range,
  ViewRange,
  type DocNode,
  type TreeKind,
  type ViewPosition,
} from "codemirror-cockpit";
import { button, byId, element, pressOnly } from "./dom";
import { excerpt } from "./excerpt";
import { resetWalker } from "./walker";

const maxIndent = 12;
const maxChildren = 6;

let kind: TreeKind = "syntax";

function showFacts(view: EditorView): void {
  const selected = range(view, "selection");
  const word = selected.clone().bounds("startbounds").bounds("whole", "word");
  const facts = {
    bounds: `[${selected.from}, ${selected.to}]`,
    "line, char": `${selected.line()}, ${selected.char()}`,
    text: excerpt(view, selected),
    word: excerpt(view, word),
  };
  byId("facts").replaceChildren(
    ...Object.entries(facts).flatMap(([name, value]) => [
      element("dt", {}, name),
      element("dd", {}, value),
    ]),
  );
}

function nodeRow(view: EditorView, node: DocNode, depth: number, current = false): HTMLElement {
  const select = (): void => {
    range(view, node).select().scrollIntoView();
    view.focus();
  };
  const row = button(select, node.nodeName, element("span", {}, ` ${excerpt(view, node)}`));
  row.style.setProperty("--depth", `${Math.min(depth, maxIndent)}`);
  row.setAttribute("aria-current", `${current}`);
  return element("li", {}, row);
}

/** A few of an element's children, from just before the one that holds `position`. */
function childrenNear(holder: DocNode, position: ViewPosition): DocNode[] {
  let nearest = position.parent === holder ? position.nodeBefore : position.parent;
  while (nearest && nearest.parentNode !== holder) nearest = nearest.parentNode;
  const children: DocNode[] = [];
  let child = nearest?.previousSibling ?? nearest ?? holder.firstChild;
  while (child && children.length < maxChildren) {
    children.push(child);
    child = child.nextSibling;
  }
  return children;
}

/** The element that holds the selection, with its ancestors, neighbours and nearest children. */
function treeRows(view: EditorView, selected: ViewRange): HTMLElement[] {
  const common = selected.getContainedElement() ?? selected.getCommonAncestor()!;
  const holder = common.is("$text") ? common.parentNode! : common;
  const ancestors: DocNode[] = [];
  for (let node = holder.parentNode; node; node = node.parentNode) ancestors.unshift(node);
  const depth = ancestors.length;
  const rows = (nodes: (DocNode | null)[], level: number): HTMLElement[] =>
    nodes.filter((node) => node !== null).map((node) => nodeRow(view, node, level));
  return [
    ...ancestors.map((node, level) => nodeRow(view, node, level)),
    ...rows([holder.previousSibling], depth),
    nodeRow(view, holder, depth, true),
    ...rows(childrenNear(holder, selected.start), depth + 1),
    ...rows([holder.nextSibling], depth),
  ];
}

export function inspect(view: EditorView): void {
  showFacts(view);
  pressOnly(byId("kinds"), kind);
  const tree = byId("tree");
  try {
    const selected = ViewRange.from(range(view, "selection"), kind);
    tree.replaceChildren(...treeRows(view, selected));
    const current = tree.querySelector<HTMLElement>('[aria-current="true"]')!;
    tree.scrollTop = current.offsetTop - tree.clientHeight / 2;
    resetWalker(view, selected);
  } catch (error) {
    // The syntax tree of a huge file may not be parsed in time.
    tree.replaceChildren(element("li", {}, (error as Error).message));
    resetWalker(view, null);
  }
}

export function connectInspector(view: EditorView): void {
  for (const each of ["lines", "syntax"] as const) {
    const choose = (): void => {
      kind = each;
      inspect(view);
    };
    byId("kinds").append(button(choose, each));
  }
  inspect(view);
}
