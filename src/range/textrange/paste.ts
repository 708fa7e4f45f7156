// HTML as text in the editor's language.
import type { Editor } from "../../core/editor";
import type { Extent } from "../../core/edits";
import { stateOf } from "../../core/pending";
import { scopeAtPoint } from "../../markup/language";
import { continuation, isFilled, rowAbove, rowAt, rowBelow } from "../../markup/markdown/rows";
import { tableAt } from "../../markup/markdown/tables";
import { readHTML } from "../tree/html";
import { toMarkdown, withMargin } from "./markdown";

/** What pasting `html` over a range inserts. */
export function fromHTML(editor: Editor, { from, to }: Extent, html: string): string {
  const scope = scopeAtPoint(stateOf(editor), from);
  const dialect = scope.dialect.name;
  if (dialect === "html") return html;
  if (!dialect) return readHTML(editor, html, { collapse: true }).text.toString();

  const content = readHTML(editor, html, { collapse: true, markdown: true });
  // The pasted lines stay in the quotes and list items whose marks come before the range.
  const row = rowAt(scope, from);
  const prefix = row.prefix.slice(0, from - row.from);
  const lastRow = rowAt(scope, to);
  let markdown = toMarkdown(scope, content, {
    before: scope.text(row.from + prefix.length, from),
    after: scope.text(to, lastRow.to),
    isInCell: tableAt(scope, from) !== undefined,
  });
  // A table would take in the line below it, and be taken in by a list or a table above it.
  const startsWithTable = /^\|.*\n\| [-:]{3}/.test(markdown);
  if (startsWithTable && row.blank && isFilled(rowAbove(scope, row))) markdown = `\n${markdown}`;
  if (/\n\|.*\|$/.test(markdown) && isFilled(rowBelow(scope, lastRow))) markdown += "\n";
  return withMargin(markdown, continuation({ ...row, prefix }));
}
