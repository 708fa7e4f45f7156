// Help is printed as plain lines, like any other output. The panel can do more with it than show those,
// so the parts that each line was made of are kept beside the output.
import type { EditorState } from "@codemirror/state";

export type HelpRow =
  /** What an entry starts with: how the thing is written, and what it does. See `translateRow`. */
  | { kind: "title"; term: string; text: string; usage?: string }
  | { kind: "heading"; text: string }
  /** In any text, what stands between backticks is code. */
  | { kind: "paragraph"; text: string }
  /** A line to try, with what it does, or with the `term` that it shows and what that means. */
  | { kind: "example"; line: string; text: string; term?: string }
  /** Another entry. */
  | { kind: "link"; topic: string; text: string };

/** `row` in the editor's language. A command's `usage` becomes the end of its `term`. */
export function translateRow(state: EditorState, row: HelpRow): HelpRow {
  const text = state.phrase(row.text);
  if (row.kind !== "title" || !row.usage) return { ...row, text };
  return { kind: "title", term: `${row.term} ${state.phrase(row.usage)}`, text };
}

export function plainText(row: HelpRow): string {
  switch (row.kind) {
    case "title":
      return `${row.term.padEnd(24)}  ${row.text}`;
    case "heading":
    case "paragraph":
      return row.text;
    case "link":
      return `  ${`:help ${row.topic}`.padEnd(22)}  ${row.text}`;
    case "example":
      if (row.term === undefined) return `  ${`:${row.line}`.padEnd(22)}  ${row.text}`;
      return `  ${row.term.padEnd(10)}  ${`:${row.line}`.padEnd(22)}  ${row.text}`;
  }
}

const rowsOfOutputs = new WeakMap<readonly string[], (HelpRow | undefined)[]>();

/** The rows of a call's `output`, at the indexes of their lines. Other lines have none. */
export function helpRowsOf(output: readonly string[]): (HelpRow | undefined)[] {
  const rows = rowsOfOutputs.get(output) ?? [];
  rowsOfOutputs.set(output, rows);
  return rows;
}
