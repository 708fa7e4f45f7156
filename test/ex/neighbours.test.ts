// @vitest-environment node
// Ex among the host's filters and a collaborator's edits.
import { history, undo } from "@codemirror/commands";
import { EditorState, Transaction } from "@codemirror/state";
import { data, defineExCommand, ex, headless } from "codemirror-cockpit";
import fc from "fast-check";
import { expect, it, vi } from "vitest";

const remote = (editor, changes) =>
  editor.dispatch(
    editor.state.update({ changes, annotations: Transaction.addToHistory.of(false) }),
  );

it("undo brings a mark back to its line, whatever a collaborator typed meanwhile", async () => {
  const edits = fc.constantFrom("'ad", "'a,$d", "2,'ad", "'am0", "'am$", "1t0 | 'ad", "%sort!");
  const typing = fc.array(fc.tuple(fc.nat(), fc.constantFrom("x", "xxxxxxxxx")), { maxLength: 4 });
  const property = fc.asyncProperty(edits, typing, async (edit, typed) => {
    const editor = headless({ doc: "one\ntwo\nthree\nfour\nfive\n", extensions: history() });
    await ex(editor, "4ka");
    await ex(editor, edit);
    for (const [at, insert] of typed) {
      remote(editor, { from: at % (editor.state.doc.length + 1), insert });
    }
    undo(editor);
    const { output } = await ex(editor, "'ap");
    expect(output.join().replaceAll("x", "")).toBe("four");
  });
  await fc.assert(property, { numRuns: 200 });
});

it("%% is the new text after all around the selection was replaced", async () => {
  const editor = headless({ doc: "abc\ndef", selection: { anchor: 1, head: 2 } });
  remote(editor, { from: 0, to: 7, insert: "uvw\nxyz" });
  const { anchor, head } = editor.state.selection.main;
  const rest =
    "uvw\nxyz".slice(0, Math.min(anchor, head)) + "uvw\nxyz".slice(Math.max(anchor, head));
  expect([(await ex(editor, "%%d")).ok, `${editor.state.doc}`]).toEqual([true, rest]);
});

it.each([
  ["sendkeys x | w f", "read-only"],
  ["silent! sendkeys x | w f", undefined],
  ["sendkeys x | r f", "read-only"],
  ["1t. | undo", "read-only"],
  ["g/./.sendkeys x | mine", "read-only"],
  ["1t. | 3mine", "read-only"],
])("%j goes on from the real text or stops, when a filter drops its edits", async (line, code) => {
  const editor = headless({
    doc: "a\nb",
    extensions: [
      history(),
      EditorState.changeFilter.of(() => false),
      defineExCommand({ name: "mine", description: "", run() {} }),
    ],
  });
  const written = [];
  data(editor).reader = async () => "c";
  data(editor).writer = async (text) => written.push(text);
  expect((await ex(editor, line)).error?.code).toBe(code);
  expect([`${editor.state.doc}`, data(editor).savestatus]).toEqual(["a\nb", "clean"]);
  expect(written).toEqual(line.startsWith("silent") ? ["a\nb"] : []);
});

it.each(["g/a/", "1|"])("a host's print gets an empty argument from %j", async (line) => {
  const run = vi.fn();
  const extensions = defineExCommand({ name: "print", description: "", run });
  await ex(headless({ doc: "a", extensions }), line);
  expect(run.mock.calls.map(([{ argument }]) => argument)).toEqual([""]);
});
