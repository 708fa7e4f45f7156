import { readFileSync } from "node:fs";
import { bundle, fromRoot } from "./serve.js";

/** The playground's files by URL path, with `pack` as the package that it imports. */
export async function playgroundFiles(pack) {
  const read = (name) => readFileSync(fromRoot(`demo/${name}`), "utf8");
  const loader = { ".md": "text", ".txt": "text" };
  return {
    "/": read("index.html"),
    "/icon.svg": read("icon.svg"),
    "/style.css": read("style.css"),
    "/main.js": await bundle("demo/main.ts", { pack, loader, minify: true }),
  };
}
