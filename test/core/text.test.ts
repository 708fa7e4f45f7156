// @vitest-environment node
import { EditorState } from "@codemirror/state";
import { expect, it } from "vitest";
import { splitLines } from "../../src/core/text";

it.each([
  [undefined, ["a", "b", "c", "d|e"]],
  ["\r", ["a", "b", "c", "d|e"]],
  ["\r\n", ["a", "b\rc", "d|e"]],
  ["\n", ["a\r", "b\rc", "d|e"]],
  ["|", ["a\r", "b\rc", "d", "e"]],
])("splits lines for the separator %j", (separator, lines) => {
  const extensions = separator ? EditorState.lineSeparator.of(separator) : [];
  expect(splitLines("a\r\nb\rc\nd|e", EditorState.create({ extensions }))).toEqual(lines);
});
