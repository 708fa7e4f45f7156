import { readFileSync } from "node:fs";
import { history, undo } from "@codemirror/commands";
import { describe, expect, it } from "vitest";
import { ex, headless } from "codemirror-cockpit";

const cases = readFileSync("test/fixtures/ex-cases.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

describe("the cases recorded from Vim", () => {
  it.each(cases)("$id", async ({ doc, line, commands, expect: expected }) => {
    const editor = headless({ doc, extensions: history() });
    await ex(editor, "set regexp=vim shiftwidth=4 tabstop=8 expandtab");
    editor.dispatch(
      editor.state.update({ selection: { anchor: editor.state.doc.line(line).from } }),
    );
    const output = [];
    let error;
    for (const command of commands) {
      const result = await ex(editor, command);
      output.push(...result.output);
      if ((error = result.error)) break;
    }
    const { state } = editor;
    expect(error?.code).not.toBe("failed");
    expect({
      doc: state.doc.toString(),
      ...(error ? { error: true } : { line: state.doc.lineAt(state.selection.main.head).number }),
      ...(expected.output && { output }),
    }).toEqual(expected);

    for (let step = 0; step < commands.length; step++) undo(editor);
    expect(editor.state.doc.toString()).toBe(doc);
  });
});
