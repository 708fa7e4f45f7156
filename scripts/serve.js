// A loopback web server for files held in memory, and the bundler that makes its scripts.
import { createHash } from "node:crypto";
import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const types = {
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

/** The absolute form of a path given from the project's root. */
export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Bundles `entry`, with "codemirror-cockpit" standing for `pack`. Gives the script's text. */
export async function bundle(entry, { pack = "src/index.ts", ...options } = {}) {
  const { outputFiles } = await build({
    entryPoints: [fromRoot(entry)],
    alias: { "codemirror-cockpit": fromRoot(pack) },
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

/**
 * Serves `files`, a map from URL path to content or to a promise of it. `requests` lists the paths
 * asked for.
 */
export async function serve(files, { port = 0, headers = {} } = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const [path] = request.url.split("?");
    requests.push(path);
    if (!Object.hasOwn(files, path)) return response.writeHead(404).end();
    const type = `${types[extname(path)] ?? "text/html"}; charset=utf-8`;
    const content = await files[path];
    // Told that a script is unchanged, a browser uses what it compiled at the last load.
    const etag = `"${createHash("sha1").update(content).digest("hex")}"`;
    const head = { "content-type": type, "cache-control": "no-cache", etag, ...headers };
    if (request.headers["if-none-match"] === etag) return response.writeHead(304, head).end();
    response.writeHead(200, head).end(content);
  });
  await new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", resolve);
  });
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    requests,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** The files of an empty page that runs `script`. */
export function blankPage(script) {
  const head = `<meta name="viewport" content="width=device-width"><title>Test</title>`;
  const body = `<main></main><script type="module" src="/page.js"></script>`;
  return {
    "/": `<!doctype html><html lang="en">${head}<link rel="icon" href="/icon.svg">${body}</html>`,
    "/icon.svg": `<svg xmlns="http://www.w3.org/2000/svg"/>`,
    "/page.js": script,
  };
}
