import { defaultKeymap } from "@codemirror/commands";
import { markdown } from "@codemirror/lang-markdown";
import { Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { basicSetup } from "codemirror";
import {
  addToolbarItem,
  cockpit,
  getToolbar,
  removeToolbarItem,
  toolbar,
} from "codemirror-cockpit";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { toolbarActions } from "../../src/toolbar/actions";
import { makeView, marked } from "../support/editors";
import { key, settled } from "./support";

const open = (...extensions) => makeView(marked("«a»", [markdown(), extensions]));
const shown = (view) =>
  Array.from(getToolbar(view).dom.children, ({ name }) => name ?? "|").join(" ");

/** The text after a key. */
function textAfter(view, name, init) {
  key(view.contentDOM, name, init);
  return `${view.state.doc}`;
}

describe("names", () => {
  const items = ["bold", "italic", "|", { name: "mine", menu: ["quote", "|", "wrap"] }];

  test.each([[toolbar({ items })], [cockpit({ toolbar: { items } })]])(
    "stand for items",
    (extension) => {
      const view = open(extension);
      expect(shown(view)).toBe("bold italic | mine");
      expect(toolbarActions(view).map(({ title }) => title)).toEqual([
        "Bold",
        "Italic",
        "Quote",
        "Wrap lines",
      ]);
      expect(textAfter(view, "b", { ctrlKey: true })).toBe("**a**");
    },
  );

  test("work at run time, and inside menus", () => {
    const view = open(toolbar({ items }));
    addToolbarItem(view, { name: "other", menu: ["number"] });
    addToolbarItem(view, { name: "quote", title: "Cite" });
    expect(removeToolbarItem(view, "wrap")).toBe(true);
    expect(toolbarActions(view).slice(2)).toMatchObject([
      { title: "Cite" },
      { name: "number", enabled: true },
    ]);
  });

  test.each([
    [{ items: ["blod"] }, /no ready-made toolbar item "blod".* bold,/],
    [{ keys: ["blod"] }, /"blod"/],
    [{ items: [{ name: "a", menu: [{}] }] }, /needs a name/],
    [{ items: [{ name: "a", menu: [{ name: "b", key: "Hyper-b" }] }] }, /wrong modifier/],
    [{ items: [{ name: "a", menu: true }] }, /menu of "a" is not a list/],
    [{ items: [{ name: "a", menu: [], key: "F2" }] }, /menu "a" cannot have a key/],
    [{ overflow: "scroll" }, /"menu" or "wrap", not "scroll"/],
  ])("%j is refused", (config, message) => expect(() => toolbar(config)).toThrow(message));
});

describe("a key without its button", () => {
  const items = (defaults) => defaults.filter(({ name }) => name !== "italic");
  const insert = (view) => (view.dispatch(view.state.replaceSelection("own")), true);

  test.each([
    [
      "stays, ahead of CodeMirror's",
      [keymap.of(defaultKeymap), cockpit({ toolbar: { items } })],
      "*a*",
    ],
    ["goes with empty keys", cockpit({ toolbar: { items, keys: [] } }), "a"],
    [
      "yields to the host's keymap",
      [cockpit({ toolbar: { items } }), keymap.of([{ key: "Ctrl-i", run: insert }])],
      "own",
    ],
    [
      "yields to the host's item",
      cockpit({ toolbar: { items: [{ name: "x", key: "Mod-i", command: insert }] } }),
      "own",
    ],
    ["goes with an item of that name", cockpit({ toolbar: { items: [{ name: "italic" }] } }), "a"],
    ["is not in a plain toolbar", toolbar({ items: ["bold"] }), "a"],
    ["can be given to a plain toolbar", toolbar({ keys: ["italic"] }), "*a*"],
  ])("%s", (_, extensions, expected) => {
    expect(textAfter(open(extensions), "i", { ctrlKey: true })).toBe(expected);
  });
});

test.each([
  [() => {}, true, []],
  [async () => false, true, []],
  [() => false, false, []],
  [() => Promise.reject(new Error("late")), true, ["late"]],
])("the command %s uses up its key: %s", async (command, isUsedUp, logged) => {
  const errors = [];
  const sink = EditorView.exceptionSink.of(({ message }) => errors.push(message));
  const view = open(sink, toolbar({ items: [{ name: "a", key: "F2", command }] }));
  expect(key(view.contentDOM, "F2")).toBe(isUsedUp);
  await settled();
  expect(errors).toEqual(logged);
});

test.each([
  [
    { path: "M0 0h9z", viewBox: "0 0 9 9" },
    '<svg viewBox="0 0 9 9" fill="currentColor" aria-hidden="true"><path d="M0 0h9z"></path></svg>',
  ],
  [() => document.createElement("i"), "<i></i>"],
  [
    '<!-- licence -->\n<svg class="x" viewBox="0 0 9 9" fill="none"><g><circle cx="1" r="2" stroke-width="3"/></g></svg>',
    '<svg viewBox="0 0 9 9" fill="none" aria-hidden="true"><g><circle cx="1" r="2" stroke-width="3"></circle></g></svg>',
  ],
  [
    '<svg onload="x()"><script>x()</script><image href="x"/><path onclick="x()" fill="url(x)"/></svg>',
    '<svg fill="currentColor" aria-hidden="true"><path></path></svg>',
  ],
])("the icon %s is drawn", (icon, html) => {
  expect(getToolbar(open(toolbar({ items: [{ name: "a", icon }] }))).dom.firstChild.innerHTML).toBe(
    html,
  );
});

describe("on other layouts", () => {
  const shifted = { ctrlKey: true, shiftKey: true };
  const digit = (number, held) => ({ code: `Digit${number}`, keyCode: 48 + number, ...held });

  test.each([
    ["German", "/", digit(7, shifted), "1. a"],
    ["German", "(", digit(8, shifted), "- a"],
    ["German", ":", { code: "Period", keyCode: 190, ...shifted }, "> a"],
    ["French", "7", digit(7, shifted), "1. a"],
    ["Swiss", "Dead", digit(2, { ctrlKey: true, altKey: true }), "## a"],
    ["Russian", "и", { code: "KeyB", keyCode: 66, ctrlKey: true }, "**a**"],
    ["US", "/", { code: "Slash", keyCode: 191, ctrlKey: true }, "<!-- a -->"],
    [
      "German, with the keypad,",
      "/",
      { code: "NumpadDivide", keyCode: 111, ctrlKey: true },
      "<!-- a -->",
    ],
  ])("the %s key %j does what is promised", (_, name, init, expected) => {
    expect(textAfter(open(basicSetup, cockpit()), name, init)).toBe(expected);
  });

  test("a host's binding of the promised key still comes first", () => {
    const run = vi.fn(() => true);
    const view = open(
      basicSetup,
      cockpit(),
      Prec.highest(keymap.of([{ key: "Shift-Mod-7", run }])),
    );
    expect([textAfter(view, "/", digit(7, shifted)), run.mock.calls.length]).toEqual(["a", 1]);
  });

  test.each([
    ["MacIntel", "[", digit(5, { metaKey: true, altKey: true }), "##### **a**"],
    ["MacIntel", "\\", digit(7, { metaKey: true, altKey: true, shiftKey: true }), "a"],
    ["Win32", "Dead", digit(2, { ctrlKey: true, altKey: true }), "**a**"],
  ])("on %s, %j with %j gives %j", (platform, name, init, expected) => {
    const spy = vi.spyOn(navigator, "platform", "get").mockReturnValue(platform);
    onTestFinished(() => spy.mockRestore());
    const view = makeView(marked("**«a»**", [markdown(), basicSetup, cockpit()]));
    expect(textAfter(view, name, init)).toBe(expected);
  });
});
