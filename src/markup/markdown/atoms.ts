// Text in Markdown that markup may go around but not into, although the parser would allow it.
//
//     [f‸oo]           gives   **[foo]**, since `[**foo**]` has no definition
//     [foo]: /url
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { wrapped } from "../extents";
import { unparsedAtomAt, unparsedSyntaxIn } from "./extensions";
import type { Scope } from "../scope";

/** Labels match whatever their case, and whatever breaks or spaces are between their words. */
export function normalLabel(label: string): string {
  const words = label.replace(/\n[\s>]*/g, " ").trim();
  return words.replace(/\s+/g, " ").toLowerCase().toUpperCase();
}

/** Definitions may lie beyond what is parsed, so they are looked for in the text. */
function isDefined(scope: Scope, label: string): boolean {
  const labels = scope.once("labels", () => {
    const found = scope.state.doc.toString().matchAll(/\[((?:[^\\[\]]|\\[^]){1,999})\]:/g);
    return new Set(Array.from(found, (match) => normalLabel(match[1])));
  });
  return labels.has(normalLabel(label));
}

/** Whether `node` is a link whose text is the label of a definition: `[a]` or `[a][]`. */
export function isOwnLabel(scope: Scope, node: SyntaxNode): boolean {
  if (node.name !== "Link") return false;
  const { start, end } = wrapped(node);
  const tail = scope.text(end, node.to);
  if (tail.startsWith("](")) return false;
  return !isDefined(scope, tail.slice(2, -1)) && isDefined(scope, scope.text(start, end));
}

/** The atom that `position` is in or beside. */
export function atomAt(scope: Scope, position: number): Extent | undefined {
  const { path } = scope.point(position);
  return unparsedAtomAt(scope, position) ?? path.find((node) => isOwnLabel(scope, node));
}

/** Whether the markers of `node` are really part of something else, as in `$a*b*c$`. */
export function isMisparsed(scope: Scope, node: SyntaxNode): boolean {
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.name === "Image" || isOwnLabel(scope, outer)) return true;
  }
  return [node.from, node.to].every((edge) => {
    const holds = (extent?: Extent): boolean => !!extent && extent.from < edge && edge < extent.to;
    const line = scope.state.doc.lineAt(edge);
    return holds(unparsedAtomAt(scope, edge)) || unparsedSyntaxIn(scope, line).some(holds);
  });
}
