// The pack's keys among the host's.
import { history } from "@codemirror/commands";
import { markdown } from "@codemirror/lang-markdown";
import { Compartment, EditorState, StateEffect, StateField } from "@codemirror/state";
import { keymap, runScopeHandlers } from "@codemirror/view";
import { openSearchPanel } from "@codemirror/search";
import { basicSetup } from "codemirror";
import {
  cockpit,
  ex,
  exPanel,
  getToolbar,
  historyItems,
  markdownItems,
  toolbar,
} from "codemirror-cockpit";
import { describe, expect, test, vi } from "vitest";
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

const commandLine = (view) => view.dom.querySelector(".cm-ex-panel");
const ctrl = { ctrlKey: true };

/** Ways for a keymap to get into an editor. Each makes the view, and waits for nothing. */
const arrivals = {
  "from the start": (pack, bindings) => makeView({ extensions: [pack, keymap.of(bindings)] }),
  "by a reconfiguration": (pack, bindings) => {
    const view = makeView({ extensions: pack });
    key(view.contentDOM, "F9");
    view.dispatch({ effects: StateEffect.appendConfig.of(keymap.of(bindings)) });
    return view;
  },
  "by setState": (pack, bindings) => {
    const view = makeView({ extensions: pack });
    view.setState(EditorState.create({ extensions: [pack, keymap.of(bindings)] }));
    return view;
  },
  "from a field": (pack, bindings) => {
    const field = StateField.define({
      create: () => [],
      update: () => bindings,
      provide: (self) => keymap.from(self),
    });
    const view = makeView({ extensions: [pack, field] });
    key(view.contentDOM, "F9");
    view.dispatch({});
    return view;
  },
};

describe.each(Object.entries(arrivals))("a chord that comes %s", (_, arrive) => {
  test.each([
    ["Mod-; x", ";", ctrl],
    ["Ctrl-; x", ";", ctrl],
    ["c-; x", ";", ctrl],
    ["Control-b x", "b", ctrl],
    ["Alt-Ctrl-1 x", "1", { ...ctrl, altKey: true }],
    ["s-Mod-x x", "x", { ...ctrl, shiftKey: true }],
    ["Mod-z x", "z", ctrl],
    ["Escape x", "Escape", {}],
    ["Enter x", "Enter", {}],
    ["Alt-F10 x", "F10", { altKey: true }],
  ])("works from the first key, as %s", (chord, first, held) => {
    const run = vi.fn(() => true);
    const view = arrive(cockpit(), [
      { key: chord, run },
      { key: "F2", run: () => true },
    ]);
    expect(runScopeHandlers(view, new KeyboardEvent("keydown", { key: "F2" }), "editor")).toBe(
      true,
    );
    key(view.contentDOM, first, held);
    key(view.contentDOM, "x");
    expect([run.mock.calls.length, commandLine(view)]).toEqual([1, null]);
  });
});

test.each(["editor", "search-panel", "elsewhere"])(
  "a chord in the scope %s leaves the search panel its keys",
  (scope) => {
    const chord = keymap.of([{ key: "Mod-; x", scope, run: () => true }]);
    const view = makeView({ extensions: [basicSetup, exPanel(), chord] });
    openSearchPanel(view);
    key(view.dom.querySelector(".cm-search input"), "Escape");
    expect(view.dom.querySelector(".cm-search")).toBe(null);
  },
);

test("a chord's `shift` command takes the key with Shift", () => {
  const shift = vi.fn(() => true);
  const view = makeView({ extensions: [cockpit(), keymap.of([{ key: "Mod-x y", shift }])] });
  key(view.contentDOM, "X", { ...ctrl, shiftKey: true, keyCode: 88 });
  key(view.contentDOM, "y");
  expect(shift).toHaveBeenCalledOnce();
});

test("an item's chord takes a key from another item, and gives way to a key of the host's", () => {
  const [command, run] = [vi.fn(() => true), vi.fn(() => true)];
  const items = [
    { name: "single", key: "Mod-k", command: () => true },
    { name: "free", key: "Mod-k Mod-c", command },
    { name: "taken", key: "Mod-j Mod-c", command },
  ];
  const view = makeView({ extensions: [toolbar({ items }), keymap.of([{ key: "Ctrl-j", run }])] });
  control(view, "kcjc");
  expect([command.mock.calls.length, run.mock.calls.length]).toEqual([1, 1]);
  expect(items.map(({ name }) => button(view, name).title)).toEqual([
    "single",
    "free (Ctrl+K Ctrl+C)",
    "taken",
  ]);
});

test("of two views of one state, only the one that gets a chord loses the key", () => {
  const state = EditorState.create({ extensions: exPanel() });
  const views = [makeView({ state }), makeView({ state })];
  const chord = keymap.of([{ key: "Mod-; x", run: () => true }]);
  views[0].dispatch({ effects: StateEffect.appendConfig.of(chord) });
  for (const view of views) control(view, ";");
  expect(views.map((view) => !!commandLine(view))).toEqual([false, true]);
});

test("giving way to a chord takes no transaction", async () => {
  const dispatchTransactions = vi.fn();
  makeView({ dispatchTransactions, extensions: [cockpit(), keymap.of([{ key: "Mod-k g" }])] });
  await settled();
  expect(dispatchTransactions).not.toHaveBeenCalled();
});
