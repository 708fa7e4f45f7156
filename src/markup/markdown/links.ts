// Links and images in Markdown.
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { wrapped } from "../extents";
import { InlineFormat, type InlineSpec } from "../inline";
import { named, role, type NodeTest } from "./nodes";
import type { Markers, Scope } from "../scope";
import { cursorMark } from "../types";

/** A URL as a link's destination, where backslashes, entities and a table's bars have a meaning. */
export function writeURL(url: string): string {
  const written = url
    .replace(/[<>\p{Cc}]/gu, encodeURI)
    .replace(/\\(?![a-z\d])|\|/gi, "\\$&")
    .replace(/&(?=#?\w+;)/g, "&amp;");
  return /[\s()<>]/.test(url) ? `<${written}>` : written;
}

/** A backslash before ASCII punctuation, or `&amp;`. */
const escapeInURL = /\\([!-/:-@[-`{-~])|&amp;/g;

function readURL(written: string): string {
  return written.replace(escapeInURL, (_, escaped?: string) => escaped ?? "&");
}

/** The destination of a link or an image. Undefined for `[this]`, which is seldom meant as one. */
function destination(scope: Scope, node: SyntaxNode): string | undefined {
  const url = scope.source(node.getChildren("URL").at(-1));
  if (node.name === "Autolink") return url;
  const endsWithItsText = wrapped(node).end === node.to - 1;
  return endsWithItsText ? undefined : readURL(url.replace(/^<(.*)>$/, "$1"));
}

function findLinks(isLink: NodeTest): InlineSpec["find"] {
  return (scope, { path }) =>
    path.filter(isLink).flatMap((node) => {
      const url = destination(scope, node);
      return url === undefined ? [] : wrapped(node, url);
    });
}

/** The brackets, and the final backslash, that are no markup and would break a link around them. */
function plainBrackets(scope: Scope, run: Extent): number[] {
  const isMarkup = (node: SyntaxNode): boolean =>
    role(node) === "atom" || (node.name === "Link" && destination(scope, node) !== undefined);
  return [...scope.source(run).matchAll(/[[\]]|\\$/g)]
    .map(({ index }) => run.from + index)
    .filter((position) => !scope.path(position, 1).some(isMarkup));
}

/** The cursor goes to what is still missing: the text, or else the URL. */
function linkMarkers(open: string, text: string, givenURL?: string): Markers {
  const textIsURL = /^\w+:\/\/\S+$/.test(text);
  const url = givenURL ?? (textIsURL ? readURL(text) : "");
  if (url) return { open, close: `](${writeURL(url)})` };
  return text ? { open, close: `](${cursorMark})` } : { open: open + cursorMark, close: "]()" };
}

export const link = new InlineFormat({
  find: findLinks(named("Link", "Autolink")),
  indivisible: true,
  hasURL: true,
  markers: (text, url) => linkMarkers("[", text, url),
  escapes(scope, run) {
    const brackets = plainBrackets(scope, run);
    // After a "!", a link would be an image.
    const followsExclamationMark = /(?<!\\)!$/.test(scope.text(run.from - 2, run.from));
    return followsExclamationMark ? [run.from - 1, ...brackets] : brackets;
  },
});

export const image = new InlineFormat({
  find: findLinks(named("Image")),
  indivisible: true,
  hasURL: true,
  markers: (text, url) => linkMarkers("![", text, url),
  escapes: plainBrackets,
});
