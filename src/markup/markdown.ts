// Markdown, with or without GFM in the parser: its nodes and its inline markup.
import { language } from "@codemirror/language";
import type { NodeSet, SyntaxNode } from "@lezer/common";
import { wrapped } from "./extents";
import { findMarkers, inline, type InlineSpec } from "./inline";
import { backticks, codeBlock, heading, quote, rule } from "./markdown-blocks";
import { list, taskBox } from "./markdown-lists";
import type { Dialect, Format, Role, Scope } from "./scope";
import type { Extent } from "./types";

function role(node: SyntaxNode): Role {
  const { name } = node;
  if (/Fenced|.Block$|Rule|Reference|(Header|List|Quote)Mark|TaskM/.test(name)) return "verbatim";
  if (/^Link[TL]|Mark$|Delimiter|Break/.test(name)) return "syntax";
  if (name === "URL")
    return node.parent!.name === "Link" && node.prevSibling!.from > node.parent!.from
      ? "syntax"
      : "atom";
  if (node.type.is("Block") || name.startsWith("Table")) return "block";
  return node.firstChild && !/Code|Autolink|Image/.test(name) ? "inline" : "atom";
}

/** The destination of a link or an image. Undefined for `[this]`, which is seldom meant as one. */
function destination(node: SyntaxNode, scope: Scope): string | undefined {
  const url = node.getChildren("URL").at(-1);
  const isBrackets = node.name !== "Autolink" && wrapped(node).end === node.to - 1;
  return isBrackets ? undefined : scope.source(url).replace(/^<(.*)>$/, "$1");
}

function byNode(...names: string[]): InlineSpec["find"] {
  return (scope, { path }) =>
    path.flatMap((node) => {
      if (!names.includes(node.name)) return [];
      const value = /ink|Image/.test(node.name) ? destination(node, scope) : "";
      return value === undefined ? [] : wrapped(node, value);
    });
}

const letter = /[^\s\p{P}\p{S}]/u;

/**
 * A marker cannot stand between a letter outside and punctuation inside: `**(a)**b` is not bold.
 * Plain punctuation is left out. That of a link or of code cannot be, so the letter is taken in.
 */
function fit(scope: Scope, { from, to }: Extent): Extent {
  const adjust = (edge: number, inward: 1 | -1): number => {
    const characterAt = (position: number, side: number): string =>
      [...scope.text(position + side - 1, position + side + 1)].at(side > 0 ? 0 : -1) ?? " ";
    const outside = characterAt(edge, -inward);
    // A backslash would escape the closing marker.
    if (!letter.test(outside) && !(inward < 0 && characterAt(edge, -1) === "\\")) return edge;
    let position = edge;
    for (let inside; !letter.test((inside = characterAt(position, inward)));) {
      const [node] = scope.path(position, inward);
      if (node?.name === "EmphasisMark" && inside === "*") break;
      if (node && role(node) !== "block" && role(node) !== "inline") {
        return letter.test(outside) ? edge - inward * outside.length : position;
      }
      position += inward * inside.length;
      if (position <= from || position >= to) break;
    }
    return position;
  };
  return { from: adjust(from, 1), to: adjust(to, -1) };
}

function emphasis(marker: string, find: InlineSpec["find"]): Format {
  return inline({ find, fit, markers: () => [marker, marker] });
}

function link(open: string, ...names: string[]): Format {
  return inline({
    find: byNode(...names),
    whole: true,
    kept: true,
    markers(text, url = /^\w+:\/\/\S+$/.test(text) ? text : "") {
      const written = /[\s()<>]/.test(url) ? `<${url.replace(/[<>\r\n]/g, encodeURI)}>` : url;
      return [text || url ? open : `${open}\0`, `](${written || (text && "\0")})`];
    },
  });
}

const findStrikethrough = byNode("Strikethrough");
const findCode = byNode("InlineCode");

export const markdown: Dialect = {
  name: "markdown",
  role,
  // Without GFM, a task's box is just text to the parser.
  prefix: (node, scope) =>
    node.name === "Paragraph" && node.prevSibling?.name === "ListMark"
      ? taskBox(scope, node.from).length
      : 0,
  formats: {
    bold: emphasis("**", byNode("StrongEmphasis")),
    italic: emphasis("*", byNode("Emphasis")),
    strikethrough: emphasis("~~", (scope, run) => {
      const parser = scope.state.facet(language)?.parser as { nodeSet?: NodeSet };
      const parsed = parser?.nodeSet?.types.some(({ name }) => name === "Strikethrough");
      return parsed ? findStrikethrough(scope, run) : findMarkers(scope, run, ["~~", "~~"]);
    }),
    code: inline({
      whole: true,
      find: (scope, run) =>
        findCode(scope, run).map((span) => {
          const padding = Number(/^ (`.*|.*`) $/s.test(scope.text(span.start, span.end)));
          return { ...span, start: span.start + padding, end: span.end - padding };
        }),
      markers(text) {
        const fence = backticks(text, 1);
        const padding = /^`|`$/.test(text) ? " " : "";
        return [fence + padding, padding + fence];
      },
    }),
    link: link("[", "Link", "Autolink"),
    image: link("![", "Image"),
    heading,
    quote,
    codeBlock,
    bulletList: list("bullet"),
    orderedList: list("ordered"),
    taskList: list("task"),
    rule,
  },
};
