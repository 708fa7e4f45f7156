// What each part of the built package adds to a host's bundle.
import { gzipSync } from "node:zlib";
import { bundle, fromRoot } from "./serve.js";

/** In bytes, minified and gzipped, without the peers. docs/performance.md has the same figures. */
export const recordedSizes = { createOption: 2800, toolbar: 8400, range: 24_000, "*": 142_000 };

/** The size of one export of `pack`, or with "*" of them all. */
export async function sizeOf(name, pack = "dist/index.js") {
  const contents = `export ${name === "*" ? name : `{ ${name} }`} from "codemirror-cockpit"`;
  const script = await bundle("", {
    pack,
    entryPoints: [],
    stdin: { contents, resolveDir: fromRoot("") },
    external: ["@codemirror/*", "@lezer/*"],
    minify: true,
  });
  return gzipSync(script, { level: 9 }).length;
}
