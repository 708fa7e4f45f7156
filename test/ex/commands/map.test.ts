import { StateEffect } from "@codemirror/state";
import { runScopeHandlers } from "@codemirror/view";
import { ex, headless, toolbar } from "codemirror-cockpit";
import { describe, expect, it } from "vitest";
import { makeView, marked } from "../../support/editors";

const press = (view, init) => runScopeHandlers(view, new KeyboardEvent("keydown", init), "editor");

describe("map", () => {
  it.each([
    ["F2", { key: "F2" }],
    ["<f2>", { key: "F2" }],
    ["Mod-e", { key: "e", ctrlKey: true }],
    ["ctrl+E", { key: "e", ctrlKey: true }],
    ["<C-E>", { key: "e", ctrlKey: true }],
    ["<M-Up>", { key: "ArrowUp", altKey: true }],
    ["<S-CR>", { key: "Enter", shiftKey: true }],
    ["Alt-Shift-e", { key: "E", keyCode: 69, altKey: true, shiftKey: true }],
    ["Ctrl--", { key: "-", ctrlKey: true }],
    ["Ctrl-Space", { key: " ", ctrlKey: true }],
    ["Q", { key: "Q", shiftKey: true }],
  ])("binds and unbinds %s", async (key, event) => {
    const view = makeView({ doc: "a\nb\nc" });
    await ex(view, `map ${key} d`);
    expect(press(view, event)).toBe(true);
    expect((await ex(view, `unmap ${key}`)).ok).toBe(true);
    expect(press(view, event)).toBe(false);
    expect(view.state.doc.toString()).toBe("b\nc");
  });

  it("runs the whole line on the selection, also after a reconfiguration", async () => {
    const view = makeView(marked("a\n«a\nb»\nb"));
    await ex(view, "map F2 s/a|b/x/ | $t0");
    view.dispatch({ effects: StateEffect.reconfigure.of([]) });
    press(view, { key: "F2" });
    expect(view.state.doc.toString()).toBe("b\na\nx\nx\nb");
  });

  it("lists, with one entry for all spellings of a key", async () => {
    const script = "map\nmap ctrl-s d\nmap <C-s> :w <Bar> q<CR>\nmap F2 y\nmap\nmap f2";
    const { output } = await ex(headless(), script);
    expect(output).toEqual(["No mapping found", "Control-s  w | q", "F2  y", "F2  y"]);
  });

  it.each([
    ["map Hyper-x d", "bad-argument"],
    ["map jj d", "bad-argument"],
    ["map __proto__ d", "bad-argument"],
    ["map! Save key=Hyper-x", "bad-argument"],
    ["unmap", "bad-argument"],
    ["unmap F9", "no-mapping"],
    ["unmap! Save", "no-mapping"],
    ["map! Save comand=write", "bad-argument"],
    ["map! Save command=write x.txt", "bad-argument"],
  ])("%s is refused", async (source, code) => {
    expect((await ex(headless(), source)).error.code).toBe(code);
  });
});

describe("map!", () => {
  it.each([
    ["with a toolbar", toolbar({ items: [] })],
    ["without one", []],
  ])("adds a button that observes, and unmap! removes it, %s", async (_, extensions) => {
    const view = makeView({ doc: "a", extensions });
    await ex(view, 'file x | map! Save command=write observe=data-savestatus title="Save <i>it"');
    const button = view.dom.querySelector("button[name=Save]");
    expect(button.title).toBe("Save <i>it");
    await ex(view, "s/a/b/");
    await expect.poll(() => button.classList.contains("dirty")).toBe(true);
    button.click();
    await expect.poll(() => button.classList.contains("clean")).toBe(true);
    await ex(view, "unmap! Save");
    expect(view.dom.querySelector("button[name=Save]")).toBe(null);
  });

  it("takes a quoted name and a plain command line", async () => {
    const view = makeView({ doc: "b\na" });
    const { output } = await ex(view, 'map! "A to Z" sort | $t.\nmap!');
    view.dom.querySelector("button").click();
    expect(output).toEqual(["A to Z  sort | $t."]);
    expect(view.state.doc.toString()).toBe("a\nb\nb");
  });
});
