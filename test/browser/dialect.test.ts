import { expect, it } from "vitest";
import { inBrowsers, press, violations } from "../support/browser";

function dialects(tab) {
  const mount = (doc) =>
    tab.page.evaluate((doc) => mount(doc, [cm.history(), pack.exPanel()]).focus(), doc);
  const text = () => tab.page.evaluate(() => `${view.state.doc}`);
  const shows = (words) =>
    tab.page.waitForFunction(
      (words) => document.querySelector(".cm-ex-panel")?.textContent.includes(words),
      {},
      words,
    );
  async function type(line) {
    await press(tab.page, "Mod-;");
    await tab.page.keyboard.type(line);
  }

  it("says which dialect it takes, before and after Enter", async () => {
    await mount("a\n12\nb");
    await type(String.raw`v/\d\+/d`);
    await shows("2 lines will be deleted. Read as a Vim pattern.");
    await press(tab.page, "Enter");
    await tab.page.waitForSelector(".cm-ex-dialect");
    expect(await text()).toBe("12");
    await type(String.raw`s/\d+/x/`);
    await shows("Read as a JavaScript pattern.");
  });

  it("asks once, with both results", async () => {
    await mount("this and that");
    await type("s/and/&&/");
    await shows("Enter shows both.");
    await press(tab.page, "Enter");
    await shows("JavaScript (j): line 1 becomes “this && that”");
    await shows("Vim (v): line 1 becomes “this andand that”");
    expect(await violations(tab.page, ".cm-ex-panel")).toEqual([]);
    await press(tab.page, "v");
    await tab.page.waitForSelector(".cm-ex-dialect");
    await type("s/this/<&>/");
    await press(tab.page, "Enter");
    expect(await text()).toBe("<this> andand that");
  });
}

inBrowsers("regexp=auto", dialects);
