// @vitest-environment node
import { readFileSync } from "node:fs";
import { history, undo } from "@codemirror/commands";
import { Text } from "@codemirror/state";
import { describe, expect, it } from "vitest";
import { ex, headless } from "codemirror-cockpit";
import { play } from "../vim/play.js";

const cases = readFileSync("test/fixtures/ex-cases.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

describe("the cases recorded from Vim", () => {
  it.each(cases)("$id", async ({ doc, line, commands, expect: expected }) => {
    const anchor = Text.of(doc.split("\n")).line(line).from;
    const editor = headless({ doc, selection: { anchor }, extensions: history() });
    const { error, output, ...after } = await play(ex, editor, commands);
    expect(error?.code).not.toBe("failed");
    expect({
      doc: after.doc,
      ...(error ? { error: true } : { line: after.line }),
      ...(expected.output && { output }),
    }).toEqual(expected);

    for (let step = 0; step < commands.length; step++) undo(editor);
    expect(editor.state.doc.toString()).toBe(doc);
  });
});
