// HTML, and its inline markup.
import { wrapped } from "./extents";
import { blocks } from "./html-blocks";
import { around, attribute, role, tagPair } from "./html-nodes";
import { inline, type InlineSpec } from "./inline";
import type { Dialect, Format } from "./scope";

const quoted = (text: string): string => text.replace(/"/g, "&quot;");
const urlText = (url: string): string => quoted(url.replace(/&(?!amp;|quot;)/g, "&amp;")) || "\0";
const urlValue = (text: string): string => text.replace(/&quot;/g, '"').replace(/&amp;/g, "&");

/** Written with the first of `tags`, and known by any. */
function element(tags: string, spec?: Partial<InlineSpec>): Format {
  return inline({
    find: (scope, run) =>
      around(scope, run, tags).map((node) =>
        wrapped(node, urlValue(attribute(scope, node, "href"))),
      ),
    markers: () => tagPair(tags.split(" ")[0]),
    ...spec,
  });
}

export const html: Dialect = {
  name: "html",
  role,
  formats: {
    bold: element("strong b"),
    italic: element("em i"),
    strikethrough: element("s del strike"),
    underline: element("u"),
    code: element("code"),
    link: element("a", {
      whole: true,
      kept: true,
      markers: (_, url = "") => [`<a href="${urlText(url)}">`, "</a>"],
    }),
    image: inline({
      whole: true,
      kept: true,
      find: (scope, run) =>
        around(scope, run, "img").map((node) => ({
          ...wrapped(node, urlValue(attribute(scope, node, "src"))),
          alternative: attribute(scope, node, "alt"),
        })),
      content: (text) => quoted(text.replace(/<[^>]*>/g, "")),
      markers: (_, url = "") => [`<img src="${urlText(url)}" alt="`, '">'],
    }),
    ...blocks,
  },
};
