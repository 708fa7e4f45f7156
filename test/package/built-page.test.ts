// The page of the manual that has an import map and no bundler.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromRoot } from "../../scripts/serve.js";
import { inBrowsers, press } from "../support/browser";

const html = readFileSync(fromRoot("docs/any-page.html"), "utf8");
const { imports } = JSON.parse(/type="importmap">([^<]*)/.exec(html)[1]);

/** The page, and nothing but the files that its map names. */
function files() {
  const site = { "/": html };
  for (const address of Object.values(imports)) {
    const file = address.replace("./node_modules/codemirror-cockpit/", "");
    site[address.slice(1)] = readFileSync(fromRoot(file), "utf8");
  }
  return site;
}

inBrowsers(
  "a page without a bundler",
  (tab) => {
    test("has the toolbar and ex, from one file of the pack", async () => {
      const text = () =>
        expect.poll(() => tab.page.$eval(".cm-content", (dom) => dom.textContent), {
          timeout: 30_000,
        });
      await tab.page.click(".cm-content");
      await press(tab.page, "Mod-;");
      await tab.page.keyboard.type("s/w\\w+/page/\n");
      await text().toBe("Hello, page");
      await press(tab.page, "Mod-a");
      await tab.page.click("[name=bold]");
      await text().toBe("**Hello, page**");
      expect(tab.server.requests.filter((path) => path.includes("cockpit"))).toHaveLength(1);
    });
  },
  { files, mainJourney: true },
);
