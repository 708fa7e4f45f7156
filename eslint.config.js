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

/** The stages of `src/ex`. A stage may import those that come after it. */
const stages = [
  "adapter",
  "panel",
  "commands",
  "normal",
  "expression",
  "files",
  "run",
  "syntax",
  "state",
  "buffer",
  "pattern",
];

/** `ex.ts` puts the stages together, and only the adapter and the panel stand above it. */
const usersOfEntry = ["adapter", "panel"];

const importsOf = (names) => `^(\\.\\./)+(${names.join("|")})(/|$)`;

function layerPattern(layer) {
  const allowed = layers[layer];
  const barred = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  return {
    regex: `${importsOf([...barred, "assemble", "cockpit", "index", "lazy"])}|^codemirror-cockpit$`,
    message: `src/${layer} may import only: ${allowed.join(", ") || "the peers"}.`,
  };
}

function restrict(files, patterns, ignores = []) {
  return { files: [files], ignores, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

function stageRule(stage, index) {
  const above = [...stages.slice(0, index), ...(usersOfEntry.includes(stage) ? [] : ["ex"])];
  const message = `src/ex/${stage} may not import: ${above.join(", ")}.`;
  const patterns = above.length ? [{ regex: importsOf(above), message }] : [];
  return restrict(`src/ex/${stage}/**`, [layerPattern("ex"), ...patterns]);
}

const looseFileRule = restrict(
  "src/ex/*.ts",
  [
    layerPattern("ex"),
    {
      regex: `^\\./(${[...stages, "ex", "index"].join("|")})(/|$)`,
      message: "Every stage may import the loose files of src/ex, so they may import no stage.",
    },
  ],
  ["src/ex/index.ts", "src/ex/ex.ts"],
);

const entryRule = restrict("src/ex/ex.ts", [
  layerPattern("ex"),
  { regex: `^\\./(${usersOfEntry.join("|")})(/|$)`, message: "ex() has to work without a panel." },
]);

export default defineConfig(
  { ignores: ["dist", "test/docs/generated*"] },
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
  Object.keys(layers).map((layer) => restrict(`src/${layer}/**`, [layerPattern(layer)])),
  stages.map(stageRule),
  looseFileRule,
  entryRule,
);
