// A project that depends on the package, as a user's would.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { fromRoot } from "../../scripts/serve.js";

/** Runs a program and gives what it printed. If it fails, that is the error's message. */
export function run(folder, program, ...args) {
  try {
    const shell = process.platform === "win32";
    return execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe", shell });
  } catch (error) {
    throw new Error(`${program} ${args.join(" ")}\n${error.stdout}${error.stderr}`, {
      cause: error,
    });
  }
}

/** An empty folder that is removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "cockpit-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packs what is built into `folder`, and gives the tarball's path. */
export function pack(folder) {
  // npm 10 runs `prepare` in spite of `--ignore-scripts`, which would rebuild dist while other tests
  // read it. So this packs a copy that has no scripts.
  const copy = scratch();
  for (const name of readdirSync(fromRoot(""))) {
    if ([".git", "node_modules", "test"].includes(name)) continue;
    cpSync(fromRoot(name), join(copy, name), { recursive: true });
  }
  const manifest = JSON.parse(readFileSync(fromRoot("package.json"), "utf8"));
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const printed = run(copy, "npm", "pack", "--pack-destination", folder);
  return join(folder, printed.trim().split("\n").at(-1));
}

const program = `
declare module "codemirror-cockpit" {
  interface EditorOptions { fontsize: number }
}
const editor = pack.headless({ doc: "a\\nb\\n", extensions: pack.cockpit() });
// @ts-expect-error: the types are not \`any\`.
export const wrong: string = pack.data(editor).fontsize;
export const right: number = pack.data(editor).fontsize;

// Customising the toolbar takes no cast and no guard.
const mine = { name: "mine", command: () => {}, icon: { path: "M0 0h9v9z" } };
const menu = { name: "menu", menu: ["bold", "|", { name: "later", command: async () => {} }] };
const listed = ["bold", "italic", "|", mine, menu];
pack.cockpit({ toolbar: { items: (defaults) => defaults.filter((i) => i.name !== "spellcheck") } });
pack.cockpit({ toolbar: { items: (defaults) => [...defaults, "|", mine] } });
pack.cockpit({ toolbar: { items: ["bold", "italic", "|", mine], overflow: "wrap" } });
pack.toolbar({ items: listed, keys: pack.markdownItems.filter(({ name }) => name !== "link") });

// Code that tells the kinds of item apart still narrows them.
export function commandOf(item: pack.ToolbarItem): import("@codemirror/view").Command | string | undefined {
  return item === "|" || item instanceof Element ? undefined : item.command;
}
export function titleOf(item: pack.ToolbarItem): string | undefined {
  return typeof item === "object" && "title" in item ? item.title : undefined;
}
export function extend(items: pack.ToolbarItem[], element: Element): (pack.ToolbarControl | Element | "|")[] {
  items.push("|", element);
  return items;
}
// @ts-expect-error: an item needs a name.
export const nameless: pack.ToolbarItem = { title: "x" };

// The two entries share their types and their modules.
export const shared: number = lazy.data(editor).fontsize;
const light: pack.Editor = lazy.headless({ doc: "x", extensions: [lazy.cockpit(), pack.exPanel()] });
const whole: pack.EditorRange = lazy.range(light);
if (lazy.builtinOptions !== pack.builtinOptions) throw new Error("There are two copies");

async function main() {
  await whole.ex("s/x/y/ | set wrap");
  await pack.ex(light, "s/y/z/");
  const { ok } = await pack.ex(editor, "g/^/m0");
  console.log(ok, JSON.stringify(pack.range(editor).text()), whole.text(), pack.data(light).wrap);
}
main();
`;

/** Checks that, where the package is installed, typed programs run ex by `import` and `require`. */
export function expectToWorkIn(folder) {
  writeFileSync(
    join(folder, "a.mts"),
    `import * as pack from "codemirror-cockpit"; import * as lazy from "codemirror-cockpit/lazy";${program}`,
  );
  writeFileSync(
    join(folder, "b.cts"),
    `import pack = require("codemirror-cockpit"); import lazy = require("codemirror-cockpit/lazy");${program}`,
  );
  const tsc = fromRoot("node_modules/typescript/bin/tsc");
  run(
    folder,
    "node",
    tsc,
    "--strict",
    "--module",
    "node16",
    "--target",
    "es2022",
    "a.mts",
    "b.cts",
  );
  for (const file of ["a.mjs", "b.cjs"])
    expect(run(folder, "node", file)).toBe('true "b\\na\\n" z true\n');
}
