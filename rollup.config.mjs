import { rmSync } from "node:fs";
import { dts } from "rollup-plugin-dts";
import esbuild from "rollup-plugin-esbuild";

const input = "src/index.ts";
const external = /^@(codemirror|lezer)\//;

rmSync("dist", { recursive: true, force: true });

export default [
  {
    input,
    external,
    plugins: [esbuild({ target: "es2022" })],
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
    plugins: [dts()],
    output: [{ file: "dist/index.d.ts" }, { file: "dist/index.d.cts" }],
  },
];
