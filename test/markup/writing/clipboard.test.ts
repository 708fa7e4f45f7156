import { history, redo, undo, undoDepth } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { markdown } from "@codemirror/lang-markdown";
import { EditorState, Transaction } from "@codemirror/state";
import { builtinOptions, cockpit, uploadImages, writing } from "codemirror-cockpit";
import { describe, expect, test } from "vitest";
import { makeView, marked, show } from "../../support/editors";
import { render } from "./support";

const png = (name = "a.png") => new File(["x"], name, { type: "image/png" });
const turn = () => new Promise((resolve) => setTimeout(resolve));
const alertOf = (view) => view.dom.querySelector("[role=alert]")?.textContent;
const type = (view, text) =>
  view.dispatch(view.state.replaceSelection(text), { userEvent: "input.type" });

function paste(view, { files = [], text = "", markup = "" }) {
  const getData = (format) => ({ "text/plain": text, "text/html": markup })[format] ?? "";
  const event = new Event("paste", { bubbles: true, cancelable: true });
  view.contentDOM.dispatchEvent(Object.assign(event, { clipboardData: { files, getData } }));
}

/** An editor whose uploads end when the test says so. */
function uploading(source, files = [png()], extensions = markdown()) {
  const calls = [];
  const upload = () => new Promise((resolve, reject) => calls.push({ resolve, reject }));
  const view = makeView(marked(source, [extensions, history(), writing({ upload })]));
  paste(view, { files });
  const finish = (result, index = 0) => {
    calls[index][result instanceof Error ? "reject" : "resolve"](result);
    return turn();
  };
  return { view, calls, finish };
}

describe("an upload", () => {
  test.each([
    ["x ‸", "x ![a](/u)‸"],
    ["x «old» y", "x ![a](/u)‸ y"],
    ["«x\ny»", "![a](/u)‸"],
    ["‸# x", "# ![a](/u)‸x"],
    ["`x‸y`", "`xy`![a](/u)‸"],
    ["![x](i)‸", "![x](i)![a](/u)‸"],
  ])("in %j gives %j, in one undo step", async (source, expected) => {
    const { view, finish } = uploading(source);
    expect(view.state.doc.toString()).toContain("![Uploading a.png…](");
    await finish("/u");
    expect(show(view.state)).toBe(expected);
    undo(view);
    expect(view.state.doc.toString()).toBe(marked(source).doc);
    expect(undoDepth(view.state)).toBe(0);
    redo(view);
    expect(view.state.doc.toString()).toBe(marked(expected).doc);
  });

  test("follows typing and a collaborator's edits, and keeps the history before it", async () => {
    const { view, finish } = uploading("«old»");
    type(view, " mine");
    view.dispatch({
      changes: { from: 0, insert: "theirs\n" },
      annotations: Transaction.addToHistory.of(false),
    });
    await finish("/u");
    expect(show(view.state)).toBe("theirs\n![a](/u) mine‸");
    while (undo(view)) expect(view.state.doc.toString()).not.toContain("Uploading");
    expect(view.state.doc.toString()).toBe("theirs\nold");
  });

  test("that fails says why, and leaves the text and the selection as they were", async () => {
    const { view, finish } = uploading("x «old» y");
    await finish(new Error("<b>Too</b> large"));
    expect(show(view.state)).toBe("x «old» y");
    expect(undoDepth(view.state)).toBe(0);
    expect(alertOf(view)).toBe("a.png could not be uploaded: <b>Too</b> large");
    view.dom.querySelector(".cm-upload-error button").click();
    expect(alertOf(view)).toBeUndefined();
  });

  test.each([[undefined], [" "], [{ url: "/u" }]])("that gives %j has failed", async (result) => {
    const { view, finish } = uploading("‸");
    await finish(result);
    expect([show(view.state), alertOf(view)]).toEqual([
      "‸",
      expect.stringContaining("gave no URL"),
    ]);
  });

  test("of several files keeps their order, whichever ends first or fails", async () => {
    const { view, finish } = uploading("«old»", [png(), png("b.png"), png()]);
    await finish("/3", 2);
    expect(view.state.doc.toString()).toContain("![a](/3)");
    await finish("/1", 0);
    await finish(new Error("No"), 1);
    expect(show(view.state)).toBe("![a](/1) ![a](/3)‸");
    undo(view);
    expect([view.state.doc.toString(), undoDepth(view.state)]).toEqual(["old", 0]);
  });

  test("that was undone puts nothing in, until it is redone", async () => {
    const { view, finish } = uploading("«old»");
    undo(view);
    await finish("/u");
    expect(show(view.state)).toBe("«old»");
    redo(view);
    await turn();
    expect(view.state.doc.toString()).toBe("![a](/u)");
  });

  test("keeps a description that was edited meanwhile", async () => {
    const { view, finish } = uploading("‸");
    view.dispatch({ changes: { from: 2, to: "![Uploading a.png…".length, insert: "Mine" } });
    await finish("/u v");
    expect(show(view.state)).toBe("![Mine](</u v>)‸");
  });

  test("waits while the editor is read-only or shows another state", async () => {
    const { view, finish } = uploading("‸", [png()], [markdown(), builtinOptions.readonly]);
    view.dispatch({ effects: builtinOptions.readonly.set(true) });
    const { state } = view;
    view.setState(EditorState.create({ doc: "other" }));
    await finish("/u");
    expect(view.state.doc.toString()).toBe("other");
    view.setState(state);
    await turn();
    expect(view.state.doc).toBe(state.doc);
    view.dispatch({ effects: builtinOptions.readonly.set(false) });
    await turn();
    expect(show(view.state)).toBe("![a](/u)‸");
  });

  test("leaves a destroyed view alone", async () => {
    const { view, finish } = uploading("‸");
    const { state } = view;
    view.destroy();
    await finish(new Error("No"));
    expect(view.state).toBe(state);
  });

  test("escapes names and URLs", async () => {
    const { view, finish } = uploading("‸", [png("a [1] *b* $&<c>.png")]);
    await finish("/my (1).png");
    expect(render(view.state.doc.toString())).toBe(
      '<p><img src="/my%20(1).png" alt="a [1] *b* $&amp;&lt;c&gt;"></p>\n',
    );
  });

  test("writes a tag in HTML", async () => {
    const { view, finish } = uploading("<p>‸</p>", [png('"a".png')], html());
    await finish("/u");
    expect(show(view.state)).toBe('<p><img src="/u" alt="&quot;a&quot;">‸</p>');
  });

  test.each([
    ["```\n«a»\n```", markdown()],
    ["«a»", []],
    ["«ab»", [markdown(), EditorState.changeFilter.of(() => [0, 1])]],
  ])("does not start in %j, where no image can go", (source, extensions) => {
    const { view, calls } = uploading(source, [png()], extensions);
    expect([show(view.state), calls, alertOf(view)]).toEqual([
      source,
      [],
      "An image cannot go here.",
    ]);
  });

  test("may give its URL at once, or throw", async () => {
    const upload = ({ name }) => (name === "a.png" ? "/u" : JSON.parse("{"));
    const view = makeView(marked("‸", [markdown(), cockpit({ upload })]));
    expect(uploadImages(view, [png(), png("b.png"), new File([], "c.txt")])).toBe(true);
    await turn();
    expect(show(view.state)).toBe("![a](/u)‸");
    expect(alertOf(view)).toMatch(/^c.txt is not an image.\nb.png could not be uploaded: /);
  });
});

test.each([
  [{ text: "a.png" }, "![a](/u)‸"],
  [{ text: "https://a.b/c", markup: "<img src=c>" }, "![a](/u)‸"],
  [{ markup: "<img src=c>" }, "![a](/u)‸"],
  [{ text: "1\t2" }, "1\t2‸"],
])("an image with %j gives %j", async (data, expected) => {
  const view = makeView(marked("‸", [markdown(), writing({ upload: () => "/u" })]));
  paste(view, { files: [png()], ...data });
  await turn();
  expect(show(view.state)).toBe(expected);
});

test("without upload, a pasted image leaves the selection", () => {
  const view = makeView(marked("«a»", [markdown(), cockpit()]));
  paste(view, { files: [png()] });
  expect([show(view.state), alertOf(view)]).toEqual(["«a»", "a.png cannot be pasted here."]);
});

describe("pastehtml", () => {
  const pasted = (source, markup, pastehtml = true) => {
    const view = makeView(marked(source, [markdown(), cockpit({ options: { pastehtml } })]));
    paste(view, { text: "plain", markup });
    return show(view.state);
  };

  test.each([
    ["«x»", "<b>a</b><script>b</script>", "**a**‸"],
    ["‸ ‸", "<i>a</i>", "*a*‸ *a*‸"],
    ["> ‸", "<p>a<p>b", "> a\n>\n> b‸"],
    ["‸", '<div><span style="color:red">*a*</span></div>', "plain‸"],
    ["‸", "<p></p>", "plain‸"],
    ["```\n‸\n```", "<b>a</b>", "```\nplain‸\n```"],
    ["`x‸`", "<b>a</b>", "`xplain‸`"],
    ["[x](‸)", '<a href="/u">a</a>', "[x](plain‸)"],
  ])("in %j, %j gives %j", (source, markup, expected) => {
    expect(pasted(source, markup)).toBe(expected);
  });

  test("is needed", () => expect(pasted("‸", "<b>a</b>", false)).toBe("plain‸"));
});
