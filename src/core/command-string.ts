import { Facet } from "@codemirror/state";
import type { Editor } from "./editor";

/** The outcome of running a command line. */
export interface ExResult {
  ok: boolean;
  /** The lines it printed. */
  output: string[];
  /** Why it failed: a stable `code`, and a `message` for people. */
  error?: { code: string; message: string };
}

/** Where a command string comes from, which decides its default address. */
export interface CommandOrigin {
  /** The text that stands in for the current line: a range's, or the selection for a button. */
  from: number;
  to: number;
  /** Whether the user asked for it, and so should be shown its output and errors. */
  interactive: boolean;
}

type Runner = (editor: Editor, source: string, origin: CommandOrigin) => Promise<ExResult>;

/** Ex fills this facet, so that the toolbar and ranges can run commands without importing it. */
export const commandRunner = Facet.define<Runner, Runner | undefined>({
  combine: (runners) => runners[0],
});

/** Runs a command string through the editor's `commandRunner`. Never rejects. */
export function runCommandString(
  editor: Editor,
  source: string,
  origin: CommandOrigin,
): Promise<ExResult> {
  const runner = editor.state.facet(commandRunner);
  if (runner) return runner(editor, source, origin);
  const message = editor.state.phrase(
    'Cannot run "$1": add exPanel() or cockpit() to the editor',
    source,
  );
  return Promise.resolve({ ok: false, output: [], error: { code: "no-ex", message } });
}
