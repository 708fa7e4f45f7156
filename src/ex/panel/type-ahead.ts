// Gives the command line what was typed into the lazy entry's stand-in for it.
import { getPanel, type EditorView } from "@codemirror/view";
import { createPanel, openExPanel } from ".";
import { remember } from "./history";
import type { LineInput } from "./input";
import { latestLineSucceeds } from "./run";
import { panelState, updatePanel } from "./state";
import type { ExPanel } from "./view";

/** Some text, and the key that came after it: Enter, Tab, ArrowUp or ArrowDown. */
export interface TypedAhead {
  text: string;
  key: string;
}

/** The text after the last of those keys, which is to stay in the field. */
interface Unsent {
  text: string;
  caret: number;
}

/** Types into the line that is open, or into a new one if that has been entered. */
function type(view: EditorView, text: string, caret = text.length): LineInput {
  const shown = view.state.field(panelState, false);
  const isNewLine = shown?.line === undefined || shown.sent;
  if (isNewLine) {
    openExPanel(view);
    updatePanel(view, { line: "" });
  }
  const { field } = getPanel(view, createPanel) as ExPanel;
  if (text) field.insert(text);
  const position = field.input.selectionEnd! - text.length + caret;
  field.input.setSelectionRange(position, position);
  return field;
}

/** Each entered line waits for the one before. After one that fails, the rest only go into the history. */
export async function typeAhead(
  view: EditorView,
  typed: readonly TypedAhead[],
  unsent: Unsent,
): Promise<void> {
  for (const [index, { text, key }] of typed.entries()) {
    const field = type(view, text);
    if (key === "Enter") field.enter();
    else field.handle(key);
    const { sent, line } = view.state.field(panelState);
    const later = typed.slice(index + 1);
    if (!sent || !later.length) continue;

    // The user may go on typing while the line runs.
    const { input } = type(view, unsent.text, unsent.caret);
    const succeeds = await latestLineSucceeds(view);
    if (!succeeds || !input.isConnected) {
      for (const skipped of later) if (skipped.text) remember(view, skipped.text);
      if (input.isConnected && !input.value) updatePanel(view, { line });
      return;
    }
    unsent = { text: input.value, caret: input.selectionEnd! };
    updatePanel(view, { line: "" });
  }
  if (unsent.text || !typed.length) type(view, unsent.text, unsent.caret);
}
