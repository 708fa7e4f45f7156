import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** What each folder of `src` may import. An import only points down this list. */
const layers = {
  ex: ["toolbar", "range", "markup", "options", "core"],
  toolbar: ["markup", "options", "core"],
  range: ["markup", "options", "core"],
  markup: ["options", "core"],
  options: ["core"],
  core: [],
};

function layerRule([layer, allowed]) {
  const barred = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const pattern = {
    regex: `^(\\.\\./)+(${[...barred, "cockpit", "index"].join("|")})(/|$)|^codemirror-cockpit$`,
    message: `src/${layer} may import only: ${allowed.join(", ") || "the peers"}.`,
  };
  return {
    files: [`src/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] },
  };
}

export default defineConfig(
  { ignores: ["dist", "test/docs/generated"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-nested-ternary": "error",
      "no-new-func": "error",
      "prefer-const": "error",
    },
  },
  {
    files: ["src/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-globals": [
        "error",
        ...["document", "window"].map((name) => ({
          name,
          message: "Use `view.root` or `ownerDocument`: the editor may live in another document.",
        })),
      ],
    },
  },
  Object.entries(layers).map(layerRule),
);
