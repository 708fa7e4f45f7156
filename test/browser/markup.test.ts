import { expect, test } from "vitest";
import { inBrowsers, press } from "../support/browser";
import { script } from "./toolbar-support";

inBrowsers(
  "markers while typing",
  (tab) => {
    const text = () => tab.page.evaluate("text()");
    const type = (typed) => tab.page.keyboard.type(typed);

    async function open(doc, anchor = doc.length) {
      await tab.page.evaluate("editor({ whole: true })");
      const spec = {
        changes: { from: 0, to: "one two".length, insert: doc },
        selection: { anchor },
      };
      await tab.page.evaluate(`view.dispatch(${JSON.stringify(spec)})`);
    }

    test("a key ends the markup that is being typed into, and so does Enter", async () => {
      await open("- **a**", 5);
      await type(" b");
      await press(tab.page, "Mod-b");
      await type(" ");
      await press(tab.page, "Mod-b", "Mod-i");
      await type("c ");
      await press(tab.page, "Enter");
      await type("d");
      expect(await text()).toBe("- **a b** ***c***\n- d");
    });

    test.runIf(tab.name === "Chromium").each([
      ["天气", "很好：", "天气**很好**：小心"],
      ["", "Note:", "**Note**:小心"],
    ])("after %j, an input method writes %j in bold and goes on", async (doc, bold, result) => {
      const session = await tab.page.createCDPSession();
      async function compose(final) {
        for (const draft of ["x", "xi"]) {
          const end = draft.length;
          await session.send("Input.imeSetComposition", {
            text: draft,
            selectionStart: end,
            selectionEnd: end,
          });
          await tab.page.waitForFunction(`text().includes("${draft}")`);
        }
        await session.send("Input.insertText", { text: final });
        await tab.page.waitForFunction(`!view.composing && !text().includes("xi")`);
      }
      await open(doc);
      await press(tab.page, "Mod-b");
      await compose(bold);
      await press(tab.page, "Mod-b");
      await compose("小心");
      await expect.poll(text, { timeout: 20_000 }).toBe(result);
    });
  },
  { script },
);
