// The preview of a line's edits, and the help, with real keys and real layout.
import { expect, it } from "vitest";
import { inBrowsers, press, violations } from "../support/browser";

function preview(tab) {
  const fruit = "pear\napple\n\nfig\n";

  async function enter(line, { doc = fruit, dark = false } = {}) {
    await tab.page.evaluate(
      (doc, dark) => {
        const height = cm.EditorView.theme({ "&": { height: "90vh" } });
        mount(doc, [cm.history(), pack.exPanel(), height, dark ? cm.oneDark : []]).focus();
      },
      doc,
      dark,
    );
    await press(tab.page, "Mod-;");
    await tab.page.keyboard.type(line);
  }

  const textsOf = (selector) =>
    tab.page.$$eval(selector, (parts) => parts.map((part) => part.textContent));
  const summary = async () => (await textsOf(".cm-ex-preview"))[0];
  const text = () => tab.page.evaluate(() => `${view.state.doc}`);
  const patiently = { timeout: 30_000 };

  it.each([false, true])("shows a move without relying on colour (dark: %s)", async (dark) => {
    await enter("1m$", { dark });
    await expect.poll(summary, patiently).toBe("1 line will move.");
    const looks = await tab.page.$$eval(".cm-ex-deleted span, .cm-ex-added span", (parts) =>
      parts.map((part) => [part.textContent, getComputedStyle(part).textDecorationLine]),
    );
    expect(looks).toEqual([
      ["pear", "line-through"],
      ["pear", "underline"],
    ]);
    expect(await violations(tab.page, ".cm-ex-panel, .cm-ex-deleted, .cm-ex-added")).toEqual([]);
    expect(await text()).toBe(fruit);
    await press(tab.page, "Enter");
    expect([await text(), await textsOf(".cm-ex-added")]).toEqual(["apple\n\nfig\npear\n", []]);
  });

  it("counts in all of a long text, and draws what scrolls into view", async () => {
    const doc = Array.from({ length: 20_000 }, (_, n) => `${n % 2 ? "odd" : "even"} ${n}`).join(
      "\n",
    );
    await enter("g/odd/t.", { doc });
    await expect.poll(summary, patiently).toBe("10000 lines will be added.");
    expect((await textsOf(".cm-ex-added"))[0]).toBe("odd 1");
    await tab.page.evaluate(() => {
      view.dispatch({ effects: cm.EditorView.scrollIntoView(view.state.doc.line(15_000).from) });
    });
    await expect.poll(() => textsOf(".cm-ex-added"), patiently).toContain("odd 14997");
    expect((await textsOf(".cm-ex-added")).length).toBeLessThan(500);
  });

  it("wraps help on a phone, where an example is tapped, previewed and run", async () => {
    const { page } = tab;
    await page.setViewport({ width: 360, height: 640 });
    await enter("help");
    await press(page, "Enter");
    await page.click('.cm-ex-example[aria-label="Try sort"]');
    await expect.poll(summary, patiently).toBe("2 lines will move.");
    expect(await violations(page, ".cm-ex-panel")).toEqual([]);
    await press(page, "Enter");
    expect(await text()).toBe("\napple\nfig\npear\n");

    for (const subject of ["", "s", "write", "addresses", "commands"]) {
      await press(page, "Mod-;");
      await page.keyboard.type(`help ${subject}`);
      await press(page, "Enter");
      const overflow = await page.$eval(
        ".cm-ex-output",
        (dom) => dom.scrollWidth - dom.clientWidth,
      );
      expect([subject, overflow]).toEqual([subject, 0]);
    }
  });

  it("lets the keyboard reach help's links", async () => {
    await enter("help %");
    await press(tab.page, "Enter");
    await tab.page.waitForSelector(".cm-ex-link");
    await press(tab.page, "Shift-Tab", "Enter");
    await expect.poll(() => textsOf(".cm-ex-help-heading span"), patiently).toEqual(["Addresses"]);
    expect(await tab.page.evaluate(() => document.activeElement.role)).toBe("combobox");
  });
}

inBrowsers("the preview and the help", preview, { mainJourney: true });
