import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeEach, describe, expect, test } from "vitest";
import { browsers, launch } from "../../scripts/browsers.js";
import { blankPage, bundle, fromRoot, serve } from "../../scripts/serve.js";

/** A browser takes seconds to start, so a worker keeps those that it started for its next files. */
// eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
const worker = test.extend("started", { scope: "worker" }, ({}, { onCleanup }) => {
  const started = new Map();
  onCleanup(() => Promise.all([...started.values()].map((running) => running.close())));
  return started;
});

async function openTab(started, browser, flags = []) {
  const key = [browser.name, ...flags].join(" ");
  if (!started.get(key)?.connected) started.set(key, await launch(browser, flags));
  return started.get(key).newPage();
}

const bundles = new Map();

async function pageWith(script) {
  if (!bundles.has(script)) bundles.set(script, await bundle(script));
  return blankPage(bundles.get(script));
}

/**
 * Declares the tests of `body` once for each browser. Each test gets a freshly loaded page as
 * `tab.page`, and fails if that page throws. The page runs `script` (by default `page.ts`, which
 * puts the pack and CodeMirror on `window`), or is the site that `files()` gives.
 *
 * `npm test` runs those with `mainJourney: true`, in Chromium. `npm run test:all` runs them all.
 */
export function inBrowsers(title, body, options = {}) {
  const { script = "test/support/page.ts", files, headers, only, flags, mainJourney } = options;
  let site;
  for (const browser of browsers.filter(({ name }) => !only || name === only)) {
    const tags = mainJourney && browser.name === "Chromium" ? [] : ["extended"];
    describe.skipIf(!browser.path)(`${title} in ${browser.name}`, { tags }, () => {
      const tab = { name: browser.name, page: null, server: null, errors: [] };
      worker.beforeAll(async ({ started }) => {
        site ??= await (files ? files() : pageWith(script));
        tab.server = await serve(site, { headers });
        tab.page = await openTab(started, browser, flags);
        tab.page.on("pageerror", (error) => tab.errors.push(error.message));
      });
      beforeEach(async () => {
        tab.errors.length = 0;
        await tab.page.setViewport({ width: 1000, height: 700 });
        await tab.page.goto(tab.server.url);
      });
      afterEach(() => expect(tab.errors).toEqual([]));
      afterAll(async () => {
        if (tab.page?.browser().connected) await tab.page.close();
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
