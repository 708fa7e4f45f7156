// The built package, without the network.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { fromRoot } from "../../scripts/serve.js";
import { recordedSizes, sizeOf } from "../../scripts/sizes.js";
import { expectToWorkIn, pack, run, scratch } from "./consumer";

test("the tarball works by import and require, with types and no DOM", () => {
  const folder = scratch();
  const installed = join(folder, "node_modules/codemirror-cockpit");
  mkdirSync(installed, { recursive: true });
  run(installed, "tar", "-xzf", pack(folder), "--strip-components=1");
  for (const scope of ["@codemirror", "@lezer", "@eslint-community"]) {
    symlinkSync(fromRoot(`node_modules/${scope}`), join(folder, "node_modules", scope), "junction");
  }
  expectToWorkIn(folder);
});

test("publint and Are the Types Wrong pass", () => {
  const tarball = pack(scratch());
  expect(run(fromRoot(""), "npx", "publint", "--strict", tarball)).toContain("All good");
  expect(run(fromRoot(""), "npx", "attw", "--no-definitely-typed", tarball)).toContain(
    "No problems found",
  );
});

test("it imports its peers and its dependencies, and nothing else", () => {
  const { peerDependencies, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const built = ["cjs", "d.ts"]
    .map((ending) => readFileSync(`dist/index.${ending}`, "utf8"))
    .join();
  const imported = ts
    .preProcessFile(built, true, true)
    .importedFiles.map(({ fileName }) => fileName);
  const declared = Object.keys({ ...peerDependencies, ...dependencies });
  expect(declared).toEqual(expect.arrayContaining(imported));
  expect(imported).toEqual(expect.arrayContaining(Object.keys(dependencies)));
});

test("the types declare just the values that exist", async () => {
  const [, declared] = /^export \{ (.*) \};$/m.exec(readFileSync("dist/index.d.ts", "utf8"));
  const actual = Object.keys(await import(fromRoot("dist/index.js")));
  const values = declared.split(", ").filter((name) => !name.startsWith("type "));
  expect(values.sort()).toEqual(actual.sort());
});

// A change to this file is a change to what users depend on. `npm run test:package -- -u` accepts it.
test("the public API is the committed one", async () => {
  const text = readFileSync("dist/index.d.ts", "utf8");
  const source = ts.createSourceFile("index.d.ts", text, ts.ScriptTarget.Latest);
  const printed = ts.createPrinter({ removeComments: true }).printFile(source);
  const onePerLine = printed.replace(/^export .*/gm, (list) =>
    list.replace(/(?<=[{,]) /g, "\n    "),
  );
  await expect(onePerLine).toMatchFileSnapshot("api.txt");
});

// A jump most often means that a small part has come to import a large one. If it is meant, record
// the new size.
test.each(Object.entries(recordedSizes))("%s is within a tenth of %d bytes", async (name, size) => {
  const ratio = (await sizeOf(name)) / size;
  expect(ratio).toBeGreaterThan(0.9);
  expect(ratio).toBeLessThan(1.1);
});
