// Headings, quotes, code blocks and rules in HTML.
import type { SyntaxNode } from "@lezer/common";
import { cover, distinct, rewrap, wrapped } from "../extents";
import { elementsAround, headingTags, tagOf } from "./nodes";
import { adjacent, enclose, padded, retag, unitsOf } from "./units";
import type { Format, Part, Scope } from "../scope";
import { cursorMark, type Wrapped } from "../types";

/** Markup that is a block element. */
interface BlockSpec {
  tags: readonly string[];
  /** The value that a tag stands for. If there is one, putting it on also replaces other values. */
  valueOfTag?(tag: string): string;
  /** Puts it on some adjacent units. */
  putOn(scope: Scope, units: Wrapped[], value?: string): Part[];
  takeOff(scope: Scope, element: SyntaxNode): Part;
}

function block({ tags, valueOfTag, putOn, takeOff }: BlockSpec): Format {
  return {
    read: (scope) =>
      scope.leaves.flatMap((run) => {
        const [element] = elementsAround(scope, run, tags);
        if (element) return valueOfTag?.(tagOf(scope, element)) ?? "";
        return scope.blocked ? [] : null;
      }),
    write(scopes, on, value) {
      const [scope] = scopes;
      const leaves = scopes.flatMap((each) => each.leaves);
      if (!on) {
        const elements = leaves.flatMap((run) => elementsAround(scope, run, tags));
        return distinct(elements).map((element) => takeOff(scope, element));
      }
      const runs = valueOfTag
        ? leaves
        : leaves.filter((run) => !elementsAround(scope, run, tags).length);
      return adjacent(scope, unitsOf(scope, runs)).flatMap((units) => putOn(scope, units, value));
    },
  };
}

export const heading = block({
  tags: headingTags,
  valueOfTag: (tag) => `${headingTags.indexOf(tag) + 1}`,
  putOn: (scope, units, level = "1") => units.map((unit) => retag(scope, unit, `h${level}`)),
  takeOff: (scope, element) => retag(scope, wrapped(element), "p"),
});

export const quote = block({
  tags: ["blockquote"],
  putOn: (scope, units) => [enclose(scope, cover(units), "blockquote")],
  takeOff: (scope, element) => rewrap(padded(scope, element)),
});

export const codeBlock = block({
  tags: ["pre"],
  putOn(_, units) {
    const [open, close] = rewrap(cover(units), "<pre><code>", "</code></pre>");
    // Each unit loses its tags. Two that only their tags kept apart get a line break.
    const untagged = units.flatMap((unit, index) => {
      const touchesPrevious = unit.from === units[index - 1]?.to;
      return rewrap(unit, touchesPrevious ? "\n" : "");
    });
    return [[open, ...untagged, close]];
  },
  takeOff(scope, element) {
    const code = element.getChildren("Element").filter((child) => tagOf(scope, child) === "code");
    return [
      ...retag(scope, wrapped(element), "p"),
      ...code.flatMap((child) => rewrap(wrapped(child))),
    ];
  },
});

export const rule = block({
  tags: ["hr"],
  putOn(_, units) {
    const followsText = units[0].from < units[0].to;
    const insert = `${followsText ? "\n" : ""}<hr>${cursorMark}`;
    return [[{ from: cover(units).to, insert }]];
  },
  takeOff(scope, { from, to }) {
    const hasOwnLine = /^\n.*>\n?$/.test(scope.text(from - 1, to + 1));
    return [{ from: hasOwnLine ? from - 1 : from, to }];
  },
});
