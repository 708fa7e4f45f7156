import { readFileSync, rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { dts } from "rollup-plugin-dts";
import esbuild from "rollup-plugin-esbuild";

const external = /^@(codemirror|lezer|eslint-community)\//;

rmSync("dist", { recursive: true, force: true });

// rollup-plugin-dts declares a class that is exported as a type alone as a value too.
const typeOnlyClasses = {
  name: "type-only-classes",
  async renderChunk(code) {
    const values = await import(pathToFileURL("dist/index.js"));
    const mark = (name) => (name in values ? name : `type ${name}`);
    return code.replace(/(?<=^export \{ ).*(?= \};$)/m, (list) =>
      list.split(", ").map(mark).join(", "),
    );
  },
};

// The source has formatted CSS, in template literals that are marked with a `/* CSS */` comment.
const compactCSS = {
  name: "compact-css",
  transform: (code) =>
    code.replace(/(?<=\/\* CSS \*\/ `)[^`]*/g, (css) =>
      css.replace(/\/\*.*?\*\//gs, "").replace(/\s*\n\s*/g, " "),
    ),
};

// The lazy entry has the main one's names and types. By re-exporting them, the two entries agree on
// every class, and an augmentation of `EditorOptions` counts for both.
const lazyTypes = {
  name: "lazy-types",
  async generateBundle(_options, bundle) {
    const [{ fileName, code }] = Object.values(bundle);
    const values = await import(pathToFileURL("dist/lazy.js"));
    const names = [...code.matchAll(/^export (type )?\{ (.*) \};$/gm)]
      .flatMap(([, type = "", list]) => list.split(", ").map((name) => type + name))
      .filter((name) => name.startsWith("type ") || name in values);
    const main = fileName.endsWith(".cts") ? "./index.cjs" : "./index.js";
    this.emitFile({
      type: "asset",
      fileName: fileName.replace("index", "lazy"),
      source: `export { ${names.join(", ")} } from "${main}";\n`,
    });
  },
};

// One file, for pages that have an import map and no bundler. It takes in regexpp, and so its licence.
const minifiedModule = {
  name: "minified-module",
  async closeBundle() {
    const licence = readFileSync("node_modules/@eslint-community/regexpp/LICENSE", "utf8");
    await build({
      entryPoints: ["dist/index.js"],
      outfile: "dist/codemirror-cockpit.min.js",
      bundle: true,
      format: "esm",
      target: "es2022",
      minify: true,
      external: ["@codemirror/*", "@lezer/*"],
      footer: { js: `/*! Includes @eslint-community/regexpp.\n\n${licence}*/` },
    });
  },
};

export default [
  {
    input: ["src/index.ts", "src/lazy.ts"],
    external,
    treeshake: { moduleSideEffects: false },
    plugins: [compactCSS, esbuild({ target: "es2022" }), minifiedModule],
    output: [
      // A file for each module: with `sideEffects: false`, a host's bundler drops the unused ones
      // whole, although they call `Facet.define` and the like at their top level.
      { dir: "dist", format: "es", preserveModules: true, preserveModulesRoot: "src" },
      {
        dir: "dist",
        format: "cjs",
        entryFileNames: "[name].cjs",
        chunkFileNames: "cjs/[name].cjs",
      },
    ],
  },
  {
    input: "src/index.ts",
    external,
    plugins: [dts(), typeOnlyClasses, lazyTypes],
    output: [{ file: "dist/index.d.ts" }, { file: "dist/index.d.cts" }],
  },
];
