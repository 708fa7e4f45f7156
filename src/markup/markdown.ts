// Markdown, with or without GFM in the parser: its nodes and its inline markup.
import { language } from "@codemirror/language";
import type { NodeSet, SyntaxNode } from "@lezer/common";
import type { Extent } from "../core/edits";
import { rewrap, wrapped } from "./extents";
import { inline, type InlineSpec } from "./inline";
import { backticks, codeBlock, heading, quote, rule } from "./markdown-blocks";
import { list, taskBox } from "./markdown-lists";
import { inside, rowAt } from "./markdown-rows";
import { findMarkers } from "./markers";
import type { Dialect, Format, Role, Scope } from "./scope";

function role(node: SyntaxNode): Role {
  const { name } = node;
  if (/Fenced|.Block$|Rule|Reference|(Header|List|Quote)Mark|TaskM/.test(name)) return "verbatim";
  if (/^Link[TL]|Mark$|Delimiter|Break/.test(name)) return "syntax";
  // A link's text may be a URL too. Its destination comes after the "(".
  if (name === "URL") {
    const { parent } = node;
    return parent!.name === "Link" && node.from > wrapped(parent!).end ? "verbatim" : "atom";
  }
  if (node.type.is("Block") || name.startsWith("Table")) return "block";
  return node.firstChild && !/Code|Autolink|Image/.test(name) ? "inline" : "atom";
}

/** A URL as a link's destination, where backslashes, entities and a table's bars have a meaning. */
function writeURL(url: string): string {
  const written = url
    .replace(/[<>\p{Cc}]/gu, encodeURI)
    .replace(/\\(?![a-z\d])|\|/gi, "\\$&")
    .replace(/&(?=#?\w+;)/g, "&amp;");
  return /[\s()<>]/.test(url) ? `<${written}>` : written;
}

function readURL(written: string): string {
  return written.replace(/\\([!-/:-@[-`{-~])|(&)amp;/g, "$1$2");
}

/** The destination of a link or an image. Undefined for `[this]`, which is seldom meant as one. */
function destination(node: SyntaxNode, scope: Scope): string | undefined {
  const url = scope.source(node.getChildren("URL").at(-1));
  if (node.name === "Autolink") return url;
  return wrapped(node).end === node.to - 1 ? undefined : readURL(url.replace(/^<(.*)>$/, "$1"));
}

function byNode(...names: string[]): InlineSpec["find"] {
  return (scope, { path }) =>
    path.flatMap((node) => {
      if (!names.includes(node.name)) return [];
      const value = /ink|Image/.test(node.name) ? destination(node, scope) : "";
      return value === undefined ? [] : wrapped(node, value);
    });
}

/**
 * A marker cannot stand between a letter outside and punctuation inside: `**(a)**b` is not bold.
 * Plain punctuation is left out. That of a link or of code cannot be, so the letter is taken in.
 */
function fit(scope: Scope, run: Extent): Extent {
  const text = scope.source(run);
  const shift = (edge: number, side: -1 | 1, outside = "", punctuation = ""): number => {
    const [node] = scope.path(edge, side);
    // A backslash would escape the closing marker.
    if (!punctuation || !(outside || (side < 0 && punctuation.endsWith("\\")))) return 0;
    if (!node || /block|inline/.test(role(node))) return punctuation.length;
    return node.name === "EmphasisMark" ? 0 : -outside.length;
  };
  const { from, to } = run;
  const before = /[^\s\p{P}\p{S}]$/u.exec(scope.text(from - 2, from))?.[0];
  const after = /^[^\s\p{P}\p{S}]/u.exec(scope.text(to, to + 2))?.[0];
  return {
    from: from + shift(from, 1, before, /^[\p{P}\p{S}]\s*/u.exec(text)?.[0]),
    to: to - shift(to, -1, after, /\s*[\p{P}\p{S}]$/u.exec(text.slice(-20))?.[0]),
  };
}

function emphasis(marker: string, find: InlineSpec["find"]): Format {
  return inline({ find, fit, markers: () => [marker, marker] });
}

/** The brackets, and the final backslash, that are no markup and would break a link around them. */
function plainBrackets(scope: Scope, run: Extent): number[] {
  return [...scope.source(run).matchAll(/[[\]]|\\$/g)].flatMap(({ index }) => {
    const from = run.from + index;
    const isMarkup = (node: SyntaxNode): boolean =>
      role(node) === "atom" || (node.name === "Link" && destination(node, scope) !== undefined);
    return scope.path(from, 1).some(isMarkup) ? [] : from;
  });
}

function link(open: string, ...names: string[]): Format {
  return inline({
    find: byNode(...names),
    whole: true,
    kept: true,
    escapes(scope, run) {
      // After a "!", a link would be an image.
      const shouts = open === "[" && /(?<!\\)!$/.test(scope.text(run.from - 2, run.from));
      return [...(shouts ? [run.from - 1] : []), ...plainBrackets(scope, run)];
    },
    markers(text, url = /^\w+:\/\/\S+$/.test(text) ? readURL(text) : "") {
      return [text || url ? open : `${open}\0`, `](${writeURL(url) || (text && "\0")})`];
    },
  });
}

function parsesGFM({ state }: Scope): boolean {
  const parser = state.facet(language)?.parser as { nodeSet?: NodeSet } | undefined;
  return !!parser?.nodeSet?.types.some(({ name }) => name === "Strikethrough");
}

const findStrikethrough: InlineSpec["find"] = (scope, run) =>
  parsesGFM(scope) ? byNode("Strikethrough")(scope, run) : findMarkers(scope, run, ["~~", "~~"]);

const findCode = byNode("InlineCode");

export const markdown: Dialect = {
  name: "markdown",
  role,
  cursor(scope) {
    const { from, line, prefix } = rowAt(scope, scope.from);
    const marks = prefix + /^(#+ +|\[[ xX]\] +)?/.exec(line.text.slice(prefix.length))![0];
    return marks === line.text ? scope.from : Math.max(scope.from, from + marks.length);
  },
  unparsed(scope, run, deep) {
    if (parsesGFM(scope)) return [];
    const node = inside(run, /Paragraph/);
    const isFirst = node?.prevSibling?.name === "ListMark";
    const box = isFirst
      ? [{ from: node.from, to: node.from + taskBox(scope, node.from).length }]
      : [];
    const struck = findStrikethrough(scope, run).filter(
      ({ from, to }) => deep || from < run.from || to > run.to,
    );
    return [...box, ...struck.flatMap((span) => rewrap(span))];
  },
  formats: {
    bold: emphasis("**", byNode("StrongEmphasis")),
    italic: emphasis("*", byNode("Emphasis")),
    strikethrough: emphasis("~~", findStrikethrough),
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
