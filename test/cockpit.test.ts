import { history, redo, undo } from "@codemirror/commands";
import { markdown } from "@codemirror/lang-markdown";
import { EditorState, StateEffect, Transaction } from "@codemirror/state";
import {
  batch,
  cockpit,
  createRange,
  createTextRange,
  data,
  ex,
  getToolbar,
  range,
  toggleMarkup,
} from "codemirror-cockpit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { editorKinds, makeView } from "./support/editors";

const names = (view) =>
  [...getToolbar(view).dom.querySelectorAll("[name]:not([hidden])")].map((item) => item.name);

test("outside Markdown and HTML the toolbar has no markup items", () => {
  expect(names(makeView({ extensions: cockpit() }))).toEqual([
    "undo",
    "redo",
    "search",
    "wrap",
    "number",
    "list",
    "spellcheck",
    "command",
  ]);
  expect(names(makeView({ extensions: [cockpit(), markdown()] }))).toContain("bold");
});

test("the config sets defaults, changes the items and leaves parts out", () => {
  const items = (defaults) => [{ name: "mine" }, defaults.at(-1)];
  const view = makeView({
    extensions: cockpit({ toolbar: { items }, ex: false, options: { tabsize: 3 } }),
  });
  expect([names(view), view.dom.dataset.tabsize, data(view).all.wrap]).toEqual([
    ["mine", "spellcheck"],
    "3",
    false,
  ]);
  expect(getToolbar(makeView({ extensions: cockpit({ toolbar: false }) }))).toBeNull();
  expect(() => cockpit({ options: { warp: true } })).toThrow('no built-in option "warp"');
});

test("nothing has to be appended to an editor that has it", async () => {
  const view = makeView({ doc: "a", extensions: cockpit() });
  const { config } = view.state;
  await range(view).wrap({ tagName: "b" }).ex("t.");
  expect([data(view).savestatus, view.state.config === config]).toEqual(["dirty", true]);
});

/** What a collaborator types, which undo leaves in. */
const theirs = "§";

const lines = [
  "%s/o/0/g",
  "s/^/foo /",
  "g/bar/d",
  "g/^/m0",
  "v/foo/t$",
  "1,2j",
  "sort u",
  "%>",
  "%retab",
  "1,3d a | $pu a",
  "ka",
  "'a,$d",
  "%%s/./\\r/",
  "a some\nfoo bar",
  "undo",
  "redo",
  "set ts=3 noet ic!",
  "sendkeys x{Enter}",
  "frobnicate",
];

test.each(editorKinds)(
  "%s: after thousands of mixed steps, undo gives the first text",
  { tags: "extended" },
  async (_, make) => {
    const extensions = () => [history({ minDepth: 1e6 }), markdown(), cockpit()];
    let first = "# foo\n\nfoo **bar** baz\n\t- 😀 e\u0301 שלום\nbar\n";
    const editor = make({ doc: first, extensions: extensions() });
    const kept = [
      range(editor),
      createRange(editor),
      createRange(editor, "syntax"),
      createTextRange(editor),
    ];
    const send = (spec) => editor.dispatch(editor.state.update(spec));
    const unwind = () => {
      while (undo(editor));
      expect(editor.state.doc.toString().replaceAll(theirs, "")).toBe(first);
    };
    const actions = [
      ...Array(4).fill(async (a) => {
        const { error } = await ex(editor, lines[a % lines.length]);
        expect(error?.code).not.toBe("failed");
      }),
      (a, b) => range(editor, [a, a + (b % 9)]).text(b % 2 ? "foo\r\nbar" : ""),
      (a, b) =>
        batch(editor, () => [a, b].forEach((at) => range(editor, at).sendkeys("o{Delete}{Enter}"))),
      (a, b) => (kept[4 + (b % 20)] = range(editor, [a, b]).select()),
      (a, b) => range(editor, [a, a + (b % 9)]).wrap({ tagName: "b" }),
      (a) =>
        send({
          changes: { from: a, insert: "t" },
          selection: { anchor: a + 1 },
          userEvent: "input.type",
        }),
      (a) =>
        send({
          changes: { from: a, insert: theirs },
          annotations: Transaction.addToHistory.of(false),
        }),
      (a) => toggleMarkup(["bold", "quote", "bulletList", "link"][a % 4])(editor),
      (a) => (a % 3 ? undo : redo)(editor),
      (a, b) => (data(editor)[["wrap", "number", "list", "autoindent"][a % 4]] = b % 2 === 0),
      (a) => a % 8 === 0 && send({ effects: StateEffect.reconfigure.of(extensions()) }),
      (a, b) => {
        if (b % 40 || !editor.setState) return;
        unwind();
        first = `${first.slice(a)}new foo\n`;
        editor.setState(EditorState.create({ doc: first, extensions: extensions() }));
      },
    ];
    const steps = fc.sample(
      fc.noBias(fc.tuple(fc.nat(actions.length - 1), fc.nat(1e6), fc.nat(1e6))),
      3000,
    );
    for (const [which, a, b] of steps) {
      if (editor.state.doc.length > 2000) range(editor, [200, Infinity]).text("");
      const { length } = editor.state.doc;
      await actions[which](a % (length + 1), b % (length + 40));
      for (const { from, to } of kept.flat()) {
        if (!(from >= 0 && from <= to && to <= editor.state.doc.length))
          expect.fail(`A range is at ${from}, ${to}`);
      }
    }
    unwind();
  },
);
