import { history, undo, undoDepth } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { show } from "../../support/editors";
import { run, stateOf } from "../support";

export const render = (source) => new MarkdownIt({ html: true }).render(source);

/**
 * A test for each `[before, after]`, where no `after` means that the command does not apply. Each
 * also checks that one undo takes the edit back, and that a read-only editor refuses it.
 */
export function cases(language, name, command, rows) {
  test.each(rows)(`${name}: %j`, (before, after = before) => {
    const start = stateOf(before, [language, history()]);
    const state = run(start, command);
    expect(show(state)).toBe(after);
    if (state.doc.eq(start.doc)) return;
    expect(undoDepth(state)).toBe(1);
    expect(show(run(state, undo))).toBe(before);
    const readOnly = stateOf(before, [language, EditorState.readOnly.of(true)]);
    expect(run(readOnly, command)).toBe(readOnly);
  });
}
