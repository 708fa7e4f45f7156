import type { EditorView } from "@codemirror/view";
import { ex } from "codemirror-cockpit";
import { byId } from "./dom";

/** Runs a command line and shows how it went: its error, what it printed last, or `success`. */
export async function runAndTell(
  view: EditorView,
  command: string,
  success: (milliseconds: number) => string,
): Promise<void> {
  const start = performance.now();
  const { error, output } = await ex(view, command);
  const status = byId("status");
  status.classList.toggle("error", !!error);
  status.textContent = error?.message ?? output.at(-1) ?? success(performance.now() - start);
}
