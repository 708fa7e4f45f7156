// With the option `pastehtml`, formatted text from the clipboard arrives as Markdown.
import { isolateHistory } from "@codemirror/commands";
import { EditorSelection, Prec, type EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { isEditable } from "../core/editor";
import type { Extent } from "../core/edits";
import { keepsAll } from "../core/filters";
import { toText } from "../core/text";
import { scopeAtPoint } from "../markup/language";
import { pastehtml } from "../options/builtin/markdown";
import { fromHTML } from "./textrange/paste";

/** Longer HTML would hold up the page, so its plain text is pasted. */
const maxLength = 2_000_000;

/**
 * A tag that Markdown has something for. Code editors copy only coloured spans and divs, and their
 * plain text is what the user wants.
 */
const formatting =
  /<(a|b|strong|i|em|s|del|strike|code|kbd|tt|pre|img|h[1-6]|hr|p|blockquote|li|table)[\s/>]/i;

/** Whether Markdown would be read as such at the start of a range, as it is not in code or a URL. */
function takesMarkdown(state: EditorState, { from }: Extent): boolean {
  const scope = scopeAtPoint(state, from);
  if (scope.dialect.name !== "markdown" || scope.blocked) return false;
  const isAtEmptyURL = scope.text(from - 2, from) === "](";
  const isInAtom = scope
    .path(from, 1)
    .some((node) => scope.role(node) === "atom" && node.from < from);
  return !isAtEmptyURL && !isInAtom;
}

function paste({ clipboardData }: ClipboardEvent, view: EditorView): boolean {
  const { state } = view;
  if (!pastehtml.get(state) || !isEditable(state)) return false;
  const html = clipboardData?.getData("text/html") ?? "";
  if (html.length > maxLength || !formatting.test(html)) return false;
  if (!state.selection.ranges.every((range) => takesMarkdown(state, range))) return false;

  const filters = state.facet(EditorView.clipboardInputFilter);
  let hasText = false;
  const edit = state.changeByRange((range) => {
    const markdown = fromHTML(view, range, html);
    hasText ||= markdown.trim() !== "";
    const insert = toText(
      filters.reduce((text, filter) => filter(text, state), markdown),
      state,
    );
    const { from, to } = range;
    return { changes: { from, to, insert }, range: EditorSelection.cursor(from + insert.length) };
  });
  if (!hasText) return false;
  const annotations = isolateHistory.of("full");
  const transaction = state.update(edit, {
    annotations,
    userEvent: "input.paste",
    scrollIntoView: true,
  });
  if (!keepsAll(edit.changes, transaction)) return false;
  view.dispatch(transaction);
  return true;
}

/** A host's own handler comes first, and so does Markdown's for a URL that is pasted over text. */
export const richPaste: Extension = Prec.low(EditorView.domEventHandlers({ paste }));
