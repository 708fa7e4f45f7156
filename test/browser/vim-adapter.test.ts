import { expect, it } from "vitest";
import { inBrowsers, press } from "../support/browser";

inBrowsers(
  "codemirror-vim with the adapter",
  (tab) => {
    const doc = "a1\nb2\na3\nb4";
    const text = () => tab.page.evaluate(() => view.state.doc.toString());

    /** Types `keys`, in which ⏎ is Enter, ⎋ Escape, ↑ Up and ⌘ Mod-;. */
    async function play(keys) {
      await tab.page.evaluate((doc) => mount(doc), doc);
      const named = { "⏎": "Enter", "⎋": "Escape", "↑": "ArrowUp", "⌘": "Mod-;" };
      for (const key of keys) {
        await (named[key] ? press(tab.page, named[key]) : tab.page.keyboard.type(key));
      }
    }

    it.each([
      [":$m0⏎x", "4\na1\nb2\na3"],
      [":1;+t$⏎", `${doc}\na1\nb2`],
      [":2>>⏎", "a1\n    b2\na3\nb4"],
      [":g/^/m0⏎", "b4\na3\nb2\na1"],
      [":g/a/d⏎u", doc],
      ["jVj:m0⏎x", "b2\n3\na1\nb4"],
      ["jjmagg:t'a⏎", "a1\nb2\na3\na1\nb4"],
      ["/b⏎:g//d⏎", "a1\na3"],
      [":t.⏎:↑⏎", `a1\na1\n${doc}`],
      [":d⏎p", "b2\na1\na3\nb4"],
      [":g/a/normal A!⏎", "a1!\nb2\na3!\nb4"],
      [":g/a/normal A!⏎u", doc],
      [":g/a/norm! dd⏎", "b2\nb4"],
      ["⌘2,3normal I-⏎dd", "a1\n-b2\nb4"],
    ])("%s", async (keys, expected) => {
      await play(keys);
      expect(await text()).toBe(expected);
    });

    it("shows an error, and goes on in normal mode", async () => {
      await play(":9m0⏎");
      expect(await tab.page.$eval(".cm-ex-error", (node) => node.textContent)).toContain("9");
      await tab.page.keyboard.type("dd");
      expect(await text()).toBe("b2\na3\nb4");
    });
  },
  { script: "test/support/vim-page.ts" },
);
