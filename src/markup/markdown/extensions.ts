// Syntax that renderers know and the editor's parser may not: front matter, math, alerts, footnotes,
// wiki links, and tables without GFM.
//
// The parser takes these for prose, so they are found in the text. Each search stays near the line
// that is asked about, because the toolbar's queries run them too.
import { language } from "@codemirror/language";
import type { Line, Text } from "@codemirror/state";
import type { NodeSet, SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import { isTable, isVerbatimBlock, role } from "./nodes";
import { barePipe, tableFrameAt, type TableFrame } from "./tables";
import type { Scope } from "../scope";

/** Whether the editor's parser has a kind of node, such as "Table". */
export function parses(scope: Scope, nodeName: string): boolean {
  return scope.once(`parses ${nodeName}`, () => {
    const parser = scope.state.facet(language)?.parser as { nodeSet?: NodeSet } | undefined;
    return parser?.nodeSet?.types.some(({ name }) => name === nodeName) ?? false;
  });
}

const frontMatterKinds = [
  { open: /^---\s*$/, entry: /^["']?[\p{L}\w][^:]*:(\s|$)|^\{/u, close: /^(---|\.\.\.)\s*$/ },
  { open: /^\+\+\+\s*$/, entry: /^\s*(\[|[^=]+=)/, close: /^\+\+\+\s*$/ },
];
const maxFrontMatterLines = 1000;

/** Where the YAML or TOML at the top of the text ends. Without an entry, dashes are just a rule. */
export function frontMatterEnd(doc: Text): number | undefined {
  const firstLine = doc.line(1).text;
  const kind = frontMatterKinds.find(({ open }) => open.test(firstLine));
  if (!kind) return undefined;
  let hasEntry = false;
  for (let number = 2; number <= Math.min(doc.lines, maxFrontMatterLines); number++) {
    const { text, to } = doc.line(number);
    if (kind.close.test(text)) return hasEntry || number === 2 ? to : undefined;
    if (hasEntry || /^\s*(#|$)/.test(text)) continue;
    if (!kind.entry.test(text)) return undefined;
    hasEntry = true;
  }
  return undefined;
}

/** The matches of a global `pattern` in `text`, which starts at `offset`. */
function matches(text: string, pattern: RegExp, offset: number): Extent[] {
  return Array.from(text.matchAll(pattern), ({ index, 0: match }) => ({
    from: offset + index,
    to: offset + index + match.length,
  }));
}

/** How far from a line the ends of its raw block are looked for, at least. */
const blockReach = 2000;
const rawBlocks = [
  // Math on one line, and on several.
  /^[ \t>]*\$\$(?:(?!\$\$).)+\$\$[ \t]*$/,
  /^[ \t>]*\$\$(?:(?!\$\$).)*\n(?![ \t>]*\n)(?:(?!\$\$)[^])*\$\$[ \t]*$/,
  // HTML that starts with a line such as `<br />`, which the parser takes for a paragraph.
  /^(?<![^\n]\n) {0,3}<[a-z][^<>\n]*\/>[ \t]*(?:\n[ \t]*\S.*)+/,
];
const rawBlock = new RegExp(rawBlocks.map(({ source }) => source).join("|"), "gm");

function rawBlockAt(scope: Scope, line: Line): Extent | undefined {
  // Round limits let neighbouring lines share a search.
  const step = Math.floor(line.from / blockReach);
  const blocks = scope.once(`raw ${step}`, () => {
    const from = Math.max(0, step - 1) * blockReach;
    const text = scope.text(from, (step + 2) * blockReach);
    if (!text.includes("$$") && !text.includes("/>")) return [];
    // Before the first blank line, there is no telling an opening `$$` from a closing one.
    const start = from > 0 ? Math.max(0, text.indexOf("\n\n")) : 0;
    return matches(text.slice(start), rawBlock, from + start).filter((block) =>
      [block.from + 1, block.to].every((edge) => !scope.path(edge, -1).some(isVerbatimBlock)),
    );
  });
  return blocks.find(({ from, to }) => from <= line.from && line.from < to);
}

/** The table that a line is in, if the parser saw other text there. */
function unparsedTableAt(scope: Scope, line: Line): TableFrame | undefined {
  const isParsed = scope.path(line.from + line.text.trimEnd().length, -1).some(isTable);
  return isParsed ? undefined : tableFrameAt(scope, line);
}

/** The math, HTML or table that a line is in, and that the parser does not know. */
export function unparsedBlockAt(scope: Scope, line: Line): Extent | undefined {
  return rawBlockAt(scope, line) ?? unparsedTableAt(scope, line);
}

/** `> [!NOTE]`, `[^1]:`, and the lines `::: tip` and `[TOC]`. */
const lineLabel = /^[ \t>]*(?:(?<=>\s*)\[![\w-]+\][+-]?|\[\^[^\]\s]+\]:|:::.*|\[TOC\]\s*$)/;

/** Whether a line starts with a label that has a meaning only there. */
export function hasLabel(line: Line): boolean {
  return lineLabel.test(line.text);
}

/** What is no prose in a line, in order. It includes the line breaks that markup cannot cross. */
export function unparsedSyntaxIn(scope: Scope, line: Line): Extent[] {
  return scope.once(`syntax ${line.from}`, () => {
    const { from, to, text } = line;
    const table = unparsedTableAt(scope, line);
    const breakBefore = { from: from - 1, to: from };
    if (rawBlockAt(scope, line) || table?.delimiter.lineStart === from)
      return [{ from: from - 1, to }];
    if (table) return [breakBefore, ...matches(text, barePipe, from)];
    const label = lineLabel.exec(text);
    if (label) return [{ from: from - 1, to: from + label[0].length }];
    return text.startsWith("#", text.search(/\S/)) ? matches(text, /\{#[\w-]+\}\s*$/g, from) : [];
  });
}

const inlineAtoms = [
  // A wiki link, and a footnote's reference.
  /!?\[\[[^[\]]{1,200}\]\](?![([])/,
  /\[\^[^[\]\s]{1,200}\]/,
  // A link with brackets in its text. The parser takes those for the link.
  /\[[^[\]]{0,200}(?:\[(?:[^[\]]|\[[^[\]]*\]){1,200}\](?![([])[^[\]]{0,200}){1,9}\](?:\([^()]*\)|\[[^[\]]*\])/,
  // Math. By Pandoc's rule, "$5 and $6" is none.
  /\$\$[^$]{1,1000}\$\$/,
  /(?<![\\$])\$(?!\s)[^$]{1,1000}(?<![\s\\])\$(?!\d)/,
  // A URL, an e-mail address and an emoji's name.
  /(?<![a-z])(?:[a-z]{1,20}:\/\/|www\.)(?:[^\s<>"`*()[\]|]|\(\w*\))*(?:[a-z\d/]|\(\w*\))/,
  /(?<![a-z\d])[a-z\d][\w.+-]{0,63}@[a-z\d-]+(?:\.[a-z\d-]+)+/,
  /(?<![a-z\d]):[a-z\d_+-]{1,50}:(?![a-z\d])/,
];
const inlineAtom = new RegExp(inlineAtoms.map(({ source }) => source).join("|"), "gi");
/** How far from a position the ends of its atom are looked for, at least. */
const atomReach = 2000;

/** The text around `position` that markup may go around but not into, if the parser sees none. */
export function unparsedAtomAt(scope: Scope, position: number): Extent | undefined {
  const line = scope.state.doc.lineAt(position);
  const step = Math.floor((position - line.from) / atomReach);
  const atoms = scope.once(`atoms ${line.from} ${step}`, () => {
    const start = Math.max(0, step - 1) * atomReach;
    return matches(line.text.slice(start, (step + 2) * atomReach), inlineAtom, line.from + start);
  });
  const atom = atoms.find(({ from, to }) => from <= position && position <= to);
  if (!atom) return undefined;
  // A dollar sign in code starts no math.
  const isOther = (node: SyntaxNode): boolean => ["atom", "verbatim"].includes(role(node));
  const edges = [...scope.path(atom.from, 1), ...scope.path(atom.to, -1)];
  const isCut = edges.some((node) => isOther(node) && (node.from < atom.from || node.to > atom.to));
  return isCut ? undefined : atom;
}

/** Whether `node` is a footnote of one word, `[^1]: word`, which is parsed as a link's definition. */
export function isFootnote(scope: Scope, node: SyntaxNode | null | undefined): boolean {
  return node?.name === "LinkReference" && scope.text(node.from, node.from + 2) === "[^";
}
