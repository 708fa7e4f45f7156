// Which markup applies at a place in the text.
import type { EditorState } from "@codemirror/state";
import { Tree, type SyntaxNode } from "@lezer/common";
import type { Extent } from "../core/edits";
import { guarded } from "../core/guard";
import { html } from "./html";
import { inline } from "./inline";
import { markdown } from "./markdown";
import { findMarkers } from "./markers";
import { Scope, type Dialect, type Format, type Markers } from "./scope";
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
  if (top.name !== "Document") return;
  if (top.type.is("Block")) return markdown;
  const data = (name: string): string => `${state.languageDataAt(name, from, side)}`;
  return data("wordChars").includes("-") && data("indentOnInput").includes("<") ? html : undefined;
}

function fromMarkers({ open, close = open }: MarkupMarkers): Format {
  if (!open || !close) {
    // It fails when it is asked for, so that the other markup still works.
    const refuse = (): never => {
      throw new TypeError("Markup needs markers that are not empty");
    };
    return { read: refuse, write: refuse };
  }
  const markers: Markers = [open, close];
  return inline({ markers: () => markers, find: (scope, run) => findMarkers(scope, run, markers) });
}

function hostFormat(state: EditorState, name: string, spec: MarkupFormat | MarkupMarkers): Format {
  if (!("read" in spec)) return fromMarkers(spec);
  return {
    read: (range) => guarded(state, name, () => spec.read(range)) ?? [],
    write: (...args) => guarded(state, name, () => spec.write(...args)) ?? [],
  };
}

/** A range in the innermost language that holds all of it, with the host's formats added. */
export function scopeAt(state: EditorState, tree: Tree, { from, to }: Extent): Scope {
  const side = from < to || from === state.doc.lineAt(from).from ? 1 : -1;
  let root = Tree.empty.topNode;
  let dialect: Dialect | undefined;
  let searching = true;
  for (let node: SyntaxNode | null = tree.resolveInner(from, side); node; node = node.parent) {
    // Code in a fence and a lone tag in a paragraph are Markdown's, whoever parses them.
    if (node.name === "FencedCode" || node.name === "HTMLTag") searching = true;
    if (!searching || !node.type.isTop) continue;
    const found = dialectOf(state, node, from, side);
    if (found) root = node;
    dialect = found ?? dialect;
    searching = node.to < to;
  }
  dialect ??= plainText;
  type Added = Record<string, MarkupFormat | MarkupMarkers>;
  for (const added of [...state.languageDataAt<Added>("markup", from, side)].reverse()) {
    let formats: Dialect["formats"] = dialect.formats;
    // A computed key makes an own property of any name, which assigning to `__proto__` would not.
    for (const [name, spec] of Object.entries(added))
      formats = { ...formats, [name]: hostFormat(state, name, spec) };
    dialect = { ...dialect, formats };
  }
  return new Scope(state, from, to, root, dialect);
}

export function formatOf({ dialect: { formats } }: Scope, name: string): Format | undefined {
  return Object.hasOwn(formats, name) ? formats[name] : undefined;
}
