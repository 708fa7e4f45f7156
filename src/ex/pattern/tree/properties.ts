// What can be told about a pattern from its tree alone.
import { characterSets } from "./character-set";
import { childrenOf, nodesIn, type Group, type Marker, type Node, type Tree } from "./nodes";

export function lettersIn(root: Node): string {
  return nodesIn(root)
    .map((node) => (node.type === "character" ? (node.letters ?? "") : ""))
    .join("");
}

export function namesLineBreak(root: Node): boolean {
  return nodesIn(root).some((node) => node.type === "character" && node.namesBreak);
}

export function usesPlaces(root: Node): boolean {
  return nodesIn(root).some((node) => node.type === "place");
}

export function hasReference(root: Node): boolean {
  return nodesIn(root).some((node) => node.type === "reference");
}

export function groupsIn(root: Node): Group[] {
  return nodesIn(root).filter((node) => node.type === "group");
}

export function markersIn(root: Node): Marker[] {
  return nodesIn(root).filter((node) => node.type === "marker");
}

/** Whether the first thing in the pattern is `^`. A later branch may begin otherwise. */
export function beginsWithCaret(root: Node): boolean {
  let first: Node | undefined = root.type === "choice" ? root.branches[0] : root;
  while (first?.type === "sequence" || (first?.type === "look" && !first.negated)) {
    first = childrenOf(first)[0];
  }
  return first?.type === "assertion" && first.edge === "lineStart";
}

/** Whether every way through `node` begins with `^`. */
export function needsLineStart(node: Node): boolean {
  switch (node.type) {
    case "assertion":
      return node.edge === "lineStart";
    case "sequence":
      return node.items.length > 0 && needsLineStart(node.items[0]);
    case "choice":
      return node.branches.every(needsLineStart);
    case "group":
      return needsLineStart(node.body);
    default:
      return false;
  }
}

/** False only if `node` takes at least one character whenever it matches. */
export function canBeEmpty(node: Node): boolean {
  switch (node.type) {
    case "character":
    case "cluster":
      return false;
    case "sequence":
      return node.items.every(canBeEmpty);
    case "choice":
      return node.branches.some(canBeEmpty);
    case "repeat":
      return node.min === 0 || canBeEmpty(node.body);
    case "group":
    case "atomic":
      return canBeEmpty(node.body);
    default:
      return true;
  }
}

/**
 * Past how many lines a match can look, not counting blank ones. There is no end to it if a repeat
 * takes both breaks and text, or if a back reference might take breaks.
 */
export function reachOf({ root, flags }: Tree): number {
  const setOf = characterSets(flags);
  const lineFeed = 10;
  const isBlank = (code: number): boolean => /\s/.test(String.fromCodePoint(code));
  const takesBreak = (node: Node): boolean =>
    node.type === "character" && setOf(node).has(lineFeed);
  const takesText = (node: Node): boolean =>
    node.type === "reference" ||
    (node.type === "character" && !setOf(node).members?.every(isBlank));

  const nodes = nodesIn(root);
  const referred = new Set(nodes.flatMap((node) => (node.type === "reference" ? node.groups : [])));
  const isEndless = (node: Node): boolean => {
    if (node.type === "group") return referred.has(node.number) && nodesIn(node).some(takesBreak);
    if (node.type !== "repeat" || node.max <= 1) return false;
    const inside = nodesIn(node.body);
    return inside.some(takesBreak) && inside.some(takesText);
  };
  return nodes.some(isEndless) ? Infinity : nodes.filter(takesBreak).length;
}

/** Like `reachOf`, for the lines above a match. */
export function reachBehindOf(tree: Tree): number {
  const lookbehinds = nodesIn(tree.root).filter((node) => node.type === "look" && node.behind);
  if (lookbehinds.some(hasReference)) return Infinity;
  return lookbehinds.reduce((sum, root) => sum + reachOf({ ...tree, root }), 0);
}
