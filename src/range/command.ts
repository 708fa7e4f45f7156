import { EditorSelection, type SelectionRange, type StateCommand } from "@codemirror/state";
import { batch } from "../core/batch";
import type { Editor } from "../core/editor";
import { logError } from "../core/guard";
import { apply, selectionOf } from "../core/pending";
import { range, type EditorRange } from "./range";
import { turnOf } from "./selection";

function runOnEach(editor: Editor, fn: (range: EditorRange) => void): void {
  const { ranges, mainIndex } = selectionOf(editor);
  const turn = turnOf(editor);
  const outer = turn.current;
  const results = ranges
    .map(({ anchor, head }) => range(editor, [anchor, head]))
    .map((selected) => {
      const argument = selected.clone();
      let result = argument;
      turn.current = {
        get: () => selected.ends(),
        set(anchor, head) {
          result = selected.bounds([anchor, head]);
        },
      };
      try {
        fn(argument);
      } finally {
        turn.current = outer;
      }
      return result;
    });
  const selections = results.map((result): SelectionRange =>
    EditorSelection.range(...result.ends()),
  );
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
