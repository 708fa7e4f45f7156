// Markdown, with or without GFM in the parser: what its text is made of, and the table of its markup.
import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import type { Extent } from "../../core/edits";
import * as options from "../../options/builtin/markdown";
import { InlineFormat } from "../inline";
import { atomAt } from "./atoms";
import { heading, rule } from "./blocks";
import { codeBlock } from "./code";
import { codeMarkers, leaveEmphasisInWord } from "./code-span";
import { emphasis, findNodes, unparsedTildes } from "./emphasis";
import { isFootnote, unparsedSyntaxIn } from "./extensions";
import { taskBox } from "./items";
import { image, link } from "./links";
import { list } from "./lists";
import { isParagraph, role } from "./nodes";
import { quote } from "./quotes";
import { inside, isUnparsedItem, rowAt } from "./rows";
import type { Dialect, Format, Role, Run, Scope } from "../scope";

/** Code that starts or ends with a backtick has a space inside each marker: `` `a` ``. */
const code = new InlineFormat({
  indivisible: true,
  goesAroundMarkers: true,
  find: (scope, run) =>
    findNodes("InlineCode")(scope, run).map((span) => {
      const isPadded = /^ (`.*|.*`) $/s.test(scope.text(span.start, span.end));
      return isPadded ? { ...span, start: span.start + 1, end: span.end - 1 } : span;
    }),
  markers: codeMarkers,
  displace: leaveEmphasisInWord,
});

/** The task box that a run's paragraph starts with, if the parser has no tasks. */
function taskBoxOf(scope: Scope, run: Run): Extent[] {
  const paragraph = inside(run, isParagraph);
  if (paragraph?.prevSibling?.name !== "ListMark") return [];
  const { from } = paragraph;
  const box = taskBox(scope, from);
  return box ? [{ from, to: from + box.length }] : [];
}

function unparsedSyntax(scope: Scope, { from, to }: Extent): Extent[] {
  const { doc } = scope.state;
  const syntax: Extent[][] = [];
  for (let number = doc.lineAt(from).number; number <= doc.lineAt(to).number; number++) {
    const line = doc.line(number);
    const row = /^[\s>]*\d/.test(line.text) ? rowAt(scope, line.from) : undefined;
    if (row && isUnparsedItem(row))
      syntax.push([{ from: row.from - 1, to: row.from + row.prefix.length }]);
    syntax.push(unparsedSyntaxIn(scope, line));
  }
  return syntax.flat();
}

function roleWithFootnotes(node: SyntaxNode, scope: Scope): Role {
  return isFootnote(scope, node) ? "block" : role(node);
}

function withMarker(marker: string): Format {
  return emphasis({ open: marker, close: marker });
}

export const markdown: Dialect = {
  name: "markdown",
  role: roleWithFootnotes,
  cursor(scope) {
    const { from, line, prefix } = rowAt(scope, scope.from);
    const headingMarkOrBox = /^(#+ +|\[[ xX]\] +)?/.exec(line.text.slice(prefix.length))![0];
    const marks = prefix + headingMarkOrBox;
    return marks === line.text ? scope.from : Math.max(scope.from, from + marks.length);
  },
  unparsed: (scope, run, deep) =>
    [
      ...taskBoxOf(scope, run),
      ...unparsedSyntax(scope, run),
      ...unparsedTildes(scope, run, deep),
    ].sort((a, b) => a.from - b.from),
  isUnparsedSyntax(scope, position) {
    const point = scope.point(position);
    const isInLabel = ({ from, to }: Extent): boolean =>
      to - from > 1 && from < position && position <= to;
    const isInMarker = ({ from, to }: Extent): boolean => from < position && position < to;
    return (
      unparsedSyntax(scope, point).some(isInLabel) ||
      unparsedTildes(scope, point, true).some(isInMarker)
    );
  },
  atomAt,
  withMarkers: (markers) => (markers.open === "`" ? code : emphasis(markers)),
  formats: {
    bold: withMarker("**"),
    italic: withMarker("*"),
    strikethrough: withMarker("~~"),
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

/** Markdown with the markers that the editor's options choose. */
export function markdownFor(state: EditorState): Dialect {
  const strong = options.strong.get(state);
  const italic = options.emphasis.get(state);
  if (strong === "*" && italic === "*") return markdown;
  const chosen = { bold: withMarker(strong + strong), italic: withMarker(italic) };
  return { ...markdown, formats: { ...markdown.formats, ...chosen } };
}
