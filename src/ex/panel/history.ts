import { perEditor, type Editor } from "../../core/editor";

const maxLines = 200;

/** The lines that were run, the latest first. */
const historyOf = perEditor((): string[] => []);

export function remember(editor: Editor, line: string): void {
  const lines = historyOf(editor);
  lines.splice(0, Infinity, ...[...new Set([line, ...lines])].slice(0, maxLines));
}

/** What Up steps through: the line as `typed`, and then the earlier ones that start with it. */
export function recallable(editor: Editor, typed: string): string[] {
  return [typed, ...historyOf(editor).filter((line) => line !== typed && line.startsWith(typed))];
}
