import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect } from "vitest";
import { browsers, launch } from "../../scripts/browsers.js";
import { blankPage, bundle, fromRoot, serve } from "../../scripts/serve.js";

/**
 * Declares the tests of `body` once for each browser. Each test gets a freshly loaded page as
 * `tab.page`, and fails if that page throws. The page runs `script` (by default `page.ts`, which
 * puts the pack and CodeMirror on `window`), or is the site that `files()` gives.
 */
export function inBrowsers(title, body, options = {}) {
  const { script = "test/support/page.ts", files, headers, only, flags } = options;
  for (const browser of browsers.filter(({ name }) => !only || name === only)) {
    describe.skipIf(!browser.path)(`${title} in ${browser.name}`, () => {
      const tab = { name: browser.name, page: null, server: null, errors: [] };
      let running;
      beforeAll(async () => {
        const site = files ? await files() : blankPage(await bundle(script));
        tab.server = await serve(site, { headers });
        running = await launch(browser, flags);
        tab.page = await running.newPage();
        tab.page.on("pageerror", (error) => tab.errors.push(error.message));
      });
      beforeEach(async () => {
        tab.errors.length = 0;
        await tab.page.setViewport({ width: 1000, height: 700 });
        await tab.page.goto(tab.server.url);
      });
      afterEach(() => expect(tab.errors).toEqual([]));
      afterAll(async () => {
        await running?.close();
        tab.server?.close();
      });
      body(tab);
    });
  }
}

/** Presses real keys, each written like "Enter", "Mod-z" or "Shift-Alt-ArrowLeft". */
export async function press(page, ...chords) {
  const mod = process.platform === "darwin" ? "Meta" : "Control";
  for (const chord of chords) {
    const keys = chord.split(/-(?!$)/).map((key) => (key === "Mod" ? mod : key));
    for (const key of keys) await page.keyboard.down(key);
    for (const key of keys.reverse()) await page.keyboard.up(key);
  }
}

/** What axe-core finds wrong inside `selector`, a line for each element. */
export async function violations(page, selector = "html") {
  await page.evaluate(readFileSync(fromRoot("node_modules/axe-core/axe.min.js"), "utf8"));
  return page.evaluate(async (within) => {
    const found = await window.axe.run(within);
    return found.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  }, selector);
}
