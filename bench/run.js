// Runs the suites of `bench/suites`, all or those named: `npm run bench -- ex ranges`.
//
// A suite's default export gets `{ openPage }` and gives rows for `console.table`. `openPage(path)`
// loads that module in Chromium and gives a function that calls one of its exports by name.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { browsers, launch } from "../scripts/browsers.js";
import { blankPage, bundle, fromRoot, serve } from "../scripts/serve.js";

const chromium = browsers.find(({ name }) => name === "Chromium");
if (!chromium.path) throw new Error(`Chromium was not found. Set ${chromium.variable}.`);

const available = readdirSync(fromRoot("bench/suites")).map((file) => file.replace(/\.js$/, ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : available;
const unknown = chosen.find((name) => !available.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown}". Try: ${available.join(", ")}.`);

// Cross-origin isolation gives `performance.now()` its fine resolution.
const headers = {
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
};
const browser = await launch(chromium, ["--js-flags=--expose-gc", "--enable-precise-memory-info"]);

async function openPage(path) {
  const footer = { js: "window.suite = suite;" };
  const script = await bundle(path, { format: "iife", globalName: "suite", footer });
  const server = await serve(blankPage(script), { headers });
  const page = await browser.newPage();
  await page.goto(server.url);
  server.close();
  const call = (name, ...rest) => page.evaluate((n, args) => window.suite[n](...args), name, rest);
  return Object.assign(call, { page });
}

try {
  console.log(`${await browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
  for (const name of chosen) {
    const suite = await import(`./suites/${name}.js`);
    console.log(`\n${name}`);
    console.table(await suite.default({ openPage }));
    for (const page of (await browser.pages()).slice(1)) await page.close();
  }
} finally {
  await browser.close();
}
