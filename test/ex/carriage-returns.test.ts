// @vitest-environment node
// With `lineSeparator` at LF, a CR is text like any other.
import { EditorState } from "@codemirror/state";
import { ex, exHooks, headless } from "codemirror-cockpit";
import { expect, it } from "vitest";

it.each([
  ["y|pu", "a\r\na\r\nb\rc\r\n"],
  ["%d|pu|1d", "a\r\nb\rc\r\n"],
  ["2d a|0pu a", "b\rc\r\na\r\n"],
  ["%!cat", "a\r\nb\rc\r\n"],
  ["%s/.*/$&/c", "a\r\nb\rc\r\n"],
  ["%s/\\r$//", "a\nb\rc\n"],
  ["sort!", "b\rc\r\na\r\n"],
  ["1t$", "a\r\nb\rc\r\na\r\n"],
])("%s keeps the CRs that it does not mean", async (line, expected) => {
  const hooks = exHooks.of({ shell: (_editor, _command, input) => input, confirm: () => "y" });
  const extensions = [EditorState.lineSeparator.of("\n"), hooks];
  const editor = headless({ doc: "a\r\nb\rc\r\n", extensions });
  expect((await ex(editor, line)).error).toBeUndefined();
  expect(`${editor.state.doc}`).toBe(expected);
});
