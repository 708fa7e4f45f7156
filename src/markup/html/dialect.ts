// HTML: its inline markup, and the table of all its markup.
import { wrapped } from "../extents";
import { codeBlock, heading, quote, rule } from "./blocks";
import { list } from "./lists";
import { attribute, elementsAround, role } from "./nodes";
import { InlineFormat } from "../inline";
import type { Dialect, Format } from "../scope";
import { cursorMark } from "../types";

function escapeQuotes(text: string): string {
  return text.replaceAll('"', "&quot;");
}

/** A URL as an attribute's value. Without one, the cursor waits there. */
function writeURL(url: string | undefined): string {
  return url ? escapeQuotes(url.replace(/&(?!amp;|quot;)/g, "&amp;")) : cursorMark;
}

function readURL(written: string): string {
  return written.replaceAll("&quot;", '"').replaceAll("&amp;", "&");
}

/** Markup that is written with `tag`, and also known by its `synonyms`. */
function element(tag: string, ...synonyms: string[]): Format {
  const tags = [tag, ...synonyms];
  return new InlineFormat({
    find: (scope, run) => elementsAround(scope, run, tags).map((node) => wrapped(node)),
    markers: () => ({ open: `<${tag}>`, close: `</${tag}>` }),
  });
}

const link = new InlineFormat({
  indivisible: true,
  hasURL: true,
  find: (scope, run) =>
    elementsAround(scope, run, ["a"]).map((node) =>
      wrapped(node, readURL(attribute(scope, node, "href"))),
    ),
  markers: (_, url) => ({ open: `<a href="${writeURL(url)}">`, close: "</a>" }),
});

/** The selected text becomes the description, and comes back when the image is taken off. */
const image = new InlineFormat({
  indivisible: true,
  hasURL: true,
  find: (scope, run) =>
    elementsAround(scope, run, ["img"]).map((node) => ({
      ...wrapped(node, readURL(attribute(scope, node, "src"))),
      alternative: attribute(scope, node, "alt"),
    })),
  content: (text) => escapeQuotes(text.replace(/<[^>]*>/g, "")),
  markers: (_, url) => ({ open: `<img src="${writeURL(url)}" alt="`, close: '">' }),
});

export const html: Dialect = {
  name: "html",
  role,
  formats: {
    bold: element("strong", "b"),
    italic: element("em", "i"),
    strikethrough: element("s", "del", "strike"),
    underline: element("u"),
    code: element("code"),
    link,
    image,
    heading,
    quote,
    codeBlock,
    bulletList: list("bullet"),
    orderedList: list("ordered"),
    taskList: list("task"),
    rule,
  },
};
