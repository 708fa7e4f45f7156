// Reading the syntax tree of HTML.
import type { SyntaxNode } from "@lezer/common";
import type { Markers, Role, Run, Scope } from "./scope";

const blockTags =
  /^(html|body|main|nav|header|footer|section|article|aside|address|div|p|pre|h[1-6r]|blockquote|[uod]l|li|d[td]|table|t(head|body|foot|[rdh])|(fig)?caption|figure|form|fieldset|details|summary|dialog)$/;

export function tagOf(scope: Scope, node: SyntaxNode | null): string {
  if (node?.name !== "Element") return "";
  return scope.source(node.firstChild!.getChild("TagName")).toLowerCase();
}

export function role(node: SyntaxNode, scope: Scope): Role {
  const { name } = node;
  if (name !== "Element") {
    if (name.endsWith("Reference")) return "atom";
    return /^Text$|Invalid/.test(name) ? "text" : "syntax";
  }
  const tag = tagOf(scope, node);
  if (/^(head|script|style|textarea|title)$/.test(tag)) return "syntax";
  if (blockTags.test(tag)) return "block";
  if (node.firstChild!.name === "OpenTag") return "inline";
  return node.from < scope.from && scope.to < node.to ? "syntax" : "atom";
}

/** The elements around a run that have one of the `tags`, the innermost first. */
export function around(scope: Scope, { path }: Run, tags: string): SyntaxNode[] {
  return path.filter((node) => tags.split(" ").includes(tagOf(scope, node)));
}

export function attribute(scope: Scope, element: SyntaxNode, name: string): string {
  const found = element
    .firstChild!.getChildren("Attribute")
    .find((node) => scope.source(node.firstChild).toLowerCase() === name);
  return scope.source(found).replace(/^[^=]*=?\s*["']?|["']$/g, "");
}

export const tagPair = (tag: string): Markers => [`<${tag}>`, `</${tag}>`];
