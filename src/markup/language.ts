// Which markup applies at a place in the text.
import { ensureSyntaxTree, syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { Tree, type SyntaxNode } from "@lezer/common";
import type { Extent } from "../core/edits";
import { guarded } from "../core/guard";
import { html } from "./html/dialect";
import { InlineFormat } from "./inline";
import { markdownFor } from "./markdown/dialect";
import { selectsSource, sourceAsCode } from "./markdown/code-span";
import { frontMatterEnd } from "./markdown/extensions";
import { findMarkers } from "./markers";
import { Scope, type Dialect, type Format } from "./scope";
import type { MarkupFormat, MarkupMarkers } from "./types";

/** Any other language, where markers are found in the text and keep to one line. */
const plainText: Dialect = {
  role: () => "text",
  unparsed: (scope, run) =>
    Array.from(scope.source(run).matchAll(/\n/g), ({ index }) => ({
      from: run.from + index,
      to: run.from + index + 1,
    })),
  formats: {},
};

/** A nested language has no name to ask for, so the two are known by their trees and their data. */
function dialectOf(
  state: EditorState,
  top: SyntaxNode,
  from: number,
  side: -1 | 1,
): Dialect | undefined {
  if (top.name !== "Document") return undefined;
  if (top.type.is("Block")) return markdownFor(state);
  // XML has a "Document" too. Only HTML has hyphens in words and reindents at a closing tag.
  const dataHas = (name: string, text: string): boolean =>
    state.languageDataAt(name, from, side).some((value) => String(value).includes(text));
  return dataHas("wordChars", "-") && dataHas("indentOnInput", "<") ? html : undefined;
}

function fromMarkers(dialect: Dialect, { open, close = open }: MarkupMarkers): Format {
  if (!open || !close) {
    // It fails when it is asked for, so that the other markup still works.
    const refuse = (): never => {
      throw new TypeError("Markup needs markers that are not empty");
    };
    return { read: refuse, write: refuse };
  }
  if (dialect.withMarkers) return dialect.withMarkers({ open, close });
  return new InlineFormat({
    markers: () => ({ open, close }),
    find: (scope, run) => findMarkers(scope, run, { open, close }),
  });
}

function hostFormat(state: EditorState, name: string, spec: MarkupFormat): Format {
  return {
    read: (range) => guarded(state, name, () => spec.read(range)) ?? [],
    // We cannot tell which of a host's edits depend on each other, so they are all one part.
    write: (ranges, on, value) => [guarded(state, name, () => spec.write(ranges, on, value)) ?? []],
  };
}

/** `dialect` with the formats of the `markup` language data, of which the first has precedence. */
function withHostFormats(
  state: EditorState,
  dialect: Dialect,
  from: number,
  side: -1 | 1,
): Dialect {
  type HostFormats = Record<string, MarkupFormat | MarkupMarkers>;
  const sources = state.languageDataAt<HostFormats>("markup", from, side);
  if (!sources.length) return dialect;
  const specs = [...sources].reverse().flatMap((source) => Object.entries(source));
  const added = Object.fromEntries(
    specs.map(([name, spec]) => [
      name,
      "read" in spec ? hostFormat(state, name, spec) : fromMarkers(dialect, spec),
    ]),
  );
  return { ...dialect, formats: { ...dialect.formats, ...added } };
}

type Known = Map<string, unknown>;

function innermostScope(state: EditorState, tree: Tree, { from, to }: Extent, known: Known): Scope {
  // A cursor belongs to the text before it, unless it starts a line.
  const side = from < to || from === state.doc.lineAt(from).from ? 1 : -1;
  let root = Tree.empty.topNode;
  let dialect = plainText;
  let searching = true;
  for (let node: SyntaxNode | null = tree.resolveInner(from, side); node; node = node.parent) {
    // Code in a fence and a lone tag in a paragraph are Markdown's, whoever parses them.
    if (node.name === "FencedCode" || node.name === "HTMLTag") searching = true;
    if (!searching || !node.type.isTop) continue;
    const found = dialectOf(state, node, from, side);
    if (found) {
      root = node;
      dialect = found;
    }
    // A range that runs past the end of a nested language belongs to the one around that.
    searching = node.to < to;
  }
  // What is known holds for one language, as one part of the tree has it.
  const key = `${dialect.name} ${root.from}`;
  if (!known.has(key)) known.set(key, new Map());
  const withHosts = withHostFormats(state, dialect, from, side);
  return new Scope(state, from, to, root, withHosts, known.get(key) as Known);
}

function withFormats(scope: Scope, formats: Dialect["formats"]): Scope {
  const { state, from, to, root, dialect } = scope;
  return new Scope(state, from, to, root, {
    ...dialect,
    formats: { ...dialect.formats, ...formats },
  });
}

const inapplicable: Format = { read: () => [], write: () => [] };

/** A range without the front matter that it starts in. If that is all of it, no markup applies. */
function pastFrontMatter(
  state: EditorState,
  tree: Tree,
  range: Extent,
  known: Known,
): Scope | undefined {
  const end = frontMatterEnd(state.doc);
  if (end === undefined || range.from > end) return undefined;
  const reachesBody = state.doc.sliceString(end, Math.min(range.to, end + 1000)).trim() !== "";
  const scope = innermostScope(
    state,
    tree,
    reachesBody ? { from: end + 1, to: range.to } : range,
    known,
  );
  if (scope.dialect.name !== "markdown") return undefined;
  if (reachesBody) return scope;
  const names = Object.keys(scope.dialect.formats);
  return withFormats(scope, Object.fromEntries(names.map((name) => [name, inapplicable])));
}

/**
 * A range in the innermost language that holds all of it, with the host's formats added. Ranges of
 * one tree may share what is `known` about it.
 */
export function scopeAt(
  state: EditorState,
  tree: Tree,
  range: Extent,
  known: Known = new Map(),
): Scope {
  const body = pastFrontMatter(state, tree, range, known);
  if (body) return body;
  const scope = innermostScope(state, tree, range, known);
  const isInMarkdown = tree.type.name === "Document" && tree.type.is("Block");
  return isInMarkdown && selectsSource(scope, tree)
    ? withFormats(scope, { code: sourceAsCode })
    : scope;
}

/** How far past a position the text is parsed, and for how many milliseconds at most. */
const parseAhead = 2000;
const parseTime = 2000;

/** The syntax tree to well past `position`, or else as far as it could be parsed in time. */
export function parsedTree(state: EditorState, position: number): Tree {
  const end = Math.min(state.doc.length, position + parseAhead);
  return ensureSyntaxTree(state, end, parseTime) ?? syntaxTree(state);
}

export function scopeAtPoint(state: EditorState, position: number): Scope {
  return scopeAt(state, parsedTree(state, position), { from: position, to: position });
}

export function formatOf({ dialect: { formats } }: Scope, name: string): Format | undefined {
  return Object.hasOwn(formats, name) ? formats[name] : undefined;
}
