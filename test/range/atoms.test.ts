import { deleteCharBackward, deleteCharForward } from "@codemirror/commands";
import { StateField } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin } from "@codemirror/view";
import { batch, headless, range } from "codemirror-cockpit";
import { describe, expect, test } from "vitest";
import { editorKinds, makeView, marked, show } from "../support/editors";

/** Each stretch in square brackets. */
function atomsIn({ doc }) {
  const matches = [...doc.toString().matchAll(/\[[^\]]*\]/g)];
  return Decoration.set(
    matches.map(({ index, 0: text }) => Decoration.mark({}).range(index, index + text.length)),
  );
}

const inField = StateField.define({
  create: atomsIn,
  update: (_, { state }) => atomsIn(state),
  provide: (field) => EditorView.atomicRanges.of((view) => view.state.field(field)),
});

const inPlugin = ViewPlugin.define(
  (view) => ({
    atoms: atomsIn(view.state),
    update({ state }) {
      this.atoms = atomsIn(state);
    },
  }),
  { provide: (plugin) => EditorView.atomicRanges.of((view) => view.plugin(plugin).atoms) },
);

describe.each([
  ...editorKinds.map(([kind, make]) => [`a field, ${kind}`, make, inField]),
  ["a view plugin", makeView, inPlugin],
])("with atoms from %s", (_, make, atoms) => {
  test.each([
    ["a[bc]‸d", "{Backspace}", "a‸d"],
    ["a‸[bc]d", "{Delete}", "a‸d"],
    ["a[b][c]‸d", "{Backspace}", "a[b]‸d"],
    ["a[b‸c]d", "{Backspace}", "a‸d"],
    ["«a[b»c]d", "{Delete}", "‸d"],
    ["a[bc]‸d", "{ArrowLeft}", "a‸[bc]d"],
    ["a‸[bc]d", "{ArrowRight}", "a[bc]‸d"],
    ["«a[b»c]d", "{ArrowRight}", "a[bc]‸d"],
    ["ab‸c\n[def]", "{ArrowDown}", "abc\n[def]‸"],
    ["[def]\nab‸c", "{ArrowUp}", "‸[def]\nabc"],
    ["ab‸c\n[def]\nghi", "{ArrowDown}{ArrowDown}", "abc\n[def]\ngh‸i"],
    ["x\na[b\nc]d‸", "{Home}", "x\n‸a[b\nc]d"],
    ["‸a[b\nc]d\nx", "{End}", "a[b\nc]d‸\nx"],
    ["‸[a]-[bc]d", "xyz{Delete}{ArrowRight}{ArrowRight}|", "xyz-[bc]|‸d"],
    ["a[bc]‸", "x{Backspace}{Backspace}{Backspace}", "‸"],
  ])("in %j, %s gives %j", (before, keys, after) => {
    const editor = make(marked(before, atoms));
    range(editor, "selection").sendkeys(keys).select();
    expect(show(editor.state)).toBe(after);
  });

  test("they move with the earlier edits of a batch", () => {
    const editor = make({ doc: "a[bc]", extensions: atoms });
    batch(editor, () => range(editor, 0).text("long ").bounds("end").sendkeys("{Backspace}"));
    expect(editor.state.doc.toString()).toBe("long a");
  });
});

test.each([
  ["{Backspace}", deleteCharBackward],
  ["{Delete}", deleteCharForward],
])("%s deletes what CodeMirror's command does", (key, command) => {
  const doc = "a[b][cd]\n[e\nf]g";
  for (const anchor of [0, 1, 4, 8, 9, 14, 15]) {
    const [ours, theirs] = [0, 1].map(() =>
      makeView({ doc, selection: { anchor }, extensions: inPlugin }),
    );
    range(ours, anchor).sendkeys(key);
    command(theirs);
    expect(ours.state.doc.toString()).toBe(theirs.state.doc.toString());
  }
});

test("a headless editor has no view plugins, and so none of their atoms", () => {
  const editor = headless({ doc: "[a]", extensions: inPlugin });
  expect(range(editor, "end").sendkeys("{Backspace}").all()).toBe("[a");
});
