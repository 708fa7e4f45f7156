import { perEditor, type Editor } from "../../core/editor";

const maxLines = 200;

/** The lines that were run, the latest first. */
const historyOf = perEditor((): { lines: string[] } => ({ lines: [] }));

export function remember(editor: Editor, line: string): void {
  const history = historyOf(editor);
  history.lines = [line, ...history.lines.filter((other) => other !== line)].slice(0, maxLines);
}

/** What Up steps through: the line as `typed`, and then the earlier ones that start with it. */
export function recallable(editor: Editor, typed: string): string[] {
  const { lines } = historyOf(editor);
  return [typed, ...lines.filter((line) => line !== typed && line.startsWith(typed))];
}
