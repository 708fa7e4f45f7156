import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (entry) => fileURLToPath(new URL(`src/${entry}.ts`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: { "codemirror-cockpit/lazy": source("lazy"), "codemirror-cockpit": source("index") },
  },
  test: {
    reporters: "dot",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          environment: "jsdom",
          include: ["test/**/*.test.ts"],
          exclude: ["test/browser/**", "test/package/**"],
          setupFiles: ["test/support/setup.ts"],
        },
      },
      {
        extends: true,
        test: { name: "package", include: ["test/package/*.test.ts"], testTimeout: 900_000 },
      },
      {
        extends: true,
        test: {
          name: "browser",
          include: ["test/browser/**/*.test.ts"],
          globalSetup: ["test/support/report-browsers.ts"],
          fileParallelism: false,
        },
      },
    ],
  },
});
