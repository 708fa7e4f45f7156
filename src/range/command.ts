import { EditorSelection, type StateCommand } from "@codemirror/state";
import { batch } from "../core/batch";
import type { Editor } from "../core/editor";
import { logError } from "../core/guard";
import { apply, selectionOf } from "../core/pending";
import { range, type EditorRange } from "./range";
import { withSelection, type Ends } from "./selection";

/** Runs `fn` as if `selected` were the only selection. Gives the range that is to be selected. */
function runOnOne(selected: EditorRange, fn: (range: EditorRange) => void): EditorRange {
  const argument = selected.clone();
  let result = argument;
  const override = {
    get: () => selected.ends(),
    set({ anchor, head }: Ends) {
      result = selected.bounds([anchor, head]);
    },
  };
  withSelection(selected.editor, override, () => fn(argument));
  return result;
}

function runOnEach(editor: Editor, fn: (range: EditorRange) => void): void {
  const { ranges, mainIndex } = selectionOf(editor);
  // All the ranges are made first and read last, so that each follows the edits at the others.
  const selected = ranges.map(({ anchor, head }) => range(editor, [anchor, head]));
  const results = selected.map((each) => runOnOne(each, fn));
  const selections = results.map((result) => {
    const { anchor, head } = result.ends();
    return EditorSelection.range(anchor, head);
  });
  apply(editor, { selection: EditorSelection.create(selections, mainIndex), scrollIntoView: true });
}

/**
 * A command that calls `fn` once for each selection range, in one transaction. Each selection ends
 * up where its range does, or on what `fn` selected. It changes nothing and returns false if `fn`
 * throws, as an edit in a read-only editor does.
 */
export function rangeCommand(fn: (range: EditorRange) => void): StateCommand {
  return (editor) => {
    try {
      batch(editor, () => runOnEach(editor, fn));
      return true;
    } catch (error) {
      const readOnly = (error as Error | null)?.name === "NoModificationAllowedError";
      if (!readOnly) logError(editor.state, error, "range command");
      return false;
    }
  };
}
