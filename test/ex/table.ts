import { history } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { expect, it } from "vitest";
import { ex, headless } from "codemirror-cockpit";
import { marked, show } from "../support/editors";

/** An editor with history, from text with its selection marked. `edits` counts its changes. */
export function open(source, extensions = [], make = headless) {
  const editor = make(marked(source, [history(), extensions]));
  const dispatch = editor.dispatch.bind(editor);
  const edits = [];
  editor.dispatch = (...specs) => {
    const { doc } = editor.state;
    dispatch(...specs);
    if (editor.state.doc !== doc) edits.push(specs[0]);
  };
  return Object.assign(editor, { edits });
}

/** Collects what goes to `logException`. */
export function errorsTo(list) {
  return EditorView.exceptionSink.of((error) => list.push(error.message));
}

export function type(editor, from, insert, to = from) {
  editor.dispatch(editor.state.update({ changes: { from, to, insert }, userEvent: "input.type" }));
}

/** The text, with its selection marked if `like` has one. */
export function textLike(like, { state }) {
  return /[‸«»]/.test(like) ? show(state) : state.doc.toString();
}

/** Tests rows of `[before, commands, after]`, with LF and with CRLF as the editor's separator. */
export function table(rows, run = ex) {
  it.each(rows)("%j, %j", async (before, source, after) => {
    for (const separator of ["\n", "\r\n"]) {
      const { doc, ...config } = marked(before, EditorState.lineSeparator.of(separator));
      const editor = headless({ ...config, doc: doc.replaceAll("\n", separator) });
      expect((await run(editor, source)).error).toBeUndefined();
      expect(textLike(after, editor)).toBe(after);
    }
  });
}
