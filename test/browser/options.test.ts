import { expect, test } from "vitest";
import { inBrowsers, press } from "../support/browser";

/** What a user sees of each option, measured from the page. */
function look() {
  const { view } = window;
  const width = (selector) => view.dom.querySelector(selector)?.getBoundingClientRect().width ?? 0;
  const space = view.dom.querySelector(".cm-highlightSpace");
  return {
    wrap: view.scrollDOM.scrollWidth <= view.scrollDOM.clientWidth,
    number: width(".cm-lineNumbers") > 0,
    list: !!space && getComputedStyle(space).backgroundImage !== "none",
    spellcheck: view.contentDOM.spellcheck,
  };
}

inBrowsers("built-in options", (tab) => {
  const set = (values) =>
    tab.page.evaluate(async (all) => {
      Object.assign(window.pack.data(window.view), all);
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    }, values);
  const text = () => tab.page.evaluate(() => window.view.state.doc.toString());
  const all = (on) => ({ wrap: on, number: on, list: on, spellcheck: on });

  test.each([false, true])("the switches work where the host has them %s", async (hosted) => {
    await tab.page.evaluate((on) => {
      const { cm, mount, pack } = window;
      const host = [
        cm.EditorView.lineWrapping,
        cm.lineNumbers(),
        cm.highlightWhitespace(),
        cm.EditorView.contentAttributes.of({ spellcheck: "true" }),
      ];
      pack.data(mount("word ".repeat(400), on ? host : []));
    }, hosted);
    expect(await tab.page.evaluate(look)).toEqual(all(hosted));
    for (const on of [!hosted, hosted]) {
      await set(all(on));
      expect(await tab.page.evaluate(look)).toEqual(all(on));
      const seen = await tab.page.evaluate(() => [
        window.view.lineWrapping,
        window.view.dom.dataset.wrap,
      ]);
      expect(seen).toEqual([on, `${on}`]);
    }
  });

  test("each of several nested editors goes by its own options", async () => {
    await tab.page.evaluate(`window.look = ${look}`);
    const wrong = await tab.page.evaluate(async () => {
      const { cm, look, pack } = window;
      const make = (width, inner) => {
        const widget = Object.assign(new cm.WidgetType(), { toDOM: () => inner.dom });
        const nesting = inner ? cm.Decoration.set(cm.Decoration.widget({ widget }).range(3)) : null;
        const extensions = [
          [cm.EditorView.lineWrapping, cm.lineNumbers(), cm.highlightWhitespace()],
          cm.EditorView.contentAttributes.of({ spellcheck: "true" }),
          cm.EditorView.theme({ "&": { width: `${width}px` } }),
          nesting ? cm.EditorView.decorations.of(nesting) : [],
        ];
        return new cm.EditorView({ doc: `a \t\n${"word ".repeat(60)}`, extensions });
      };
      const views = [];
      for (const width of [200, 500, 800]) views.unshift(make(width, views[0]));
      document.querySelector("main").append(views[0].dom);
      const found = [];
      // Each bit of `pattern` turns one editor's switches off.
      for (let pattern = 0; pattern < 8; pattern++) {
        const isOn = (depth) => !(pattern & (1 << depth));
        views.forEach((view, depth) => {
          const store = pack.data(view);
          for (const name of ["wrap", "number", "list", "spellcheck"]) {
            if (isOn(depth)) delete store[name];
            else store[name] = false;
          }
          store.tabsize = 2 + depth;
        });
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        views.forEach((view, depth) => {
          window.view = view;
          const tabMark = getComputedStyle(view.dom.querySelector(".cm-highlightTab"));
          const seen = {
            ...look(),
            tabs: tabMark.backgroundImage !== "none",
            attribute: view.dom.dataset.list === "true",
          };
          for (const [name, on] of Object.entries(seen)) {
            if (on !== isOn(depth)) found.push(`${name} at depth ${depth} of ${pattern}`);
          }
          if (tabMark.tabSize !== `${2 + depth}`) found.push(`tabsize at depth ${depth}`);
        });
      }
      return found;
    });
    expect(wrong).toEqual([]);
  });

  test("tabsize changes how wide a tab is drawn", async () => {
    await tab.page.evaluate(() => void window.mount("\tx", window.cm.EditorState.tabSize.of(2)));
    const width = () =>
      tab.page.evaluate(() => window.view.coordsAtPos(1).left - window.view.coordsAtPos(0).left);
    const before = await width();
    await set({ tabsize: 8 });
    expect((await width()) / before).toBeCloseTo(4, 1);
  });

  test("autoindent, shiftwidth and readonly decide what keys do", async () => {
    await tab.page.evaluate(() => window.mount("  a", window.cm.basicSetup).focus());
    await set({ autoindent: true });
    await press(tab.page, "End", "Enter", "b");
    await set({ autoindent: false, shiftwidth: 3 });
    await press(tab.page, "Enter", "c", "Mod-]");
    await set({ readonly: true });
    await press(tab.page, "Enter", "d");
    expect(await text()).toBe("  a\n  b\n   c");
  });

  test("a range scrolls undrawn text into view", async () => {
    await tab.page.evaluate(() => {
      window.mount("line\n".repeat(5000), window.cm.EditorView.theme({ "&": { height: "200px" } }));
      window.pack.range(window.view, "line", 4000).scrollIntoView();
    });
    await set({});
    const top = await tab.page.evaluate(() => window.view.coordsAtPos(3999 * 5).top);
    expect(top).toBeGreaterThan(0);
    expect(top).toBeLessThan(220);
  });
});
