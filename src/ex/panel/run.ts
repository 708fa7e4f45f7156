// Running commands for a person, who is shown what they print and asked what they ask.
import { EditorView } from "@codemirror/view";
import type { CommandOrigin, ExResult } from "../../core/command-string";
import { viewOf, type Editor } from "../../core/editor";
import { ExError } from "../error";
import { run } from "../ex";
import type { ExAnswer, ExQuestion } from "../hooks";
import { changePanel, panelState, updatePanel } from "./state";

/** How many lines of output a screen reader is given. The rest is in the panel. */
const spokenLines = 10;

export function report(view: EditorView, result: ExResult): void {
  const { output, error } = result;
  const spoken = output.slice(0, spokenLines).concat(error?.message ?? []);
  if (!spoken.length) {
    if (view.state.field(panelState, false)?.result) updatePanel(view, { result: undefined });
    return;
  }
  view.dispatch({
    effects: [changePanel.of({ result }), EditorView.announce.of(spoken.join("\n"))],
  });
}

export async function runAndReport(
  editor: Editor,
  source: string,
  origin: Partial<CommandOrigin>,
): Promise<ExResult> {
  const result = await run(editor, source, origin);
  const view = viewOf(editor);
  if (view && origin.interactive) report(view, result);
  return result;
}

export function confirm(editor: Editor, asked: ExQuestion): Promise<ExAnswer> {
  const view = viewOf(editor);
  if (!view) throw new ExError("no-hook", 'Without a view, the c flag needs a "confirm" hook');
  return new Promise((answer) => {
    view.dispatch({
      effects: [
        changePanel.of({ question: { ...asked, answer } }),
        EditorView.scrollIntoView(asked.from, { yMargin: 40 }),
      ],
    });
  });
}
