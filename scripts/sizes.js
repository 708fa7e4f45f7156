// What each part of the built package adds to a host's bundle.
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { bundle, fromRoot } from "./serve.js";

/** In bytes, minified and gzipped, without the peers. docs/performance.md has the same figures. */
export const recordedSizes = { createOption: 3100, toolbar: 59_000, range: 26_000, "*": 255_000 };

/** The most that the lazy entry's `cockpit` may add to a page's first load. */
export const firstLoadLimit = 45_000;

export const gzipSize = (script) => gzipSync(script, { level: 9 }).length;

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
  return gzipSize(script);
}

/** The chunks of a production Vite build of the module `source`, which may import the built package. */
export async function viteChunks(source, { withPeers = false } = {}) {
  const input = fromRoot("app.js");
  const app = {
    name: "app",
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? source : null),
  };
  const alias = {
    "codemirror-cockpit/lazy": fromRoot("dist/lazy.js"),
    "codemirror-cockpit": fromRoot("dist/index.js"),
  };
  const external = withPeers ? [] : [/^@(codemirror|lezer)\//];
  const { output } = await build({
    configFile: false,
    root: fromRoot(""),
    logLevel: "error",
    plugins: [app],
    resolve: { alias },
    build: { write: false, rolldownOptions: { input, external } },
  });
  return output;
}

/** The entry among `chunks`, and those that it imports statically. */
export function firstLoad(chunks) {
  const needed = new Set(chunks.filter(({ isEntry }) => isEntry));
  for (const { imports } of needed) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) needed.add(chunk);
  }
  return [...needed];
}
