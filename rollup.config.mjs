import { rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { dts } from "rollup-plugin-dts";
import esbuild from "rollup-plugin-esbuild";

const input = "src/index.ts";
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

export default [
  {
    input,
    external,
    treeshake: { moduleSideEffects: false },
    plugins: [compactCSS, esbuild({ target: "es2022" })],
    output: [
      // A file for each module: with `sideEffects: false`, a host's bundler drops the unused ones
      // whole, although they call `Facet.define` and the like at their top level.
      { dir: "dist", format: "es", preserveModules: true, preserveModulesRoot: "src" },
      { file: "dist/index.cjs", format: "cjs" },
    ],
  },
  {
    input,
    external,
    plugins: [dts(), typeOnlyClasses],
    output: [{ file: "dist/index.d.ts" }, { file: "dist/index.d.cts" }],
  },
];
