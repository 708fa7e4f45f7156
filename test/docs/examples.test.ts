// Every `ts` block of the manual is a module that must type-check and run. In it, a line
// `expression; // => value` is an assertion.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { clearPage } from "../support/editors";

const folder = resolve("test/docs/generated");
const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const examples = pages.flatMap((page) => {
  const text = readFileSync(page, "utf8");
  return [...text.matchAll(/^```ts\n([^]*?)^```$/gm)].map(({ 1: code, index }) => {
    const line = text.slice(0, index).split("\n").length;
    return {
      title: `${page}:${line}`,
      file: join(folder, `${page.replace(/\W/g, "-")}-${line}`),
      code,
    };
  });
});

/** The code with each annotated expression statement turned into an `expect`. */
function withAssertions(code) {
  const source = ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true);
  const claims = [];
  const visit = (node) => {
    const value = ts.isExpressionStatement(node) && /^\s*\/\/ => (.*)/.exec(code.slice(node.end));
    if (value) claims.push([node, value[1]]);
    else ts.forEachChild(node, visit);
  };
  visit(source);
  expect(claims, "each `// =>` follows an expression").toHaveLength(code.split("// =>").length - 1);
  const body = claims.reduceRight((text, [node, value]) => {
    const claim = `expect(${node.expression.getText()}).toEqual(${value});`;
    return text.slice(0, node.getStart()) + claim + text.slice(node.end);
  }, code);
  return `import { expect } from "vitest"; ${body}`;
}

beforeAll(() => mkdirSync(folder, { recursive: true }));
afterEach(clearPage);
afterAll(() => rmSync(folder, { recursive: true }));

test("the examples type-check under strict", () => {
  for (const { file, code } of examples) writeFileSync(`${file}.ts`, code);
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."));
  const files = examples.map(({ file }) => `${file}.ts`);
  const program = ts.createProgram(files, options);
  const problems = files.flatMap((file) =>
    ts.getPreEmitDiagnostics(program, program.getSourceFile(file)),
  );
  expect(files.length).toBeGreaterThan(0);
  expect(ts.formatDiagnostics(problems, ts.createCompilerHost(options))).toBe("");
}, 180_000);

test.each(examples)("$title runs", async ({ file, code }) => {
  writeFileSync(`${file}.run.ts`, withAssertions(code));
  await expect(import(`${file}.run.ts`)).resolves.toBeDefined();
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const prose = readFileSync(page, "utf8").replace(/```[^]*?```|`[^`\n]*`/g, "");
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  for (const [, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
    const target = readFileSync(path ? join(page, "..", path) : page, "utf8");
    const headings = [...target.matchAll(/^#+ (.*)/gm)].map(([, heading]) => slug(heading));
    if (anchor) expect(headings).toContain(anchor);
  }
});
