import { history } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { markdown } from "@codemirror/lang-markdown";
import { Compartment, EditorState, StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import {
  addToolbarItem,
  batch,
  createOption,
  data,
  getToolbar,
  historyItems,
  markdownItems,
  removeToolbarItem,
  toolbar,
  Toolbar,
} from "codemirror-cockpit";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { commandRunner } from "../../src/core/command-string";
import { defaultItems } from "../../src/toolbar/items";
import { makeView, marked, show } from "../support/editors";
import { key, settled, stops } from "./support";

const open = (config, extensions = [], source = "‸") =>
  makeView(marked(source, [extensions, toolbar(config)]));
const find = (view, name) => view.dom.querySelector(`[role=toolbar] [name=${name}]`);
const reconfigure = (view, extensions) =>
  view.dispatch({ effects: StateEffect.reconfigure.of(extensions) });

/** The items, with "|" for a separator. */
const shown = (view) =>
  Array.from(getToolbar(view).dom.children)
    .map((element) => element.name ?? "|")
    .join(" ");

function choose(select, value) {
  select.value = value;
  select.dispatchEvent(new Event("change"));
}

function writesDuring(view, action) {
  const observer = new MutationObserver(() => {});
  observer.observe(getToolbar(view).dom, { subtree: true, attributes: true, childList: true });
  action();
  return observer.takeRecords();
}

test("an editor may have none or several, above or below", () => {
  expect(getToolbar(makeView())).toBeNull();
  const view = makeView({
    extensions: [toolbar({ label: "One" }), toolbar({ label: "Two", top: false })],
  });
  expect(getToolbar(view)).toBe(Toolbar.for(view));
  expect(getToolbar(view).dom.matches(".cm-panels-top > [aria-label=One]")).toBe(true);
  expect(getToolbar(view, 1).dom.matches(".cm-panels-bottom > [aria-label=Two]")).toBe(true);
  view.setState(EditorState.create());
  expect(Toolbar.for(view)).toBeNull();
});

test("aria-controls follows an id that the host gives the content", async () => {
  const view = open({}, EditorView.contentAttributes.of({ id: "mine" }));
  await settled();
  expect([view.contentDOM.id, getToolbar(view).dom.getAttribute("aria-controls")]).toEqual([
    "mine",
    "mine",
  ]);
});

test.each([
  [{ items: [{ title: "x" }] }, /needs a name/],
  [{ items: [null] }, /needs a name/],
  [{ items: [{ name: "x", key: "Hyper-x" }] }, /"Hyper-x" has a wrong modifier/],
  [{ focusKeys: ["Super-F1"] }, /wrong modifier/],
])("%j is refused", (config, message) => expect(() => toolbar(config)).toThrow(message));

describe("commands", () => {
  test("a string goes to run, or else to ex with the selection", () => {
    const run = vi.fn();
    const runner = vi.fn(async () => ({ ok: true, output: [] }));
    const items = [{ name: "a", command: "sort" }, { name: "b" }];
    const own = open({ items, run }, commandRunner.of(runner));
    find(own, "a").click();
    find(own, "b").click();
    getToolbar(own).button("c").click();
    expect(run.mock.calls.map(([command]) => command)).toEqual(["sort", "b", "c"]);
    const view = open({ items }, commandRunner.of(runner), "x«y»");
    find(view, "a").click();
    expect(runner.mock.calls).toEqual([[view, "sort", { from: 1, to: 2, interactive: true }]]);
  });

  test("what throws, or has nowhere to go, is logged and takes nothing down", async () => {
    const errors = [];
    const fail = (message) => () => {
      throw new Error(message);
    };
    const items = [
      { name: "a", command: fail("command") },
      { name: "b", active: fail("active") },
    ];
    const view = open(
      { items },
      EditorView.exceptionSink.of(({ message }) => errors.push(message)),
    );
    find(view, "a").click();
    find(view, "b").click();
    await settled();
    expect(errors).toEqual(["active", "command", expect.stringContaining("add exPanel()")]);
    expect(shown(view)).toBe("a b");
  });

  test("a disabled item runs neither by click nor by key", () => {
    const command = vi.fn(() => true);
    const view = open({
      items: [{ name: "a", key: "F2", command, enabled: (state) => state.doc.length > 0 }],
    });
    find(view, "a").click();
    expect([find(view, "a").ariaDisabled, key(view.contentDOM, "F2")]).toEqual(["true", false]);
    expect(command).not.toHaveBeenCalled();
    view.dispatch({ changes: { from: 0, insert: "x" } });
    expect([find(view, "a").ariaDisabled, key(view.contentDOM, "F2")]).toEqual([null, true]);
  });
});

describe("labels", () => {
  test.each([
    ["Linux x86_64", "Go (Ctrl+Shift+X)", "Control+Shift+X"],
    ["MacIntel", "Go (⇧⌘X)", "Shift+Meta+X"],
  ])("on %s the tooltip is %s", (platform, title, shortcut) => {
    const spy = vi.spyOn(navigator, "platform", "get").mockReturnValue(platform);
    onTestFinished(() => spy.mockRestore());
    const button = find(open({ items: [{ name: "a", title: "Go", key: "Shift-Mod-x" }] }), "a");
    expect([button.title, button.getAttribute("aria-keyshortcuts"), button.ariaLabel]).toEqual([
      title,
      shortcut,
      "Go",
    ]);
  });

  test("all go through phrase, also when the phrases change", () => {
    const phrases = new Compartment();
    const view = open({ items: [...markdownItems, { name: "Go" }] }, [markdown(), phrases.of([])]);
    const german = { Toolbar: "Leiste", Bold: "Fett", Paragraph: "Absatz", Go: "Los" };
    view.dispatch({ effects: phrases.reconfigure(EditorState.phrases.of(german)) });
    expect(getToolbar(view).dom.ariaLabel).toBe("Leiste");
    expect(find(view, "bold").title).toBe("Fett (Ctrl+B)");
    expect(find(view, "heading").options[0].text).toBe("Absatz");
    expect(find(view, "Go").dataset.label).toBe("Los");
  });

  test("an icon is path data, text or an element, and never markup", () => {
    const icons = ["M1 1h2", "M", "<img src=x>", document.createElement("i")];
    const view = open({ items: icons.map((icon) => ({ name: "a", icon })) });
    const contents = Array.from(
      getToolbar(view).dom.children,
      ({ firstChild }) => firstChild.data ?? firstChild.localName,
    );
    expect(contents).toEqual(["svg", "M", "<img src=x>", "i"]);
  });
});

describe("options", () => {
  const zen = createOption("zen", { value: false, monitored: true });
  const size = createOption("size", { value: 1, choices: [1, 2] });

  test.each([
    [zen, []],
    ["zen", zen],
  ])("a toggle sets and follows its option", (option, extensions) => {
    const view = open(
      { items: [{ name: "a", option, observe: "data-zen" }, { name: "b" }] },
      extensions,
    );
    const button = find(view, "a");
    expect([button.ariaPressed, button.className, find(view, "b").ariaPressed]).toEqual([
      "false",
      "a false",
      null,
    ]);
    button.click();
    expect([button.ariaPressed, zen.get(view.state)]).toEqual(["true", true]);
    data(view).zen = false;
    expect(button.ariaPressed).toBe("false");
  });

  test("one with choices is a select, and keeps its type", () => {
    const view = open({ items: [{ name: "a", option: size }] });
    choose(find(view, "a"), "2");
    expect(size.get(view.state)).toBe(2);
    view.dispatch({ effects: size.reset() });
    expect(find(view, "a").value).toBe("1");
  });

  test("a name that the editor lacks is disabled until it has it", () => {
    const view = open({ items: [{ name: "a", option: "wrap" }] });
    expect(find(view, "a").ariaDisabled).toBe("true");
    data(view).wrap = true;
    expect([find(view, "a").ariaDisabled, find(view, "a").ariaPressed]).toEqual([null, "true"]);
  });
});

describe("the default items", () => {
  const openDefault = (source, extensions = markdown()) =>
    open({ items: defaultItems(markdownItems) }, [history(), extensions], source);

  test("have no class for a page's styles to hit", () => {
    const view = openDefault("‸");
    expect(view.dom.querySelectorAll("[role=toolbar] [class]:not([class=''])")).toHaveLength(0);
  });

  test("show the state of the selection", () => {
    const view = openDefault("## *«**a** b»*");
    const pressed = ["italic", "bold", "code", "undo", "removeFormat"].map(
      (name) => find(view, name).ariaPressed,
    );
    expect(pressed).toEqual(["true", "mixed", "false", null, null]);
    expect(find(view, "heading").value).toBe("2");
    choose(find(view, "heading"), "0");
    expect(show(view.state)).toBe("*«**a** b»*");
    find(view, "undo").click();
    expect(find(view, "heading").value).toBe("2");
  });

  test("lose the markup in another language, and keep a tab stop", () => {
    const language = new Compartment();
    const view = openDefault("a‸", language.of(markdown()));
    find(view, "bold").focus();
    view.dispatch({ effects: language.reconfigure(javascript()) });
    expect(shown(view)).toBe("undo redo | search wrap number list spellcheck");
    expect(stops(view.dom)).toEqual(["wrap"]);
    expect(document.activeElement).toBe(find(view, "wrap"));
    view.dispatch({ effects: language.reconfigure(markdown()) });
    expect(shown(view)).toMatch(/^undo redo \| heading \| bold .* rule .*\| search/);
  });

  test.each([
    ["a ‸", "<bold>b c<bold> d", "a **b c** d‸"],
    ["‸", "<bold>b <bold>c", "**b** c‸"],
    ["‸", "<bold><italic>b<italic> c<bold>.", "***b* c**.‸"],
    ["‸", "<code>b<code><code>", "`b‸`"],
    ["‸", "<bold><bold>b", "b‸"],
    ["a‸", "<bold>b<bold>", "ab‸"],
    ["«a»", "<bold><bold>", "«a»"],
  ])("at %j, %j gives %j", (source, steps, result) => {
    const view = openDefault(source);
    for (const [text, name] of steps.matchAll(/<(\w+)>|[^<]+/g)) {
      if (name) find(view, name).click();
      else view.dispatch(view.state.replaceSelection(text));
    }
    expect(show(view.state)).toBe(result);
  });

  test.each([EditorState.readOnly.of(true), EditorView.editable.of(false)])(
    "make no edit when locked",
    (lock) => {
      const view = openDefault("a‸", [markdown(), lock]);
      view.dispatch({ changes: { from: 0, insert: "b" } });
      const enabled = view.dom.querySelectorAll("[role=toolbar] [tabindex]:not([aria-disabled])");
      expect(Array.from(enabled, ({ name }) => name).join(" ")).toBe(
        "search wrap number list spellcheck",
      );
      choose(find(view, "heading"), "1");
      expect([`${view.state.doc}`, find(view, "heading").value]).toEqual(["ba", "0"]);
    },
  );

  test("catch up a moment later while plain words are typed, and at once after other keys", () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const counter = { name: "even", active: (state) => state.doc.length % 2 === 0 };
    const view = open({ items: ["undo", "bold", counter] }, [history(), markdown()], "a‸**b**");
    const type = (text) =>
      view.dispatch(view.state.replaceSelection(text), { userEvent: "input.type" });
    const asked = vi.spyOn(
      markdownItems.find(({ name }) => name === "bold"),
      "active",
    );
    onTestFinished(() => asked.mockRestore());
    for (const letter of "b cd") type(letter);
    expect([find(view, "undo").ariaDisabled, asked.mock.calls.length]).toEqual([null, 0]);
    type("e");
    expect(find(view, "even").ariaPressed).toBe("false");
    vi.advanceTimersByTime(1000);
    expect(asked.mock.calls.map(([state]) => state)).toEqual([view.state]);
    for (const character of "*f\n1") type(character);
    expect(asked).toHaveBeenCalledTimes(5);
  });

  test("write nothing for a keystroke that changes no state", () => {
    const view = openDefault("- **a‸**");
    const type = () => view.dispatch(view.state.replaceSelection("x"));
    expect(writesDuring(view, type)).toHaveLength(1);
    expect(writesDuring(view, type)).toEqual([]);
  });
});

describe("a full reconfiguration", () => {
  test("with equal items writes nothing, and runs the new commands", () => {
    const calls = [];
    const render = (round) => [
      markdown(),
      toolbar({
        items: [
          ...defaultItems(markdownItems),
          { name: "a", command: () => calls.push(round) },
          { name: "b", element: () => document.createElement("input") },
        ],
      }),
    ];
    const view = makeView({ extensions: render(1) });
    const added = getToolbar(view).button("c");
    added.focus();
    expect(writesDuring(view, () => reconfigure(view, render(2)))).toEqual([]);
    expect(document.activeElement).toBe(added);
    find(view, "a").click();
    expect(calls).toEqual([2]);
  });

  test("with other items keeps the elements of those that stay, and the focus", () => {
    const render = (...names) => toolbar({ items: names.map((name) => ({ name })) });
    const view = makeView({ extensions: render("a", "b", "c") });
    getToolbar(view).button("z");
    const button = find(view, "c");
    button.focus();
    reconfigure(view, render("c", "d", "a"));
    expect(shown(view)).toBe("c d a z");
    expect(document.activeElement).toBe(button);
    reconfigure(view, render("d"));
    expect(document.activeElement).toBe(find(view, "d"));
  });
});

describe("run-time items", () => {
  test("are added, replaced and removed, and outlive a reconfiguration", () => {
    const command = vi.fn(() => true);
    const view = open({ items: historyItems });
    addToolbarItem(view, { name: "__proto__", key: "F2", command });
    addToolbarItem(view, { name: "undo", title: "Back" });
    expect([removeToolbarItem(view, "redo"), removeToolbarItem(view, "redo")]).toEqual([
      true,
      false,
    ]);
    reconfigure(view, toolbar({ items: historyItems }));
    expect([shown(view), find(view, "undo").title]).toEqual(["undo __proto__", "Back"]);
    expect(key(view.contentDOM, "F2")).toBe(true);
  });

  test("bring a toolbar to an editor that has none, when the batch ends", () => {
    const view = makeView();
    batch(view, () => {
      addToolbarItem(view, { name: "a", option: createOption("zen", { value: true }) });
      expect(getToolbar(view)).toBeNull();
    });
    expect(find(view, "a").ariaPressed).toBe("true");
    removeToolbarItem(view, "a");
    expect(getToolbar(view)).toBeNull();
  });
});
