import { beforeEach, expect, test } from "vitest";
import { inBrowsers, press } from "../support/browser";

inBrowsers("cockpit() with basicSetup", (tab) => {
  const open = () =>
    tab.page.evaluate(() => {
      const parts = {
        search: ".cm-search",
        completion: ".cm-tooltip-autocomplete",
        ex: ".cm-ex-panel",
      };
      return Object.keys(parts).filter((name) => document.querySelector(parts[name]));
    });
  const focused = () =>
    tab.page.evaluate(() =>
      [".cm-search", ".cm-ex-panel", ".cm-toolbar", ".cm-content"].find((part) =>
        document.activeElement.closest(part),
      ),
    );
  const text = () => tab.page.evaluate(() => window.view.state.doc.toString());

  beforeEach(async () => {
    await tab.page.evaluate(() => {
      const { cm, mount, pack } = window;
      mount("let flightplan = 1;\n", [cm.basicSetup, cm.javascript(), pack.cockpit()]).focus();
    });
    await press(tab.page, "Mod-f");
    await tab.page.click(".cm-line:last-child");
    await tab.page.keyboard.type("flig");
    await tab.page.waitForSelector(".cm-tooltip-autocomplete");
  });

  test("Enter accepts a completion, also with autoindent set", async () => {
    await tab.page.evaluate(() => void (window.pack.data(window.view).autoindent = true));
    // Autocompletion ignores keys for its first 75 ms.
    await new Promise((resolve) => setTimeout(resolve, 200));
    await press(tab.page, "Enter");
    expect(await text()).toBe("let flightplan = 1;\nflightplan");
  });

  test("Escape closes one thing at a time", async () => {
    await press(tab.page, "Escape");
    expect(await open()).toEqual(["search"]);
    await press(tab.page, "Mod-;");
    expect([await open(), await focused()]).toEqual([["search", "ex"], ".cm-ex-panel"]);
    await press(tab.page, "Escape");
    expect([await open(), await focused()]).toEqual([["search"], ".cm-content"]);
    await press(tab.page, "Escape");
    expect(await open()).toEqual([]);
  });

  test("the command line, the toolbar and the search field each keep their keys", async () => {
    await press(tab.page, "Mod-;");
    await tab.page.keyboard.type("%s/fl/Fl/");
    await press(tab.page, "Enter", "Alt-F10");
    expect(await focused()).toBe(".cm-toolbar");
    await press(tab.page, "ArrowRight", "Escape", "Mod-f");
    await tab.page.keyboard.type("ab");
    expect([await focused(), await text()]).toEqual([".cm-search", "let Flightplan = 1;\nFlig"]);
  });

  test("Mod-; opens the command line from the search field too", async () => {
    await press(tab.page, "Escape", "Mod-f", "Mod-;");
    expect([await open(), await focused()]).toEqual([["search", "ex"], ".cm-ex-panel"]);
  });

  test("an edit after a save opens no completions, and is part of the one undo step", async () => {
    await tab.page.evaluate(async () => {
      const { cm, mount, pack } = window;
      const autocomplete = ({ pos }) => ({ from: pos, options: [{ label: "word" }] });
      const offer = cm.EditorState.languageData.of(() => [{ autocomplete }]);
      window.view.destroy();
      mount("a", [cm.basicSetup, offer, pack.cockpit()]).focus();
      pack.data(window.view).writer = async () => {};
      await pack.ex(window.view, "s/a/b/ | w a.txt | s/b/c/");
      // Autocompletion opens after 100 ms.
      await new Promise((resolve) => setTimeout(resolve, 400));
    });
    expect([await open(), await text()]).toEqual([[], "c"]);
    await press(tab.page, "Mod-z");
    expect(await text()).toBe("a");
  });

  test("Mod-i selects the parent syntax, where there is no italic", async () => {
    await press(tab.page, "Escape", "Mod-i");
    expect(await tab.page.evaluate(() => window.pack.range(window.view).selection())).toBe("flig");
  });
});
