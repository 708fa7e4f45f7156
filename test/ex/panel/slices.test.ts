// A typed line that takes long. The clock is a fake that jumps ahead, so short texts take long too.
import { history, undo, undoDepth } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { closeExPanel, data, defineExCommand, ex, exPanel, headless } from "codemirror-cockpit";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { nextTask } from "../../../src/ex/work";
import { makeView } from "../../support/editors";
import { inputOf, key, outputOf, type } from "./support";

const textOf = (editor) => `${editor.state.doc}`;
const barOf = (view) => view.dom.querySelector(".cm-ex-panel progress");
const numbered = (count) =>
  Array.from({ length: count }, (_, n) => `${n % 3 ? "bar" : "foo"} ${(n * 7919) % 1000}\n`).join(
    "",
  );

const realNow = Date.now;
let msPerReading;

beforeEach(() => {
  let now = 0;
  msPerReading = 1;
  // A spy would record each of its many calls.
  Date.now = () => (now += msPerReading);
});
afterEach(() => (Date.now = realNow));

const shout = defineExCommand({
  name: "shout",
  description: "",
  run: ({ range }) => range.text(range.text().toUpperCase()),
});

function start(doc, line) {
  const view = makeView({ doc, extensions: [history(), exPanel(), shout] });
  type(view, line);
  key("Enter");
  return view;
}

const ended = (view) =>
  vi.waitFor(() => expect(barOf(view)).toBeNull(), { timeout: 150_000, interval: 5 });

describe("a long line", () => {
  it.each([
    ...["%s/foo/x/g", "%s/\\n/,/", "g/foo/d", "g/^/m0", "g/foo/s/\\d/#/g|t.", "%j", "%>", "2,$m0"],
    ...["sort", "sort! n", "sort u /\\d/", "silent! /nowhere/d|1d", "silent! %s/o/0/|%s/a/4/"],
  ])("%s goes on in slices, and ends as ex() does", { tags: "extended" }, async (line) => {
    const doc = numbered(9000);
    msPerReading = /^sort/.test(line) ? 15 : 0.1;
    const view = start(doc, line);
    expect([barOf(view) !== null, textOf(view) === doc]).toEqual([true, true]);
    await ended(view);
    msPerReading = 0;
    const plain = headless({ doc });
    await ex(plain, line);
    expect(textOf(view) === textOf(plain)).toBe(true);
    expect(view.state.selection.main.head).toBe(plain.state.selection.main.head);
    expect(undoDepth(view.state)).toBe(1);
  });

  it("has no time limit, which ex() has", async () => {
    msPerReading = 100;
    const view = start(numbered(60), "%s/o/0/g");
    await ended(view);
    expect(outputOf(view)).toBe("40 substitutions on 20 lines");
    expect((await ex(headless({ doc: numbered(1000) }), "%s/o/0/g")).error.code).toBe("limit");
  });

  it("shows progress that only rises", async () => {
    const view = start(numbered(300), "g/foo/s/o/0/|%s/a/4/");
    const seen = [];
    const observer = new MutationObserver(() => barOf(view) && seen.push(barOf(view).value));
    observer.observe(view.dom, { subtree: true, attributeFilter: ["value"] });
    await ended(view);
    observer.disconnect();
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(new Set(seen).size).toBeGreaterThan(5);
    expect(seen.at(-1)).toBeLessThanOrEqual(1);
  });

  it.each([
    ["Escape", () => key("Escape")],
    ["its button", (view) => view.dom.querySelector(".cm-ex-progress button").click()],
    ["closeExPanel", closeExPanel],
  ])("stops on %s, with nothing changed", async (_, stop) => {
    const doc = numbered(1000);
    const line = "1y a|set wrap|2ka|silent! %s/o/0/g|%s/a/4/";
    const view = start(doc, line);
    stop(view);
    await ended(view);
    expect([textOf(view), undoDepth(view.state), data(view).wrap]).toEqual([doc, 0, false]);
    expect([outputOf(view), inputOf(view).value]).toEqual(["Stopped: it changed no text", line]);
    const codes = [];
    for (const each of ["pu a", "'a", "&"]) codes.push((await ex(view, each)).error?.code);
    expect(codes).toEqual(["empty-register", "no-mark", "no-previous"]);
  });

  it.each(["g/foo/shout", "g/foo/.sendkeys x"])(
    "takes back what %s had dispatched",
    async (line) => {
      const doc = numbered(600);
      const view = start(doc, line);
      await new Promise((resolve) => {
        const observer = new MutationObserver(() => textOf(view) !== doc && resolve());
        observer.observe(view.dom, { subtree: true, attributes: true });
      });
      key("Escape");
      await ended(view);
      expect([textOf(view), outputOf(view)]).toEqual([doc, "Stopped: it changed no text"]);
    },
  );

  it("takes back the marks and options that it had dispatched", async () => {
    const doc = "a\n".repeat(600);
    const view = makeView({ doc, extensions: [history(), exPanel()] });
    await ex(view, "2ka");
    type(view, "set wrap|9kb|g/a/.sendkeys x|d");
    key("Enter");
    while (view.state.doc.lines > 590) await nextTask();
    key("Escape");
    await ended(view);
    expect([textOf(view), data(view).wrap]).toEqual([doc, false]);
    expect((await ex(view, "marks")).output.slice(1)).toEqual([" a       2  a"]);
  });

  it.each(["!x", "w f", "r f"])("stops while %s waits for ever", async (command) => {
    const doc = "a\n".repeat(500);
    const never = vi.fn(() => new Promise(() => {}));
    const view = makeView({ doc, extensions: exPanel({ shell: never }) });
    Object.assign(data(view), { file: "f", reader: never, writer: never });
    type(view, `%s/a/b/|${command}`);
    key("Enter");
    await vi.waitFor(() => expect(never).toHaveBeenCalled(), { timeout: 150_000 });
    key("Escape");
    await ended(view);
    expect(textOf(view)).toBe(doc);
    expect(outputOf(view)).toMatch(/^Stopped while waiting.*changed no text$/);
    expect(data(view).savestatus).not.toBe("pending");
  });

  it("moves no line away from what is typed in it meanwhile", async () => {
    const view = start(numbered(600), "g/^/m0");
    view.dispatch({ changes: { from: 20, insert: "typed" }, userEvent: "input.type" });
    const { doc } = view.state;
    await ended(view);
    expect(view.state.doc).toBe(doc);
    expect(outputOf(view)).toMatch(/edited while the command ran/);
  });

  it("keeps what is typed meanwhile", async () => {
    const view = start("a\n".repeat(500), "%s/a/b/");
    view.dispatch({ changes: { from: 0, insert: "new\n" }, userEvent: "input.type" });
    await ended(view);
    expect(textOf(view)).toBe(`new\n${"b\n".repeat(500)}`);
    undo(view);
    expect(textOf(view)).toBe(`new\n${"a\n".repeat(500)}`);
  });

  it("does not edit the next file", async () => {
    const view = start("a\n".repeat(500), "%s/a/b/");
    data(view).reader = () => "a\nother\n";
    await ex(view, "e other.txt");
    await ended(view);
    expect(textOf(view)).toBe("a\nother\n");
    expect(outputOf(view)).toBe("The editor was given another file");
  });

  it("does not edit the next state", async () => {
    const view = start("a\n".repeat(500), "%s/a/b/");
    const stderr = new Promise((resolve) => {
      view.setState(EditorState.create({ doc: "a", extensions: exPanel() }));
      data(view).stderr = resolve;
    });
    expect(await stderr).toBe("The editor was given another document");
    expect(textOf(view)).toBe("a");
  });

  it("is over for a state that the host puts aside and shows again", async () => {
    const view = start("a\n".repeat(500), "%s/a/b/");
    const putAside = view.state;
    view.setState(EditorState.create({ doc: "a", extensions: exPanel() }));
    await vi.waitFor(() => expect(outputOf(view)).toMatch(/another document/));
    view.setState(putAside);
    await vi.waitFor(() => expect(barOf(view)).toBeNull());
    type(view, "2,$d");
    key("Enter");
    await vi.waitFor(() => expect(textOf(view)).toBe("a\n"));
  });

  it("is followed by the lines that are entered meanwhile", async () => {
    const view = start("a\n".repeat(500), "%s/a/b/");
    expect(inputOf(view).readOnly).toBe(true);
    for (const line of ["%s/b/c/", "2,$d"]) {
      key(";", { ctrlKey: true });
      expect([inputOf(view).value, inputOf(view).readOnly]).toEqual(["", false]);
      type(view, line);
      key("Enter");
    }
    await vi.waitFor(() => expect(textOf(view)).toBe("c\n"), { timeout: 150_000 });
    expect([undoDepth(view.state), inputOf(view)]).toEqual([3, null]);
  });

  it("takes those with it when it is stopped", async () => {
    const doc = "a\n".repeat(500);
    const view = start(doc, "%s/a/b/");
    type(view, "1d");
    key("Enter");
    key("Escape");
    await ended(view);
    expect([textOf(view), inputOf(view).value]).toEqual([doc, "1d"]);
    expect(outputOf(view)).toMatch(/^Stopped/);
  });
});

describe("the preview", () => {
  const shown = (view, name) =>
    Array.from(view.contentDOM.querySelectorAll(name), (part) => part.textContent);

  it("shows a pattern that would make a plain engine backtrack for ever", () => {
    msPerReading = 0;
    const sentence = "It is an ordinary sentence of no more than ten words";
    const view = makeView({ doc: `${sentence}.\n${sentence}`, extensions: exPanel() });
    type(view, "%s/^(\\w+\\s?)*$/x/");
    expect(shown(view, ".cm-ex-replacement")).toEqual(["x"]);
  });

  it("goes on in slices with an address that takes long to find", async () => {
    const doc = `target\n${"other\n".repeat(500)}`;
    const view = makeView({ doc, extensions: exPanel() });
    type(view, "/target/d");
    expect(shown(view, ".cm-ex-addressed")).toEqual([]);
    await vi.waitFor(() => expect(shown(view, ".cm-ex-addressed")).toEqual(["target"]));
  });
});
