// Writes a tree as the source of a `RegExp`. What `RegExp` lacks is made of extra groups:
//
//   a\zsb     a()b           the empty group's offset is where the match starts
//   \(a*\)\@> (?=((a*)))\1   a lookahead never gives back what it took
import { lookSource, nodesIn, type Marker, type Node, type Repeat } from "../tree/nodes";

/** Whether `RegExp` can do all that `root` asks for. */
export function isPrintable(root: Node): boolean {
  return !nodesIn(root).some(
    (node) => node.type === "place" || (node.type === "look" && node.maxBytes !== undefined),
  );
}

function quantifier({ min, max, lazy }: Repeat): string {
  return `{${min},${max === Infinity ? "" : max}}${lazy ? "?" : ""}`;
}

/** Prints the parts of one expression, from left to right, and keeps count of its groups. */
export class Printer {
  /** For each group of the tree by its number, and for each marker: its number in the expression. */
  readonly numbers = new Map<number | Marker, number>();
  #groupCount = 0;

  /** Counts a group that is about to be written, and gives its number. */
  addGroup(): number {
    return ++this.#groupCount;
  }

  print(node: Node, backward = false): string {
    switch (node.type) {
      case "character":
      case "assertion":
        return node.source;
      case "cluster":
        return this.print(node.body, backward);
      case "sequence":
        return node.items.map((item) => this.print(item, backward)).join("");
      case "choice":
        return `(?:${node.branches.map((branch) => this.print(branch, backward)).join("|")})`;
      case "repeat":
        return `(?:${this.print(node.body, backward)})${quantifier(node)}`;
      case "look":
        return lookSource(this.print(node.body, node.behind), node);
      case "group":
        this.numbers.set(node.number, this.addGroup());
        return `(${this.print(node.body, backward)})`;
      case "marker":
        this.numbers.set(node, this.addGroup());
        return "()";
      case "reference":
        return node.groups.map((number) => `(?:\\${this.numbers.get(number)})`).join("");
      case "atomic": {
        const again = `(?:\\${this.addGroup()})`;
        const once = lookSource(`(${this.print(node.body, backward)})`, { behind: backward });
        return backward ? again + once : once + again;
      }
      case "place":
        throw new Error(`RegExp has nothing like ${node.written}`);
    }
  }
}
