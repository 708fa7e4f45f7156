// The pack's keys among the host's.
import { history } from "@codemirror/commands";
import { markdown } from "@codemirror/lang-markdown";
import { Compartment } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { cockpit, ex, getToolbar, historyItems, markdownItems, toolbar } from "codemirror-cockpit";
import { expect, test, vi } from "vitest";
import { yCollab, yUndoManagerKeymap } from "y-codemirror.next";
import * as Y from "yjs";
import { makeView, marked } from "../support/editors";
import { key, settled } from "../toolbar/support";

const control = (view, letters) =>
  [...letters].forEach((letter) => key(view.contentDOM, letter, { ctrlKey: true }));
const button = (view, name) => getToolbar(view).dom.querySelector(`[name=${name}]`);

test.each([
  ["cockpit()", cockpit()],
  ["markdownItems", toolbar({ items: markdownItems })],
])("%s leaves Mod-k to a host's chord for as long as there is one", async (_, pack) => {
  const run = vi.fn(() => true);
  const chords = new Compartment();
  const host = chords.of(keymap.of([{ key: "Mod-k Mod-c", run }]));
  const view = makeView(marked("«a»", [markdown(), pack, host]));
  await settled();
  control(view, "kcb");
  expect([run.mock.calls.length, `${view.state.doc}`]).toEqual([1, "**a**"]);
  expect(button(view, "link").title).toBe("Link");
  view.dispatch({ effects: chords.reconfigure([]) });
  await settled();
  control(view, "k");
  expect([`${view.state.doc}`, button(view, "link").title]).toEqual(["**[a]()**", "Link (Ctrl+K)"]);
});

test("a mapping gives way to a chord, and none is made that would have to", async () => {
  const run = vi.fn(() => true);
  const chords = new Compartment();
  const view = makeView({ doc: "a", extensions: [cockpit(), chords.of([])] });
  await ex(view, "map <C-x> d");
  view.dispatch({ effects: chords.reconfigure(keymap.of([{ key: "Ctrl-x Ctrl-s", run }])) });
  await settled();
  control(view, "xs");
  expect([run.mock.calls.length, `${view.state.doc}`]).toEqual([1, "a"]);
  expect((await ex(view, "map <C-x> p")).error.message).toContain("begins a longer key sequence");
});

test.each([
  ["Mod-z", (view) => control(view, "z")],
  ["the button", (view) => button(view, "undo").click()],
])("with Yjs's keymap, %s spares a collaborator's text", (_, undo) => {
  const [mine, theirs] = [new Y.Doc(), new Y.Doc()];
  const view = makeView({
    extensions: [
      cockpit(),
      keymap.of(yUndoManagerKeymap),
      basicSetup,
      yCollab(mine.getText(), null),
    ],
  });
  view.dispatch({ changes: { from: 0, insert: "mine" } });
  theirs.getText().insert(0, "theirs");
  Y.applyUpdate(mine, Y.encodeStateAsUpdate(theirs), "network");
  undo(view);
  expect(`${mine.getText()}`).toBe("theirs");
});

test("Mod-f is the host's if it has one, and Mod-z works without a keymap", () => {
  const run = vi.fn(() => true);
  const view = makeView({ extensions: [cockpit(), history(), keymap.of([{ key: "Mod-f", run }])] });
  view.dispatch({ changes: { from: 0, insert: "a" } });
  control(view, "fz");
  expect([run.mock.calls.length, `${view.state.doc}`]).toEqual([1, ""]);
});

test("a copy of a ready-made item runs its own command on the key", () => {
  const command = vi.fn(() => true);
  const items = (all) => all.map((item) => (item.name === "search" ? { ...item, command } : item));
  control(makeView({ extensions: [basicSetup, cockpit({ toolbar: { items } })] }), "f");
  expect(command).toHaveBeenCalledOnce();
});

test.each([
  ["its own command", { run: (view) => historyItems[0].command(view) }],
  ["a command of another scope", { scope: "panel", run: () => true }],
])("the Undo button undoes where Mod-z has %s", (_, binding) => {
  const view = makeView({
    extensions: [cockpit(), history(), keymap.of([{ key: "Mod-z", ...binding }])],
  });
  view.dispatch({ changes: { from: 0, insert: "a" } });
  button(view, "undo").click();
  expect(`${view.state.doc}`).toBe("");
});

test("one editor's Undo button may run another's, which goes by its own Mod-z", () => {
  const run = vi.fn(() => true);
  const withKey = (run) => makeView({ extensions: keymap.of([{ key: "Mod-z", run }]) });
  const [{ command }] = historyItems;
  const other = withKey(run);
  command(withKey(() => command(other)));
  expect(run).toHaveBeenCalledOnce();
});

test("an item that gives up its key keeps its class's methods", async () => {
  const run = vi.fn(() => true);
  const item = Object.assign(Object.create({ command: run }), { name: "mine", key: "Mod-k" });
  const chord = keymap.of([{ key: "Mod-k Mod-c", run: () => true }]);
  const view = makeView({
    extensions: [cockpit({ toolbar: { items: (all) => [item, ...all] } }), chord],
  });
  await settled();
  button(view, "mine").click();
  expect([button(view, "mine").title, run.mock.calls.length]).toEqual(["mine", 1]);
});

test("another platform's chord, or one in the other case, takes no key", async () => {
  const chords = keymap.of([{ mac: "Ctrl-k Ctrl-c" }, { key: "g g" }]);
  const view = makeView({ extensions: [cockpit(), chords] });
  expect(await ex(view, "map <C-k> p\nmap G p")).toEqual({ ok: true, output: [] });
});

test("nothing is dispatched to a view that was destroyed at once", async () => {
  const dispatchTransactions = vi.fn();
  makeView({
    dispatchTransactions,
    extensions: [cockpit(), keymap.of([{ key: "g g" }])],
  }).destroy();
  await settled();
  expect(dispatchTransactions).not.toHaveBeenCalled();
});
