import { markdown } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { builtinOptions, cockpit, toolbar } from "codemirror-cockpit";
import { describe, expect, test } from "vitest";
import { toolbarActions } from "../../src/toolbar/actions";
import { makeView, marked } from "../support/editors";
import { key, stops } from "./support";

const hasText = (state) => state.doc.length > 0;

/** A toolbar with a menu between two buttons. `ran` collects the commands. */
function open(overrides = {}, extensions = []) {
  const ran = [];
  const menu = [
    "|",
    { name: "add row", key: "F2" },
    { name: "add column" },
    { name: "Ändern", active: hasText },
    "|",
    { name: "gone", visible: hasText },
    "|",
    { name: "delete", enabled: hasText },
    { name: "size", choices: [{ value: "s" }, { value: "l" }], value: () => "l" },
    "|",
  ];
  const items = [{ name: "before" }, { name: "table", menu, ...overrides }, { name: "after" }];
  const view = makeView({
    extensions: [extensions, toolbar({ items, run: (command) => ran.push(command) })],
  });
  const button = view.dom.querySelector("[name=table]");
  return { view, ran, button, row: (name) => view.dom.querySelector(`[role=menu] [name=${name}]`) };
}

const focused = () => document.activeElement.name ?? "editor";

/** What has the focus after each of the keys. */
const walk = (...keys) =>
  keys.map((name) => (key(document.activeElement, name), focused())).join(", ");

test("a menu button names its menu while that is open", () => {
  const { view, button, row } = open();
  expect([button.ariaHasPopup, button.ariaExpanded]).toEqual(["menu", "false"]);
  button.click();
  const menu = document.getElementById(button.getAttribute("aria-controls"));
  expect([button.ariaExpanded, menu.role, menu.ariaLabel]).toEqual(["true", "menu", "table"]);
  expect(Array.from(menu.children, ({ role }) => role).join(" ")).toBe(
    "menuitem menuitem menuitemcheckbox separator menuitem menuitem",
  );
  expect([row("delete").ariaDisabled, menu.firstChild.ariaKeyShortcuts]).toEqual(["true", "F2"]);
  expect(stops(view.dom)).toEqual(["table"]);
  button.click();
  expect([button.ariaExpanded, menu.isConnected, focused()]).toEqual(["false", false, "editor"]);
});

test.each([
  [["ArrowDown", "ArrowUp", "ArrowDown", "End", "Home"], "add row, size, add row, size, add row"],
  [["ArrowUp", "Escape", "Escape"], "size, table, editor"],
  [["Enter", "ArrowRight", "Tab"], "add row, add row, table"],
  [[" ", "d", "Enter"], "add row, delete, delete"],
  [["Enter", "a", "a", "a", "x"], "add row, add column, Ändern, add row, add row"],
  [["ArrowUp", ..."add c"], "size, add row, add row, add row, add row, add column"],
  [["ArrowUp", "ArrowRight", "ArrowUp", "ArrowLeft"], "size, size-l, size-s, size"],
  [["ArrowUp", "Enter", "Escape", "Escape"], "size, size-l, size, table"],
])("%j goes to %s, and runs nothing", (keys, visited) => {
  const { button, ran } = open();
  button.focus();
  expect([walk(...keys), ran]).toEqual([visited, []]);
});

test("an entry runs each time it is chosen, and leaves the user typing", () => {
  const { view, button, ran, row } = open();
  button.focus();
  expect(walk("ArrowUp", "Enter", "Enter")).toBe("size, size-l, editor");
  button.click();
  row("size").click();
  expect(row("size-l").matches("[role=menuitemradio][aria-checked=true]")).toBe(true);
  row("size-l").click();
  expect([ran, view.dom.querySelector("[role=menu]")]).toEqual([["l", "l"], null]);
});

test("an open menu follows the state, and closes when its entries or the focus go", () => {
  const menu = [
    { name: "wrap", option: builtinOptions.wrap },
    { name: "a", visible: hasText },
  ];
  const { view, button, row } = open({ menu });
  button.click();
  view.dispatch({ effects: builtinOptions.wrap.set(true) });
  expect(row("wrap").ariaChecked).toBe("true");
  view.dispatch({ changes: { from: 0, insert: "x" } });
  expect([row("wrap"), focused()]).toEqual([null, "table"]);
  button.click();
  view.focus();
  expect(button.ariaExpanded).toBe("false");
});

test("the keys of entries work while the menu is closed, unless it is disabled", () => {
  const { view, ran, button } = open({ enabled: hasText });
  button.click();
  expect([key(view.contentDOM, "F2"), button.ariaExpanded]).toEqual([false, "false"]);
  view.dispatch({ changes: { from: 0, insert: "x" } });
  expect([key(view.contentDOM, "F2"), ran]).toEqual([true, ["add row"]]);
});

test("a menu with no visible entry is absent", () => {
  expect(open({ menu: ["|", { name: "a", visible: hasText }] }).button).toBeNull();
});

describe("the actions", () => {
  test("are all that can be run, with translated titles", () => {
    const { view, ran } = open({}, EditorState.phrases.of({ delete: "Löschen", table: "Tabelle" }));
    const actions = toolbarActions(view);
    expect(actions.map(({ name }) => name).join()).toBe(
      "before,add row,add column,Ändern,delete,size-s,size-l,after",
    );
    expect(actions[4]).toMatchObject({ title: "Löschen", group: "Tabelle", enabled: false });
    expect(actions[6]).toMatchObject({ title: "l", active: true, command: "l" });
    expect([actions[4].run(), actions[1].run(), ran]).toEqual([false, true, ["add row"]]);
  });

  test("include the headings, with their keys", () => {
    const view = makeView(marked("a‸", [markdown(), cockpit()]));
    const action = toolbarActions(view).find(({ title }) => title === "Heading 2");
    action.run();
    expect([action.key, `${view.state.doc}`]).toEqual(["Mod-Alt-2", "## a"]);
  });
});
