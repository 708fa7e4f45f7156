import { markdown } from "@codemirror/lang-markdown";
import { openSearchPanel, search, searchPanelOpen } from "@codemirror/search";
import CodeMirror from "@uiw/react-codemirror";
import { cockpit, createOption, data, ex, getToolbar, range } from "codemirror-cockpit";
import { act, createElement } from "react";
import { createRoot } from "react-dom/client";
import { expect, onTestFinished, test } from "vitest";

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

test.each([
  ["cockpit()", () => [markdown(), cockpit({ options: { tabsize: 2 } })]],
  ["no extension of ours", () => [markdown()]],
])("with %s, options, marks, history and ranges survive renders", async (_, extensions) => {
  let view;
  const root = createRoot(document.body.appendChild(document.createElement("div")));
  onTestFinished(() => act(() => root.unmount()));
  const render = () =>
    act(() =>
      root.render(
        createElement(CodeMirror, {
          value: "one\ntwo\nthree",
          extensions: [...extensions(), search(), createOption("size", { value: 1 })],
          onCreateEditor: (created) => (view = created),
        }),
      ),
    );
  await render();
  const three = range(view, "line", 3).wrap({ tagName: "mark" });
  await ex(view, "set ts=7 size=5 nonumber | 2mark a | 1d");
  const [bar, config] = [getToolbar(view), view.state.config];
  openSearchPanel(view);

  await render();
  expect(view.state.config).not.toBe(config);
  view.dispatch({ changes: { from: 0, insert: "zero\n" } });
  await render();

  expect([view.state.tabSize, data(view).size, view.dom.dataset.number]).toEqual([7, 5, "false"]);
  expect([three.text(), view.dom.querySelector("mark").textContent]).toEqual(["three", "three"]);
  expect((await ex(view, "'ap")).output).toEqual(["two"]);
  expect(getToolbar(view)).toBe(bar);
  expect(searchPanelOpen(view.state)).toBe(true);
  expect(three.undo().undo().all()).toBe("one\ntwo\nthree");
});
