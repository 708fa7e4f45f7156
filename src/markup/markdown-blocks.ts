// Headings, quotes, code blocks and rules in Markdown.
import { cover, distinct, groups, rewrap } from "./extents";
import {
  continuation,
  filledRows,
  inside,
  neighbour,
  rowAt,
  textRows,
  wholeRows,
  type Row,
} from "./markdown-rows";
import type { Format, Scope } from "./scope";
import type { MarkupEdit } from "./types";

/** A run of at least `least` backticks that is longer than any in `text`. */
export function backticks(text: string, least: number): string {
  const runs: string[] = text.match(/`+/g) ?? [];
  return "`".repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), least));
}

export const heading: Format = {
  read: (scope) => textRows([scope]).map((row) => inside(row, /Heading/)?.name.at(-1) ?? null),
  write(scopes, on, level = "1") {
    const [scope] = scopes;
    const insert = on ? `${"#".repeat(Number(level))} ` : "";
    const rows = textRows(scopes);
    const bare = rows.filter((row) => !inside(row, /Heading/));
    const headings = distinct(rows.flatMap((row) => inside(row, /Heading/) ?? []));
    return [
      ...bare.map(({ from, prefix }) => ({
        from: from + prefix.length,
        insert: insert && /[^\s>]$/.test(prefix) ? ` ${insert}` : insert,
      })),
      ...headings.flatMap((node): MarkupEdit[] => {
        const { from, to } = node;
        if (node.name.startsWith("Setext")) {
          return [
            { from, insert },
            { from: rowAt(scope, to).from - 1, to },
          ];
        }
        const [open, close] = node.getChildren("HeaderMark");
        const start = open.to + scope.text(open.to, to).search(/\S|$/);
        const end = close && !on ? start + scope.text(start, close.from).trimEnd().length : to;
        return rewrap({ from, start, end, to }, insert);
      }),
    ];
  },
};

const quoteDepth = ({ path }: Row): number =>
  path.filter(({ name }) => name === "Blockquote").length;

export const quote: Format = {
  read: (scope) => filledRows(scope).map((row) => (quoteDepth(row) ? "" : null)),
  write(scopes, on) {
    // A line that only lost its mark would still be part of its quoted paragraph.
    const whole = on
      ? /Fenced|HTMLBlock|Table$|Setext|ListItem/
      : /Fenced|HTMLBlock|Table$|Setext|ListItem|Paragraph/;
    const rows = distinct(scopes.flatMap((scope) => wholeRows(scope, whole)));
    return rows.flatMap((row, index): MarkupEdit | MarkupEdit[] => {
      const { from, to, prefix, path } = row;
      if (on) {
        if (path.at(-1)?.name === "Blockquote" && prefix.includes(">")) return [];
        return { from, insert: from === to && rows[index + 1]?.from === to + 1 ? ">" : "> " };
      }
      return [...prefix.matchAll(/> ?/g)]
        .slice(0, quoteDepth(row))
        .map((mark) => ({ from: from + mark.index, to: from + mark.index + mark[0].length }));
    });
  },
};

const code = /FencedCode|CodeBlock/;

function unfence(scope: Scope, rows: Row[]): MarkupEdit[] {
  return distinct(rows.flatMap((row) => inside(row, code) ?? [])).flatMap((node) => {
    const [open, close] = node.getChildren("CodeMark");
    if (!open) {
      return wholeRows(scope.with(node), code).flatMap(({ from, line }) => {
        const column = node.from - rowAt(scope, node.from).from;
        const indent = /( {4}|\t)$/.exec(line.text.slice(0, column));
        return indent ? { from: from + indent.index, to: from + column } : [];
      });
    }
    const top = rowAt(scope, open.from);
    const first = neighbour(scope, top, 1);
    const end = close ? rowAt(scope, close.from).from - 1 : node.to;
    if (!first || first.from > end) return { from: node.from, to: node.to };
    const indent = Math.min(open.from - top.from, first.prefix.length);
    return rewrap({ from: node.from, start: first.from + indent, end, to: node.to });
  });
}

export const codeBlock: Format = {
  read: (scope) =>
    filledRows(scope).map((row) => {
      const node = inside(row, code);
      return node ? scope.source(node.getChild("CodeInfo")) : null;
    }),
  write(scopes, on, language = "") {
    const [scope] = scopes;
    const rows = distinct(scopes.flatMap((each) => wholeRows(each, /Fenced|.Block$/)));
    if (!on) return unfence(scope, rows);
    return groups(rows, (a, b) => a.to + 1 === b.from).flatMap((group) => {
      const { from, to } = cover(group);
      const [first] = group;
      // The block stays in its quote or list item, if all of its lines are in that.
      const margin = continuation(first);
      const contained =
        inside(first, /ListItem|Blockquote/) &&
        group
          .slice(1)
          .every(({ prefix, blank }) => prefix.startsWith(blank ? margin.trimEnd() : margin));
      const lineBreak = contained ? `\n${margin}` : "\n";
      const fenced = group.filter((row) => inside(row, /Fenced/));
      const isFence = ({ path }: Row): boolean =>
        path[1]?.name === "FencedCode" && path[0].name !== "CodeText";
      const fence = backticks(`${group.map((row) => (isFence(row) ? "" : row.line.text))}`, 3);
      const extent = { from: contained ? from + margin.length : from, to };
      return [
        ...rewrap(extent, fence + language + lineBreak, lineBreak + fence),
        ...unfence(scope, fenced),
      ];
    });
  },
};

/** The rule on the last selected line, or above an empty one, where adding it leaves the cursor. */
function ruleAt(scope: Scope): Row | undefined {
  const row = filledRows(scope).at(-1)!;
  const candidate = row.blank ? neighbour(scope, row, -1) : row;
  return candidate && inside(candidate, /Rule/) && candidate;
}

function addRule(scope: Scope, row: Row): MarkupEdit {
  const { to, prefix, blank } = row;
  const lineBreak = `\n${/^(> ?)*/.exec(prefix)![0]}`;
  // Right under a line of text, the dashes would make that a heading.
  let lead = neighbour(scope, row, -1)?.blank === false ? lineBreak : "";
  if (!blank) lead = (lineBreak.trimEnd() || "\n") + lineBreak;
  // The cursor goes to an empty line below, which may be there already.
  const reused = !blank && /^\n\n./.test(scope.text(to, to + 3)) ? 1 : 0;
  return { from: to, to: to + reused, insert: `${lead}---${lineBreak}\0` };
}

/** Takes the rule out with the blank lines that it needed, but never joins two paragraphs. */
function removeRule(scope: Scope, row: Row): MarkupEdit {
  const [above, below] = [neighbour(scope, row, -1), neighbour(scope, row, 1)];
  if (below && !below.blank) return { from: inside(row, /Rule/)!.from, to: row.to };
  const from = above?.blank ? Math.max(0, above.from - 1) : row.from;
  const spare = below && (neighbour(scope, below, 1)?.blank !== false || from === row.from);
  return { from, to: spare ? below.to : row.to };
}

export const rule: Format = {
  read: (scope) => (inside(filledRows(scope).at(-1)!, code) ? [] : [ruleAt(scope) ? "" : null]),
  write(scopes, on) {
    const rows = scopes.flatMap(
      (scope) => (on ? wholeRows(scope, /Table$|Setext|.Block$/).at(-1) : ruleAt(scope)) ?? [],
    );
    return distinct(rows).map((row) => (on ? addRule : removeRule)(scopes[0], row));
  },
};
