import type { EditorView } from "@codemirror/view";

const maxLength = 60;

/** The start of some text of the editor, quoted. */
export function excerpt(view: EditorView, { from, to }: { from: number; to: number }): string {
  const text = view.state.doc.sliceString(from, Math.min(to, from + maxLength));
  return JSON.stringify(text) + (to - from > maxLength ? "…" : "");
}
