import { expect, it } from "vitest";
import { inBrowsers, press, violations } from "../support/browser";

const doc = "foo bar\n".repeat(300);
const done = "f00 bar\n".repeat(300);

/**
 * Has the page's clock jump ahead, so that a short text takes many slices on any machine. While the
 * page's `isHeld` is true, the next slice is put off.
 */
function slowDown(page) {
  return page.evaluate(() => {
    const realNow = Date.now;
    const { postMessage } = MessagePort.prototype;
    let ahead = 0;
    window.isHeld = true;
    Date.now = () => realNow() + (ahead += window.isHeld ? 1 : 0);
    MessagePort.prototype.postMessage = function (message) {
      if (window.isHeld) setTimeout(() => this.postMessage(message), 10);
      else postMessage.call(this, message);
    };
  });
}

function helpersFor(tab) {
  return {
    text: () => tab.page.evaluate(() => view.state.doc.toString()),
    hasFocus: (selector) => tab.page.$eval(selector, (part) => part === document.activeElement),
    async enter(line) {
      await tab.page.keyboard.type(line);
      await slowDown(tab.page);
      await press(tab.page, "Enter");
      await tab.page.waitForSelector(".cm-ex-panel progress", { visible: true });
    },
    async letEnd() {
      await tab.page.evaluate(() => (window.isHeld = false));
      await tab.page.waitForSelector(".cm-ex-panel progress", { hidden: true });
    },
  };
}

inBrowsers("a long command", (tab) => {
  const { text, hasFocus, enter, letEnd } = helpersFor(tab);

  async function start(theme = "light") {
    await tab.page.evaluate(
      (doc, isDark) => mount(doc, [pack.exPanel(), isDark ? cm.oneDark : []]).focus(),
      doc,
      theme === "dark",
    );
    await press(tab.page, "Mod-;");
    await enter("%s/o/0/g");
  }

  it("completes if it is left alone, and gives the focus to the text", async () => {
    await start();
    expect(await text()).toBe(doc);
    await letEnd();
    expect([await text(), await hasFocus(".cm-content")]).toEqual([done, true]);
  });

  it.each([
    ["Escape", () => press(tab.page, "Escape")],
    ["a click on Stop", () => tab.page.click(".cm-ex-progress button")],
  ])("stops on %s with nothing changed, and keeps the line", async (_, stop) => {
    await start();
    await stop();
    await letEnd();
    expect([await text(), await hasFocus(".cm-ex-line input")]).toEqual([doc, true]);
    await press(tab.page, "Enter");
    await expect.poll(text).toBe(done);
  });

  it.each(["light", "dark"])("gives axe-core nothing to find, %s", async (theme) => {
    await start(theme);
    expect(await violations(tab.page, ".cm-ex-panel")).toEqual([]);
    expect(await tab.page.$(".cm-ex-panel progress")).not.toBeNull();
  });
});

inBrowsers(
  "a long command from codemirror-vim",
  (tab) => {
    const { text, hasFocus, enter, letEnd } = helpersFor(tab);

    async function start() {
      await tab.page.evaluate((doc) => mount(doc), doc);
      await enter(":g/o/s//0/g");
    }

    it("keeps keys from the text until it ends, and is then one undo", async () => {
      await start();
      await tab.page.keyboard.type("dd");
      expect(await text()).toBe(doc);
      await letEnd();
      expect([await text(), await hasFocus(".cm-content")]).toEqual([done, true]);
      await tab.page.keyboard.type("u");
      expect(await text()).toBe(doc);
    });

    it.each([
      ["the bar", ".cm-ex-progress"],
      ["the text", ".cm-content"],
    ])("stops on Escape with the focus on %s, and then takes keys", async (_, selector) => {
      await start();
      await tab.page.focus(selector);
      await press(tab.page, "Escape");
      await letEnd();
      await tab.page.keyboard.type("x");
      expect(await text()).toBe(doc.slice(1));
    });
  },
  { script: "test/support/vim-page.ts" },
);
