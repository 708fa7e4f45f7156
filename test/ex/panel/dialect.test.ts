import { builtinOptions, closeExPanel, ex, exPanel } from "codemirror-cockpit";
import { expect, it } from "vitest";
import { makeView } from "../../support/editors";
import { inputOf, key, outputOf, settled, type } from "./support";

const buttonsOf = (view) => [...view.dom.querySelectorAll(".cm-ex-doubt button")];

async function run(view, line) {
  type(view, line);
  key("Enter");
  await settled();
}

async function asked() {
  const view = makeView({ doc: "x\na b", extensions: exPanel() });
  await run(view, "1d | s/a/&&/");
  expect(buttonsOf(view)).toHaveLength(2);
  return view;
}

it("keeps the answer until the option is set", async () => {
  const view = await asked();
  buttonsOf(view)[0].click();
  await settled();
  await run(view, "s/b/&/");
  expect(`${view.state.doc}`).toBe("&& &");
  await run(view, "set regexp=auto");
  await run(view, "s/ /&/");
  expect(buttonsOf(view)).toHaveLength(2);
});

it("changes nothing on Escape, and leaves the line to be corrected", async () => {
  const view = await asked();
  key("Escape");
  await settled();
  expect([`${view.state.doc}`, inputOf(view).value]).toEqual(["x\na b", "1d | s/a/&&/"]);
  expect(buttonsOf(view)).toEqual([]);
});

it("does not leave the command waiting when the panel closes", async () => {
  const view = await asked();
  closeExPanel(view);
  await settled();
  await run(view, "1d");
  expect(`${view.state.doc}`).toBe("a b");
});

it("is auto only for typed lines, and only until the option is set", async () => {
  const view = makeView({ doc: "a", extensions: exPanel() });
  await run(view, "set regexp?");
  expect(outputOf(view)).toBe("regexp=auto");
  expect((await ex(view, "set regexp?")).output).toEqual(["regexp=js"]);

  const preset = makeView({ doc: "a", extensions: [exPanel(), builtinOptions.regexp.of("js")] });
  await run(preset, "s/a/&&/");
  expect(`${preset.state.doc}`).toBe("&&");
});

it("does not ask a program", async () => {
  const view = makeView({ doc: "a", extensions: exPanel() });
  expect((await ex(view, "set regexp=auto\ns/a/&&/")).error.code).toBe("ambiguous");
});
