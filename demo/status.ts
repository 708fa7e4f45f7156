// The status line under the editor.
import type { EditorView } from "@codemirror/view";
import { ex } from "codemirror-cockpit";
import { byId } from "./dom";

export function tell(message: string, failed = false): void {
  byId("status").classList.toggle("error", failed);
  byId("status").textContent = message;
}

/** Runs a command line and shows how it went: its error, what it printed last, or `success`. */
export async function runAndTell(
  view: EditorView,
  command: string,
  success: (milliseconds: number) => string,
): Promise<boolean> {
  const start = performance.now();
  const { error, output } = await ex(view, command);
  if (error) tell(error.message, true);
  else tell(output.at(-1) ?? success(performance.now() - start));
  return !error;
}
