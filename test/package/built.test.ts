// The built package, without the network.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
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

test("every relative link of the README and the manual resolves inside the tarball", () => {
  const folder = scratch();
  run(folder, "tar", "-xzf", pack(folder), "--strip-components=1");
  const manual = readdirSync(join(folder, "docs"), { recursive: true }).map(
    (name) => `docs/${name}`,
  );
  const links = ["README.md", ...manual.filter((name) => name.endsWith(".md"))].flatMap((page) => {
    const prose = readFileSync(join(folder, page), "utf8").replace(/```[^]*?```|`[^`\n]*`/g, "");
    const targets = [...prose.matchAll(/\]\((?!\w+:|#)([^)#]+)/g)];
    return targets.map(([, target]) => join(dirname(page), target));
  });
  expect(links).toContain(join("docs", "loading.md"));
  expect(links.filter((link) => !existsSync(join(folder, link)))).toEqual([]);
});

test("publint and Are the Types Wrong pass", () => {
  const tarball = pack(scratch());
  expect(run(fromRoot(""), "npx", "publint", "--strict", tarball)).toContain("All good");
  expect(run(fromRoot(""), "npx", "attw", "--no-definitely-typed", tarball)).toContain(
    "No problems found",
  );
});

function importsOf(script) {
  const imported = ts.preProcessFile(script).importedFiles.map(({ fileName }) => fileName);
  const required = [...script.matchAll(/\brequire\('([^']+)'\)/g)].map(([, name]) => name);
  return [...imported, ...required];
}

test("the minified module has the main entry's exports, and imports only the peers", async () => {
  const { peerDependencies, unpkg } = JSON.parse(readFileSync("package.json", "utf8"));
  const imported = importsOf(readFileSync(unpkg, "utf8"));
  expect(imported).toContain("@codemirror/view");
  expect(Object.keys(peerDependencies)).toEqual(expect.arrayContaining(imported));
  expect(await exportsOf(unpkg)).toEqual(await exportsOf("dist/index.js"));
});

async function exportsOf(file) {
  return Object.keys(await import(fromRoot(file))).sort();
}

test("the lazy entry has all of the main one's exports but vimAdapter", async () => {
  const names = (await exportsOf("dist/index.js")).filter((name) => name !== "vimAdapter");
  expect(await exportsOf("dist/lazy.js")).toEqual(names);
});

test("it imports its peers and its dependencies, and nothing else", () => {
  const { peerDependencies, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const built = readdirSync("dist", { recursive: true })
    .filter((name) => /\.(cjs|d\.ts)$/.test(name))
    .map((name) => readFileSync(`dist/${name}`, "utf8"))
    .join("\n");
  const imported = importsOf(built).filter((name) => !name.startsWith("."));
  const declared = Object.keys({ ...peerDependencies, ...dependencies });
  expect(declared).toEqual(expect.arrayContaining(imported));
  expect(imported).toEqual(expect.arrayContaining(Object.keys(dependencies)));
});

test.each(["index", "lazy"])(
  "the types of %s declare just the values that exist",
  async (entry) => {
    const [, declared] = /^export \{ (.*) \}/m.exec(readFileSync(`dist/${entry}.d.ts`, "utf8"));
    const values = declared.split(", ").filter((name) => !name.startsWith("type "));
    expect(values.sort()).toEqual(await exportsOf(`dist/${entry}.js`));
  },
);

// A change to this file is a change to what users depend on. `npm run test:package -- -u` accepts it.
test("the public API is the committed one", async () => {
  const [main, lazy] = ["index", "lazy"].map((entry) => readFileSync(`dist/${entry}.d.ts`, "utf8"));
  const text = `${main}\ndeclare module "codemirror-cockpit/lazy" {\n${lazy}}`;
  const source = ts.createSourceFile("index.d.ts", text, ts.ScriptTarget.Latest);
  const printed = ts.createPrinter({ removeComments: true }).printFile(source);
  const onePerLine = printed.replace(/^ *export .*/gm, (list) =>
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
