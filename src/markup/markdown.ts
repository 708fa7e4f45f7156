// Markdown, with or without GFM in the parser: its emphasis and code, and the table of its markup.
import { language } from "@codemirror/language";
import type { NodeSet } from "@lezer/common";
import type { Extent } from "../core/edits";
import { rewrap, wrapped } from "./extents";
import { InlineFormat, type InlineSpec } from "./inline";
import { heading, quote, rule } from "./markdown-blocks";
import { backticks, codeBlock } from "./markdown-code";
import { image, link } from "./markdown-links";
import { list, taskBox } from "./markdown-lists";
import { isParagraph, role } from "./markdown-nodes";
import { inside, rowAt } from "./markdown-rows";
import { findMarkers } from "./markers";
import type { Dialect, Format, Run, Scope } from "./scope";
import type { Wrapped } from "./types";

function findNodes(name: string): InlineSpec["find"] {
  return (_, { path }) => path.filter((node) => node.name === name).map((node) => wrapped(node));
}

/** One edge of a run, with the `letter` just outside it and the `punctuation` just inside, if any. */
interface Edge {
  position: number;
  /** The side on which the run lies. */
  side: -1 | 1;
  letter?: string;
  punctuation?: string;
}

/** How far an edge has to move into its run for a marker to count there. Negative is outward. */
function inset(scope: Scope, { position, side, letter = "", punctuation = "" }: Edge): number {
  const wouldEscapeMarker = side < 0 && punctuation.endsWith("\\");
  if (!punctuation || (!letter && !wouldEscapeMarker)) return 0;
  const [node] = scope.path(position, side);
  const isPlainPunctuation = !node || role(node) === "block" || role(node) === "inline";
  if (isPlainPunctuation) return punctuation.length;
  return node.name === "EmphasisMark" ? 0 : -letter.length;
}

/**
 * A marker cannot stand between a letter outside and punctuation inside: `**(a)**b` is not bold.
 * Plain punctuation is left out. That of a link or of code cannot be, so the letter is taken in.
 */
function fit(scope: Scope, run: Extent): Extent {
  const { from, to } = run;
  const text = scope.source(run);
  // A letter may take two positions.
  const start: Edge = {
    position: from,
    side: 1,
    letter: /[^\s\p{P}\p{S}]$/u.exec(scope.text(from - 2, from))?.[0],
    punctuation: /^[\p{P}\p{S}]\s*/u.exec(text)?.[0],
  };
  const end: Edge = {
    position: to,
    side: -1,
    letter: /^[^\s\p{P}\p{S}]/u.exec(scope.text(to, to + 2))?.[0],
    // Searching all of a long run for this would be quadratic.
    punctuation: /\s*[\p{P}\p{S}]$/u.exec(text.slice(-20))?.[0],
  };
  return { from: from + inset(scope, start), to: to - inset(scope, end) };
}

function emphasis(marker: string, find: InlineSpec["find"]): Format {
  return new InlineFormat({ find, fit, markers: () => ({ open: marker, close: marker }) });
}

function parsesGFM({ state }: Scope): boolean {
  const parser = state.facet(language)?.parser as { nodeSet?: NodeSet } | undefined;
  return parser?.nodeSet?.types.some(({ name }) => name === "Strikethrough") ?? false;
}

function findStrikethrough(scope: Scope, run: Run): Wrapped[] {
  if (parsesGFM(scope)) return findNodes("Strikethrough")(scope, run);
  return findMarkers(scope, run, { open: "~~", close: "~~" });
}

/** Code that starts or ends with a backtick has a space inside each marker: `` `a` ``. */
const code = new InlineFormat({
  indivisible: true,
  find: (scope, run) =>
    findNodes("InlineCode")(scope, run).map((span) => {
      const isPadded = /^ (`.*|.*`) $/s.test(scope.text(span.start, span.end));
      return isPadded ? { ...span, start: span.start + 1, end: span.end - 1 } : span;
    }),
  markers(text) {
    const fence = backticks(text, 1);
    const padding = /^`|`$/.test(text) ? " " : "";
    return { open: fence + padding, close: padding + fence };
  },
});

/** The task box that a run's paragraph starts with, or the empty place for one. */
function taskBoxOf(scope: Scope, run: Run): Extent[] {
  const paragraph = inside(run, isParagraph);
  if (paragraph?.prevSibling?.name !== "ListMark") return [];
  const { from } = paragraph;
  return [{ from, to: from + taskBox(scope, from).length }];
}

export const markdown: Dialect = {
  name: "markdown",
  role,
  cursor(scope) {
    const { from, line, prefix } = rowAt(scope, scope.from);
    const headingMarkOrBox = /^(#+ +|\[[ xX]\] +)?/.exec(line.text.slice(prefix.length))![0];
    const marks = prefix + headingMarkOrBox;
    return marks === line.text ? scope.from : Math.max(scope.from, from + marks.length);
  },
  unparsed(scope, run, deep) {
    if (parsesGFM(scope)) return [];
    const struck = findStrikethrough(scope, run).filter(
      ({ from, to }) => deep || from < run.from || to > run.to,
    );
    return [...taskBoxOf(scope, run), ...struck.flatMap((span) => rewrap(span))];
  },
  formats: {
    bold: emphasis("**", findNodes("StrongEmphasis")),
    italic: emphasis("*", findNodes("Emphasis")),
    strikethrough: emphasis("~~", findStrikethrough),
    code,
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
