// Reading the syntax tree of HTML.
import type { SyntaxNode } from "@lezer/common";
import type { Role, Run, Scope } from "../scope";

export const headingTags = ["h1", "h2", "h3", "h4", "h5", "h6"];

const blockTags = new Set([
  ...["html", "body", "main", "nav", "header", "footer", "section", "article", "aside", "address"],
  ...["div", "p", "pre", "hr", "blockquote", ...headingTags],
  ...["ul", "ol", "li", "dl", "dt", "dd"],
  ...["table", "caption", "thead", "tbody", "tfoot", "tr", "td", "th"],
  ...["figure", "figcaption", "form", "fieldset", "details", "summary", "dialog"],
]);

/** The elements whose content cannot be marked up. */
const opaqueTags = new Set(["head", "script", "style", "textarea", "title"]);

/** The tag of an element in lower case, or "" for any other node. */
export function tagOf(scope: Scope, node: SyntaxNode | null): string {
  if (node?.name !== "Element") return "";
  return scope.source(node.firstChild!.getChild("TagName")).toLowerCase();
}

export function role(node: SyntaxNode, scope: Scope): Role {
  const { name } = node;
  if (name === "Text" || name === "InvalidEntity") return "text";
  if (name === "EntityReference" || name === "CharacterReference") return "atom";
  if (name !== "Element") return "syntax";
  const tag = tagOf(scope, node);
  if (opaqueTags.has(tag)) return "syntax";
  if (blockTags.has(tag)) return "block";
  if (node.firstChild!.name === "OpenTag") return "inline";
  // An element such as `<img>` is all tag. Markup can go around it, but not start in it.
  const holdsSelection = node.from < scope.from && scope.to < node.to;
  return holdsSelection ? "syntax" : "atom";
}

/** The elements around a run that have one of the `tags`, the innermost first. */
export function elementsAround(scope: Scope, { path }: Run, tags: readonly string[]): SyntaxNode[] {
  return path.filter((node) => tags.includes(tagOf(scope, node)));
}

/** An attribute's value as it is written, without its quotes; "" if there is none. */
export function attribute(scope: Scope, element: SyntaxNode, name: string): string {
  const found = element
    .firstChild!.getChildren("Attribute")
    .find((node) => scope.source(node.firstChild).toLowerCase() === name);
  const value = scope.source(found).replace(/^[^=]*=?\s*/, "");
  return value.replace(/^["']|["']$/g, "");
}
