// How much of one particular text a node can match. Among short lines, `(.*)` is short, and so is `\1`.
import { codeFrom, widthOf } from "../matcher/characters";
import type { CharacterSet, SetOf } from "../tree/character-set";
import { childrenOf, nodesIn, type Node, type Tree } from "../tree/nodes";

/** The most characters that a node can match. */
export type Longest = (node: Node) => number;

function longestRow(text: string, set: CharacterSet, unicode: boolean): number {
  let longest = 0;
  let row = 0;
  for (let position = 0; position < text.length;) {
    const code = codeFrom(text, position, unicode);
    row = set.has(code) ? row + 1 : 0;
    longest = Math.max(longest, row);
    position += widthOf(code);
  }
  return longest;
}

export function lengthsIn(text: string, { root, flags }: Tree, setOf: SetOf): Longest {
  const groups = nodesIn(root).filter((node) => node.type === "group");
  const rows = new Map<CharacterSet, number>();

  function rowOf(set: CharacterSet): number {
    if (!rows.has(set)) rows.set(set, longestRow(text, set, flags.includes("u")));
    return rows.get(set)!;
  }

  /** This does not follow references, which could lead in a circle. */
  function measure(node: Node): number {
    if (node.type === "character") return 1;
    if (node.type === "reference") return text.length;
    if (node.type === "repeat") {
      const { body, max } = node;
      if (body.type === "character") return Math.min(max, rowOf(setOf(body)));
      return Math.min(max, text.length) * Math.min(measure(body), text.length);
    }
    return childrenOf(node).reduce((sum, child) => sum + measure(child), 0);
  }

  return (node) => {
    const matched =
      node.type === "reference"
        ? groups.filter(({ number }) => node.groups.includes(number))
        : [node];
    return Math.min(text.length, Math.max(0, ...matched.map(measure)));
  };
}
