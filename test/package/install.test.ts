// Real installs, which need the registry. Those that go through git test what is committed.
// @module-tag extended
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { fromRoot } from "../../scripts/serve.js";
import { expectToWorkIn, pack, run, scratch } from "./consumer";

const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

test.each([
  ["npm pack", pack],
  ["a git URL", () => `git+${pathToFileURL(fromRoot(""))}`],
])("installed from %s into an empty folder, it runs ex", (_, source) => {
  const folder = scratch();
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--prefer-offline", source(folder));
  expectToWorkIn(folder);
});

test("the source type-checks and the unit tests pass on the lowest peers", () => {
  const folder = scratch();
  run(folder, "git", "clone", "--quiet", fromRoot(""), ".");
  const manifest = readJson(folder, "package.json");
  const lowest = Object.entries(manifest.peerDependencies).map(([name, range]) => [
    name,
    range.slice(1),
  ]);
  manifest.peerDependencies = Object.fromEntries(lowest);
  Object.assign(manifest.devDependencies, manifest.peerDependencies);
  // basicSetup, which some tests use, needs a lint package as old as the view.
  manifest.overrides = { ...manifest.peerDependencies, "@codemirror/lint": "6.8.5" };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  run(folder, "npm", "install", "--prefer-offline", "--ignore-scripts", "--legacy-peer-deps");
  for (const [name, version] of lowest) {
    expect(readJson(folder, "node_modules", name, "package.json").version).toBe(version);
  }
  run(folder, "npx", "tsc");
  run(folder, "npm", "run", "test:unit");
});
